package org.deadbeat.workbench;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** Carries results out of Eclipse: for each test, its failure's stack trace or an empty string. */
public final class TestResults implements TestExecutionListener {
  private final Properties failures = new Properties();

  /** Reads what a run wrote. */
  public static SortedMap<String, String> read(Path file) throws IOException {
    Properties failures = new Properties();
    try (Reader in = Files.newBufferedReader(file)) {
      failures.load(in);
    }
    SortedMap<String, String> sorted = new TreeMap<>();
    failures.forEach((name, failure) -> sorted.put((String) name, (String) failure));
    return sorted;
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    StringWriter failure = new StringWriter();
    result.getThrowable().ifPresent(thrown -> thrown.printStackTrace(new PrintWriter(failure)));
    if (test.isTest() || result.getThrowable().isPresent()) {
      failures.setProperty(name(test), failure.toString());
      System.out.println(result.getStatus() + " " + name(test));
      System.out.print(failure);
    }
  }

  void write(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      failures.store(out, null);
    }
  }

  private static String name(TestIdentifier test) {
    return test.getSource().orElse(null) instanceof MethodSource method
        ? method.getJavaClass().getSimpleName() + "." + test.getLegacyReportingName()
        : test.getDisplayName();
  }
}
