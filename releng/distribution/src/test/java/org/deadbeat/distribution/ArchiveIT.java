package org.deadbeat.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive, unpacked read-only into a path with spaces and called through two links. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
  private static final String NAME = System.getProperty("distribution");
  private static final String INSTALLED = "'my tools/" + NAME + "'";
  private static final String MODEL =
      "plant Tank { A = [0.5] B = [2] }\ndesign Level for Tank { goal deadbeat }\n";
  private static final String CHECK = " links/dbc check tank.dbc";

  @TempDir static Path folder;
  private static Shell shell;
  private static String checked;

  @BeforeAll
  static void unpack() throws Exception {
    shell = new Shell(folder);
    Files.writeString(folder.resolve("tank.dbc"), MODEL);
    shell.silently(
        """
        mkdir 'my tools' links && tar -xzf "$MODULE/target/%s.tar.gz" -C 'my tools' &&
        chmod -R a-w 'my tools' && ln -s ../%s/bin/dbc links/first && ln -s "$PWD/links/first" links/dbc &&
        touch unpacked
        """
            .formatted(NAME, INSTALLED));
    checked = shell.silently(CHECK);
    assertThat(checked).startsWith("Level: 1 step, gain 0.25");
  }

  @AfterAll
  static void nothingWasWrittenIntoTheInstallation() throws Exception {
    assertThat(shell.silently("chmod -R u+w 'my tools' && find 'my tools' -newer unpacked"))
        .isEmpty();
  }

  @Test
  void buildsItsExamples() throws Exception {
    Shell.Run run = shell.run("links/dbc build " + INSTALLED + "/examples --out 'my build'");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(folder.resolve("my build/java/example/carriage/Parking.java")).exists();
  }

  @Test
  void theZipHasBothLaunchers() throws Exception {
    try (ZipFile zip = new ZipFile("target/" + NAME + ".zip")) {
      assertThat(zip.getInputStream(zip.getEntry(NAME + "/bin/dbc.cmd")))
          .asString(UTF_8)
          .startsWith("@echo off\r\n");
      assertThat(zip.getEntry(NAME + "/bin/dbc")).isNotNull();
      assertThat(zip.getEntry(NAME + "/lib/dbc.jar")).isNotNull();
    }
  }

  @Test
  void theArchiveAndItsJarCarryTheNoticesOfTheLibraries() throws Exception {
    Path home = folder.resolve("my tools/" + NAME);
    String page = Files.readString(home.resolve("notices/about.html"));
    assertThat(page).contains("org.ejml:ejml-core:", "info.picocli:picocli:", "Eclipse Public");
    assertThat(home.resolve("notices/about_files/antlr-runtime.txt")).content().contains("Parr");
    try (ZipFile jar = new ZipFile(home.resolve("lib/dbc.jar").toFile())) {
      assertThat(Pattern.compile("href=\"([^\"]+)").matcher(page).results().map(m -> m.group(1)))
          .contains("about_files/fastcsv/META-INF/LICENSE")
          .allMatch(link -> Files.exists(home.resolve("notices/" + link)))
          .allMatch(link -> jar.getEntry("notices/" + link) != null);
    }
  }

  @Test
  void takesItsClassesFromTheSharedArchive() throws Exception {
    shell.silently("DBC_OPTS=-Xlog:class+load:file=loaded.txt" + CHECK);
    assertThat(folder.resolve("loaded.txt"))
        .content()
        .contains("org.deadbeat.builder.Builder source: shared objects file")
        .contains("org.eclipse.emf.ecore.EObject source: shared objects file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "JAVA_TOOL_OPTIONS='-Xmx512m -XX:+UseG1GC'",
        "DBC_OPTS='-XX:-UseCompressedOops -XX:+UseParallelGC'",
        "DBC_CACHE=",
        "DBC_CACHE=tank.dbc/unwritable",
        "cp -R .cache/deadbeat bad && for f in bad/*.jsa; do rm -f $f; echo no > $f; done;"
            + " DBC_CACHE=bad",
        "unset HOME;"
      })
  void isSilentAndRightInAnyEnvironment(String setting) throws Exception {
    assertThat(shell.silently(setting + CHECK)).isEqualTo(checked);
  }

  @Test
  void passesOverAnArchiveOfAnotherJar() throws Exception {
    String line =
        "cp -R %s moved && chmod -R u+w moved && DBC_CACHE= DBC_OPTS=-XX:SharedArchiveFile=$(ls"
            + " .cache/deadbeat/*.jsa) moved/bin/dbc check tank.dbc";
    assertThat(shell.silently(line.formatted(INSTALLED))).isEqualTo(checked);
  }

  @Test
  void handlesAnyNameUnderThePosixLocale() throws Exception {
    Files.writeString(folder.resolve("accent.txt"), MODEL.replace("Level", "H\u00F6he"));
    String name = "\"$(printf 'k\\303\\274bel').dbc\"";
    assertThat(
            shell.silently(
                "mv accent.txt " + name + " && LC_ALL=C links/dbc build " + name + " -o posix"))
        .startsWith("H\u00F6he: 1 step");
    assertThat(shell.silently("ls posix/java; rm -r posix " + name)).isEqualTo("H\u00F6he.java\n");
  }

  @Test
  void aDiskThatFillsLeavesEarlierOutputWhole() throws Exception {
    shell.silently("cp tank.dbc full.dbc && links/dbc build full.dbc -o full && cp -R full before");
    Files.writeString(folder.resolve("full.dbc"), MODEL.replace("0.5", "0.7"));

    Shell.Run run = shell.run("ulimit -f 2 && links/dbc build full.dbc -o full");
    assertThat(run.err()).startsWith("full.dbc:2:8: error[output]: cannot write full/");
    assertThat(run.status()).isEqualTo(1);
    shell.silently("diff -r full before");
  }

  @Test
  void refusesWhatIsOverTheLimitsInASmallHeap() throws Exception {
    Files.writeString(folder.resolve("many.csv"), ("7,".repeat(5000) + "\n").repeat(4000));
    Files.writeString(
        folder.resolve("limits.dbc"),
        "const a = load(\"many.csv\")\nconst b = zeros(3000, 3000)\n");
    Files.writeString(folder.resolve("long.dbc"), " ".repeat((16 << 20) + 1));

    Shell.Run run = shell.run("DBC_OPTS=-Xmx512m links/dbc check limits.dbc long.dbc");
    assertThat(run.err().lines().filter(line -> line.contains("error[")))
        .hasSize(3)
        .allMatch(line -> line.contains("error[limit]"));
  }

  @Test
  void saysWhenThereIsNoJava() throws Exception {
    assertThat(shell.run("JAVA_HOME=nowhere" + CHECK))
        .returns(2, Shell.Run::status)
        .satisfies(run -> assertThat(run.err()).contains("found no Java"));
  }

  @Test
  void theLanguageServerHasStandardOutputToItself() throws Exception {
    StringBuilder input = new StringBuilder();
    for (String body :
        new String[] {
          "\"id\":1,\"method\":\"initialize\",\"params\":{\"capabilities\":{}}",
          "\"id\":2,\"method\":\"shutdown\""
        }) {
      String message = "{\"jsonrpc\":\"2.0\"," + body + "}";
      input.append("Content-Length: ").append(message.length()).append("\r\n\r\n").append(message);
    }
    Files.writeString(folder.resolve("requests"), input);

    // The input stays open until the answer is there, as an editor's does.
    String wait =
        "i=0; until grep -qs capabilities answers || [ $((i += 1)) -gt 120 ]; do sleep 1; done";
    assertThat(
            shell
                .run(
                    "{ cat requests; "
                        + wait
                        + "; } | links/dbc lsp --stdio > answers; cat answers")
                .out())
        .startsWith("Content-Length: ")
        .contains("\"capabilities\"");
  }
}
