package org.deadbeat.ui.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.deadbeat.dsl.ide.Document;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.SavedModels;
import org.deadbeat.ui.Background;
import org.deadbeat.ui.Plugin;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/** A model that is open in a buffer, which any number of editors may share. */
public final class OpenModel {
  /** Up to this length a text is scanned between a key and its echo; beyond it, in background. */
  public static final int SHORT_TEXT = 50_000;

  /** Hears of a model on the UI thread. */
  public interface Listener {
    /** The text has changed, so work on the last one is wasted. */
    default void edited() {}

    /** {@link #scan} is that of the present text. */
    default void scanned(Scan scan) {}

    /** The present text has been checked, because it or something that it uses has changed. */
    default void checked(Document document) {}
  }

  private final Path path;
  private final IDocument text;
  private final ModelScope scope;
  private final List<Listener> listeners = new CopyOnWriteArrayList<>();
  private final Background scanning = new Background();
  private final ProblemAnnotations annotations = new ProblemAnnotations();
  private final IDocumentListener follower = new Follower();
  private volatile @Nullable Scan scan;

  private OpenModel(Path path, IDocument text, ModelScope scope) {
    this.path = path;
    this.text = text;
    this.scope = scope;
  }

  static OpenModel connect(Path path, IDocument text, ModelScope scope) {
    OpenModel model = new OpenModel(path, text, scope);
    text.addPrenotifiedDocumentListener(model.follower);
    scope.opened(model);
    return model;
  }

  /** Tells whether other models of its project are still open. */
  boolean disconnect() {
    text.removePrenotifiedDocumentListener(follower);
    return scope.closed(this);
  }

  public static Optional<OpenModel> of(@Nullable IDocument text) {
    return text == null ? Optional.empty() : Buffers.INSTANCE.find(text);
  }

  public static Optional<OpenModel> at(Path path) {
    return Buffers.INSTANCE.find(path);
  }

  /** The model that a part shows, if it is a text editor and shows one. */
  public static Optional<OpenModel> in(@Nullable Object part) {
    if (part instanceof ITextEditor editor
        && editor.getDocumentProvider() != null
        && editor.getEditorInput() != null
        && SavedModels.hasExtension(editor.getEditorInput().getName())) {
      return of(editor.getDocumentProvider().getDocument(editor.getEditorInput()));
    }
    return Optional.empty();
  }

  public Path path() {
    return path;
  }

  public IDocument text() {
    return text;
  }

  ModelScope scope() {
    return scope;
  }

  /** The editor services for the present text. They may be slow: ask for them in background. */
  public Document document() throws InterruptedException {
    return scope.document(path);
  }

  /** Whether what a document said still applies to the buffer. */
  public boolean isCurrent(Document document) {
    return document.text().equals(text.get());
  }

  /** The tokens and outline of the present text, unless it is long and still being scanned. */
  public Optional<Scan> scan() {
    if (scan == null && text.getLength() <= SHORT_TEXT) {
      scan = Scan.of(text.get());
    }
    return Optional.ofNullable(scan);
  }

  /** A model is scanned and checked as long as it has listeners. Call this on the UI thread. */
  public void addListener(Listener listener) {
    listeners.add(listener);
    rescan();
    if (listeners.size() == 1) {
      scope.watch(path, true);
    }
  }

  public void removeListener(Listener listener) {
    if (listeners.remove(listener) && listeners.isEmpty()) {
      scanning.cancel();
      annotations.show(text, List.of());
      scope.watch(path, false);
    }
  }

  void checked(Document document, List<Diagnostic> diagnostics) {
    if (!listeners.isEmpty() && isCurrent(document)) {
      annotations.show(text, diagnostics);
      listeners.forEach(listener -> listener.checked(document));
    }
  }

  private void rescan() {
    if (listeners.isEmpty()) {
      return;
    }
    String scanned = text.get();
    scanning.request(
        () -> Scan.of(scanned),
        result -> {
          if (scanned.equals(text.get())) {
            scan = result;
            listeners.forEach(listener -> listener.scanned(result));
          }
        });
  }

  private final class Follower implements IDocumentListener {
    private final AtomicBoolean scanDue = new AtomicBoolean();

    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {}

    @Override
    public void documentChanged(DocumentEvent event) {
      scan = null;
      scope.edited(OpenModel.this);
      if (!scanDue.getAndSet(true)) {
        Plugin.onUiThread(
            () -> {
              scanDue.set(false);
              listeners.forEach(Listener::edited);
              rescan();
            });
      }
    }
  }
}
