package org.deadbeat.workbench;

import static org.junit.platform.engine.discovery.ClassNameFilter.includeClassNamePatterns;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClasspathRoots;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Set;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.internal.ide.application.IDEApplication;
import org.eclipse.ui.testing.TestableObject;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Starts the IDE, runs JUnit on its UI thread, records the results and closes it. */
public final class TestApplication extends IDEApplication {
  /** The system property that names the folder of test classes. */
  public static final String CLASSES = "workbench.classes";

  /** The system property whose regular expression picks test classes by a part of their name. */
  public static final String TESTS = "workbench.tests";

  /** The system property that names the file of {@link TestResults}. */
  public static final String RESULTS = "workbench.results";

  @Override
  public Object start(IApplicationContext context) throws Exception {
    TestableObject workbench = PlatformUI.getTestableObject();
    workbench.setTestHarness(
        () -> {
          workbench.testingStarting();
          try {
            workbench.runTest(TestApplication::runTests);

          } finally {
            // Unlike testingFinished, this saves the workspace, as leaving Eclipse does.
            workbench.runTest(PlatformUI.getWorkbench()::close);
          }
        });
    return super.start(context);
  }

  private static void runTests() {
    Thread thread = Thread.currentThread();
    ClassLoader platformLoader = thread.getContextClassLoader();
    thread.setContextClassLoader(TestApplication.class.getClassLoader());
    try {
      var request =
          LauncherDiscoveryRequestBuilder.request()
              .selectors(selectClasspathRoots(Set.of(Path.of(System.getProperty(CLASSES)))))
              .filters(
                  includeClassNamePatterns(
                      "(?=.*Test$).*(" + System.getProperty(TESTS, "") + ").*"))
              .build();
      var launcher = LauncherFactory.create();
      var plan = launcher.discover(request);
      // The plug-in is tested under the loader that it meets in use.
      thread.setContextClassLoader(platformLoader);
      TestResults results = new TestResults();
      launcher.execute(plan, results);
      results.write(Path.of(System.getProperty(RESULTS)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      thread.setContextClassLoader(platformLoader);
    }
  }
}
