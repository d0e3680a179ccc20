package org.deadbeat.builder;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Replaces a set of files, all or none. New content is first written beside each file, so a full
 * disk shows before anything is touched; then each is renamed into place, and if one rename fails
 * the earlier ones are undone. A file that already has its content is left alone.
 */
final class Replacement implements AutoCloseable {
  /** Writes the content of one file. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** A failure, with the file that was to be written. */
  static final class Failure extends IOException {
    private static final long serialVersionUID = 1L;

    Failure(Path file, IOException cause) {
      super("cannot write " + file + ": " + Failures.reason(cause), cause);
    }
  }

  private record Change(Path target, Path fresh, Path backup) {}

  private final List<Change> changes = new ArrayList<>();

  /** Prepares one file, and gives the digest of its content. */
  String stage(Path target, Content content) throws Failure {
    Change change =
        new Change(target, TemporaryFiles.beside(target), TemporaryFiles.beside(target));
    changes.add(change);
    try {
      if (Files.isDirectory(target)) {
        throw new FileSystemException(target.toString(), null, "a folder has that name");
      }
      try (ComparingOutput out = new ComparingOutput(target, change.fresh())) {
        content.writeTo(out);
        if (!out.finishChanged()) {
          changes.remove(change);
        }
        return out.digest();
      }
    } catch (IOException e) {
      throw new Failure(target, e);
    }
  }

  /** Puts the prepared files in place, and gives those that changed. */
  List<Path> commit() throws Failure {
    List<Change> done = new ArrayList<>();
    for (Change change : changes) {
      try {
        keepBackup(change);
        Files.move(change.fresh(), change.target(), StandardCopyOption.ATOMIC_MOVE);
        done.add(change);
      } catch (IOException e) {
        done.forEach(earlier -> undo(earlier, e));
        throw new Failure(change.target(), e);
      }
    }
    return done.stream().map(Change::target).toList();
  }

  /** Removes the temporary files. */
  @Override
  public void close() {
    for (Change change : changes) {
      change.fresh().toFile().delete();
      change.backup().toFile().delete();
    }
  }

  private static void keepBackup(Change change) throws IOException {
    if (Files.exists(change.target(), LinkOption.NOFOLLOW_LINKS)) {
      try {
        Files.createLink(change.backup(), change.target());
      } catch (IOException | UnsupportedOperationException noHardLinks) {
        Files.copy(
            change.target(),
            change.backup(),
            LinkOption.NOFOLLOW_LINKS,
            StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
  }

  private static void undo(Change change, IOException cause) {
    try {
      if (Files.exists(change.backup(), LinkOption.NOFOLLOW_LINKS)) {
        Files.move(change.backup(), change.target(), StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.delete(change.target());
      }
    } catch (IOException e) {
      cause.addSuppressed(e);
    }
  }
}
