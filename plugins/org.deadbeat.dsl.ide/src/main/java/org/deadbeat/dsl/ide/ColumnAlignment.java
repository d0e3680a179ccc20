package org.deadbeat.dsl.ide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.deadbeat.dsl.syntax.Numerals;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;

/**
 * Lines up the entries of a matrix of several lines: on their decimal points in a column of plain
 * numbers, else on the left with the signs standing out. Rows in brackets of their own, as NumPy's,
 * line up too.
 */
final class ColumnAlignment {
  /** The first and last token of an entry. */
  record Entry(int first, int last) {}

  /** The entries of one line, and how far it has been laid out. */
  private static final class Row {
    final List<Entry> entries = new ArrayList<>();
    int token;
    int column;
  }

  private final Tokens tokens;
  private final int[] blanks;

  private ColumnAlignment(Tokens tokens, int[] blanks) {
    this.tokens = tokens;
    this.blanks = blanks;
  }

  /** Adds to the blanks before each entry. The brackets must be balanced. */
  static void align(Tokens tokens, int[] blanks) {
    ColumnAlignment columns = new ColumnAlignment(tokens, blanks);
    Deque<Integer> open = new ArrayDeque<>();
    int lastLineStart = 0;
    for (int index = tokens.next(-1); index < tokens.size(); index = tokens.next(index)) {
      lastLineStart = tokens.startsLine(index) ? index : lastLineStart;
      if (tokens.kind(index) == TokenKind.OPEN_BRACKET) {
        open.push(index);
      } else if (tokens.kind(index) == TokenKind.CLOSE_BRACKET) {
        int bracket = open.pop();
        if (lastLineStart > bracket) {
          columns.alignMatrix(bracket);
        }
      }
    }
  }

  /** The entries of the matrix that a bracket opens, row by row. */
  static List<Entry> entries(Tokens tokens, int bracket) {
    List<Entry> entries = new ArrayList<>();
    int first = -1;
    int depth = 0;
    for (int index = tokens.next(beforeEntries(tokens, bracket));
        depth >= 0 && index < tokens.size();
        index = tokens.next(index)) {
      TokenKind kind = tokens.kind(index);
      boolean mark =
          kind == TokenKind.COMMA || kind == TokenKind.SEMICOLON || kind == TokenKind.CLOSE_BRACKET;
      if (depth == 0 && first >= 0 && (mark || Whitespace.separatesBefore(tokens, index))) {
        entries.add(new Entry(first, tokens.previous(index)));
        first = -1;
      }
      first = first < 0 && !mark ? index : first;
      depth += kind.nesting();
    }
    return entries;
  }

  /** The bracket itself, or the star of a common factor such as MATLAB puts above a matrix. */
  static int beforeEntries(Tokens tokens, int bracket) {
    return Math.max(bracket, Numerals.endOfFactor(tokens, tokens.next(bracket)));
  }

  private void alignMatrix(int bracket) {
    List<Entry> entries = entries(tokens, bracket);
    if (entries.stream().anyMatch(this::spansLines)) {
      return;
    }
    if (entries.stream().allMatch(this::isLiteral)) {
      entries = entries.stream().flatMap(row -> entries(tokens, row.first()).stream()).toList();
    }
    List<Row> rows = rows(bracket, entries);
    for (int column = 0; !rows.isEmpty(); column++) {
      alignColumn(rows, column);
      int done = column + 1;
      rows.removeIf(row -> row.entries.size() == done);
    }
  }

  private List<Row> rows(int bracket, List<Entry> entries) {
    List<Row> rows = new ArrayList<>();
    int token = Whitespace.after(tokens, bracket);
    int lineStart = token;
    for (Entry entry : entries) {
      for (; token <= entry.first(); token = Whitespace.after(tokens, token)) {
        lineStart = Whitespace.isFirstOnLine(tokens, token) ? token : lineStart;
      }
      if (rows.isEmpty() || rows.get(rows.size() - 1).token != lineStart) {
        rows.add(new Row());
        rows.get(rows.size() - 1).token = lineStart;
      }
      rows.get(rows.size() - 1).entries.add(entry);
    }
    return rows;
  }

  private void alignColumn(List<Row> rows, int column) {
    boolean numbers = rows.stream().allMatch(row -> isNumber(row.entries.get(column)));
    int[] anchors = new int[rows.size()];
    int leftEdge = 0;
    int widest = 0;
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      Entry entry = row.entries.get(column);
      advance(row, entry.first());
      if (column > 0 && Whitespace.separatesBefore(tokens, entry.first())) {
        blanks[entry.first()] = 2; // With no comma, one blank would look like part of an entry.
      } else if (tokens.kind(entry.first() - 1) == TokenKind.COMMENT) {
        blanks[entry.first()] = 1; // As it will be read once it has been padded.
      }
      int start = row.column + blanks[entry.first()];
      advance(row, entry.last() + 1);
      int sign = tokens.kind(entry.first()).isSign() ? 1 : 0;
      anchors[r] = numbers ? row.column - afterWholePart(tokens.text(entry.last())) : start + sign;
      leftEdge = Math.max(leftEdge, start);
      widest = Math.max(widest, anchors[r] - start);
    }
    int target = leftEdge + widest;
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      blanks[row.entries.get(column).first()] += target - anchors[r];
      row.column += target - anchors[r];
    }
  }

  private void advance(Row row, int end) {
    for (; row.token < end; row.token = Whitespace.after(tokens, row.token)) {
      row.column += blanks[row.token] + Spacing.width(tokens, row.token);
    }
  }

  private static int afterWholePart(String number) {
    return number.length() - (int) number.chars().takeWhile(Character::isDigit).count();
  }

  private boolean isNumber(Entry entry) {
    int digits = tokens.kind(entry.first()).isSign() ? tokens.next(entry.first()) : entry.first();
    return digits == entry.last() && tokens.kind(digits) == TokenKind.NUMBER;
  }

  /** Whether an entry is one pair of brackets and nothing else. */
  private boolean isLiteral(Entry entry) {
    int depth = 0;
    for (int index = entry.first(); index < entry.last(); index++) {
      depth += tokens.kind(index).nesting();
      if (depth == 0) {
        return false;
      }
    }
    return tokens.kind(entry.first()) == TokenKind.OPEN_BRACKET;
  }

  private boolean spansLines(Entry entry) {
    for (int index = tokens.next(entry.first());
        index <= entry.last();
        index = tokens.next(index)) {
      if (tokens.startsLine(index)) {
        return true;
      }
    }
    return false;
  }
}
