package org.deadbeat.dsl.ide;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.source.ModelSource;
import org.jspecify.annotations.Nullable;

/**
 * Models that see each other, as an editor has them. Thread-safe. A change costs nothing until a
 * {@link Document} is asked a question, and then only what has changed is parsed and solved.
 */
public final class Workspace {
  private final Map<Path, ModelSource> sources = new TreeMap<>();
  private final List<Consumer<Path>> observers = new CopyOnWriteArrayList<>();
  private final Lock analysing = new ReentrantLock();
  private long changes;
  private long dataChanges;
  private @Nullable Moment now;

  /** The newest analysis so far, from which the next is made. */
  private volatile @Nullable Analysed latest;

  private record Analysed(Analysis analysis, long changes, long dataChanges) {}

  /** Adds a model, or replaces its text. */
  public void put(Path file, String text) {
    ModelSource source = new ModelSource(key(file), text);
    change(file, () -> !source.equals(sources.put(source.path(), source)));
  }

  public void remove(Path file) {
    change(file, () -> sources.remove(key(file)) != null);
  }

  /** Says that a file that models may load was changed, made or deleted. */
  public void dataChanged(Path file) {
    change(file, () -> ++dataChanges > 0);
  }

  /** The models, by absolute paths. */
  public synchronized Set<Path> files() {
    return Collections.unmodifiableSet(new TreeSet<>(sources.keySet()));
  }

  /** The files that the models loaded when they were last looked at, missing ones too. */
  public Set<Path> dataFiles() {
    return Stream.ofNullable(latest)
        .flatMap(known -> known.analysis().files().stream())
        .flatMap(file -> file.dataFiles().stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** A file as it is now, whatever changes later. One that was never put is empty. */
  public synchronized Document document(Path file) {
    if (now == null) {
      now = new Moment(new TreeMap<>(sources), changes, dataChanges);
    }
    return new Document(now, key(file));
  }

  static Path key(Path file) {
    return file.toAbsolutePath().normalize();
  }

  /** Each hears the file of each change, on the thread that made it. */
  List<Consumer<Path>> observers() {
    return observers;
  }

  private void change(Path file, Supplier<Boolean> makesDifference) {
    synchronized (this) {
      if (!makesDifference.get()) {
        return;
      }
      changes++;
      now = null;
    }
    observers.forEach(observer -> observer.accept(key(file)));
  }

  /** The workspace between two changes. */
  final class Moment {
    private final Map<Path, ModelSource> texts;
    private final long number;
    private final long dataNumber;
    private volatile @Nullable Analysis analysis;

    private Moment(Map<Path, ModelSource> texts, long number, long dataNumber) {
      this.texts = texts;
      this.number = number;
      this.dataNumber = dataNumber;
    }

    ModelSource source(Path file) {
      return texts.getOrDefault(file, new ModelSource(file, ""));
    }

    Analysis analysis() {
      Analysis known = analysis;
      if (known != null) {
        return known;
      }
      try {
        analysing.lockInterruptibly();
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        throw new CancellationException();
      }
      try {
        known = Objects.requireNonNullElseGet(analysis, this::analyse);
        analysis = known;
        return known;
      } finally {
        analysing.unlock();
      }
    }

    private Analysis analyse() {
      Analysed base = latest;
      Analysis made =
          base == null ? Analysis.of(texts.values()) : base.analysis().withOnly(texts.values());
      if (base != null && base.dataChanges() != dataNumber) {
        made = made.withDataChanged();
      }
      if (base == null || base.changes() < number) {
        latest = new Analysed(made, number, dataNumber);
      }
      return made;
    }
  }
}
