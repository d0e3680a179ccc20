package org.deadbeat.workbench.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.deadbeat.platform.Screen;
import org.deadbeat.workbench.TestApplication;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Installs the update site into a clean Eclipse and runs this module's other tests inside it. */
class WorkbenchIT {
  private static TestedWorkbench tested;

  @BeforeAll
  static void install() throws IOException, InterruptedException {
    tested = TestedWorkbench.install("tested", "workbench.site", false);
  }

  @Test
  void theDirectorInstallsTheFeatureAndItsBundleWithQualifiers() {
    Path home = tested.workbench().eclipse().home();
    assertThat(home.resolve("features"))
        .isDirectoryContaining("glob:**org.deadbeat.feature_*.*.*.2*");
    assertThat(home.resolve("plugins"))
        .isDirectoryContaining("glob:**org.deadbeat.ui_*.*.*.2*.jar");
  }

  @TestFactory
  List<DynamicTest> insideEclipse() throws IOException, InterruptedException {
    Map<String, String> results = new TreeMap<>();
    try (Screen screen = TestedWorkbench.screen()) {
      results.putAll(tested.run(screen, "WithoutJava", "without-java.log", "-clean"));
      tested.workbench().eclipse().addJavaTools();
      String chosen = System.getProperty(TestApplication.TESTS, "");
      results.putAll(tested.run(screen, chosen, "eclipse.log", "-clean"));
    }
    List<DynamicTest> tests = new ArrayList<>();
    results.forEach(
        (name, failure) ->
            tests.add(dynamicTest(name, () -> assertThat(failure).as(name).isEmpty())));
    System.out.println(tests.size() + " workbench tests ran inside Eclipse");
    String logged = tested.errorLog();
    tests.add(dynamicTest("the error log", () -> assertThat(logged).as("the error log").isEmpty()));
    return tests;
  }
}
