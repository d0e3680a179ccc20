package org.deadbeat.builder;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;

/**
 * Turns reports of progress into a line at a steady pace. Quick work prints nothing, and a long
 * stage that reports nothing still shows that it is alive.
 */
public final class Heartbeat implements AutoCloseable {
  private final Timer timer = new Timer("dbc-progress", true);
  private final long start = System.nanoTime();
  private final Duration period;
  private final Consumer<String> printer;
  private String task = "";
  private double done;
  private boolean started;
  private boolean closed;

  public Heartbeat(Duration period, Consumer<String> printer) {
    this.period = period;
    this.printer = printer;
  }

  /** Takes the arguments of {@link BuildListener#progress}. The first call starts the beat. */
  public synchronized void update(String task, double done) {
    this.task = task;
    this.done = done;
    if (!started && !closed) {
      started = true;
      TimerTask beat =
          new TimerTask() {
            @Override
            public void run() {
              beat();
            }
          };
      timer.schedule(beat, period.toMillis(), period.toMillis());
    }
  }

  /** Nothing is printed after this returns. */
  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
  }

  private synchronized void beat() {
    if (!closed) {
      long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
      printer.accept("[" + seconds + " s, " + (int) (100 * done) + "% of designs] " + task);
    }
  }
}
