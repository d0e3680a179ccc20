package org.deadbeat.builder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a build removes, and what it must leave. */
class StaleOutputTest extends InFolders {
  @ParameterizedTest
  @ValueSource(strings = {"[k]", "[1 2]", "[1 2", "load(\"none.csv\")", "[1] } {{ \0"})
  void aDesignThatFailsKeepsItsFilesAndOthersAreStillWritten(String broken) throws IOException {
    write("a.dbc", design("Tank", "[0.5]"));
    build();
    Map<String, String> before = contents(out);

    write("a.dbc", design("Tank", broken));
    write("b.dbc", design("Pump", "[0.5]"));
    assertThat(build().hasErrors()).isTrue();
    assertThat(contents(out)).containsAllEntriesOf(before).containsKey("tables/Pump.json");
  }

  @Test
  void aDesignMovedIntoABrokenFileKeepsItsFiles() throws IOException {
    Path old = write("a.dbc", design("Tank", "[0.5]"));
    build();
    Files.delete(old);
    write("b.dbc", "/* never closed\n" + design("Tank", "[0.5]"));

    assertThat(build().changedFiles()).isEmpty();
  }

  @Test
  void removesOutputOfWhatIsGoneAndNothingElse() throws IOException {
    write("a.dbc", "package one\n" + design("Tank", "[0.5]"));
    Path gone = write("b.dbc", "package two\n" + design("Pump", "[0.5]"));
    build();
    Files.writeString(out.resolve("java/one/Mine.java"), "mine");
    Files.writeString(out.resolve("tables/one/Tank.md"), "edited");

    write("a.dbc", "package one\n" + design("Vat", "[0.5]"));
    Files.delete(gone);
    build();
    assertThat(contents(out).keySet())
        .filteredOn(name -> !name.contains("Vat") && !name.startsWith(".deadbeat"))
        .containsExactly("java/one/Mine.java", "tables/one/Tank.md");
    assertThat(out.resolve("java/two")).doesNotExist();

    Builder.clean(Layout.under(out));
    assertThat(contents(out)).containsOnlyKeys("java/one/Mine.java", "tables/one/Tank.md");
  }

  @Test
  void buildingOneModelLeavesTheOutputOfOthers() throws IOException {
    Path one = write("a.dbc", design("Tank", "[0.5]"));
    write("b.dbc", design("Pump", "[0.5]"));
    Path elsewhere = write("far/c.dbc", design("Fan", "[0.5]"));
    build();
    Files.delete(elsewhere);

    ModelSet only = ModelSet.find(List.of(one), List.of());
    assertThat(new Builder().build(only, Layout.under(out), BuildListener.NONE).changedFiles())
        .isEmpty();
    new Builder().build(ModelSet.all(List.of(one)), Layout.under(out), BuildListener.NONE);
    assertThat(contents(out)).containsKey("c/Tank.c").doesNotContainKeys("c/Pump.c", "c/Fan.c");
  }

  @Test
  void removesFilesThatADesignNoLongerWrites() throws IOException {
    write("a.dbc", design("Tank", "[4]"));
    build();
    write("a.dbc", design("Tank", "[4]").replace("deadbeat", "deadbeat exact modulo 7"));

    assertThat(build().messages()).noneMatch(Message::isError);
    assertThat(contents(out)).containsKey("tables/Tank.json").doesNotContainKey("java/Tank.java");
  }

  @Test
  void aManifestCannotReachOutsideTheLayout() throws IOException {
    write("a.dbc", design("Tank", "[0.5]"));
    build();
    Path outside = Files.copy(out.resolve("c/Tank.c"), out.resolve("Tank.c"));
    Path manifest = Manifest.location(Layout.under(out), "Tank");
    Files.writeString(manifest, Files.readString(manifest).replace("c/Tank.c", "c/../Tank.c"));
    Files.writeString(manifest.resolveSibling("damaged.manifest"), "deadbeat-manifest 1\n%\n%\n%");

    Builder.clean(Layout.under(out));
    assertThat(outside).exists();
    assertThat(out.resolve("c/Tank.h")).doesNotExist();
  }

  @Test
  void removesTheTemporaryFilesOfKilledBuildsAndOfNoOther() throws IOException {
    Path folder = Files.createDirectories(out.resolve("c/demo"));
    long self = ProcessHandle.current().pid();
    Path running = Files.createFile(TemporaryFiles.beside(folder.resolve("A.c")));
    Path recent = Files.createFile(folder.resolve(".dbc-1f.tmp"));
    Path mine = Files.createFile(folder.resolve(".dbc-notes.tmp"));
    Files.setLastModifiedTime(mine, FileTime.fromMillis(0));
    Files.setLastModifiedTime(
        Files.createFile(folder.resolve(".dbc-2f.tmp")), FileTime.fromMillis(0));
    Files.createFile(folder.resolve(".dbc-" + self + "-1000-3f.tmp"));
    Files.createFile(
        folder.resolve(running.getFileName().toString().replaceFirst("\\d+", "2000000000")));

    build();
    try (Stream<Path> left = Files.list(folder)) {
      assertThat(left).containsExactlyInAnyOrder(running, recent, mine);
    }
  }

  @Test
  void opensAManifestOfTheFirstRelease() throws IOException {
    Path old =
        Files.writeString(Files.createDirectories(out.resolve("c")).resolve("Tank.h"), "123456789");
    // The check values of CRC-32 and CRC-32C; the name is those of "123456789" too.
    Files.writeString(
        Files.createDirectory(out.resolve(".deadbeat")).resolve("cbf43926e3069283.manifest"),
        "deadbeat-manifest 1\ndesign 123456789\nmodel ../a.dbc\ncbf43926e3069283 c/Tank.h\n");
    assertThat(Builder.clean(Layout.under(out))).containsExactly(old);
  }
}
