package org.deadbeat.ui.editor;

import org.deadbeat.dsl.ide.Hover;
import org.deadbeat.dsl.ide.Token;
import org.deadbeat.ui.Background;
import org.deadbeat.ui.model.OpenModel;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.jspecify.annotations.Nullable;

/**
 * Shows a keyword's meaning, a constant's value, a plant's poles, or a design's gain and
 * certificate.
 */
public final class HoverProvider implements ITextHover, ITextHoverExtension, ITextHoverExtension2 {
  /** The token under the pointer. This is asked on the UI thread, so nothing is parsed. */
  @Override
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    return OpenModel.of(viewer.getDocument()).flatMap(OpenModel::scan).stream()
        .flatMap(scan -> scan.tokens().stream())
        .map(Token::span)
        .filter(span -> span.offset() <= offset && offset < span.end())
        .map(span -> new Region(span.offset(), span.length()))
        .findFirst()
        .orElse(new Region(offset, 0));
  }

  @Override
  public @Nullable Hover getHoverInfo2(ITextViewer viewer, IRegion region) {
    return OpenModel.of(viewer.getDocument())
        .flatMap(model -> Background.promptly(() -> model.document().hover(region.getOffset())))
        .orElse(null);
  }

  @Override
  @SuppressWarnings("deprecation")
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    Hover hover = getHoverInfo2(viewer, region);
    return hover == null ? null : hover.plainText();
  }

  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return parent -> new HoverControl(parent, false);
  }
}
