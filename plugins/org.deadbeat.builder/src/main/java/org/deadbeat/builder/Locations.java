package org.deadbeat.builder;

import java.io.IOException;
import java.nio.file.Path;

/** Ways to compare paths that were spelled differently. */
final class Locations {
  private Locations() {}

  static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  /** The path with links followed, as far as it exists. */
  static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      Path whole = absolute(path);
      Path parent = whole.getParent();
      return parent == null ? whole : real(parent).resolve(whole.getFileName());
    }
  }

  /** The path with links followed in its folders, but not in its last step. */
  static Path inRealFolder(Path file) {
    Path parent = file.toAbsolutePath().getParent();
    return parent == null ? file : real(parent).resolve(file.getFileName());
  }
}
