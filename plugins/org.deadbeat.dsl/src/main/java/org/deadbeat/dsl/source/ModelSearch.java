package org.deadbeat.dsl.source;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the models in and below a folder, for builds and for editors. Links are followed, and names
 * that start with a dot are left out. A file that is reached in two ways is found once.
 */
public final class ModelSearch {
  /** The same on every system, whatever its separator and its regard for case. */
  public static final Comparator<Path> ORDER =
      Comparator.comparing(path -> path.toString().replace('\\', '/'));

  /** An editor's search stops after this many entries, as when a whole drive was opened. */
  private static final int MOST_ENTRIES = 200_000;

  private ModelSearch() {}

  /**
   * Every model that is not excluded, nor in a folder that is, in order.
   *
   * @throws IOException if a folder cannot be listed
   */
  public static List<Path> all(Path folder, Predicate<Path> excluded) throws IOException {
    Walk walk = new Walk(folder, excluded, true);
    Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, walk);
    return walk.models();
  }

  /** The models down to a depth, as far as they can be listed and are soon found, in order. */
  public static List<Path> reachable(Path folder, int depth) {
    Walk walk = new Walk(folder, path -> false, false);
    try {
      Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), depth, walk);
      return walk.models();
    } catch (IOException vanished) {
      return walk.models();
    }
  }

  /** The first spelling of each file. */
  public static List<Path> distinct(Collection<Path> files) {
    Set<Path> seen = new HashSet<>();
    return files.stream().filter(file -> seen.add(SavedModels.realPath(file))).toList();
  }

  private static final class Walk extends SimpleFileVisitor<Path> {
    private final List<Path> found = new ArrayList<>();
    private final Path root;
    private final Predicate<Path> excluded;
    private final boolean complete;
    private int entries;

    Walk(Path root, Predicate<Path> excluded, boolean complete) {
      this.root = root;
      this.excluded = excluded;
      this.complete = complete;
    }

    List<Path> models() {
      found.sort(ORDER);
      return distinct(found);
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      return skips(folder) ? FileVisitResult.SKIP_SUBTREE : next();
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (!attributes.isDirectory() && SavedModels.hasExtension(file.toString()) && !skips(file)) {
        found.add(file);
      }
      return next();
    }

    @Override
    public FileVisitResult visitFileFailed(Path path, IOException failure) throws IOException {
      if (complete && !(failure instanceof FileSystemLoopException) && !skips(path)) {
        throw failure;
      }
      return next();
    }

    private boolean skips(Path path) {
      return !path.equals(root)
          && (path.getFileName().toString().startsWith(".") || excluded.test(path));
    }

    private FileVisitResult next() {
      return complete || ++entries < MOST_ENTRIES
          ? FileVisitResult.CONTINUE
          : FileVisitResult.TERMINATE;
    }
  }
}
