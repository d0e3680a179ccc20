package org.deadbeat.ui.editor;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deadbeat.dsl.ide.Completion;
import org.deadbeat.dsl.ide.Document;
import org.deadbeat.ui.Background;
import org.deadbeat.ui.model.OpenModel;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.jspecify.annotations.Nullable;

/** Proposes keywords, names, methods and templates. The Generic Editor asks off the UI thread. */
public final class Completions implements IContentAssistProcessor {
  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    return OpenModel.of(viewer.getDocument())
        .flatMap(
            model -> Background.promptly(() -> Optional.of(proposals(model.document(), offset))))
        .orElse(new ICompletionProposal[0]);
  }

  private static ICompletionProposal[] proposals(Document document, int offset) {
    String text = document.text();
    if (offset > text.length()) {
      return new ICompletionProposal[0];
    }
    // The list opens as one types, so Enter after a finished word must not lengthen the word.
    Predicate<Completion> typedOut =
        completion -> completion.replaced().in(text).equals(completion.text().strip());
    List<Completion> completions = document.completions(offset);
    // In a long text the list opens late, when the cursor may have left the word that opened it.
    boolean unasked =
        text.length() > OpenModel.SHORT_TEXT
            && (offset == 0 || Character.isWhitespace(text.charAt(offset - 1)));
    if (unasked || completions.stream().allMatch(typedOut)) {
      return new ICompletionProposal[0];
    }
    Set<String> words =
        completions.stream()
            .map(completion -> completion.text().strip())
            .collect(Collectors.toSet());
    return Stream.concat(
            completions.stream().filter(typedOut), completions.stream().filter(typedOut.negate()))
        .map(completion -> new Proposal(completion, text.length(), words))
        .toArray(ICompletionProposal[]::new);
  }

  @Override
  public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
    return new IContextInformation[0];
  }

  @Override
  public char[] getCompletionProposalAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public char[] getContextInformationAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  @Override
  public @Nullable IContextInformationValidator getContextInformationValidator() {
    return null;
  }
}
