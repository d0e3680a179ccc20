package org.deadbeat.dsl.ide.server;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.deadbeat.dsl.ide.Document;
import org.deadbeat.dsl.ide.LiveDiagnostics;
import org.deadbeat.dsl.ide.Workspace;
import org.deadbeat.dsl.source.ModelSearch;
import org.deadbeat.dsl.source.SavedModels;

/**
 * The models of one folder, which see each other: those on disk, with the open ones on top. Links
 * may give a file several paths, and only one of them counts: the one that was last edited.
 */
final class Folder implements AutoCloseable {
  /** How long typing has to rest before a check starts. */
  private static final Duration PAUSE = Duration.ofMillis(150);

  private final Path root;
  private final int depth;
  private final Workspace workspace = new Workspace();
  private final LiveDiagnostics diagnostics;

  /** The real path of each open file. */
  private final Map<Path, Path> open = new HashMap<>();

  private final Map<Path, FileStamp> models = new HashMap<>();
  private final Map<Path, FileStamp> data = new ConcurrentHashMap<>();

  /** With a depth of zero nothing is read from disk. */
  Folder(Path root, int depth, LiveDiagnostics.Listener listener) {
    this.root = root;
    this.depth = depth;
    this.diagnostics = new LiveDiagnostics(workspace, PAUSE, listener);
    refreshModels();
  }

  Document document(Path file) {
    return workspace.document(file);
  }

  /** Takes the editor's text for a file, and checks it from now on if told to. */
  synchronized void edit(Path file, String text, boolean checked) {
    if (!workspace.files().contains(file) || !open.containsKey(file)) {
      Path real = SavedModels.realPath(file);
      open.put(file, real);
      otherPaths(workspace.files(), file, real).forEach(workspace::remove);
    }
    workspace.put(file, text);
    if (checked) {
      diagnostics.watch(file);
    } else {
      diagnostics.unwatch(file);
    }
  }

  /** Goes back to what the disk holds for a file. */
  synchronized void release(Path file) {
    Path real = open.remove(file);
    if (real != null) {
      diagnostics.unwatch(file);
      load(file);
      otherPaths(models.keySet(), file, real).forEach(this::load);
    }
  }

  private static Stream<Path> otherPaths(Set<Path> among, Path file, Path real) {
    return among.stream()
        .filter(other -> !other.equals(file) && SavedModels.realPath(other).equals(real));
  }

  /** Whether a file lies below this folder, however the paths of the two are spelled. */
  boolean holds(Path file) {
    return file.startsWith(root)
        || SavedModels.realPath(file).startsWith(SavedModels.realPath(root));
  }

  synchronized boolean hasOpenFiles() {
    return !open.isEmpty();
  }

  /** Takes in files that are known to have changed, whatever their stamps say. */
  void changed(List<Path> files) {
    boolean search = false;
    for (Path file : files) {
      search |= reload(file) && holds(file);
    }
    if (search) {
      refreshModels();
    }
  }

  /** Returns whether the change may have added or removed a model. */
  private synchronized boolean reload(Path file) {
    if (models.containsKey(file)) {
      load(file);
    } else if (data.replace(file, FileStamp.of(file)) != null) {
      workspace.dataChanged(file);
    }
    return SavedModels.hasExtension(file.toString())
        || Files.isDirectory(file)
        || models.keySet().stream().anyMatch(model -> model.startsWith(file));
  }

  /** Takes in the models that were added, changed or removed on disk. */
  void refreshModels() {
    Map<Path, FileStamp> found = new HashMap<>();
    if (depth > 0) {
      ModelSearch.reachable(root, depth).forEach(file -> found.put(file, FileStamp.of(file)));
    }
    synchronized (this) {
      Map<Path, FileStamp> known = new HashMap<>(models);
      models.clear();
      models.putAll(found);
      Stream.concat(known.keySet().stream(), found.keySet().stream())
          .distinct()
          .filter(file -> !Objects.equals(known.get(file), found.get(file)))
          .forEach(this::load);
    }
  }

  /** Notices changes to the files that the models load, wherever those lie. */
  void refreshData() {
    for (Path file : workspace.dataFiles()) {
      FileStamp stamp = FileStamp.of(file);
      if (!stamp.equals(data.put(file, stamp))) {
        workspace.dataChanged(file);
      }
    }
  }

  private void load(Path file) {
    if (!open.containsKey(file)) {
      boolean counts = models.containsKey(file) && !open.containsValue(SavedModels.realPath(file));
      Optional<String> text = counts ? SavedModels.text(file) : Optional.empty();
      text.ifPresentOrElse(read -> workspace.put(file, read), () -> workspace.remove(file));
    }
  }

  @Override
  public void close() {
    diagnostics.close();
  }
}
