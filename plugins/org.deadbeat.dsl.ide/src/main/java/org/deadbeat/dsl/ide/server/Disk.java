package org.deadbeat.dsl.ide.server;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.deadbeat.data.TextDecoder;
import org.deadbeat.dsl.syntax.ParsedText;

/** Finds and reads the models that are not open in the editor. */
final class Disk {
  /** A search stops after this many files and folders, as when a whole drive was opened. */
  private static final int MOST_ENTRIES = 200_000;

  private Disk() {}

  /** Tells one state of a file from the next. */
  record Stamp(long size, FileTime modified) {
    static final Stamp MISSING = new Stamp(-1, FileTime.fromMillis(0));

    static Stamp of(BasicFileAttributes attributes) {
      return new Stamp(attributes.size(), attributes.lastModifiedTime());
    }

    static Stamp of(Path file) {
      try {
        return of(Files.readAttributes(file, BasicFileAttributes.class));
      } catch (IOException missing) {
        return MISSING;
      }
    }
  }

  static boolean isModel(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".dbc");
  }

  /** The models down to a depth, leaving out hidden entries and what cannot be read. */
  static Map<Path, Stamp> models(Path folder, int depth) {
    Map<Path, Stamp> found = new TreeMap<>();
    SimpleFileVisitor<Path> visitor =
        new SimpleFileVisitor<>() {
          private int entries;

          @Override
          public FileVisitResult preVisitDirectory(Path entry, BasicFileAttributes attributes) {
            return !entry.equals(folder) && isHidden(entry) ? FileVisitResult.SKIP_SUBTREE : next();
          }

          @Override
          public FileVisitResult visitFile(Path entry, BasicFileAttributes attributes) {
            if (attributes.isRegularFile() && isModel(entry) && !isHidden(entry)) {
              found.put(entry, Stamp.of(attributes));
            }
            return next();
          }

          @Override
          public FileVisitResult visitFileFailed(Path entry, IOException failure) {
            return next();
          }

          private FileVisitResult next() {
            return ++entries < MOST_ENTRIES ? FileVisitResult.CONTINUE : FileVisitResult.TERMINATE;
          }
        };
    try {
      Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), depth, visitor);
      return found;
    } catch (IOException vanished) {
      return found;
    }
  }

  private static boolean isHidden(Path entry) {
    return String.valueOf(entry.getFileName()).startsWith(".");
  }

  /** The text of a model, unless it is gone, unreadable or too large to be one. */
  static Optional<String> read(Path file) {
    try {
      return Files.size(file) > ParsedText.MAX_CHARACTERS
          ? Optional.empty()
          : Optional.of(TextDecoder.decode(Files.readAllBytes(file)));
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }
}
