package org.deadbeat.cli;

import java.io.PrintWriter;
import java.time.Duration;
import org.deadbeat.builder.BuildListener;
import org.deadbeat.builder.BuiltDesign;
import org.deadbeat.builder.Heartbeat;
import org.deadbeat.builder.Message;

/**
 * Prints results on standard output, and diagnostics and progress on standard error. On a terminal
 * progress is one line that is written over; in a log it is a line now and then.
 */
final class Console implements BuildListener, AutoCloseable {
  private static final int WIDTH = 78;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private final boolean quiet;
  private final Heartbeat heartbeat;
  private int shown;

  Console(PrintWriter out, PrintWriter err, boolean terminal, boolean quiet) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
    this.quiet = quiet;
    this.heartbeat = new Heartbeat(Duration.ofSeconds(terminal ? 1 : 5), this::showProgress);
  }

  @Override
  public void progress(String task, double done) {
    if (!quiet) {
      heartbeat.update(task, done);
    }
  }

  @Override
  public synchronized void message(Message message) {
    erase();
    message.text().lines().forEach(err::println);
  }

  @Override
  public void built(BuiltDesign design) {
    say(design.summary());
  }

  synchronized void say(String line) {
    if (!quiet) {
      erase();
      out.println(line);
    }
  }

  @Override
  public void close() {
    heartbeat.close();
    erase();
  }

  private synchronized void showProgress(String line) {
    if (terminal) {
      erase();
      shown = Math.min(line.length(), WIDTH);
      err.print(line.substring(0, shown));
      err.flush();
    } else {
      err.println("dbc: " + line);
    }
  }

  private synchronized void erase() {
    if (shown > 0) {
      err.print("\r" + " ".repeat(shown) + "\r");
      err.flush();
      shown = 0;
    }
  }
}
