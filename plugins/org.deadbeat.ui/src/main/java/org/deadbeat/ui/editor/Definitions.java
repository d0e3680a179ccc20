package org.deadbeat.ui.editor;

import java.nio.file.Path;
import org.deadbeat.dsl.ide.Link;
import org.deadbeat.dsl.ide.Location;
import org.deadbeat.ui.Background;
import org.deadbeat.ui.Plugin;
import org.deadbeat.ui.model.OpenModel;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/** Links a name to its declaration, for F3 and for a click with Ctrl held. */
public final class Definitions extends AbstractHyperlinkDetector {
  @Override
  public IHyperlink @Nullable [] detectHyperlinks(ITextViewer viewer, IRegion at, boolean many) {
    if (OpenModel.in(getAdapter(ITextEditor.class)).isEmpty()) {
      return null;
    }
    return OpenModel.of(viewer.getDocument())
        .flatMap(model -> Background.promptly(() -> model.document().definition(at.getOffset())))
        .map(link -> new IHyperlink[] {new Definition(link, getAdapter(ITextEditor.class))})
        .orElse(null);
  }

  private record Definition(Link link, ITextEditor from) implements IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
      return new Region(link.origin().offset(), link.origin().length());
    }

    @Override
    public String getTypeLabel() {
      return "Declaration";
    }

    @Override
    public String getHyperlinkText() {
      return "Open Declaration";
    }

    @Override
    public void open() {
      reveal(link.target(), from);
    }
  }

  /** Selects a place, in this editor if it shows the file. */
  static void reveal(Location target, ITextEditor from) {
    try {
      if (editorOf(target.file(), from) instanceof ITextEditor editor) {
        editor.selectAndReveal(target.span().offset(), target.span().length());
      }
    } catch (PartInitException failure) {
      Plugin.log(target.file() + " could not be opened", failure);
    }
  }

  private static @Nullable IEditorPart editorOf(Path file, ITextEditor from)
      throws PartInitException {
    if (OpenModel.in(from).filter(model -> model.path().equals(file)).isPresent()) {
      return from;
    }
    IFileStore store = EFS.getLocalFileSystem().fromLocalFile(file.toFile());
    return IDE.openEditorOnFileStore(from.getSite().getPage(), store);
  }
}
