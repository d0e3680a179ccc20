package org.deadbeat.dsl.ide;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.deadbeat.dsl.source.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Checks the watched files of a workspace as it changes, on threads of its own. A change cancels
 * the check under way and starts another after a pause.
 */
public final class LiveDiagnostics implements AutoCloseable {
  /** How long what needs no solving is held back, so that markers do not flicker. */
  private static final Duration PATIENCE = Duration.ofMillis(100);

  /** Hears the results, one at a time. */
  @FunctionalInterface
  public interface Listener {
    /** Replaces all that was reported for the document's file. */
    void report(Document document, List<Diagnostic> diagnostics);
  }

  private final Workspace workspace;
  private final Duration pause;
  private final Listener listener;
  private final Consumer<Path> observer = this::restart;
  private final ScheduledThreadPoolExecutor threads;
  private final Object reporting = new Object();

  /** The file changed last comes first. */
  private final Deque<Path> watched = new ArrayDeque<>();

  private final List<Future<?>> tasks = new ArrayList<>();
  private volatile @Nullable Check current;

  public LiveDiagnostics(Workspace workspace, Duration pause, Listener listener) {
    this.workspace = workspace;
    this.pause = pause;
    this.listener = listener;
    threads =
        new ScheduledThreadPoolExecutor(
            2,
            work -> {
              Thread thread = new Thread(work, "dbc diagnostics");
              thread.setDaemon(true);
              return thread;
            });
    threads.setRemoveOnCancelPolicy(true);
    workspace.observers().add(observer);
  }

  /** Checks a file now and after each change to any file. */
  public synchronized void watch(Path file) {
    Path key = Workspace.key(file);
    if (!watched.contains(key)) {
      watched.add(key);
      restart(key);
    }
  }

  public synchronized void unwatch(Path file) {
    if (watched.remove(Workspace.key(file))) {
      restart(file);
    }
  }

  private synchronized void restart(Path changed) {
    current = null;
    tasks.forEach(task -> task.cancel(true));
    tasks.clear();
    if (watched.remove(changed)) {
      watched.addFirst(changed);
    }
    if (!watched.isEmpty() && !threads.isShutdown()) {
      Check check = new Check(List.copyOf(watched));
      current = check;
      schedule(() -> check.run(Stage.SAMPLED, Stage.PROVED), pause);
      schedule(() -> check.run(Stage.UNSOLVED), pause.plus(PATIENCE));
    }
  }

  private void schedule(Runnable task, Duration delay) {
    tasks.add(threads.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS));
  }

  @Override
  public synchronized void close() {
    current = null;
    workspace.observers().remove(observer);
    threads.shutdownNow();
  }

  /** How much has been done for a file's diagnostics. */
  private enum Stage {
    UNSOLVED,
    /** Every design is solved, but for the proofs over ranges. */
    SAMPLED,
    PROVED
  }

  /** One round over the files, in stages, so that no result waits for a slower one. */
  private final class Check {
    private final List<Path> files;

    /** The diagnostics of each file that is solved. */
    private final Map<Path, List<Diagnostic>> reported = new ConcurrentHashMap<>();

    Check(List<Path> files) {
      this.files = files;
    }

    void run(Stage... stages) {
      try {
        for (Stage stage : stages) {
          for (Path file : files) {
            if (stage != Stage.UNSOLVED || !reported.containsKey(file)) {
              check(workspace.document(file), stage);
            }
          }
        }
      } catch (CancellationException superseded) {
        // The change that cancelled this round has scheduled the next.
      }
    }

    private void check(Document document, Stage stage) {
      try {
        List<Diagnostic> found =
            switch (stage) {
              case UNSOLVED -> document.unsolvedDiagnostics();
              case SAMPLED -> document.sampledDiagnostics();
              case PROVED -> document.diagnostics();
            };
        synchronized (reporting) {
          List<Diagnostic> earlier = reported.get(document.file());
          boolean news = earlier == null || (stage == Stage.PROVED && !found.equals(earlier));
          if (equals(current) && news) {
            listener.report(document, found);
          }
          if (stage != Stage.UNSOLVED) {
            reported.put(document.file(), found);
          }
        }
      } catch (CancellationException superseded) {
        throw superseded;
      } catch (RuntimeException | VirtualMachineError failure) {
        System.getLogger(LiveDiagnostics.class.getName())
            .log(System.Logger.Level.ERROR, "Could not check " + document.file(), failure);
      }
    }
  }
}
