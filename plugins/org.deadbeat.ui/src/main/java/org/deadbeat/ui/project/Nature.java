package org.deadbeat.ui.project;

import static java.util.Objects.requireNonNull;

import java.util.stream.Stream;
import org.deadbeat.ui.Plugin;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IProjectNature;
import org.eclipse.core.runtime.CoreException;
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
    if (Projects.hasJavaTools() && getProject().hasNature(JavaCore.NATURE_ID)) {
      JavaProjects.addSourceFolder(getProject());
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

  @Override
  public IProject getProject() {
    return requireNonNull(project);
  }

  @Override
  public void setProject(IProject project) {
    this.project = project;
  }
}
