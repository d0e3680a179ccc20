package org.deadbeat.ui.model;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.dsl.ide.Syntax;
import org.deadbeat.dsl.source.ModelSearch;
import org.deadbeat.dsl.source.SavedModels;
import org.deadbeat.ui.Plugin;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.IFileBufferListener;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.IDocument;

/** Follows Eclipse's file buffers and resources. Nothing is kept for a project with none open. */
final class Buffers implements IFileBufferListener, IResourceChangeListener {
  static final Buffers INSTANCE = listening();

  private final Map<IDocument, OpenModel> open = new HashMap<>();

  /** By the project's or the folder's location. */
  private final Map<Path, ModelScope> scopes = new HashMap<>();

  private Buffers() {}

  private static Buffers listening() {
    Buffers buffers = new Buffers();
    ITextFileBufferManager manager = FileBuffers.getTextFileBufferManager();
    manager.addFileBufferListener(buffers);
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(buffers, IResourceChangeEvent.POST_CHANGE);
    Stream.of(manager.getFileBuffers(), manager.getFileStoreFileBuffers())
        .flatMap(Stream::of)
        .forEach(buffers::bufferCreated);
    return buffers;
  }

  synchronized Optional<OpenModel> find(IDocument document) {
    return Optional.ofNullable(open.get(document));
  }

  synchronized Optional<OpenModel> find(Path path) {
    return open.values().stream().filter(model -> model.path().equals(path)).findFirst();
  }

  @Override
  public void bufferCreated(IFileBuffer buffer) {
    if (buffer instanceof ITextFileBuffer text && holdsModel(text)) {
      opened(text);
    }
  }

  private static boolean holdsModel(ITextFileBuffer buffer) {
    IFileStore store = buffer.getFileStore();
    return store != null
        && store.toURI().getScheme().equals(EFS.SCHEME_FILE)
        && SavedModels.hasExtension(store.getName())
        && !Syntax.isCanDatabase(buffer.getDocument().get());
  }

  private synchronized void opened(ITextFileBuffer buffer) {
    Path path = Path.of(buffer.getFileStore().toURI()).normalize();
    IFile file = FileBuffers.getWorkspaceFileAtLocation(buffer.getLocation());
    ModelScope scope;
    if (file != null && ModelFiles.isSource(file)) {
      IProject project = file.getProject();
      scope =
          scopes.computeIfAbsent(
              ModelFiles.path(project),
              key ->
                  new ModelScope(
                      () -> ModelFiles.in(project).stream().map(ModelFiles::path).toList()));
    } else {
      Path folder = requireNonNull(path.getParent());
      // The key differs from that of a project in the same folder.
      scope =
          scopes.computeIfAbsent(
              folder.resolve("."), key -> new ModelScope(() -> ModelSearch.reachable(folder, 1)));
    }
    open.computeIfAbsent(buffer.getDocument(), text -> OpenModel.connect(path, text, scope));
  }

  @Override
  public synchronized void bufferDisposed(IFileBuffer buffer) {
    OpenModel model =
        buffer instanceof ITextFileBuffer text ? open.remove(text.getDocument()) : null;
    if (model != null && !model.disconnect()) {
      scopes.values().remove(model.scope());
      model.scope().close();
    }
  }

  @Override
  public synchronized void resourceChanged(IResourceChangeEvent event) {
    try {
      if (!scopes.isEmpty()) {
        event.getDelta().accept(this::visit);
      }
    } catch (CoreException unexpected) {
      Plugin.log("A change to the workspace could not be followed", unexpected);
    }
  }

  private boolean visit(IResourceDelta delta) {
    if (delta.getResource() instanceof IFile file && ModelFiles.changesContent(delta)) {
      ModelScope own = scopes.get(ModelFiles.path(file.getProject()));
      if (own != null && ModelFiles.isSource(file)) {
        own.modelChanged(ModelFiles.path(file));
      } else if (!SavedModels.hasExtension(file.getName())
          && !file.isDerived(IResource.CHECK_ANCESTORS)) {
        scopes.values().forEach(scope -> scope.dataChanged(ModelFiles.path(file)));
      }
    }
    return true;
  }

  @Override
  public void bufferContentAboutToBeReplaced(IFileBuffer buffer) {}

  @Override
  public void bufferContentReplaced(IFileBuffer buffer) {}

  @Override
  public void stateChanging(IFileBuffer buffer) {}

  @Override
  public void dirtyStateChanged(IFileBuffer buffer, boolean dirty) {}

  @Override
  public void stateValidationChanged(IFileBuffer buffer, boolean validated) {}

  @Override
  public void underlyingFileMoved(IFileBuffer buffer, IPath path) {}

  @Override
  public void underlyingFileDeleted(IFileBuffer buffer) {}

  @Override
  public void stateChangeFailed(IFileBuffer buffer) {}
}
