package org.deadbeat.ui.model;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.deadbeat.dsl.ide.Document;
import org.deadbeat.dsl.ide.LiveDiagnostics;
import org.deadbeat.dsl.ide.Workspace;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.SavedModels;
import org.deadbeat.ui.Background;
import org.deadbeat.ui.Plugin;

/**
 * Models that see each other, as the editor has them: those of a project, or of a folder outside
 * the workspace. An open buffer stands in for its file.
 */
final class ModelScope implements AutoCloseable {
  private static final Duration PAUSE = Duration.ofMillis(150);

  private final Workspace workspace = new Workspace();
  private final Map<Path, OpenModel> open = new ConcurrentHashMap<>();
  private final LiveDiagnostics diagnostics = new LiveDiagnostics(workspace, PAUSE, this::report);

  /** Reads files in the order in which they changed, so that no caller waits for the disk. */
  private final ExecutorService reader = Executors.newSingleThreadExecutor(Background::thread);

  ModelScope(Callable<List<Path>> files) {
    reader.execute(
        () -> {
          try {
            files.call().forEach(this::read);
          } catch (Exception unlisted) {
            Plugin.log("The models beside an open one could not be listed", unlisted);
          }
        });
  }

  /** The file as it is now, among the others. Waits for files that are being read. */
  Document document(Path file) throws InterruptedException {
    CountDownLatch read = new CountDownLatch(1);
    afterReading(read::countDown);
    read.await();
    return workspace.document(file);
  }

  synchronized void opened(OpenModel model) {
    open.put(model.path(), model);
    edited(model);
  }

  synchronized void edited(OpenModel model) {
    workspace.put(model.path(), model.text().get());
  }

  /** Goes back to the saved file, and tells whether any model is still open. */
  synchronized boolean closed(OpenModel model) {
    open.remove(model.path());
    watch(model.path(), false);
    afterReading(() -> read(model.path()));
    return !open.isEmpty();
  }

  void watch(Path file, boolean watched) {
    afterReading(watched ? () -> diagnostics.watch(file) : () -> diagnostics.unwatch(file));
  }

  void modelChanged(Path file) {
    afterReading(() -> read(file));
  }

  void dataChanged(Path file) {
    workspace.dataChanged(file);
  }

  private synchronized void afterReading(Runnable task) {
    if (reader.isShutdown()) {
      // An editor that is closing may still ask.
      task.run();
    } else {
      reader.execute(task);
    }
  }

  private void read(Path file) {
    Optional<String> text = SavedModels.text(file);
    synchronized (this) {
      if (!open.containsKey(file)) {
        text.ifPresentOrElse(saved -> workspace.put(file, saved), () -> workspace.remove(file));
      }
    }
  }

  private void report(Document document, List<Diagnostic> found) {
    OpenModel model = open.get(document.file());
    if (model != null) {
      Plugin.onUiThread(() -> model.checked(document, found));
    }
  }

  @Override
  public synchronized void close() {
    reader.execute(diagnostics::close);
    reader.shutdown();
  }
}
