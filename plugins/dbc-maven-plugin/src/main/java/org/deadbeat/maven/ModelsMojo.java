package org.deadbeat.maven;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.PatternSyntaxException;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.deadbeat.builder.BuildListener;
import org.deadbeat.builder.BuildResult;
import org.deadbeat.builder.Failures;
import org.deadbeat.builder.Heartbeat;
import org.deadbeat.builder.Message;
import org.deadbeat.builder.ModelSet;
import org.sonatype.plexus.build.incremental.BuildContext;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/** What both goals share: finding the models, showing the messages and failing the build. */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
abstract class ModelsMojo extends AbstractMojo {
  /** The folder with the models, which are found in and below it. */
  @Parameter(property = "dbc.sourceDirectory", defaultValue = "${project.basedir}/src/main/dbc")
  File sourceDirectory;

  /** Globs for files and folders to leave out, such as CAN databases. */
  @Parameter(property = "dbc.excludes")
  List<String> excludes = List.of();

  /** Whether a warning fails the build. */
  @Parameter(property = "dbc.failOnWarning", defaultValue = "false")
  boolean failOnWarning;

  /** Whether to do nothing. */
  @Parameter(property = "dbc.skip", defaultValue = "false")
  boolean skip;

  final BuildContext context;

  ModelsMojo(BuildContext context) {
    this.context = context;
  }

  abstract BuildResult run(ModelSet models, BuildListener listener);

  @Override
  public void execute() throws MojoFailureException {
    if (skip) {
      getLog().info("Skipping the models");
      return;
    }
    ModelSet models = models();
    if (models.files().isEmpty()) {
      getLog().info("No models in " + sourceDirectory);
    }
    BuildResult result;
    try (Heartbeat heartbeat = new Heartbeat(Duration.ofSeconds(5), getLog()::info)) {
      result = run(models, new LogListener(getLog(), heartbeat));
    }
    if (!(context instanceof DefaultBuildContext)) {
      showInEditor(result);
    }
    Optional<Message> fault =
        result.messages().stream()
            .filter(result.hasErrors() ? Message::isError : Message::isWarning)
            .findFirst();
    if (fault.isPresent() && (result.hasErrors() || failOnWarning)) {
      throw new MojoFailureException(
          fault.get().headline() + (result.hasErrors() ? "" : " (failOnWarning is set)"));
    }
  }

  private ModelSet models() throws MojoFailureException {
    try {
      return ModelSet.all(
          sourceDirectory.exists()
              ? ModelSet.find(List.of(sourceDirectory.toPath()), excludes).files()
              : List.of());
    } catch (PatternSyntaxException e) {
      throw new MojoFailureException("'" + e.getPattern() + "' in excludes is no valid glob", e);
    } catch (IOException e) {
      throw new MojoFailureException(
          "cannot read all of " + sourceDirectory + ": " + Failures.reason(e), e);
    }
  }

  /** Under m2e, messages become markers. On the command line they would only be logged twice. */
  private void showInEditor(BuildResult result) {
    result.models().forEach(model -> context.removeMessages(model.toFile()));
    for (Message message : result.messages()) {
      var at = message.diagnostic();
      if (message.isError() || message.isWarning()) {
        context.addMessage(
            at.file().toFile(),
            at.line(),
            at.column(),
            at.message(),
            message.isError() ? BuildContext.SEVERITY_ERROR : BuildContext.SEVERITY_WARNING,
            null);
      }
    }
  }
}
