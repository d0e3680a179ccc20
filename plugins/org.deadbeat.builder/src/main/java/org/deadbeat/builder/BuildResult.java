package org.deadbeat.builder;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * What one build found and did.
 *
 * @param messages those of all the models, changed or not
 * @param designs those that succeeded
 * @param dataFiles every file that a model loads or tries to load
 * @param changedFiles the files that were written or removed
 */
public record BuildResult(
    List<Path> models,
    List<Message> messages,
    List<BuiltDesign> designs,
    Set<Path> dataFiles,
    List<Path> changedFiles) {
  public boolean hasErrors() {
    return messages.stream().anyMatch(Message::isError);
  }

  public boolean hasWarnings() {
    return messages.stream().anyMatch(Message::isWarning);
  }
}
