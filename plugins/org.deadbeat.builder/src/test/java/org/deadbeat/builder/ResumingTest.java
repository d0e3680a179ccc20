package org.deadbeat.builder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each build has a new builder, as each run of Maven has. */
class ResumingTest {
  private static final String RINGING =
      """
      plant P { A = [0 1; 0 0.5] B = [0; 1] }
      output Y of P { C = [0.99 1] }
      design Ringing for P { goal output deadbeat Y }
      """;

  @TempDir Path models;
  @TempDir Path library;
  @TempDir Path out;
  private String program = "one";
  private BuildResult first;

  @BeforeEach
  void buildOnce() throws IOException {
    Files.writeString(library.resolve("a.csv"), "0.5");
    Files.writeString(
        library.resolve("tank.dbc"),
        "package lib plant Tank { A = load('a.csv') B = [2] } " + RINGING);
    Files.writeString(models.resolve("level.dbc"), "design Level for lib.Tank { goal deadbeat }");
    Files.writeString(models.resolve("ringing.dbc"), RINGING);
    first = build();
    assertThat(solved(first)).containsExactly("Level", "Ringing");
  }

  @Test
  void repeatsTheSummariesAndWarningsOfWhatIsUnchanged() throws IOException {
    BuildResult again = build();
    assertThat(solved(again)).isEmpty();
    assertThat(again.changedFiles()).isEmpty();
    assertThat(again.hasWarnings()).isTrue();
    assertThat(again.messages()).isEqualTo(first.messages());
    assertThat(again.designs().stream().map(BuiltDesign::summary).toList())
        .isEqualTo(first.designs().stream().map(BuiltDesign::summary).toList());
  }

  @Test
  void solvesAgainWhateverAChangeCanReach() throws IOException {
    Path data = library.resolve("a.csv");
    FileTime time = Files.getLastModifiedTime(data);
    Files.setLastModifiedTime(Files.writeString(data, "0.7"), time);
    assertThat(solved(build())).containsExactly("Level");
    assertThat(out.resolve("tables/Level.csv")).content().contains("0.35");

    replace(library.resolve("tank.dbc"), "plant Tank", "/** Leaks. */ plant Tank");
    assertThat(solved(build())).containsExactly("Level");
    replace(out.resolve("java/Ringing.java"), "class", "class ");
    assertThat(solved(build())).containsExactly("Ringing");
    Files.delete(out.resolve("c/Level.h"));
    assertThat(solved(build())).containsExactly("Level");
    Files.write(Receipt.location(Layout.under(out), "Level"), new byte[] {0, 9, 1});
    assertThat(solved(build())).containsExactly("Level");
    program = "two";
    assertThat(solved(build())).containsExactly("Level", "Ringing");
  }

  @Test
  void aNewModelThatGivesANameAnotherMeaningIsSeen() throws IOException {
    replace(models.resolve("level.dbc"), "deadbeat", "poles [pi / 10]");
    build();
    Files.writeString(models.resolve("other.dbc"), "const pi = 1");
    assertThat(build().designs().get(0).summary()).startsWith("Level: gain 0.2,");
  }

  @Test
  void filesThatAnotherBuildWroteAreNotTakenForItsOwn() throws IOException {
    Files.writeString(library.resolve("a.csv"), "0.7");
    new Builder().build(all(), Layout.under(out), BuildListener.NONE);
    Files.writeString(library.resolve("a.csv"), "0.5");
    assertThat(solved(build())).containsExactly("Level");
  }

  @Test
  void anImportedModelGivesItsErrorsButNoFilesOrWarnings() throws IOException {
    assertThat(out.resolve("java/lib")).doesNotExist();
    assertThat(first.messages()).allMatch(each -> each.diagnostic().file().startsWith(models));
    assertThat(first.dataFiles()).isEmpty();

    Files.delete(library.resolve("a.csv"));
    BuildResult broken = build();
    assertThat(broken.messages().get(0).headline()).contains("tank.dbc:1:", "error[data]");
    assertThat(broken.designs()).map(BuiltDesign::name).containsExactly("Ringing");
  }

  @Test
  void aDesignThatMovesIntoAnImportedModelLeavesNothing() throws IOException {
    Files.move(models.resolve("level.dbc"), library.resolve("level.dbc"));
    build();
    assertThat(out.resolve("java/Level.java")).doesNotExist();
    assertThat(Receipt.location(Layout.under(out), "Level")).doesNotExist();
  }

  private static void replace(Path file, String before, String after) throws IOException {
    Files.writeString(file, Files.readString(file).replace(before, after));
  }

  private static List<String> solved(BuildResult result) {
    assertThat(result.messages()).noneMatch(Message::isError);
    return result.designs().stream()
        .filter(built -> built.design().isPresent())
        .map(BuiltDesign::name)
        .toList();
  }

  private ModelSet all() throws IOException {
    return ModelSet.find(List.of(models), List.of())
        .importing(ModelSet.find(List.of(library), List.of()).files());
  }

  private BuildResult build() throws IOException {
    return Builder.resuming(program).build(all(), Layout.under(out), BuildListener.NONE);
  }
}
