package org.deadbeat.builder;

import java.util.LinkedHashMap;
import java.util.Map;
import org.deadbeat.core.Progress;

/** Joins the progress of designs that run side by side, so that the last word is of one running. */
final class Activity {
  private final Map<Task, String> running = new LinkedHashMap<>();
  private final int designs;
  private final Progress listener;
  private int finished;

  Activity(int designs, Progress listener) {
    this.designs = designs;
    this.listener = listener;
  }

  synchronized void report(String text) {
    listener.report(text, Math.min(1, finished / Math.max(1.0, designs)));
  }

  Task start(String design) {
    Task task = new Task(design);
    update(task, design);
    return task;
  }

  private synchronized void update(Task task, String text) {
    report(text);
    running.put(task, text);
  }

  private synchronized void finish(Task task) {
    running.remove(task);
    finished++;
    running.values().stream().findFirst().ifPresent(this::report);
  }

  /** The work on one design. */
  final class Task implements Progress, AutoCloseable {
    private final String design;

    private Task(String design) {
      this.design = design;
    }

    @Override
    public void report(String stage, double done) {
      update(this, design + ": " + stage + (done > 0 ? ", " + (int) (100 * done) + "%" : ""));
    }

    @Override
    public void close() {
      finish(this);
    }
  }
}
