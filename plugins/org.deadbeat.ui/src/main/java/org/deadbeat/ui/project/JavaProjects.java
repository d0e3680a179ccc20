package org.deadbeat.ui.project;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.deadbeat.ui.model.ModelFiles;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jdt.core.IClasspathAttribute;
import org.eclipse.jdt.core.IClasspathEntry;
import org.eclipse.jdt.core.IJavaProject;
import org.eclipse.jdt.core.JavaCore;

/** All that needs the Java development tools, and is not loaded without them. */
final class JavaProjects {
  private static final IPath JRE =
      IPath.fromPortableString("org.eclipse.jdt.launching.JRE_CONTAINER");

  private JavaProjects() {}

  static void addNature(IProject project) throws CoreException {
    IProjectDescription description = project.getDescription();
    description.setNatureIds(
        Stream.concat(Stream.of(description.getNatureIds()), Stream.of(JavaCore.NATURE_ID))
            .toArray(String[]::new));
    project.setDescription(description, null);
    IFolder sources = project.getFolder("src");
    Projects.createFolder(sources);
    IClasspathEntry[] entries = {
      JavaCore.newSourceEntry(sources.getFullPath()), JavaCore.newContainerEntry(JRE)
    };
    JavaCore.create(project).setRawClasspath(entries, project.getFullPath().append("bin"), null);
  }

  static void addSourceFolder(IProject project) throws CoreException {
    IJavaProject java = JavaCore.create(project);
    IPath folder = ModelFiles.output(project).getFolder("java").getFullPath();
    List<IClasspathEntry> entries = new ArrayList<>();
    for (IClasspathEntry entry : java.getRawClasspath()) {
      if (entry.getPath().equals(folder)) {
        return;
      }
      boolean encloses =
          entry.getEntryKind() == IClasspathEntry.CPE_SOURCE && entry.getPath().isPrefixOf(folder);
      entries.add(encloses ? excluding(folder, entry) : entry);
    }
    // Optional, because the folder is absent until a design has been written.
    IClasspathAttribute[] optional = {
      JavaCore.newClasspathAttribute(IClasspathAttribute.OPTIONAL, "true")
    };
    entries.add(JavaCore.newSourceEntry(folder, new IPath[0], new IPath[0], null, optional));
    java.setRawClasspath(entries.toArray(IClasspathEntry[]::new), null);
  }

  /** JDT lets one source folder lie within another only if that excludes it. */
  private static IClasspathEntry excluding(IPath folder, IClasspathEntry entry) {
    IPath pattern = folder.makeRelativeTo(entry.getPath()).addTrailingSeparator();
    return JavaCore.newSourceEntry(
        entry.getPath(),
        entry.getInclusionPatterns(),
        Stream.concat(Stream.of(entry.getExclusionPatterns()), Stream.of(pattern))
            .toArray(IPath[]::new),
        entry.getOutputLocation(),
        entry.getExtraAttributes());
  }
}
