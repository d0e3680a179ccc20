package org.deadbeat.ui.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.net.URI;
import java.util.stream.Stream;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jdt.core.IClasspathEntry;
import org.eclipse.jdt.core.JavaCore;
import org.jspecify.annotations.Nullable;

/** Makes Java projects that design their controllers. */
public final class Projects {
  private static final IPath JRE =
      IPath.fromPortableString("org.eclipse.jdt.launching.JRE_CONTAINER");

  private Projects() {}

  /**
   * Creates a project with a {@code src} folder for the user's Java.
   *
   * @param location where it lies, or null for the workspace's folder
   */
  public static void create(IProject project, @Nullable URI location) throws CoreException {
    IProjectDescription description =
        project.getWorkspace().newProjectDescription(project.getName());
    description.setLocationURI(location);
    project.create(description, null);
    project.open(null);
    // A folder that already holds a Java project keeps its build path.
    if (!project.hasNature(JavaCore.NATURE_ID)) {
      addJava(project);
    }
    Nature.addTo(project);
  }

  private static void addJava(IProject project) throws CoreException {
    IProjectDescription description = project.getDescription();
    description.setNatureIds(
        Stream.concat(Stream.of(description.getNatureIds()), Stream.of(JavaCore.NATURE_ID))
            .toArray(String[]::new));
    project.setDescription(description, null);
    project.setDefaultCharset(UTF_8.name(), null);
    IFolder sources = project.getFolder("src");
    createFolder(sources);
    IClasspathEntry[] entries = {
      JavaCore.newSourceEntry(sources.getFullPath()), JavaCore.newContainerEntry(JRE)
    };
    JavaCore.create(project).setRawClasspath(entries, project.getFullPath().append("bin"), null);
  }

  /** Writes a file with the folders above it, unless it exists. */
  public static void addFile(IFile file, InputStream content) throws CoreException {
    if (!file.exists()) {
      createFolder(file.getParent());
      file.create(content, false, null);
    }
  }

  private static void createFolder(IContainer container) throws CoreException {
    if (container instanceof IFolder folder && !folder.exists()) {
      createFolder(folder.getParent());
      folder.create(false, true, null);
    }
  }
}
