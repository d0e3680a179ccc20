package org.deadbeat.builder;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;

/** The threads of one build. Whatever one job throws becomes that job's result, and no other's. */
final class Workers implements AutoCloseable {
  private static final long STACK_BYTES = 16 << 20;
  private static final int SECONDS_TO_STOP = 2;

  private final ExecutorService pool;
  private final ReadWriteLock heap = new ReentrantReadWriteLock(true);

  Workers(int threads) {
    pool =
        Executors.newFixedThreadPool(
            threads,
            work -> {
              Thread thread = new Thread(null, work, "dbc-build", STACK_BYTES);
              thread.setDaemon(true);
              return thread;
            });
  }

  static void checkCancelled() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  /** Starts a job, and gives the means to wait for its result. */
  <T> Supplier<T> start(Supplier<T> job, Function<Throwable, T> onFailure) {
    Future<T> future = pool.submit(() -> run(job));
    return () -> {
      checkCancelled();
      try {
        return future.get();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException();
      } catch (ExecutionException e) {
        return onFailure.apply(e.getCause() == null ? e : e.getCause());
      }
    };
  }

  /** Memory may have run out only because of the job beside it, so it gets a second try alone. */
  private <T> T run(Supplier<T> job) throws InterruptedException {
    try {
      return holding(heap.readLock(), job);
    } catch (OutOfMemoryError e) {
      return holding(heap.writeLock(), job);
    }
  }

  private static <T> T holding(Lock lock, Supplier<T> job) throws InterruptedException {
    lock.lockInterruptibly();
    try {
      return job.get();
    } finally {
      lock.unlock();
    }
  }

  /** Cancels what is left, and gives it a moment to end. */
  @Override
  public void close() {
    boolean interrupted = Thread.interrupted();
    pool.shutdownNow();
    try {
      pool.awaitTermination(SECONDS_TO_STOP, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
