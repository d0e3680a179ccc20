package org.deadbeat.dsl.source;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A result or a {@link Failure}, computed once by whoever asks first. Cancelling leaves no trace.
 */
public final class Memo<T> {
  private final Lock lock = new ReentrantLock();
  private volatile @Nullable T value;
  private volatile @Nullable Failure failure;

  public T get(Supplier<T> work) {
    if (value == null && failure == null) {
      locked(lock, () -> compute(work));
    }
    if (failure != null) {
      throw failure;
    }
    return Objects.requireNonNull(value);
  }

  /** The result, if it has been computed. This never waits. */
  public Optional<T> ifKnown() {
    return Optional.ofNullable(value);
  }

  /** As {@link #get}, but after a failure the next caller does the work again. */
  public T getForgettingFailure(Supplier<T> work) {
    locked(lock, () -> value = value == null ? work.get() : value);
    return Objects.requireNonNull(value);
  }

  /** Runs work under a lock, for which an interrupted thread does not wait. */
  public static void locked(Lock lock, Runnable work) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    try {
      work.run();
    } finally {
      lock.unlock();
    }
  }

  private void compute(Supplier<T> work) {
    try {
      if (value == null && failure == null) {
        value = work.get();
      }
    } catch (Failure found) {
      failure = found;
    }
  }
}
