package org.deadbeat.builder;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** What one build found and did. */
public final class BuildResult {
  private final List<Path> models;
  private final List<Message> messages;
  private final List<BuiltDesign> designs;
  private final Set<Path> dataFiles;
  private final List<Path> changedFiles;

  BuildResult(
      List<Path> models,
      List<Message> messages,
      List<BuiltDesign> designs,
      Set<Path> dataFiles,
      List<Path> changedFiles) {
    this.models = models;
    this.messages = List.copyOf(messages);
    this.designs = List.copyOf(designs);
    this.dataFiles = Set.copyOf(dataFiles);
    this.changedFiles = List.copyOf(changedFiles);
  }

  public List<Path> models() {
    return models;
  }

  /** All the messages of all the models, changed or not. */
  public List<Message> messages() {
    return messages;
  }

  /** The designs that succeeded. */
  public List<BuiltDesign> designs() {
    return designs;
  }

  /** Every file that a model loads or tries to load. */
  public Set<Path> dataFiles() {
    return dataFiles;
  }

  /** The files that were written or removed. */
  public List<Path> changedFiles() {
    return changedFiles;
  }

  public boolean hasErrors() {
    return messages.stream().anyMatch(Message::isError);
  }

  public boolean hasWarnings() {
    return messages.stream().anyMatch(Message::isWarning);
  }
}
