package org.deadbeat.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecution;

/**
 * The records in an output folder. Each source folder has its own, so that executions can share the
 * output. A file beside it names its execution, which shows when none builds that source any more.
 */
record SourceRecords(Path folder, MojoExecution execution) {
  private static final String COMMAND_LINE = "@default-cli";

  Path manifests(String source) {
    return folder.resolve(source);
  }

  /** The other sources that this execution built earlier, or one that is no longer in the POM. */
  List<String> abandoned(String current) throws IOException {
    List<String> sources = new ArrayList<>();
    try (Stream<Path> entries = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      for (Path record : entries.filter(Files::isDirectory).toList()) {
        String source = record.getFileName().toString();
        if (!source.equals(current) && isAbandoned(owner(source))) {
          sources.add(source);
        }
      }
    }
    return sources;
  }

  private boolean isAbandoned(String owner) {
    if (owner.equals(self()) || self().endsWith(COMMAND_LINE) || owner.endsWith(COMMAND_LINE)) {
      return owner.equals(self());
    }
    List<String> writers =
        execution.getPlugin().getExecutions().stream()
            .flatMap(each -> each.getGoals().stream().map(goal -> goal + "@" + each.getId()))
            .filter(each -> !each.startsWith("check@"))
            .toList();
    // Release 1.0.0 named no execution.
    return owner.isEmpty() ? writers.size() == 1 : !writers.contains(owner);
  }

  /** A goal given on the command line does not take a source from the POM's execution. */
  void claim(String source) throws IOException {
    String owner = owner(source);
    boolean taken = !owner.isEmpty() && (owner.equals(self()) || self().endsWith(COMMAND_LINE));
    if (!taken && Files.isDirectory(manifests(source))) {
      Files.writeString(label(source), self());
    }
  }

  void forget(String source) throws IOException {
    Files.deleteIfExists(label(source));
  }

  private String self() {
    return execution.getGoal() + "@" + execution.getExecutionId();
  }

  private String owner(String source) throws IOException {
    return Files.exists(label(source)) ? Files.readString(label(source)) : "";
  }

  private Path label(String source) {
    return folder.resolve(source + ".execution");
  }
}
