package org.deadbeat.ui.editor;

import org.deadbeat.dsl.ide.TextRange;
import org.deadbeat.dsl.ide.Token;
import org.deadbeat.ui.Palette;
import org.deadbeat.ui.Plugin;
import org.deadbeat.ui.model.OpenModel;
import org.deadbeat.ui.model.Scan;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.ITextListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.IViewportListener;
import org.eclipse.jface.text.TextEvent;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.jspecify.annotations.Nullable;

/** Colours the text in and around the window, so a key costs the same in a model of any size. */
public final class Highlighter extends ViewerFeature implements IPresentationReconciler {
  private static final int MARGIN = 8_000;
  private static final int LONG_LINE = 500;

  private final ITextListener onText = this::textChanged;
  private final IViewportListener onScroll = top -> paintIfScrolledAway();
  private final IPropertyChangeListener onTheme = change -> Plugin.onUiThread(this::paint);
  private @Nullable TextRange painted;

  @Override
  public void install(ITextViewer viewer) {
    super.install(viewer);
    viewer.addTextListener(onText);
    viewer.addViewportListener(onScroll);
    viewer.getTextWidget().addListener(SWT.Resize, event -> paintIfScrolledAway());
    // Scrolling by a program does not always reach the viewport listeners.
    viewer
        .getTextWidget()
        .addListener(SWT.Paint, event -> Plugin.onUiThread(this::paintIfScrolledAway));
    Palette.themes().addPropertyChangeListener(onTheme);
    Keys.enable();
  }

  @Override
  public void uninstall() {
    Palette.themes().removePropertyChangeListener(onTheme);
    viewer().removeViewportListener(onScroll);
    viewer().removeTextListener(onText);
    super.uninstall();
  }

  private void textChanged(TextEvent event) {
    painted = null;
    if (event.getViewerRedrawState()) {
      paint();
    }
  }

  @Override
  public void scanned(Scan scan) {
    paintIfScrolledAway();
  }

  private void paintIfScrolledAway() {
    if (model().isPresent()
        && (painted == null
            || !painted.contains(viewer().getTopIndexStartOffset())
            || !painted.contains(viewer().getBottomIndexEndOffset()))) {
      paint();
    }
  }

  private void paint() {
    Scan scan = model().flatMap(OpenModel::scan).orElse(null);
    if (scan == null) {
      return;
    }
    TextRange window =
        TextRange.between(
            Math.max(0, viewer().getTopIndexStartOffset() - MARGIN),
            Math.min(
                viewer().getDocument().getLength(), viewer().getBottomIndexEndOffset() + MARGIN));
    TextPresentation presentation = new TextPresentation();
    presentation.setDefaultStyleRange(new StyleRange(window.offset(), window.length(), null, null));
    for (Token token : scan.tokens()) {
      int start = Math.max(token.span().offset(), window.offset());
      int end = Math.min(token.span().end(), window.end());
      Palette palette = start < end ? palette(token.kind()) : null;
      if (palette != null && !(palette == Palette.NUMBER && isOnLongLine(start))) {
        int weight = palette == Palette.KEYWORD ? SWT.BOLD : SWT.NORMAL;
        presentation.addStyleRange(
            new StyleRange(start, end - start, palette.color(), null, weight));
      }
    }
    painted = window;
    viewer().changeTextPresentation(presentation, false);
  }

  /** SWT takes seconds to lay out a window of rows with hundreds of coloured numbers each. */
  private boolean isOnLongLine(int offset) {
    try {
      return viewer().getDocument().getLineInformationOfOffset(offset).getLength() > LONG_LINE;
    } catch (BadLocationException outside) {
      return false;
    }
  }

  private static @Nullable Palette palette(Token.Kind kind) {
    return switch (kind) {
      case KEYWORD -> Palette.KEYWORD;
      case PROPERTY, OPTION -> Palette.PROPERTY;
      case FUNCTION -> Palette.FUNCTION;
      case CONSTANT -> Palette.CONSTANT;
      case TYPE -> Palette.TYPE;
      case SIGNAL -> Palette.SIGNAL;
      case NUMBER -> Palette.NUMBER;
      case STRING -> Palette.STRING;
      case COMMENT -> Palette.COMMENT;
      case DOC_COMMENT -> Palette.DOCUMENTATION;
      case NAMESPACE, OPERATOR, BRACKET -> null;
    };
  }

  @Override
  public @Nullable IPresentationDamager getDamager(String partition) {
    return null;
  }

  @Override
  public @Nullable IPresentationRepairer getRepairer(String partition) {
    return null;
  }
}
