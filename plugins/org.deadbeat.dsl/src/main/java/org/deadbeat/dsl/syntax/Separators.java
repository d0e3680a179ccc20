package org.deadbeat.dsl.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.deadbeat.dsl.vocabulary.Vocabulary;

/** Finds the white space that separates the entries and rows of a matrix, by MATLAB's rules. */
final class Separators {
  /** What directly holds a token. */
  private enum Holder {
    PARENTHESES,
    MATRIX,
    /** The parentheses of NumPy's {@code array(...)}. */
    ARRAY_CALL,
    /** Its argument, where a line break after a comma only wraps a long line. */
    ARRAY,
    /** A row of that, where every line break does. */
    ARRAY_ROW;

    boolean isMatrix() {
      return this == MATRIX || this == ARRAY || this == ARRAY_ROW;
    }

    Holder innerMatrix() {
      return switch (this) {
        case ARRAY_CALL -> ARRAY;
        case ARRAY, ARRAY_ROW -> ARRAY_ROW;
        default -> MATRIX;
      };
    }
  }

  private final Tokens tokens;
  private final Set<String> functions = new HashSet<>(Vocabulary.FUNCTIONS);
  private final Deque<Holder> holders = new ArrayDeque<>();

  private Separators(Tokens tokens) {
    this.tokens = tokens;
  }

  static void mark(Tokens tokens) {
    Separators marker = new Separators(tokens);
    for (int head = tokens.nextDeclaration(-1);
        head < tokens.size();
        head = tokens.nextDeclaration(head)) {
      if (tokens.is(head, "const")) {
        marker.functions.remove(tokens.text(tokens.next(head)));
      }
    }
    int previous = -1;
    for (int index = tokens.next(-1); index < tokens.size(); index = tokens.next(index)) {
      marker.visit(previous, index);
      previous = index;
    }
  }

  private void visit(int previous, int index) {
    if (tokens.startsDeclaration(index)) {
      holders.clear();
    }
    Holder holder = holders.isEmpty() ? Holder.PARENTHESES : holders.getLast();
    if (holder.isMatrix()) {
      separate(holder, previous, index);
    }
    switch (tokens.kind(index)) {
      case OPEN_BRACKET -> holders.addLast(holder.innerMatrix());
      case OPEN_PARENTHESIS ->
          holders.addLast(
              tokens.is(previous, "array") || tokens.is(previous, "matrix")
                  ? Holder.ARRAY_CALL
                  : Holder.PARENTHESES);
      case CLOSE_BRACKET, CLOSE_PARENTHESIS -> holders.pollLast();
      case OPEN_BRACE, CLOSE_BRACE -> holders.clear();
      default -> {}
    }
  }

  private void separate(Holder holder, int previous, int index) {
    TokenKind before = tokens.kind(previous);
    TokenKind kind = tokens.kind(index);
    if (kind == TokenKind.CLOSE_BRACKET || kind == TokenKind.SEMICOLON) {
      if (before == TokenKind.COMMA || before == TokenKind.SEMICOLON) {
        tokens.markSpare(previous);
      }
      return;
    }
    int lineEnd = lineEndBetween(previous, index);
    boolean starts = before == TokenKind.OPEN_BRACKET || before == TokenKind.SEMICOLON;
    if (before == TokenKind.COMMA) {
      if (lineEnd >= 0 && holder == Holder.MATRIX) {
        tokens.markSpare(previous);
        tokens.change(lineEnd, TokenKind.LINE_BREAK);
      }
      starts = true;
    } else if (before.endsOperand() && lineEnd >= 0) {
      tokens.change(lineEnd, holder == Holder.ARRAY_ROW ? TokenKind.GAP : TokenKind.LINE_BREAK);
      starts = true;
    } else if (before.endsOperand() && startsNextEntry(previous, index)) {
      starts = markGap(previous, index);
    }
    if (starts) {
      tokens.markEntryStart(index);
    }
  }

  private boolean startsNextEntry(int previous, int index) {
    TokenKind kind = tokens.kind(index);
    if (kind.isSign()) {
      return !tokens.kind(index + 1).isLayout();
    }
    boolean call =
        kind == TokenKind.OPEN_PARENTHESIS
            && functions.contains(tokens.text(previous))
            && tokens.kind(tokens.previous(previous)) != TokenKind.DOT;
    return kind.startsOperand() && !call;
  }

  private boolean markGap(int previous, int index) {
    for (int between = index - 1; between > previous; between--) {
      if (tokens.kind(between) == TokenKind.SPACE || tokens.kind(between) == TokenKind.NEWLINE) {
        tokens.change(between, TokenKind.GAP);
        return true;
      }
    }
    return false;
  }

  /** The first line end between two tokens that no {@code ...} continues, or else -1. */
  private int lineEndBetween(int previous, int index) {
    boolean continued = false;
    for (int between = previous + 1; between < index; between++) {
      if (tokens.kind(between) == TokenKind.CONTINUATION) {
        continued = true;
      } else if (tokens.kind(between) == TokenKind.NEWLINE) {
        if (!continued) {
          return between;
        }
        continued = false;
      }
    }
    return -1;
  }
}
