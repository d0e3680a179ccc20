package org.deadbeat.cli;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.source.ModelSource;

/** Loads the parser, the longest part of a small build, while the arguments are being read. */
final class ParserWarmUp {
  private final Thread thread =
      new Thread(() -> Analysis.syntax(new ModelSource(Path.of("warm-up.dbc"), "const a = [1]")));

  /** Does nothing for a call with no room for a command and a path, such as {@code --version}. */
  ParserWarmUp(String[] args) {
    thread.setDaemon(true);
    // The build meets the same failure, and reports it.
    thread.setUncaughtExceptionHandler((failed, failure) -> {});
    if (args.length > 1) {
      thread.start();
    }
  }

  /** EMF's classes initialise each other in circles, so two threads must not start them at once. */
  void await() {
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
