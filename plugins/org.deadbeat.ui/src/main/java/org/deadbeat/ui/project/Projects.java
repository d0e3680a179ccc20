package org.deadbeat.ui.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.net.URI;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jdt.core.JavaCore;
import org.jspecify.annotations.Nullable;

/** Makes projects that design their controllers. */
public final class Projects {

  private Projects() {}

  /**
   * Creates a project with a {@code src} folder for the user's Java, if there are tools for it.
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
      project.setDefaultCharset(UTF_8.name(), null);
      if (hasJavaTools()) {
        JavaProjects.addNature(project);
      }
    }
    Nature.addTo(project);
  }

  /** Eclipse's packages for C and for embedded work have none. */
  static boolean hasJavaTools() {
    return Platform.getBundle(JavaCore.PLUGIN_ID) != null;
  }

  /** Writes a file with the folders above it, unless it exists. */
  public static void addFile(IFile file, InputStream content) throws CoreException {
    if (!file.exists()) {
      createFolder(file.getParent());
      file.create(content, false, null);
    }
  }

  static void createFolder(IContainer container) throws CoreException {
    if (container instanceof IFolder folder && !folder.exists()) {
      createFolder(folder.getParent());
      folder.create(false, true, null);
    }
  }
}
