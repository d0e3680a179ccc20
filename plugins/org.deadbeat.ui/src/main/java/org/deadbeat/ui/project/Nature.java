package org.deadbeat.ui.project;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.deadbeat.ui.Plugin;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IProjectNature;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jdt.core.IClasspathAttribute;
import org.eclipse.jdt.core.IClasspathEntry;
import org.eclipse.jdt.core.IJavaProject;
import org.eclipse.jdt.core.JavaCore;
import org.jspecify.annotations.Nullable;

/** Gives a project the builder, and a Java project the generated controllers as a source folder. */
public final class Nature implements IProjectNature {
  public static final String ID = Plugin.ID + ".nature";

  private @Nullable IProject project;

  /** Adds the nature to a project that lacks it. */
  public static void addTo(IProject project) throws CoreException {
    IProjectDescription description = project.getDescription();
    if (!description.hasNature(ID)) {
      // The first nature gives the project its icon.
      description.setNatureIds(
          Stream.concat(Stream.of(ID), Stream.of(description.getNatureIds()))
              .toArray(String[]::new));
      project.setDescription(description, null);
    }
  }

  @Override
  public void configure() throws CoreException {
    IProjectDescription description = getProject().getDescription();
    ICommand builder = description.newCommand();
    builder.setBuilderName(ModelBuilder.ID);
    // Ours goes first, so that the Java builder compiles what it writes in the same build.
    description.setBuildSpec(
        Stream.concat(Stream.of(builder), otherBuilders(description)).toArray(ICommand[]::new));
    getProject().setDescription(description, null);
    if (getProject().hasNature(JavaCore.NATURE_ID)) {
      addSourceFolder(JavaCore.create(getProject()));
    }
  }

  @Override
  public void deconfigure() throws CoreException {
    IProjectDescription description = getProject().getDescription();
    description.setBuildSpec(otherBuilders(description).toArray(ICommand[]::new));
    getProject().setDescription(description, null);
    Markers.clear(getProject());
  }

  private static Stream<ICommand> otherBuilders(IProjectDescription description) {
    return Stream.of(description.getBuildSpec())
        .filter(command -> !command.getBuilderName().equals(ModelBuilder.ID));
  }

  private static void addSourceFolder(IJavaProject java) throws CoreException {
    IPath folder = ModelBuilder.output(java.getProject()).getFolder("java").getFullPath();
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

  @Override
  public IProject getProject() {
    return requireNonNull(project);
  }

  @Override
  public void setProject(IProject project) {
    this.project = project;
  }
}
