package org.deadbeat.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.syntax.Section;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.vocabulary.Position;

/**
 * A declaration or a statement, found from the tokens alone so that a broken one has bounds too.
 *
 * @param first its first token
 * @param last its last token that is not layout
 * @param statements those between a declaration's braces
 */
record Phrase(Tokens tokens, int first, int last, List<Phrase> statements) {
  /** The declarations of a text. */
  static List<Phrase> all(Tokens tokens) {
    return Section.of(tokens).stream()
        .map(one -> declaration(tokens, one.first(), one.last()))
        .toList();
  }

  /** The last of these phrases that starts at or before a token. */
  static Optional<Phrase> before(List<Phrase> phrases, int token) {
    return phrases.stream().takeWhile(phrase -> phrase.first <= token).reduce((a, b) -> b);
  }

  private static Phrase declaration(Tokens tokens, int first, int last) {
    Phrase whole = new Phrase(tokens, first, last, List.of());
    List<Phrase> statements = new ArrayList<>();
    int start = -1;
    int depth = 0;
    int index = tokens.next(whole.find(TokenKind.OPEN_BRACE).orElse(last));
    for (;
        index <= last && tokens.kind(index) != TokenKind.CLOSE_BRACE;
        index = tokens.next(index)) {
      boolean ends = depth == 0 && tokens.kind(index) == TokenKind.SEMICOLON;
      boolean starts = startsStatement(tokens, index, depth);
      if (start >= 0 && (ends || starts)) {
        statements.add(new Phrase(tokens, start, tokens.previous(index), List.of()));
        start = -1;
      }
      start = starts ? index : start;
      depth = starts ? 0 : Math.max(0, depth + tokens.kind(index).nesting());
    }
    if (start >= 0) {
      statements.add(new Phrase(tokens, start, tokens.previous(index), List.of()));
    }
    return new Phrase(tokens, first, last, statements);
  }

  /** A line such as "B = ..." starts a statement even after a bracket that was left open. */
  private static boolean startsStatement(Tokens tokens, int index, int depth) {
    if (tokens.startsStatement(index)) {
      return true;
    }
    return tokens.kind(index) == TokenKind.NAME
        && !isPartOfKeywordStatement(tokens.position(tokens.next(index)))
        && tokens.kind(tokens.next(index)) == TokenKind.EQUALS
        && (depth == 0 || (tokens.startsLine(index) && !tokens.is(index, "dtype")));
  }

  private static boolean isPartOfKeywordStatement(Position equals) {
    return equals.word().equals("=") && equals.statement().type() != Property.class;
  }

  /** The first word. */
  String keyword() {
    return tokens.text(first);
  }

  TextRange span() {
    return span(first, last);
  }

  TextRange span(int from, int to) {
    return TextRange.between(tokens.start(from), tokens.end(to));
  }

  /** The first token of a kind. */
  OptionalInt find(TokenKind kind) {
    return IntStream.rangeClosed(first, last).filter(i -> tokens.kind(i) == kind).findFirst();
  }

  Optional<Phrase> statement(String keyword) {
    return statements.stream().filter(each -> each.keyword().equals(keyword)).findFirst();
  }

  /** The last token before the braces, if there are any. */
  int endOfHeader() {
    return Math.max(first, tokens.previous(find(TokenKind.OPEN_BRACE).orElse(last + 1)));
  }

  /** Whether a token lies between the braces, the second of which may be missing. */
  boolean holdsInBraces(int token) {
    return find(TokenKind.OPEN_BRACE).orElse(token) < token
        && token <= find(TokenKind.CLOSE_BRACE).orElse(token);
  }

  /** How many brackets and parentheses are open before a token. */
  int depthAt(int token) {
    int depth = 0;
    for (int index = first; index < token; index++) {
      depth = Math.max(0, depth + tokens.kind(index).nesting());
    }
    return depth;
  }

  /** Tokens as one line with no comments, cut short if it is long. */
  String excerpt(int from, int to) {
    StringBuilder line = new StringBuilder();
    for (int index = from; index <= to; index = tokens.next(index)) {
      if (line.length() > 48) {
        return line + " …";
      }
      line.append(Whitespace.separatorBefore(tokens, index) == TokenKind.LINE_BREAK ? ";" : "");
      line.append(index > from && tokens.kind(index - 1).isLayout() ? " " : "");
      line.append(tokens.text(index));
    }
    return line.toString();
  }
}
