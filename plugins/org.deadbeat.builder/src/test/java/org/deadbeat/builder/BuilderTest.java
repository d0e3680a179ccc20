package org.deadbeat.builder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuilderTest extends InFolders {

  @Test
  void writesEachDesignAndThenLeavesItAlone() throws IOException {
    write("a.dbc", "package demo\n" + design("Tank", "[0.5]"));

    BuildResult first = build();
    assertThat(first.designs())
        .map(BuiltDesign::summary)
        .singleElement()
        .asString()
        .startsWith("demo.Tank: 1 step, gain 0.25, phase margin ");
    assertThat(first.changedFiles())
        .contains(out.resolve("tables/demo/Tank.json"), out.resolve("java/demo/Tank.java"));
    assertThat(build().changedFiles()).isEmpty();
  }

  @Test
  void putsEachKindWhereTheLayoutSays() throws IOException {
    write("a.dbc", "package demo\n" + design("Tank", "[0.5]"));
    Layout layout = Layout.under(out).with(Layout.Kind.JAVA, out.resolve("src"));

    new Builder().build(all(), layout, BuildListener.NONE);
    assertThat(out.resolve("src/demo/Tank.java")).exists();
    assertThat(out.resolve("java")).doesNotExist();
  }

  @Test
  void designsWhoseNamesDifferInCaseAloneAreAnError() throws IOException {
    write("a.dbc", design("Tank", "[0.5]") + design("TANK", "[0.25]"));
    assertThat(build().messages()).singleElement().matches(Message::isError);
    assertThat(out.resolve("tables/TANK.json")).doesNotExist();
  }

  @Test
  void designsWhoseFilesCollideOnlyOnSomeSystemsAreAnError() throws IOException {
    // Both forms of the small sigma have one capital.
    String[] names = {"a\u03C3", "a\u03C2"};
    write("a.dbc", design(names[0], "[0.5]") + design(names[1], "[0.25]"));

    BuildResult result = new Builder().check(all(), BuildListener.NONE);
    assertThat(result.messages())
        .map(Message::headline)
        .singleElement()
        .asString()
        .contains("a.dbc:4:8: error[collision]", "'" + names[0] + "'");
    assertThat(result.designs()).map(BuiltDesign::name).containsExactly(names[0]);
  }

  @ParameterizedTest
  @CsvSource({
    "p,Float,<float.h> if its folder is on the include path on Windows",
    "p,stdbool,<stdbool.h>",
    "p,Aux,Aux' for a device",
    "p.con,Loop,con' for a device",
    "p,COM1,for a device",
    "p,_Loop,_Loop_step",
    "Demo.a,Loop,are one folder"
  })
  void aNameThatTroublesWindowsOrCIsBuiltWithANote(String in, String name, String note)
      throws IOException {
    write("a.dbc", "package demo.b\n" + design("Console", "[0.5]"));
    write("b.dbc", "package " + in + "\n" + design(name, "[0.5]"));

    BuildResult result = new Builder().check(all(), BuildListener.NONE);
    assertThat(result.designs()).hasSize(2);
    assertThat(result.messages())
        .map(Message::headline)
        .filteredOn(line -> line.contains("portability"))
        .singleElement()
        .asString()
        .contains("b.dbc:3:8: note[portability]", note);
  }

  @Test
  void aBuilderThatIsKeptRedoesOnlyWhatDependsOnAChange() throws IOException {
    write("a.dbc", design("Tank", "load(\"a.csv\")"));
    write("b.dbc", design("Pump", "[k]"));
    write("k.dbc", "const k = 0.5");
    Builder builder = new Builder();
    BuildResult missing = build(builder);
    assertThat(missing.hasErrors()).isTrue();
    assertThat(missing.dataFiles()).containsExactly(models.resolve("a.csv"));

    write("a.csv", "0.5");
    BuildResult found = build(builder);
    assertThat(written(found)).containsExactly("Tank");
    assertThat(found.designs().get(1).design())
        .containsSame(missing.designs().get(0).design().orElseThrow());

    write("a.csv", "0.7");
    assertThat(written(build(builder))).containsExactly("Tank");
    assertThat(out.resolve("tables/Tank.csv")).content().contains("0.35");
    write("k.dbc", "const k = 0.7");
    assertThat(written(build(builder))).containsExactly("Pump");
    Files.delete(out.resolve("c/Tank.h"));
    assertThat(build(builder).changedFiles()).containsExactly(out.resolve("c/Tank.h"));
    Files.delete(models.resolve("k.dbc"));
    assertThat(build(builder).hasErrors()).isTrue();
  }

  @Test
  void anyNumberOfThreadsGivesTheSameBytesAndMessages(@TempDir Path other) throws IOException {
    Random random = new Random(3);
    for (int i = 0; i < 24; i++) {
      int n = 1 + random.nextInt(i % 4 == 0 ? 14 : 3);
      String a = i % 5 == 4 ? "eye(" + (n + 1) + ")" : literal(random, n, n);
      String b = literal(random, i % 5 == 4 ? n + 1 : n, 1);
      write(
          "m" + i + ".dbc",
          "package p%d plant P { A = %s B = %s } design D for P { goal deadbeat }"
              .formatted(i, a, b));
    }

    BuildResult alone = new Builder(1).build(all(), Layout.under(out), BuildListener.NONE);
    BuildResult shared = new Builder(6).build(all(), Layout.under(other), BuildListener.NONE);
    assertThat(shared.messages()).isNotEmpty().isEqualTo(alone.messages());
    assertThat(shared.designs().stream().map(BuiltDesign::summary).toList())
        .isNotEmpty()
        .isEqualTo(alone.designs().stream().map(BuiltDesign::summary).toList());
    assertThat(contents(other)).isEqualTo(contents(out));
  }

  @Test
  void aFailureInOneDesignIsADiagnosticOfThatDesign() throws IOException {
    write("a.dbc", design("Tank", "[0.5]") + design("Pump", "[0.5]") + design("Fan", "[0.5]"));
    AtomicBoolean once = new AtomicBoolean();
    BuildListener failing =
        onProgress(
            task -> {
              if (task.startsWith("Tank")) {
                throw new IllegalStateException("broken");
              }
              if (task.startsWith("Pump") || (task.startsWith("Fan") && !once.getAndSet(true))) {
                throw new OutOfMemoryError();
              }
            });

    BuildResult result = new Builder(2).build(all(), Layout.under(out), failing);
    assertThat(result.messages())
        .map(message -> message.diagnostic().line() + " " + message.diagnostic().code().id())
        .containsExactly("2 internal", "4 out-of-memory");
    assertThat(written(result)).containsExactly("Fan");
  }

  @Test
  void anInterruptCancelsAndLeavesNoTemporaryFiles() throws IOException {
    write("a.dbc", design("Tank", "[0.5]") + design("Pump", "[0.5]") + design("Fan", "[0.5]"));
    Builder builder = new Builder();
    BuildListener cancelling =
        new BuildListener() {
          @Override
          public void built(BuiltDesign design) {
            Thread.currentThread().interrupt();
          }
        };

    assertThatExceptionOfType(CancellationException.class)
        .isThrownBy(() -> builder.build(all(), Layout.under(out), cancelling));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(contents(out).keySet()).allMatch(name -> name.matches(".*(Tank\\.\\w+|manifest)"));
    assertThat(written(build(builder))).containsExactly("Pump", "Fan");
  }

  @Test
  void whatCannotBeWrittenLeavesAllOfTheDesignAsItWas() throws IOException {
    write("a.dbc", design("Tank", "[0.5]"));
    build();
    Files.delete(out.resolve("c/Tank.c"));
    Files.createDirectory(out.resolve("c/Tank.c"));
    Map<String, String> before = contents(out);
    write("a.dbc", design("Tank", "[0.7]"));

    assertThat(build().messages())
        .map(Message::headline)
        .singleElement()
        .asString()
        .contains("a.dbc:2:8: error[output]: cannot write", "Tank.c: a folder has that name");
    assertThat(contents(out)).isEqualTo(before);
  }

  @Test
  void anUnwritableFolderIsAnErrorOnlyIfSomethingChanged() throws IOException {
    write("a.dbc", design("Tank", "[0.5]"));
    build();
    Map<String, String> before = contents(out);
    out.resolve("java").toFile().setWritable(false, false);
    assumeFalse(Files.isWritable(out.resolve("java")), "this user may write anywhere");

    assertThat(build().messages()).isEmpty();
    write("a.dbc", design("Tank", "[0.7]"));
    assertThat(build().messages().get(0).headline()).endsWith("Tank.java: permission denied");
    assertThat(contents(out)).isEqualTo(before);
  }

  @Test
  void refusesAHugeModelByItsSize() throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(models.resolve("a.dbc").toFile(), "rw")) {
      file.setLength((16 << 20) + 1);
    }
    assertThat(build().messages())
        .map(Message::headline)
        .singleElement()
        .asString()
        .contains("a.dbc:1:1: error[limit]", "16 MiB");
  }

  private static BuildListener onProgress(Consumer<String> action) {
    return new BuildListener() {
      @Override
      public void progress(String task, double done) {
        action.accept(task);
      }
    };
  }

  private static String literal(Random random, int rows, int columns) {
    return Stream.generate(
            () ->
                random.doubles(columns).mapToObj(Double::toString).collect(Collectors.joining(" ")))
        .limit(rows)
        .collect(Collectors.joining("; ", "[", "]"));
  }

  private static List<String> written(BuildResult result) {
    return result.changedFiles().stream()
        .map(file -> file.getFileName().toString().replaceFirst("\\..*", ""))
        .distinct()
        .toList();
  }
}
