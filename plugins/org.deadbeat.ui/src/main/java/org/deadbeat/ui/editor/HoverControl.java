package org.deadbeat.ui.editor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.dsl.ide.Hover;
import org.deadbeat.ui.Prose;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.AbstractInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IInformationControlExtension2;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/** A hover as styled text: no browser is needed, and a doc comment is never taken for markup. */
final class HoverControl extends AbstractInformationControl
    implements IInformationControlExtension2 {
  private static final int MARGIN = 6;

  private final boolean focused;
  private @Nullable StyledText text;

  HoverControl(Shell parent, boolean focused) {
    super(parent, focused);
    this.focused = focused;
    create();
  }

  @Override
  protected void createContent(Composite parent) {
    text = new StyledText(parent, SWT.READ_ONLY | (focused ? SWT.H_SCROLL | SWT.V_SCROLL : 0));
    text.setAlwaysShowScrollBars(false);
    text.setMargins(MARGIN, MARGIN, MARGIN, MARGIN);
    text.setForeground(parent.getForeground());
    text.setBackground(parent.getBackground());
    text.setFont(JFaceResources.getDialogFont());
  }

  @Override
  public void setInput(Object input) {
    StyledText widget = requireNonNull(text);
    widget.setText("");
    List<Integer> firstLines = new ArrayList<>();
    for (Hover.Block block : ((Hover) input).blocks()) {
      if (widget.getCharCount() > 0) {
        widget.append("\n");
        firstLines.add(widget.getLineCount() - 1);
      }
      String content = block.style() == Hover.Style.TEXT ? Prose.wrap(block.text()) : block.text();
      StyleRange style = new StyleRange(widget.getCharCount(), content.length(), null, null);
      style.fontStyle = block.style() == Hover.Style.TITLE ? SWT.BOLD : SWT.NORMAL;
      style.font = block.style() == Hover.Style.CODE ? JFaceResources.getTextFont() : null;
      widget.append(content);
      widget.setStyleRange(style);
    }
    firstLines.forEach(line -> widget.setLineVerticalIndent(line, MARGIN));
  }

  @Override
  public boolean hasContents() {
    return text != null && text.getCharCount() > 0;
  }

  @Override
  public Point computeSizeHint() {
    return getShell().computeSize(SWT.DEFAULT, SWT.DEFAULT, true);
  }

  /** A gain table and a certificate need more than the dozen lines that hovers are given. */
  @Override
  public Point computeSizeConstraints(int columns, int lines) {
    return super.computeSizeConstraints(Math.max(columns, 140), Math.max(lines, 36));
  }

  @Override
  public IInformationControlCreator getInformationPresenterControlCreator() {
    return parent -> new HoverControl(parent, true);
  }
}
