package org.deadbeat.ui.editor;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.dsl.ide.Fix;
import org.deadbeat.dsl.ide.TextRange;
import org.deadbeat.ui.Background;
import org.deadbeat.ui.Icon;
import org.deadbeat.ui.model.Edits;
import org.deadbeat.ui.model.OpenModel;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/** Offers the fixes for the problems on the cursor's line. */
public final class QuickFixes implements IQuickAssistProcessor {
  @Override
  public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
    ISourceViewer viewer = context.getSourceViewer();
    return OpenModel.of(viewer.getDocument()).stream()
        .flatMap(model -> proposals(model, viewer, context.getOffset()))
        .toArray(ICompletionProposal[]::new);
  }

  private static Stream<FixProposal> proposals(OpenModel model, ISourceViewer viewer, int offset) {
    try {
      IRegion line = model.text().getLineInformationOfOffset(offset);
      TextRange span = new TextRange(line.getOffset(), line.getLength());
      return Background.promptly(() -> Optional.of(model.document().fixes(span))).stream()
          .flatMap(List::stream)
          .map(fix -> new FixProposal(fix, model, viewer.getTextWidget().getShell()));
    } catch (BadLocationException outside) {
      return Stream.empty();
    }
  }

  @Override
  public boolean canFix(Annotation annotation) {
    return false;
  }

  @Override
  public boolean canAssist(IQuickAssistInvocationContext context) {
    return false;
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  private record FixProposal(Fix fix, OpenModel model, Shell shell) implements ICompletionProposal {
    @Override
    public void apply(IDocument text) {
      Edits.apply(fix, model, shell);
    }

    @Override
    public String getDisplayString() {
      return fix.title();
    }

    @Override
    public Image getImage() {
      return Icon.FIX.image();
    }

    @Override
    public @Nullable Point getSelection(IDocument text) {
      return null;
    }

    @Override
    public @Nullable String getAdditionalProposalInfo() {
      return null;
    }

    @Override
    public @Nullable IContextInformation getContextInformation() {
      return null;
    }
  }
}
