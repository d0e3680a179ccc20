package org.deadbeat.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.deadbeat.dsl.syntax.ParsedText;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;

/**
 * Lays a model out: indentation, blanks between tokens, and the columns of matrices. It changes
 * nothing but white space, and neither joins nor splits lines.
 */
public final class Formatter {
  /** More edits than this are given as one, which editors apply much faster. */
  private static final int MOST_EDITS = 2000;

  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private Formatter() {}

  /** The formatted text; empty if it has a syntax error, is over a limit or is no model. */
  public static Optional<String> format(String text) {
    return layOut(text).map(edits -> Edit.apply(text, edits));
  }

  /** The edits that format a text; none where {@link #format} gives nothing. */
  public static List<Edit> edits(String text) {
    List<Edit> edits = layOut(text).orElse(List.of());
    return edits.size() <= MOST_EDITS
        ? edits
        : List.of(new Edit(new TextRange(0, text.length()), Edit.apply(text, edits)));
  }

  private static Optional<List<Edit>> layOut(String text) {
    ParsedText parsed = ParsedText.of(text);
    if (!parsed.errors().isEmpty()) {
      return Optional.empty();
    }
    Tokens tokens = parsed.tokens();
    int[] blanks = Spacing.of(tokens);
    ColumnAlignment.align(tokens, blanks);
    Indentation.add(tokens, blanks);
    List<Edit> edits = edits(tokens, blanks);
    // White space has meaning in a matrix, so the result is read back before it is trusted.
    boolean safe = edits.isEmpty() || saysTheSame(tokens, ParsedText.of(Edit.apply(text, edits)));
    return Optional.of(safe ? edits : List.of());
  }

  private static List<Edit> edits(Tokens tokens, int[] blanks) {
    String text = tokens.source();
    List<Edit> edits = new ArrayList<>();
    int previous = -1;
    int from = text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    while (previous < tokens.size()) {
      int index = Whitespace.after(tokens, previous);
      List<String> ends = Whitespace.lineEndsBefore(tokens, index);
      String white;
      if (previous < 0) {
        white = "";
      } else if (index == tokens.size()) {
        white = ends.isEmpty() ? Whitespace.lineEndOf(text) : ends.get(0);
      } else {
        white = atMostTwo(ends) + " ".repeat(blanks[index]);
      }
      TextRange span = TextRange.between(from, tokens.start(index));
      if (!span.in(text).equals(white)) {
        edits.add(new Edit(span, white));
      }
      if (index < tokens.size()) {
        closingFence(tokens, index, blanks[index]).ifPresent(edits::add);
      }
      previous = index;
      from = tokens.end(index);
    }
    return edits;
  }

  /** Puts the last line of one of MATLAB's block comments under its first. */
  private static Optional<Edit> closingFence(Tokens tokens, int index, int indent) {
    String comment = tokens.kind(index) == TokenKind.COMMENT ? tokens.text(index) : "";
    int lastLine = Math.max(comment.lastIndexOf('\n'), comment.lastIndexOf('\r')) + 1;
    if (lastLine == 0 || comment.startsWith("/*")) {
      return Optional.empty();
    }
    TextRange typed = TextRange.between(tokens.start(index) + lastLine, tokens.end(index) - 2);
    String wanted = " ".repeat(indent);
    return typed.in(tokens.source()).equals(wanted)
        ? Optional.empty()
        : Optional.of(new Edit(typed, wanted));
  }

  private static String atMostTwo(List<String> ends) {
    String joined = String.join("", ends.subList(0, Math.min(2, ends.size())));
    // A CR and an LF would fuse into one line end.
    return ends.size() > 1 && joined.equals("\r\n") ? "\r\r" : joined;
  }

  private static boolean saysTheSame(Tokens before, ParsedText parsed) {
    Tokens after = parsed.tokens();
    int old = before.next(-1);
    int now = after.next(-1);
    while (old < before.size()
        && before.kind(old) == after.kind(now)
        && after.is(now, before.text(old))
        && Whitespace.separatorBefore(before, old) == Whitespace.separatorBefore(after, now)) {
      old = before.next(old);
      now = after.next(now);
    }
    return old == before.size() && now == after.size() && parsed.errors().isEmpty();
  }
}
