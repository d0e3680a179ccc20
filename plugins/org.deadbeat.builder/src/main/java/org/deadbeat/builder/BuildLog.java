package org.deadbeat.builder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers the result of a build, telling the listener of each part as it comes. */
final class BuildLog {
  private final ModelSet models;
  private final BuildListener listener;
  private final Set<Message> messages = new LinkedHashSet<>();
  private final List<BuiltDesign> designs = new ArrayList<>();
  private final Set<Path> dataFiles = new HashSet<>();
  private final List<Path> changedFiles = new ArrayList<>();

  BuildLog(ModelSet models, BuildListener listener) {
    this.models = models;
    this.listener = listener;
  }

  ModelSet models() {
    return models;
  }

  /** The only method that any thread may call. */
  void progress(String task, double done) {
    listener.progress(task, done);
  }

  void add(Message message) {
    if (messages.add(message)) {
      listener.message(message);
    }
  }

  void add(BuiltDesign design) {
    designs.add(design);
    listener.built(design);
  }

  void addDataFiles(Collection<Path> files) {
    dataFiles.addAll(files);
  }

  void addChangedFiles(Collection<Path> files) {
    changedFiles.addAll(files);
  }

  BuildResult result() {
    return new BuildResult(
        models.files(),
        List.copyOf(messages),
        List.copyOf(designs),
        Set.copyOf(dataFiles),
        List.copyOf(changedFiles));
  }
}
