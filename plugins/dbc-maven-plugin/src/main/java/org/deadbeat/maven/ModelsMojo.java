package org.deadbeat.maven;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.PatternSyntaxException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.deadbeat.builder.BuildListener;
import org.deadbeat.builder.BuildResult;
import org.deadbeat.builder.Failures;
import org.deadbeat.builder.Heartbeat;
import org.deadbeat.builder.ModelSet;
import org.eclipse.aether.RepositorySystem;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.build.incremental.BuildContext;

/** What all goals share: finding the models, showing the messages and failing the build. */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
abstract class ModelsMojo extends AbstractMojo {
  /** The folder with the main models, which are found in and below it. */
  @Parameter(property = "dbc.sourceDirectory", defaultValue = "${project.basedir}/src/main/dbc")
  File sourceDirectory;

  /** Globs for files and folders to leave out, such as CAN databases. */
  @Parameter(property = "dbc.excludes")
  List<String> excludes = List.of();

  /** Whether the main models and their data go into the jar, for other modules to import. */
  @Parameter(property = "dbc.shareModels", defaultValue = "false")
  boolean shareModels;

  /** Whether a warning fails the build. */
  @Parameter(property = "dbc.failOnWarning", defaultValue = "false")
  boolean failOnWarning;

  /** Whether to do nothing. */
  @Parameter(property = "dbc.skip", defaultValue = "false")
  boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  MavenSession session;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  MojoExecution execution;

  @Parameter(defaultValue = "${m2e.version}", readonly = true)
  @Nullable String m2eVersion;

  final BuildContext context;
  private final RepositorySystem repositories;

  ModelsMojo(BuildContext context, RepositorySystem repositories) {
    this.context = context;
    this.repositories = repositories;
  }

  abstract BuildResult run(ModelSet models, BuildListener listener) throws IOException;

  /** Where this goal's models lie. */
  SourceFolder source() {
    return new SourceFolder(sourceDirectory, "sourceDirectory", "src/main/dbc");
  }

  /**
   * Makes this goal's models known to later goals, and gives those of earlier ones that it sees.
   */
  List<Path> exchange(List<Path> own) throws IOException {
    ModuleModels.MAIN.put(project, sourceDirectory, own);
    if (shareModels) {
      ModuleModels.SHARED.put(project, sourceDirectory, own);
    }
    return List.of();
  }

  @Override
  public void execute() throws MojoFailureException {
    if (skip) {
      getLog().info("Skipping the models");
      return;
    }
    source().check(project, getLog());
    BuildResult result;
    try (Heartbeat heartbeat = new Heartbeat(Duration.ofSeconds(5), getLog()::info)) {
      result = run(models(), new LogListener(getLog(), heartbeat));
    } catch (PatternSyntaxException e) {
      throw new MojoFailureException("'" + e.getPattern() + "' in excludes is no valid glob", e);
    } catch (IOException e) {
      throw failure(e);
    } catch (UncheckedIOException e) {
      throw failure(e.getCause() == null ? new IOException(e) : e.getCause());
    }
    Optional<String> fault =
        new FailurePolicy(context, m2eVersion != null, failOnWarning).on(result);
    if (fault.isPresent()) {
      throw new MojoFailureException(fault.get());
    }
  }

  private MojoFailureException failure(IOException cause) {
    Object file = cause instanceof FileSystemException known ? known.getFile() : source().folder();
    return new MojoFailureException("cannot use " + file + ": " + Failures.reason(cause), cause);
  }

  private ModelSet models() throws IOException {
    List<Path> own = find(source().folder());
    List<Path> imported = new ArrayList<>(exchange(own));
    if (own.isEmpty()) {
      getLog().info("No models in " + source().folder());
      return ModelSet.all(own);
    }
    imported.addAll(new DependencyModels(project, session, repositories, getLog()).find());
    return ModelSet.all(own).importing(imported);
  }

  List<Path> find(File folder) throws IOException {
    Path path = folder.toPath();
    return Files.exists(path) ? ModelSet.find(List.of(path), excludes).files() : List.of();
  }
}
