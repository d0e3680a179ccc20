package org.deadbeat.dsl.ide.server;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.deadbeat.dsl.ide.Document;
import org.deadbeat.dsl.ide.Edit;
import org.deadbeat.dsl.ide.TextRange;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.SavedModels;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;

/**
 * The client's folders and open files. A file is served by the innermost workspace folder that
 * holds it; one outside them all sees the models beside it, and one never saved stands alone.
 */
final class Session implements AutoCloseable {
  /** A file as the editor has it. */
  private record Buffer(String uri, String text, int version) {}

  private final Consumer<PublishDiagnosticsParams> publisher;
  private final Map<Path, Folder> roots = new HashMap<>();
  private final Map<Path, Folder> strays = new HashMap<>();
  private final Map<Path, Buffer> buffers = new ConcurrentHashMap<>();
  private final Map<String, Path> unsaved = new HashMap<>();

  /** Orders a file's last report before the empty one that follows its closing. */
  private final Object publishing = new Object();

  Session(Consumer<PublishDiagnosticsParams> publisher) {
    this.publisher = publisher;
  }

  synchronized void changeFolders(List<String> added, List<String> removed) {
    for (String uri : removed) {
      FileUris.path(uri).map(roots::remove).ifPresent(Folder::close);
    }
    for (String uri : added) {
      FileUris.path(uri)
          .ifPresent(
              path ->
                  roots.computeIfAbsent(
                      path, root -> new Folder(root, Integer.MAX_VALUE, this::publish)));
    }
    strays.values().forEach(Folder::close);
    strays.clear();
    buffers.forEach(this::put);
  }

  synchronized void open(String uri, String text, int version) {
    put(path(uri), new Buffer(uri, text, version));
  }

  synchronized void change(String uri, List<TextDocumentContentChangeEvent> changes, int version) {
    Buffer buffer = buffers.get(path(uri));
    if (buffer == null) {
      return;
    }
    String text = buffer.text();
    for (TextDocumentContentChangeEvent change : changes) {
      Range range = change.getRange();
      TextRange span =
          range == null ? new TextRange(0, text.length()) : new Lines(text).span(range);
      text = Edit.apply(text, List.of(new Edit(span, change.getText())));
    }
    open(uri, text, version);
  }

  synchronized void close(String uri) {
    Path file = path(uri);
    synchronized (publishing) {
      if (buffers.remove(file) == null) {
        return;
      }
      publisher.accept(new PublishDiagnosticsParams(uri, List.of()));
    }
    Folder home = home(file);
    folders().forEach(folder -> folder.release(file));
    buffers.forEach(
        (other, buffer) -> {
          if (SavedModels.realPath(other).equals(SavedModels.realPath(file))) {
            put(other, buffer);
          }
        });
    if (!home.hasOpenFiles() && strays.values().remove(home)) {
      home.close();
    }
  }

  /** The file as it is now; the protocol lets a client ask about one that it has not opened. */
  synchronized Document document(String uri) {
    Path file = path(uri);
    return home(file).document(file);
  }

  /** The client's own spelling of a file's address, where it has given one. */
  String uri(Path file) {
    Buffer buffer = buffers.get(file);
    return buffer != null ? buffer.uri() : file.toUri().toString();
  }

  /** Takes in what the client says has changed on disk. */
  void changedOnDisk(List<String> uris) {
    List<Path> files = uris.stream().flatMap(uri -> FileUris.path(uri).stream()).toList();
    folders().forEach(folder -> folder.changed(files));
  }

  /** Looks for changes on disk that the client does not report. */
  void refresh(boolean clientWatchesRoots) {
    for (Folder folder : folders()) {
      if (!clientWatchesRoots || isStray(folder)) {
        folder.refreshModels();
      }
      folder.refreshData();
    }
  }

  private synchronized boolean isStray(Folder folder) {
    return strays.containsValue(folder);
  }

  private synchronized List<Folder> folders() {
    return Stream.concat(roots.values().stream(), strays.values().stream()).toList();
  }

  private void put(Path file, Buffer buffer) {
    buffers.put(file, buffer);
    Folder home = home(file);
    holders(file, home).forEach(folder -> folder.edit(file, buffer.text(), folder.equals(home)));
  }

  /** The file's own folder and those around it. */
  private Set<Folder> holders(Path file, Folder home) {
    Set<Folder> holders = new HashSet<>(Set.of(home));
    rootsAround(file).forEach(root -> holders.add(roots.get(root)));
    return holders;
  }

  private Stream<Path> rootsAround(Path file) {
    return roots.entrySet().stream()
        .filter(root -> !isUnsaved(file) && root.getValue().holds(file))
        .map(Map.Entry::getKey);
  }

  private Folder home(Path file) {
    return rootsAround(file)
        .max(Comparator.comparingInt(Path::getNameCount))
        .map(roots::get)
        .orElseGet(() -> stray(file));
  }

  private Folder stray(Path file) {
    Path parent = file.getParent();
    boolean alone = parent == null || isUnsaved(file);
    return strays.computeIfAbsent(
        parent == null || alone ? file : parent,
        root -> new Folder(root, alone ? 0 : 1, this::publish));
  }

  private boolean isUnsaved(Path file) {
    return unsaved.containsValue(file);
  }

  private Path path(String uri) {
    return FileUris.path(uri)
        .orElseGet(
            () ->
                unsaved.computeIfAbsent(
                    uri,
                    key -> Path.of("untitled-" + (unsaved.size() + 1) + ".dbc").toAbsolutePath()));
  }

  private void publish(Document document, List<Diagnostic> diagnostics) {
    Lines lines = new Lines(document.text());
    List<org.eclipse.lsp4j.Diagnostic> worded =
        diagnostics.stream().map(diagnostic -> Protocol.diagnostic(diagnostic, lines)).toList();
    synchronized (publishing) {
      Buffer buffer = buffers.get(document.file());
      if (buffer != null && buffer.text().equals(document.text())) {
        publisher.accept(new PublishDiagnosticsParams(buffer.uri(), worded, buffer.version()));
      }
    }
  }

  @Override
  public void close() {
    folders().forEach(Folder::close);
  }
}
