package org.deadbeat.builder;

import java.nio.file.Path;
import org.deadbeat.dsl.source.SavedModels;

/** Ways to compare paths that were spelled differently. */
final class Locations {
  private Locations() {}

  static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  /** The path with links followed in its folders, but not in its last step. */
  static Path inRealFolder(Path file) {
    Path parent = file.toAbsolutePath().getParent();
    return parent == null ? file : SavedModels.realPath(parent).resolve(file.getFileName());
  }
}
