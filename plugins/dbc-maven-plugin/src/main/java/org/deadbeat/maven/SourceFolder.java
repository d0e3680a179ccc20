package org.deadbeat.maven;

import java.io.File;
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
   * A folder that was asked for and is missing may be mistyped, or only empty and not checked in.
   */
  void check(MavenProject project, Log log) {
    if (!folder.exists() && !folder.equals(new File(project.getBasedir(), usual))) {
      log.warn(option + " is " + folder + ", which does not exist");
    }
  }

  /** A name for what belongs to this folder alone, such as {@code src-main-dbc}. */
  String name(MavenProject project) {
    String path = project.getBasedir().toURI().relativize(folder.toURI()).getPath();
    return path.replaceFirst("/$", "").replaceAll("[/:.]", "-");
  }
}
