package org.deadbeat.ui;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Status;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/**
 * Runs the editor services off the UI thread. They are cancelled by interruption, which Eclipse's
 * own threads must not suffer, so they get threads of their own.
 */
public final class Background {
  private static final long POLL_MILLIS = 20;
  private static final ExecutorService THREADS = Executors.newCachedThreadPool(Background::thread);

  private @Nullable Future<?> running;
  private int requests;

  /** A thread that does not keep Eclipse from ending. */
  public static Thread thread(Runnable work) {
    Thread thread = new Thread(work, "Deadbeat");
    thread.setDaemon(true);
    thread.setContextClassLoader(Background.class.getClassLoader());
    return thread;
  }

  /** Cancels the last request, and shows this one's result. Call it on the UI thread. */
  public <T> void request(Callable<T> work, Consumer<T> show) {
    cancel();
    int request = requests;
    running =
        THREADS.submit(
            () -> {
              try {
                T result = work.call();
                Plugin.onUiThread(() -> runIfLatest(request, () -> show.accept(result)));
              } catch (Exception | LinkageError | VirtualMachineError failure) {
                // A request that a later one has replaced ends here too, and is of no interest.
                Plugin.onUiThread(
                    () ->
                        runIfLatest(
                            request, () -> Plugin.log("A model could not be analysed", failure)));
              }
            });
  }

  /** Whether the last request has no result yet. */
  public boolean isBusy() {
    return running != null;
  }

  /** Runs {@code notice} on the UI thread if the last request has no result after a while. */
  public void ifSlow(Duration patience, Runnable notice) {
    int request = requests;
    Display.getCurrent()
        .timerExec(
            (int) patience.toMillis(),
            () -> {
              if (request == requests && running != null) {
                notice.run();
              }
            });
  }

  private void runIfLatest(int request, Runnable show) {
    if (request == requests) {
      running = null;
      show.run();
    }
  }

  /** Stops the last request; its result will not be shown. Call it on the UI thread. */
  public void cancel() {
    requests++;
    if (running != null) {
      running.cancel(true);
      running = null;
    }
  }

  /** The result of {@code work} if it comes soon; the UI thread waits less long than others. */
  public static <T> Optional<T> promptly(Callable<Optional<T>> work) {
    Duration patience = Duration.ofSeconds(Display.getCurrent() == null ? 10 : 1);
    long deadline = System.nanoTime() + patience.toNanos();
    try {
      return await(work, () -> System.nanoTime() - deadline > 0);
    } catch (OperationCanceledException late) {
      return Optional.empty();
    } catch (CoreException failure) {
      Plugin.log("A model could not be analysed", failure);
      return Optional.empty();
    }
  }

  /**
   * Waits for {@code work}, interrupting it once {@code cancelled} says so.
   *
   * @throws OperationCanceledException if it was interrupted, which it may not have noticed yet
   */
  public static <T> T await(Callable<T> work, BooleanSupplier cancelled) throws CoreException {
    Future<T> result = THREADS.submit(work);
    try {
      while (!cancelled.getAsBoolean()) {
        try {
          return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException notYet) {
          // Ask again whether it is still wanted.
        }
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException failure) {
      Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
      throw cause instanceof CoreException known
          ? known
          : new CoreException(Status.error(cause.toString(), cause));
    } finally {
      result.cancel(true);
    }
    throw new OperationCanceledException();
  }
}
