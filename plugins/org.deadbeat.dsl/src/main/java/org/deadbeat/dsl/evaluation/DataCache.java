package org.deadbeat.dsl.evaluation;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.deadbeat.core.Matrix;
import org.deadbeat.data.DataException;
import org.deadbeat.data.DataFiles;
import org.deadbeat.dsl.source.Memo;
import org.deadbeat.dsl.values.ValueException;

/** The data files as one analysis sees them: each is read once, and again only when it changes. */
public final class DataCache {
  private record Kept(List<Object> stamp, SoftReference<Matrix> matrix) {}

  private final Map<LoadRequest, Kept> kept;
  private final Map<LoadRequest, Memo<Supplier<Matrix>>> seen = new ConcurrentHashMap<>();

  public DataCache() {
    this(new ConcurrentHashMap<>());
  }

  private DataCache(Map<LoadRequest, Kept> kept) {
    this.kept = kept;
  }

  /** For the next analysis, which looks at the files' times and sizes again. */
  public DataCache successor() {
    return new DataCache(kept);
  }

  public Matrix load(LoadRequest request) {
    return seen.computeIfAbsent(request, unused -> new Memo<>()).get(() -> attempt(request)).get();
  }

  private Supplier<Matrix> attempt(LoadRequest request) {
    try {
      Matrix matrix = read(request);
      return () -> matrix;
    } catch (DataException problem) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      return () -> {
        throw new ValueException(
            problem.code(), String.valueOf(problem.getMessage()), problem.remedy());
      };
    }
  }

  private Matrix read(LoadRequest request) throws DataException {
    List<Object> stamp = stamp(request.file());
    Kept earlier = kept.get(request);
    Matrix matrix =
        earlier != null && earlier.stamp().equals(stamp) ? earlier.matrix().get() : null;
    if (matrix != null) {
      return matrix;
    }
    matrix =
        request.variable().isPresent()
            ? DataFiles.load(request.file(), request.variable().get())
            : DataFiles.load(request.file());
    kept.put(request, new Kept(stamp, new SoftReference<>(matrix)));
    return matrix;
  }

  private static List<Object> stamp(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return List.of(
          attributes.lastModifiedTime(), attributes.size(), String.valueOf(attributes.fileKey()));
    } catch (IOException unreadable) {
      return List.of(new Object());
    }
  }
}
