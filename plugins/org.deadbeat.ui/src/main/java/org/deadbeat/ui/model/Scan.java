package org.deadbeat.ui.model;

import java.util.List;
import org.deadbeat.dsl.ide.Fold;
import org.deadbeat.dsl.ide.OutlineEntry;
import org.deadbeat.dsl.ide.Syntax;
import org.deadbeat.dsl.ide.Token;

/** What is known of a text without parsing it, worked out once for all that show it. */
public record Scan(List<Token> tokens, List<Fold> folds, List<OutlineEntry> outline) {
  static Scan of(String text) {
    Syntax syntax = Syntax.of(text);
    return new Scan(syntax.tokens(), syntax.folds(), syntax.outline());
  }
}
