package org.deadbeat.dsl.ide.server;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.deadbeat.dsl.ide.Syntax;
import org.deadbeat.dsl.ide.TextRange;
import org.deadbeat.dsl.ide.Token;
import org.eclipse.lsp4j.SemanticTokenModifiers;
import org.eclipse.lsp4j.SemanticTokenTypes;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;

/** Encodes tokens as the protocol's semantic tokens, which may not span lines. */
final class Highlighting {
  private static final List<String> TYPES =
      Arrays.stream(Token.Kind.values()).map(Highlighting::type).distinct().toList();

  private Highlighting() {}

  static SemanticTokensLegend legend() {
    return new SemanticTokensLegend(TYPES, List.of(SemanticTokenModifiers.Documentation));
  }

  static SemanticTokens of(String text) {
    Lines lines = new Lines(text);
    List<Integer> data = new ArrayList<>();
    int lastLine = 0;
    int lastColumn = 0;
    for (Token token : Syntax.of(text).tokens()) {
      TextRange span = token.span();
      for (int line = lines.line(span.offset()); line <= lines.line(span.end()); line++) {
        TextRange content = lines.content(line);
        int start = Math.max(span.offset(), content.offset());
        int length = Math.min(span.end(), content.end()) - start;
        if (length > 0 && token.kind() != Token.Kind.BRACKET) {
          int column = start - content.offset();
          data.add(line - lastLine);
          data.add(line == lastLine ? column - lastColumn : column);
          data.add(length);
          data.add(TYPES.indexOf(type(token.kind())));
          data.add(token.kind() == Token.Kind.DOC_COMMENT ? 1 : 0);
          lastLine = line;
          lastColumn = column;
        }
      }
    }
    return new SemanticTokens(data);
  }

  private static String type(Token.Kind kind) {
    return switch (kind) {
      case KEYWORD -> SemanticTokenTypes.Keyword;
      case PROPERTY -> SemanticTokenTypes.Property;
      case OPTION -> SemanticTokenTypes.EnumMember;
      case FUNCTION -> SemanticTokenTypes.Function;
      case CONSTANT -> SemanticTokenTypes.Variable;
      case TYPE -> SemanticTokenTypes.Type;
      case SIGNAL -> SemanticTokenTypes.Parameter;
      case NAMESPACE -> SemanticTokenTypes.Namespace;
      case NUMBER -> SemanticTokenTypes.Number;
      case STRING -> SemanticTokenTypes.String;
      case COMMENT, DOC_COMMENT -> SemanticTokenTypes.Comment;
      case OPERATOR, BRACKET -> SemanticTokenTypes.Operator;
    };
  }
}
