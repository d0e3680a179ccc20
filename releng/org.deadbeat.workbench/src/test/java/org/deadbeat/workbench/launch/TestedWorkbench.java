package org.deadbeat.workbench.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deadbeat.platform.Eclipse;
import org.deadbeat.platform.Folders;
import org.deadbeat.platform.Screen;
import org.deadbeat.workbench.TestApplication;
import org.deadbeat.workbench.TestResults;

/** An Eclipse of its own under {@code folder}, in which this module's other tests are run. */
record TestedWorkbench(Workbench workbench, Path folder) {
  private static final Path TARGET = Path.of("target").toAbsolutePath();
  private static final Pattern TEST_LIBRARY =
      Pattern.compile("(junit|opentest4j|apiguardian|assertj|byte-buddy).*\\.jar");

  /** Installs the update site that a system property names. */
  static TestedWorkbench install(String name, String site, boolean javaTools)
      throws IOException, InterruptedException {
    Path folder = Folders.emptied(TARGET.resolve(name));
    return new TestedWorkbench(
        Workbench.install(
            property("workbench.bootstrap"),
            property(site),
            TARGET.resolve("classes"),
            folder,
            javaTools),
        folder);
  }

  /** Has the director replace the installed feature by the one just built. */
  void update() throws IOException, InterruptedException {
    workbench.update(
        property("workbench.bootstrap"),
        property("workbench.site"),
        TARGET.resolve("classes"),
        folder);
  }

  static Screen screen() throws IOException {
    return Screen.open(System.getProperty("os.name"), System.getenv())
        .orElseGet(TestedWorkbench::noScreen);
  }

  /** Starts Eclipse, and gives each test's failure or an empty string. */
  Map<String, String> run(Screen screen, String tests, String log, String... arguments)
      throws IOException, InterruptedException {
    Eclipse.run(
        screen.showing(command(tests, arguments)), folder.resolve(log), Duration.ofMinutes(15));
    Map<String, String> results = TestResults.read(results());
    assertThat(results).as("the tests that ran inside Eclipse").isNotEmpty();
    return results;
  }

  String errorLog() throws IOException {
    Path log = workspace().resolve(".metadata/.log");
    return Files.exists(log) ? Files.readString(log) : "";
  }

  private Path workspace() {
    return folder.resolve("workspace");
  }

  private Path results() {
    return folder.resolve("results.properties");
  }

  private static Path property(String name) {
    return Path.of(System.getProperty(name)).normalize();
  }

  private static Screen noScreen() {
    String reason = "there is no display and no Xvfb (on Debian: apt install xvfb libgtk-3-0)";
    if (!System.getProperty("workbench.required", "false").equals("false")) {
      return fail("The workbench tests are required, but " + reason);
    }
    System.err.println("\n*** THE WORKBENCH TESTS WERE SKIPPED: " + reason + " ***\n");
    return abort(reason);
  }

  private ProcessBuilder command(String tests, String... arguments) throws IOException {
    Path classes = TARGET.resolve("test-classes");
    List<String> options =
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:ReservedCodeCacheSize=240m",
            "-D" + TestApplication.CLASSES + "=" + classes,
            "-D" + TestApplication.RESULTS + "=" + results(),
            "-D" + TestApplication.TESTS + "=" + tests);
    String development = developmentClassPath(classes).toUri().toString();
    List<String> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("-application", "org.deadbeat.workbench.tests", "-dev", development));
    return workbench.command(workspace(), options, all.toArray(String[]::new));
  }

  /** Adds the tests and their libraries to this module's bundle, and to no other. */
  private Path developmentClassPath(Path classes) throws IOException {
    Stream<String> libraries =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .filter(entry -> TEST_LIBRARY.matcher(new File(entry).getName()).matches());
    Properties entries = new Properties();
    entries.setProperty(
        "org.deadbeat.workbench",
        Stream.concat(Stream.of(classes.toString()), libraries).collect(Collectors.joining(",")));
    Path file = folder.resolve("dev.properties");
    try (OutputStream out = Files.newOutputStream(file)) {
      entries.store(out, null);
    }
    return file;
  }
}
