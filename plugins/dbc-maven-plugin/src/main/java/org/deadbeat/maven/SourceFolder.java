package org.deadbeat.maven;

import java.io.File;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;

/**
 * The folder with a goal's models.
 *
 * @param option the parameter that names it
 * @param usual its default, from the project's folder
 */
record SourceFolder(File folder, String option, String usual) {
  /**
   * A folder that was asked for must be there. A parent may ask for one in all its modules, though,
   * and only some of them have models.
   */
  void check(MavenProject project, MojoExecution execution, Log log) throws MojoFailureException {
    if (folder.exists() || folder.equals(new File(project.getBasedir(), usual))) {
      return;
    }
    String message = option + " is " + folder + ", which does not exist";
    if (project.getPackaging().equals("pom")
        || (project.hasParent() && !isIn(project, execution))) {
      log.warn(message);
    } else {
      throw new MojoFailureException(message + ". Mend its name, or make the folder.");
    }
  }

  /** Whether the project's own POM sets the option. */
  private boolean isIn(MavenProject project, MojoExecution execution) {
    return Optional.ofNullable(project.getOriginalModel().getBuild())
        .map(build -> build.getPluginsAsMap().get(execution.getPlugin().getKey()))
        .stream()
        .<ConfigurationContainer>flatMap(
            plugin -> Stream.concat(Stream.of(plugin), plugin.getExecutions().stream()))
        .anyMatch(part -> String.valueOf(part.getConfiguration()).contains("<" + option + ">"));
  }

  /** A name for what belongs to this folder alone, such as {@code src-main-dbc}. */
  String name(MavenProject project) {
    String path = project.getBasedir().toURI().relativize(folder.toURI()).getPath();
    return path.replaceFirst("/$", "").replaceAll("[/:.]", "-");
  }
}
