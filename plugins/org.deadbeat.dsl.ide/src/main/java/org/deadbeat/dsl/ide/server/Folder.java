package org.deadbeat.dsl.ide.server;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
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

/** The models of one folder, which see each other: those on disk, with the open ones on top. */
final class Folder implements AutoCloseable {
  /** How long typing has to rest before a check starts. */
  private static final Duration PAUSE = Duration.ofMillis(150);

  private final Path root;
  private final int depth;
  private final Workspace workspace = new Workspace();
  private final LiveDiagnostics diagnostics;
  private final Set<Path> open = new HashSet<>();
  private final Map<Path, Disk.Stamp> models = new HashMap<>();
  private final Map<Path, Disk.Stamp> data = new ConcurrentHashMap<>();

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
    open.add(file);
    workspace.put(file, text);
    if (checked) {
      diagnostics.watch(file);
    } else {
      diagnostics.unwatch(file);
    }
  }

  /** Goes back to what the disk holds for a file. */
  synchronized void release(Path file) {
    open.remove(file);
    diagnostics.unwatch(file);
    load(file);
  }

  synchronized boolean hasOpenFiles() {
    return !open.isEmpty();
  }

  /** Takes in files that are known to have changed, whatever their stamps say. */
  void changed(List<Path> files) {
    boolean search = false;
    for (Path file : files) {
      search |= reload(file) && file.startsWith(root);
    }
    if (search) {
      refreshModels();
    }
  }

  /** Returns whether the change may have added or removed a model. */
  private synchronized boolean reload(Path file) {
    if (models.containsKey(file)) {
      load(file);
    } else if (data.replace(file, Disk.Stamp.of(file)) != null) {
      workspace.dataChanged(file);
    }
    return Disk.isModel(file)
        || Files.isDirectory(file)
        || models.keySet().stream().anyMatch(model -> model.startsWith(file));
  }

  /** Takes in the models that were added, changed or removed on disk. */
  void refreshModels() {
    Map<Path, Disk.Stamp> found = depth == 0 ? Map.of() : Disk.models(root, depth);
    synchronized (this) {
      Map<Path, Disk.Stamp> known = new HashMap<>(models);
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
      Disk.Stamp stamp = Disk.Stamp.of(file);
      if (!stamp.equals(data.put(file, stamp))) {
        workspace.dataChanged(file);
      }
    }
  }

  private void load(Path file) {
    if (!open.contains(file)) {
      Optional<String> text = models.containsKey(file) ? Disk.read(file) : Optional.empty();
      text.ifPresentOrElse(read -> workspace.put(file, read), () -> workspace.remove(file));
    }
  }

  @Override
  public void close() {
    diagnostics.close();
  }
}
