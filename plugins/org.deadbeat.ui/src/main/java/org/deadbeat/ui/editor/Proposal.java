package org.deadbeat.ui.editor;

import java.util.Set;
import org.deadbeat.dsl.ide.Completion;
import org.deadbeat.dsl.ide.TextRange;
import org.deadbeat.ui.Icon;
import org.deadbeat.ui.Plugin;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.DefaultInformationControl.IInformationPresenter;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension3;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension6;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;
import org.jspecify.annotations.Nullable;

/** A completion in the list. Once it is chosen, Tab moves between its fields. */
final class Proposal
    implements ICompletionProposal,
        ICompletionProposalExtension2,
        ICompletionProposalExtension3,
        ICompletionProposalExtension6 {
  private final Completion completion;

  /** The text's length when the list was made; the user may have typed on since. */
  private final int textLength;

  /** All that the list holds. It closes when the user has typed one of them out. */
  private final Set<String> words;

  private @Nullable Point selection;

  Proposal(Completion completion, int textLength, Set<String> words) {
    this.words = words;
    this.completion = completion;
    this.textLength = textLength;
  }

  @Override
  public boolean validate(IDocument text, int offset, @Nullable DocumentEvent event) {
    int start = completion.replaced().offset();
    try {
      String typed = text.get(start, offset - start);
      return text.getLength() == textLength
          || (!words.contains(typed)
              && completion.label().regionMatches(true, 0, typed, 0, typed.length()));
    } catch (BadLocationException beforeTheWord) {
      return false;
    }
  }

  @Override
  public void apply(IDocument text) {
    TextRange replaced = completion.replaced();
    int length = Math.max(0, replaced.length() + text.getLength() - textLength);
    try {
      text.replace(replaced.offset(), length, completion.text());
      selection = new Point(replaced.offset() + completion.text().length(), 0);
    } catch (BadLocationException outside) {
      Plugin.log("A completion did not fit its text", outside);
    }
  }

  @Override
  public void apply(ITextViewer viewer, char trigger, int modifiers, int offset) {
    apply(viewer.getDocument());
    try {
      if (!completion.fields().isEmpty()) {
        enterFields(viewer);
      }
    } catch (BadLocationException outside) {
      Plugin.log("A template's fields did not fit its text", outside);
    }
  }

  private void enterFields(ITextViewer viewer) throws BadLocationException {
    int start = completion.replaced().offset();
    LinkedModeModel fields = new LinkedModeModel();
    for (TextRange field : completion.fields()) {
      LinkedPositionGroup group = new LinkedPositionGroup();
      group.addPosition(
          new LinkedPosition(viewer.getDocument(), start + field.offset(), field.length()));
      fields.addGroup(group);
    }
    fields.forceInstall();
    LinkedModeUI mode = new EditorLinkedModeUI(fields, viewer);
    mode.setExitPosition(viewer, start + completion.text().length(), 0, Integer.MAX_VALUE);
    mode.setCyclingMode(LinkedModeUI.CYCLE_NEVER);
    mode.enter();
    IRegion first = mode.getSelectedRegion();
    selection = new Point(first.getOffset(), first.getLength());
  }

  @Override
  public @Nullable Point getSelection(IDocument text) {
    return selection;
  }

  @Override
  public String getDisplayString() {
    return getStyledDisplayString().getString();
  }

  @Override
  public StyledString getStyledDisplayString() {
    return Outline.described(completion.label(), completion.detail());
  }

  @Override
  public Image getImage() {
    Icon icon =
        switch (completion.kind()) {
          case KEYWORD, PROPERTY, OPTION -> Icon.KEYWORD;
          case FUNCTION -> Icon.FUNCTION;
          case CONSTANT -> Icon.CONSTANT;
          case PLANT -> Icon.PLANT;
          case OUTPUT -> Icon.OUTPUT;
          case WEIGHTING -> Icon.WEIGHTING;
          case PACKAGE -> Icon.PACKAGE;
          case TEMPLATE -> Icon.TEMPLATE;
        };
    return icon.image();
  }

  @Override
  public @Nullable String getAdditionalProposalInfo() {
    if (completion.kind() == Completion.Kind.TEMPLATE) {
      return completion.text();
    }
    return completion.help().isEmpty() ? null : completion.help();
  }

  @Override
  public IInformationControlCreator getInformationControlCreator() {
    return Help::new;
  }

  @Override
  public CharSequence getPrefixCompletionText(IDocument text, int offset) {
    return completion.text();
  }

  @Override
  public int getPrefixCompletionStart(IDocument text, int offset) {
    return completion.replaced().offset();
  }

  @Override
  public @Nullable IContextInformation getContextInformation() {
    return null;
  }

  @Override
  public void selected(ITextViewer viewer, boolean toggled) {}

  @Override
  public void unselected(ITextViewer viewer) {}

  /** The text beside the list, wrapped to the width that Eclipse gives it. */
  private static final class Help extends DefaultInformationControl {
    /** With no presenter, since the usual one would take {@code <=} for HTML and join the lines. */
    Help(Shell parent) {
      super(parent, (IInformationPresenter) null);
    }

    @Override
    protected void createContent(Composite parent) {
      super.createContent(parent);
      for (Control child : parent.getChildren()) {
        if (child instanceof StyledText text) {
          text.setWordWrap(true);
        }
      }
    }
  }
}
