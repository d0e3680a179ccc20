package org.deadbeat.maven;

import java.util.Optional;
import org.deadbeat.builder.BuildResult;
import org.deadbeat.builder.Message;
import org.sonatype.plexus.build.incremental.BuildContext;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/** Turns a build's messages into markers in an editor, and else into a reason to fail. */
record FailurePolicy(BuildContext context, boolean underM2e, boolean failOnWarning) {
  /** Why Maven must fail. Never under m2e, which would mark the POM beside the model. */
  Optional<String> on(BuildResult result) {
    // On the command line, markers would only be logged twice.
    if (!(context instanceof DefaultBuildContext)) {
      mark(result);
      if (underM2e) {
        return Optional.empty();
      }
    }
    return result.messages().stream()
        .filter(result.hasErrors() ? Message::isError : this::fails)
        .findFirst()
        .map(fault -> fault.headline() + (fault.isError() ? "" : " (failOnWarning is set)"));
  }

  private boolean fails(Message message) {
    return message.isError() || (failOnWarning && message.isWarning());
  }

  private void mark(BuildResult result) {
    result.models().forEach(model -> context.removeMessages(model.toFile()));
    for (Message message : result.messages()) {
      var at = message.diagnostic();
      if (message.isError() || message.isWarning()) {
        context.addMessage(
            at.file().toFile(),
            at.line(),
            at.column(),
            at.message(),
            fails(message) ? BuildContext.SEVERITY_ERROR : BuildContext.SEVERITY_WARNING,
            null);
      }
    }
  }
}
