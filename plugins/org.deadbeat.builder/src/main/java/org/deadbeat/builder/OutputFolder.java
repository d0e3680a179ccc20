package org.deadbeat.builder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.deadbeat.generator.GeneratedFile;

/**
 * The output of earlier builds in a layout, and the changes that one build makes to it. Opening it
 * removes what a killed build left.
 */
final class OutputFolder {
  private final Layout layout;
  private final Map<String, Manifest> earlier = new LinkedHashMap<>();
  private final List<Path> changed = new ArrayList<>();
  private final List<Path> removed = new ArrayList<>();

  OutputFolder(Layout layout) {
    this.layout = layout;
    Manifest.readAll(layout).forEach(manifest -> earlier.put(manifest.design(), manifest));
    layout
        .folders()
        .forEach(folder -> removed.addAll(TemporaryFiles.sweep(folder, Integer.MAX_VALUE)));
    TemporaryFiles.sweep(layout.manifests(), 1);
  }

  Layout layout() {
    return layout;
  }

  Optional<Manifest> manifest(String design) {
    return Optional.ofNullable(earlier.get(design));
  }

  Collection<Manifest> manifests() {
    return earlier.values();
  }

  /** The files of a design and their manifest, written beside their places but not yet in them. */
  record Staged(Replacement replacement, Manifest manifest) {}

  /** Any thread may call this; the caller closes the replacement. */
  Staged stage(String design, Path model, List<GeneratedFile> files) throws IOException {
    Replacement replacement = new Replacement();
    boolean complete = false;
    try {
      Map<String, String> digests = new LinkedHashMap<>();
      for (GeneratedFile file : files) {
        Path target = layout.resolve(file.path()).orElseThrow();
        digests.put(file.path(), replacement.stage(target, file::writeTo));
      }
      Manifest manifest = new Manifest(design, model, digests);
      replacement.stage(
          Manifest.location(layout, design), out -> out.write(manifest.bytes(layout)));
      complete = true;
      return new Staged(replacement, manifest);
    } finally {
      if (!complete) {
        replacement.close();
      }
    }
  }

  /** Puts a design's files in place, and removes those that it no longer writes. */
  void commit(Staged staged) throws IOException {
    Manifest manifest = staged.manifest();
    Path record = Manifest.location(layout, manifest.design());
    staged.replacement().commit().stream()
        .filter(file -> !file.equals(record))
        .forEach(changed::add);
    Manifest previous = earlier.get(manifest.design());
    if (previous != null) {
      removeFiles(previous, manifest.digests().keySet());
    }
  }

  /** Whether a design's record and all its files are still as this manifest has them. */
  boolean holds(Manifest manifest) {
    try {
      for (String path : manifest.digests().keySet()) {
        if (untouched(manifest, path).isEmpty()) {
          return false;
        }
      }
      return manifest.equals(earlier.get(manifest.design()));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Removes a design's output, but for any file that has been edited since. */
  void remove(Manifest manifest) throws IOException {
    removeFiles(manifest, Set.of());
    Files.deleteIfExists(Receipt.location(layout, manifest.design()));
    Files.deleteIfExists(Manifest.location(layout, manifest.design()));
  }

  private void removeFiles(Manifest manifest, Set<String> kept) throws IOException {
    for (String path : manifest.digests().keySet()) {
      Optional<Path> file = kept.contains(path) ? Optional.empty() : untouched(manifest, path);
      if (file.isPresent()) {
        Files.deleteIfExists(file.get());
        changed.add(file.get());
        removed.add(file.get());
      }
    }
  }

  private Optional<Path> untouched(Manifest manifest, String path) throws IOException {
    try {
      Optional<Path> file =
          layout.resolve(path).filter(at -> Files.isRegularFile(at, LinkOption.NOFOLLOW_LINKS));
      return file.isPresent() && Digest.of(file.get()).equals(manifest.digests().get(path))
          ? file
          : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /**
   * Removes the package folders that removing files left empty, and gives every file written or
   * removed. The layout's own folders stay, since build paths name them.
   */
  List<Path> finish() {
    for (Path file : removed) {
      Stream.iterate(
              file.getParent(),
              folder -> folder != null && !layout.folders().contains(folder),
              Path::getParent)
          .filter(folder -> Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS))
          .forEach(folder -> folder.toFile().delete());
    }
    if (Files.isDirectory(layout.manifests(), LinkOption.NOFOLLOW_LINKS) && !removed.isEmpty()) {
      layout.manifests().toFile().delete();
    }
    return List.copyOf(changed);
  }
}
