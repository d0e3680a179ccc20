package org.deadbeat.builder;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deadbeat.dsl.source.SavedModels;

/**
 * Names temporary files, and removes those that a killed build left. A name holds its process and
 * its time, so the files of a build that still runs in the same folder are safe.
 */
final class TemporaryFiles {
  private static final Pattern NAME =
      Pattern.compile("\\.dbc-(?:(\\d{1,18})-(\\d{1,12})-)?\\p{XDigit}{1,16}\\.tmp");

  /** How far the start that a system gives for a process may be off, as its clock is set. */
  private static final Duration SLACK = Duration.ofMinutes(1);

  /** The names of release 1.0.0 hold no process, so their age decides. */
  private static final Duration OLD = Duration.ofHours(1);

  private TemporaryFiles() {}

  static Path beside(Path target) {
    return target.resolveSibling(
        ".dbc-"
            + ProcessHandle.current().pid()
            + "-"
            + System.currentTimeMillis() / 1000
            + "-"
            + Long.toHexString(ThreadLocalRandom.current().nextLong())
            + ".tmp");
  }

  /** Removes the abandoned ones down to a depth, and gives them. What cannot be removed stays. */
  static List<Path> sweep(Path folder, int depth) {
    List<Path> removed = new ArrayList<>();
    Path real = SavedModels.realPath(folder);
    SimpleFileVisitor<Path> sweeper =
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (isAbandoned(file, attributes) && file.toFile().delete()) {
              removed.add(folder.resolve(real.relativize(file)));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            return FileVisitResult.CONTINUE;
          }
        };
    try {
      Files.walkFileTree(real, Set.of(), depth, sweeper);
      return removed;
    } catch (IOException vanished) {
      return removed;
    }
  }

  private static boolean isAbandoned(Path file, BasicFileAttributes attributes) {
    Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
    if (attributes.isDirectory() || !name.matches()) {
      return false;
    }
    if (name.group(1) == null) {
      return attributes.lastModifiedTime().toInstant().plus(OLD).isBefore(Instant.now());
    }
    Instant made = Instant.ofEpochSecond(Long.parseLong(name.group(2)));
    // A process that started after the file was made has only been given the same number.
    return ProcessHandle.of(Long.parseLong(name.group(1)))
        .map(owner -> owner.info().startInstant().orElse(made).isAfter(made.plus(SLACK)))
        .orElse(true);
  }
}
