package org.deadbeat.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Keeps a folder of this plugin's own equal to a set of files, which may lie in a jar. */
final class Mirror {
  private Mirror() {}

  /** Copies what differs to its place below {@code from}, and removes all else. */
  static void update(Path folder, Path from, Collection<Path> files) throws IOException {
    Set<Path> wanted = new HashSet<>();
    for (Path file : files) {
      Path copy = folder.resolve(from.relativize(file).toString()).normalize();
      if (!copy.startsWith(folder.normalize())) {
        throw new IOException(file + " would lie outside " + folder);
      }
      wanted.add(copy);
    }
    removeAllBut(folder, wanted);
    for (Path file : files) {
      Path copy = folder.resolve(from.relativize(file).toString());
      if (!Files.isRegularFile(copy) || Files.mismatch(file, copy) >= 0) {
        Files.createDirectories(copy.resolve("..").normalize());
        Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  static void remove(Path folder) throws IOException {
    removeAllBut(folder, Set.of());
  }

  /** The files in and below a folder, which need not exist. */
  static List<Path> filesIn(Path folder) throws IOException {
    return tree(folder).stream().filter(Files::isRegularFile).toList();
  }

  private static void removeAllBut(Path folder, Set<Path> kept) throws IOException {
    for (Path path : tree(folder.normalize())) {
      if (kept.stream().noneMatch(file -> file.startsWith(path))) {
        Files.delete(path);
      }
    }
  }

  /** Each folder comes after what it holds. */
  private static List<Path> tree(Path folder) throws IOException {
    try (Stream<Path> paths = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
      return paths.sorted(Comparator.reverseOrder()).toList();
    }
  }
}
