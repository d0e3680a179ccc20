package org.deadbeat.builder;

import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Says where each kind of file goes, and where the record of what was written is kept. */
public final class Layout {
  /** The kinds of file that a design writes. */
  public enum Kind {
    TABLES,
    JAVA,
    C,
    REPORT;

    String folderName() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Map<Kind, Path> folders;
  private final Path manifests;

  private Layout(Map<Kind, Path> folders, Path manifests) {
    this.folders = folders;
    this.manifests = manifests;
  }

  /** {@code tables}, {@code java}, {@code c}, {@code report} and {@code .deadbeat} in a folder. */
  public static Layout under(Path folder) {
    Map<Kind, Path> folders = new EnumMap<>(Kind.class);
    for (Kind kind : Kind.values()) {
      folders.put(kind, folder.resolve(kind.folderName()));
    }
    return new Layout(folders, folder.resolve(".deadbeat"));
  }

  /** The same, with the packages of one kind directly in another folder. */
  public Layout with(Kind kind, Path folder) {
    Map<Kind, Path> changed = new EnumMap<>(folders);
    changed.put(kind, folder);
    return new Layout(changed, manifests);
  }

  /**
   * The same, with a record of its own: builds with different records remove nothing of each
   * other's.
   */
  public Layout withManifestsIn(Path folder) {
    return new Layout(folders, folder);
  }

  Path manifests() {
    return manifests;
  }

  Collection<Path> folders() {
    return folders.values();
  }

  /**
   * Where a path such as {@code java/demo/Loop.java} leads; nowhere if it would leave the layout.
   */
  Optional<Path> resolve(String path) {
    for (Map.Entry<Kind, Path> entry : folders.entrySet()) {
      String prefix = entry.getKey().folderName() + "/";
      if (path.startsWith(prefix)) {
        Path file = entry.getValue().resolve(path.substring(prefix.length()));
        boolean inside = Locations.absolute(file).startsWith(Locations.absolute(entry.getValue()));
        return inside ? Optional.of(file) : Optional.empty();
      }
    }
    return Optional.empty();
  }
}
