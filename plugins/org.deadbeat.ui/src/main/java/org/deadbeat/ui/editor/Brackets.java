package org.deadbeat.ui.editor;

import org.deadbeat.dsl.ide.Token;
import org.deadbeat.ui.model.OpenModel;
import org.deadbeat.ui.model.Scan;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension3;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.source.DefaultCharacterPairMatcher;
import org.jspecify.annotations.Nullable;

/** Matches brackets, passing over those in comments and strings. */
public final class Brackets extends DefaultCharacterPairMatcher {
  private @Nullable Scan masked;
  private final IDocument mask = new org.eclipse.jface.text.Document();

  public Brackets() {
    super("(){}[]".toCharArray(), IDocumentExtension3.DEFAULT_PARTITIONING, true);
  }

  @Override
  public @Nullable IRegion match(IDocument text, int offset) {
    return super.match(bracketsOnly(text), offset);
  }

  @Override
  public @Nullable IRegion findEnclosingPeerCharacters(IDocument text, int offset, int length) {
    return super.findEnclosingPeerCharacters(bracketsOnly(text), offset, length);
  }

  /** The text with all else blanked out; a long one is matched as it stands. */
  private IDocument bracketsOnly(IDocument text) {
    Scan scan = OpenModel.of(text).flatMap(OpenModel::scan).orElse(null);
    if (scan == null || text.getLength() > OpenModel.SHORT_TEXT) {
      return text;
    }
    if (!scan.equals(masked)) {
      String source = text.get();
      StringBuilder brackets = new StringBuilder(" ".repeat(source.length()));
      for (Token token : scan.tokens()) {
        if (token.kind() == Token.Kind.BRACKET) {
          brackets.replace(token.span().offset(), token.span().end(), token.span().in(source));
        }
      }
      mask.set(brackets.toString());
      masked = scan;
    }
    return mask;
  }
}
