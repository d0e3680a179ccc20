package org.deadbeat.dsl.ide;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.Constant;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.vocabulary.DeclarationKind;
import org.deadbeat.dsl.vocabulary.Descriptor;
import org.deadbeat.dsl.vocabulary.Position;
import org.deadbeat.dsl.vocabulary.Vocabulary;
import org.jspecify.annotations.Nullable;

/** Tells from its place in the grammar what each token is there for. */
final class Roles {
  private final Tokens tokens;
  private final Map<Integer, Token.Kind> ofNames = new HashMap<>();
  private final Set<String> blocks = new HashSet<>();

  private Roles(Tokens tokens) {
    this.tokens = tokens;
  }

  static List<Token> of(Tokens tokens, List<Phrase> declarations) {
    Roles roles = new Roles(tokens);
    for (Phrase declaration : declarations) {
      if (!Vocabulary.statementsOf(declaration.keyword()).isEmpty()) {
        roles.blocks.add(tokens.text(tokens.next(declaration.first())));
      }
      declaration.statements().forEach(roles::markStatement);
    }
    List<Token> found = new ArrayList<>();
    for (int index = 0; index < tokens.size(); index++) {
      Token.Kind kind = roles.kind(index);
      if (kind != null) {
        found.add(new Token(TextRange.between(tokens.start(index), tokens.end(index)), kind));
      }
    }
    return found;
  }

  private Token.@Nullable Kind kind(int index) {
    return switch (tokens.kind(index)) {
      case SPACE, NEWLINE, GAP, LINE_BREAK, INVALID -> null;
      case COMMENT -> tokens.isDocComment(index) ? Token.Kind.DOC_COMMENT : Token.Kind.COMMENT;
      case KEYWORD -> Token.Kind.KEYWORD;
      case UNIT -> Token.Kind.OPTION;
      case NUMBER -> Token.Kind.NUMBER;
      case STRING -> Token.Kind.STRING;
      case OPEN_PARENTHESIS, CLOSE_PARENTHESIS, OPEN_BRACKET, CLOSE_BRACKET -> Token.Kind.BRACKET;
      case OPEN_BRACE, CLOSE_BRACE -> Token.Kind.BRACKET;
      case NAME -> {
        if (!ofNames.containsKey(index)) {
          markName(index);
        }
        yield ofNames.remove(index);
      }
      default -> Token.Kind.OPERATOR;
    };
  }

  private void markStatement(Phrase statement) {
    if (tokens.kind(statement.first()) == TokenKind.NAME) {
      ofNames.put(statement.first(), Token.Kind.PROPERTY);
    }
  }

  /** Marks every part of the name that starts here. */
  private void markName(int first) {
    int last = Names.last(tokens, first);
    for (int part = first; part < last; part = tokens.next(tokens.next(part))) {
      ofNames.put(part, Token.Kind.NAMESPACE);
    }
    Token.Kind kind = ofLastPart(first, last);
    ofNames.put(last, kind);
    if (kind == Token.Kind.PROPERTY) {
      ofNames.put(tokens.previous(tokens.previous(last)), Token.Kind.TYPE);
    }
  }

  private Token.Kind ofLastPart(int first, int last) {
    Position position = tokens.position(first);
    boolean constant =
        position.statement().type() == Constant.class
            || position.kinds().contains(DeclarationKind.CONSTANT);
    return switch (position.slot()) {
      case PATH -> Token.Kind.NAMESPACE;
      case REFERENCE -> constant ? Token.Kind.CONSTANT : Token.Kind.TYPE;
      case NAME -> constant ? Token.Kind.CONSTANT : ofNewName(position.descriptor());
      default -> inExpression(first, last);
    };
  }

  private static Token.Kind ofNewName(Descriptor descriptor) {
    if (Block.class.isAssignableFrom(descriptor.type())) {
      return Token.Kind.TYPE;
    }
    if (descriptor.type() == Property.class) {
      return Token.Kind.CONSTANT;
    }
    return descriptor.options().isEmpty() ? Token.Kind.SIGNAL : Token.Kind.OPTION;
  }

  private Token.Kind inExpression(int first, int last) {
    if (first < last) {
      return looksLikeBlock(tokens.text(tokens.previous(tokens.previous(last))))
          ? Token.Kind.PROPERTY
          : Token.Kind.CONSTANT;
    }
    int after = tokens.next(last);
    boolean call =
        tokens.kind(after) == TokenKind.OPEN_PARENTHESIS
            && !Whitespace.separatesBefore(tokens, after)
            && Vocabulary.FUNCTIONS.contains(tokens.text(last));
    return call ? Token.Kind.FUNCTION : Token.Kind.CONSTANT;
  }

  /** Of another file's block only the custom of a capital letter can be seen from here. */
  private boolean looksLikeBlock(String qualifier) {
    return blocks.contains(qualifier) || Character.isUpperCase(qualifier.codePointAt(0));
  }
}
