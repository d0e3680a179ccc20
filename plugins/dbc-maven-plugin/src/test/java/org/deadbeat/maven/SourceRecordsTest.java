package org.deadbeat.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceRecordsTest {
  @TempDir Path folder;

  @Test
  void aSourceIsAbandonedWhenItsExecutionMovesOnOrLeavesThePom() throws IOException {
    build("motors", records("a", "a", "b"));
    build("pumps", records("b", "a", "b"));

    assertThat(records("a", "a", "b").abandoned("motors")).isEmpty();
    assertThat(records("a", "a", "b").abandoned("drives")).containsExactly("motors");
    assertThat(records("a", "a").abandoned("motors")).containsExactly("pumps");
  }

  @Test
  void aGoalOnTheCommandLineTakesNothingFromThePom() throws IOException {
    build("motors", records("a", "a"));
    build("motors", records("default-cli", "a"));

    assertThat(records("default-cli", "a").abandoned("trial")).isEmpty();
    build("trial", records("default-cli", "a"));
    assertThat(records("a", "a").abandoned("drives")).containsExactly("motors");
  }

  @Test
  void aRecordOfTheFirstReleaseIsAbandonedOnlyIfNoOtherExecutionMayOwnIt() throws IOException {
    Files.createDirectory(folder.resolve("old"));
    assertThat(records("a", "a", "b").abandoned("new")).isEmpty();
    assertThat(records("a", "a").abandoned("new")).containsExactly("old");
  }

  private static void build(String source, SourceRecords records) throws IOException {
    Files.createDirectories(records.manifests(source));
    records.claim(source);
  }

  private SourceRecords records(String running, String... inPom) {
    Plugin plugin = new Plugin();
    for (String id : inPom) {
      PluginExecution execution = new PluginExecution();
      execution.setId(id);
      execution.addGoal("generate");
      plugin.addExecution(execution);
    }
    return new SourceRecords(folder, new MojoExecution(plugin, "generate", running));
  }
}
