package org.deadbeat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.deadbeat.cli.Run.dbc;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest {
  private static final String TANK =
      """
      package demo
      const \u00E9 = 0.5 // at 20 \u00B0C
      plant Tank {
        A = [\u00E9 0
             1 0]
        B = [2; 0]
      }
      design Level for Tank { goal deadbeat }
      """;

  @TempDir Path models;
  @TempDir Path out;

  @Test
  void theServerTakesItsEditorsProcess() {
    String shutdown = "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"shutdown\"}";
    String input = "Content-Length: " + shutdown.length() + "\r\n\r\n" + shutdown;
    long editor = ProcessHandle.current().pid();
    assertThat(Run.withInput(input, "lsp", "--stdio", "--clientProcessId=" + editor))
        .returns(0, Run::status)
        .returns("", Run::err);
  }

  @Test
  void buildPrintsALineADesign() throws IOException {
    write("tank.dbc", TANK);

    Run run = dbc("build", models, "--out", out);
    assertThat(run.out())
        .matches(
            "demo.Level: 2 steps, gain 0.25, phase margin .*, noise gain \\S+, proved stable\\R");
    assertThat(run).returns(0, Run::status);
    assertThat(out.resolve("java/demo/Level.java")).exists();
    assertThat(dbc("build", "-q", models, "--out=" + out)).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void anErrorShowsItsLineAndTheOtherDesignsAreStillWritten() throws IOException {
    Path model =
        write(
            "tank.dbc",
            TANK + "plant P { A = eye(2) B = [1; 0] }\ndesign Stuck for P {\n\tgoal deadbeat\n}");

    Run run = dbc("build", model, "--out", out, "--quiet");
    List<String> lines = run.err().lines().toList();
    assertThat(lines.get(0)).startsWith(model + ":11:2: error[not-controllable]: ");
    assertThat(lines.subList(1, 3)).containsExactly("      goal deadbeat", "      ^~~~~~~~~~~~~");
    assertThat(lines.get(3)).matches(" {2}\\w.*\\.");
    assertThat(run.status()).isEqualTo(1);
    assertThat(out.resolve("tables/demo/Level.json")).exists();
    assertThat(out.resolve("tables/demo/Stuck.json")).doesNotExist();
    assertThat(dbc("check", model, "-q")).isEqualTo(run);
  }

  @Test
  void namesAFileAsItWasGiven() throws IOException {
    Path relative = Path.of("").toAbsolutePath().relativize(write("a.dbc", "const a = b"));
    assertThat(dbc("check", relative).err()).startsWith(relative + ":1:11: error[unresolved]");
  }

  @Test
  void checkWritesNothing() throws IOException {
    write("tank.dbc", TANK);
    assertThat(dbc("check", models).out()).startsWith("demo.Level: 2 steps");
    assertThat(models.toFile().list()).containsExactly("tank.dbc");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true,LF",
    "UTF-8,false,CR",
    "UTF-16LE,true,CRLF",
    "UTF-16BE,true,LF",
    "windows-1252,false,CRLF"
  })
  void everyEncodingGivesTheSameFilesAndSurvivesFormatting(
      String charset, boolean marked, String ends, @TempDir Path other) throws IOException {
    dbc("build", write("tank.dbc", TANK), "--out", out);
    String end = ends.replace("CR", "\r").replace("LF", "\n");
    String text = (marked ? "\uFEFF" : "") + TANK.replace("const ", "const    ").replace("\n", end);
    Path model = Files.writeString(models.resolve("tank.dbc"), text, Charset.forName(charset));

    assertThat(dbc("format", "--check", model)).returns(1, Run::status);
    assertThat(dbc("format", model).out()).startsWith("formatted " + model);
    assertThat(dbc("format", "--check", model)).isEqualTo(new Run(0, "", ""));
    assertThat(Files.readString(model, Charset.forName(charset)))
        .startsWith((marked ? "\uFEFF" : "") + "package demo" + end)
        .contains("const \u00E9 = 0.5", "20 \u00B0C");
    dbc("build", model, "--out", other);
    String java = "java/demo/Level.java";
    assertThat(other.resolve(java)).hasSameBinaryContentAs(out.resolve(java));
  }

  @Test
  void formatLeavesABrokenModelAloneAndSaysWhy() throws IOException {
    Path broken = write("a.dbc", "const   a = [1 2");
    Path unresolved = write("b.dbc", "const   b = elsewhere\n");

    Run run = dbc("format", models);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).containsOnlyOnce("error[").contains("error[syntax]");
    assertThat(broken).hasContent("const   a = [1 2");
    assertThat(unresolved).hasContent("const b = elsewhere\n");
  }

  @Test
  void aCanDatabaseGetsOneErrorUnlessExcluded() throws IOException {
    write("tank.dbc", TANK);
    Path can =
        write("bus.dbc", "VERSION \"1\"\n\nNS_ :\n\nBS_:\n\nBU_: Drive\nBO_ 1 Speed: 8 Drive\n");

    assertThat(dbc("check", can).err())
        .containsOnlyOnce("error[")
        .startsWith(can + ":1:1: error[not-a-model]");
    assertThat(dbc("check", models).status()).isEqualTo(1);
    assertThat(dbc("check", models, "--exclude", "bus.dbc").status()).isZero();
    assertThat(dbc("check", models, "--exclude", "'*us.dbc'").status()).isZero();
  }

  @Test
  void deletingTheLastModelStillRemovesItsOutput() throws IOException {
    Path model = write("tank.dbc", TANK);
    dbc("build", models, "--out", out);
    Files.delete(model);

    assertThat(dbc("build", models, "--out", out).status()).isZero();
    assertThat(out.resolve("java/demo")).doesNotExist();
  }

  @Test
  void aWrongCallExitsWithTwo() throws IOException {
    Path model = write("tank.dbc", TANK);
    assertWrongCall("Usage: dbc");
    assertWrongCall("Did you mean: dbc build", "biuld");
    assertWrongCall("--out", "build", model);
    assertWrongCall("PATH", "check");
    assertWrongCall("--fast", "check", model, "--fast");
    assertWrongCall("no such file or folder", "check", models.resolve("none.dbc"));
    assertWrongCall("there is no model", "check", out);
    assertWrongCall("needs a folder", "build", model, "--out", model);
    assertWrongCall("a path is empty", "build", model, "--out", "");
    assertWrongCall("no valid glob", "check", models, "--exclude", "[");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--help", "build --help", "check -h", "format --help", "lsp --help"})
  void helps(String call) {
    Run run = dbc((Object[]) call.split(" ", -1));
    assertThat(run.out()).startsWith("Usage: dbc");
    assertThat(run.status()).isZero();
  }

  @Test
  void tellsItsVersion() {
    assertThat(dbc("--version").out()).matches("dbc \\d+\\.\\d+\\.\\d+\\S*\\R");
  }

  private static void assertWrongCall(String said, Object... args) {
    Run run = dbc(args);
    assertThat(run.err()).contains(said);
    assertThat(run).returns(2, Run::status).returns("", Run::out);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(models.resolve(name), text);
  }
}
