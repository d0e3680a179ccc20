package org.deadbeat.dsl.ide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;

/** Indents each line, and lines up constants and the comments that end the lines of a paragraph. */
final class Indentation {
  private static final int STEP = 2;

  /** Where the lines inside a pair of brackets start, and where one that closes it does. */
  private record Frame(int inner, int closing) {}

  /** A comment at the end of a line, and the column where the code before it stops. */
  private record Remark(int token, int paragraph, int column) {}

  private final Tokens tokens;
  private final int[] blanks;
  private final BitSet starts = new BitSet();
  private final Deque<Frame> frames = new ArrayDeque<>();
  private final List<Remark> remarks = new ArrayList<>();
  private int blockIndent;
  private int lineIndent;
  private int paragraph;
  private int column;

  /** The token that the comments being passed stand before. */
  private int upcoming = -1;

  private Indentation(Tokens tokens, int[] blanks) {
    this.tokens = tokens;
    this.blanks = blanks;
  }

  /** Adds to the blanks before the first token of each line. The brackets must be balanced. */
  static void add(Tokens tokens, int[] blanks) {
    Indentation indentation = new Indentation(tokens, blanks);
    List<Phrase> declarations = Phrase.all(tokens);
    indentation.alignConstants(declarations);
    for (Phrase declaration : declarations) {
      indentation.starts.set(declaration.first());
      declaration.statements().forEach(statement -> indentation.starts.set(statement.first()));
    }
    for (int index = Whitespace.after(tokens, -1);
        index < tokens.size();
        index = Whitespace.after(tokens, index)) {
      indentation.place(index);
      indentation.nest(index);
    }
    indentation.alignRemarks();
  }

  /** Lines up the equals signs of constants that follow each other, a line each. */
  private void alignConstants(List<Phrase> declarations) {
    List<Integer> names = new ArrayList<>();
    for (Phrase declaration : declarations) {
      int first = declaration.first();
      boolean plain =
          declaration.keyword().equals("const")
              && Whitespace.isFirstOnLine(tokens, first)
              && IntStream.rangeClosed(first + 1, declaration.last())
                  .noneMatch(
                      i ->
                          tokens.kind(i) == TokenKind.COMMENT
                              || Tokens.isLineEnd(tokens.source().charAt(tokens.start(i))));
      boolean follows =
          Whitespace.lineEndsBefore(tokens, first).size() == 1
              && !Whitespace.isFirstOnLine(tokens, Whitespace.before(tokens, first));
      if (!plain || !follows) {
        padNames(names);
        names.clear();
      }
      if (plain) {
        names.add(tokens.next(first));
      }
    }
    padNames(names);
  }

  private void padNames(List<Integer> names) {
    int widest = names.stream().mapToInt(name -> Spacing.width(tokens, name)).max().orElse(0);
    names.forEach(name -> blanks[tokens.next(name)] += widest - Spacing.width(tokens, name));
  }

  private void place(int index) {
    if (Whitespace.isFirstOnLine(tokens, index)) {
      paragraph += Whitespace.lineEndsBefore(tokens, index).size() > 1 ? 1 : 0;
      lineIndent = indent(index);
      blanks[index] += lineIndent;
      column = 0;
    } else if (tokens.kind(index) == TokenKind.COMMENT && endsLine(index)) {
      remarks.add(new Remark(index, paragraph, column));
    }
    boolean spansLines =
        tokens.kind(index) == TokenKind.COMMENT && tokens.text(index).lines().count() > 1;
    column = (spansLines ? 0 : column + blanks[index]) + Spacing.width(tokens, index);
  }

  private int indent(int index) {
    TokenKind kind = tokens.kind(index);
    if (!frames.isEmpty()) {
      return kind.nesting() < 0 ? frames.element().closing() : frames.element().inner();
    }
    if (kind == TokenKind.OPEN_BRACE || kind == TokenKind.CLOSE_BRACE) {
      return 0;
    }
    upcoming = upcoming >= index ? upcoming : tokens.next(index - 1);
    boolean continues =
        upcoming < tokens.size()
            && !starts.get(upcoming)
            && tokens.kind(upcoming) != TokenKind.CLOSE_BRACE
            && tokens.kind(upcoming) != TokenKind.SEMICOLON;
    return blockIndent + (continues ? 2 * STEP : 0);
  }

  private void nest(int index) {
    switch (tokens.kind(index)) {
      case OPEN_BRACE -> blockIndent = STEP;
      case CLOSE_BRACE -> blockIndent = 0;
      case OPEN_BRACKET, OPEN_PARENTHESIS -> {
        boolean hangs =
            !tokens.startsLine(tokens.next(ColumnAlignment.beforeEntries(tokens, index)));
        frames.push(
            hangs ? new Frame(column, column - 1) : new Frame(lineIndent + STEP, lineIndent));
      }
      case CLOSE_BRACKET, CLOSE_PARENTHESIS -> frames.pop();
      default -> {}
    }
  }

  private boolean endsLine(int index) {
    int next = Whitespace.after(tokens, index);
    return next == tokens.size() || Whitespace.isFirstOnLine(tokens, next);
  }

  private void alignRemarks() {
    int start = 0;
    for (int end = 1; end <= remarks.size(); end++) {
      if (end == remarks.size() || remarks.get(end).paragraph() > remarks.get(start).paragraph()) {
        List<Remark> run = remarks.subList(start, end);
        int target = run.stream().mapToInt(Remark::column).max().orElse(0) + STEP;
        run.forEach(remark -> blanks[remark.token()] = target - remark.column());
        start = end;
      }
    }
  }
}
