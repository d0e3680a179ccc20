package org.deadbeat.workbench.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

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
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deadbeat.platform.Eclipse;
import org.deadbeat.platform.Folders;
import org.deadbeat.platform.Screen;
import org.deadbeat.workbench.TestApplication;
import org.deadbeat.workbench.TestResults;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Installs the update site into a clean Eclipse and runs this module's other tests inside it. */
class WorkbenchIT {
  private static final Path TARGET = Path.of("target").toAbsolutePath();
  private static final Path FOLDER = TARGET.resolve("tested");
  private static final Path WORKSPACE = FOLDER.resolve("workspace");
  private static final Path RESULTS = FOLDER.resolve("results.properties");
  private static final Pattern TEST_LIBRARY =
      Pattern.compile("(junit|opentest4j|apiguardian|assertj|byte-buddy).*\\.jar");

  private static Workbench workbench;

  @BeforeAll
  static void install() throws IOException, InterruptedException {
    workbench =
        Workbench.install(
            Path.of(System.getProperty("workbench.bootstrap")).normalize(),
            Path.of(System.getProperty("workbench.site")).normalize(),
            TARGET.resolve("classes"),
            Folders.emptied(FOLDER),
            false);
  }

  @Test
  void theDirectorInstallsTheFeatureAndItsBundleWithQualifiers() {
    Path home = workbench.eclipse().home();
    assertThat(home.resolve("features"))
        .isDirectoryContaining("glob:**org.deadbeat.feature_*.*.*.2*");
    assertThat(home.resolve("plugins"))
        .isDirectoryContaining("glob:**org.deadbeat.ui_*.*.*.2*.jar");
  }

  @TestFactory
  List<DynamicTest> insideEclipse() throws IOException, InterruptedException {
    Map<String, String> results = new TreeMap<>();
    try (Screen screen =
        Screen.open(System.getProperty("os.name"), System.getenv())
            .orElseGet(WorkbenchIT::noScreen)) {
      results.putAll(run(screen, "WithoutJava", FOLDER.resolve("without-java.log")));
      workbench.eclipse().addJavaTools();
      results.putAll(
          run(
              screen,
              System.getProperty(TestApplication.TESTS, ""),
              FOLDER.resolve("eclipse.log")));
    }
    List<DynamicTest> tests = new ArrayList<>();
    results.forEach(
        (name, failure) ->
            tests.add(dynamicTest(name, () -> assertThat(failure).as(name).isEmpty())));
    System.out.println(tests.size() + " workbench tests ran inside Eclipse");
    Path log = WORKSPACE.resolve(".metadata/.log");
    String logged = Files.exists(log) ? Files.readString(log) : "";
    tests.add(dynamicTest("the error log", () -> assertThat(logged).as("the error log").isEmpty()));
    return tests;
  }

  private static Map<String, String> run(Screen screen, String tests, Path log)
      throws IOException, InterruptedException {
    Eclipse.run(screen.showing(command(tests)), log, Duration.ofMinutes(15));
    Map<String, String> results = TestResults.read(RESULTS);
    assertThat(results).as("the tests that ran inside Eclipse").isNotEmpty();
    return results;
  }

  private static Screen noScreen() {
    String reason = "there is no display and no Xvfb (on Debian: apt install xvfb libgtk-3-0)";
    if (!System.getProperty("workbench.required", "false").equals("false")) {
      return fail("The workbench tests are required, but " + reason);
    }
    System.err.println("\n*** THE WORKBENCH TESTS WERE SKIPPED: " + reason + " ***\n");
    return abort(reason);
  }

  private static ProcessBuilder command(String tests) throws IOException {
    Path classes = TARGET.resolve("test-classes");
    List<String> options =
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:ReservedCodeCacheSize=240m",
            "-D" + TestApplication.CLASSES + "=" + classes,
            "-D" + TestApplication.RESULTS + "=" + RESULTS,
            "-D" + TestApplication.TESTS + "=" + tests);
    String development = developmentClassPath(classes).toUri().toString();
    return workbench.command(
        WORKSPACE,
        options,
        "-clean",
        "-application",
        "org.deadbeat.workbench.tests",
        "-dev",
        development);
  }

  /** Adds the tests and their libraries to this module's bundle, and to no other. */
  private static Path developmentClassPath(Path classes) throws IOException {
    Stream<String> libraries =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .filter(entry -> TEST_LIBRARY.matcher(new File(entry).getName()).matches());
    Properties entries = new Properties();
    entries.setProperty(
        "org.deadbeat.workbench",
        Stream.concat(Stream.of(classes.toString()), libraries).collect(Collectors.joining(",")));
    Path file = FOLDER.resolve("dev.properties");
    try (OutputStream out = Files.newOutputStream(file)) {
      entries.store(out, null);
    }
    return file;
  }
}
