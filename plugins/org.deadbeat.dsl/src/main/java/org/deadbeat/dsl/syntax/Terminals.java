package org.deadbeat.dsl.syntax;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.Token;
import org.antlr.runtime.TokenSource;
import org.deadbeat.dsl.parser.antlr.internal.InternalDbcParser;
import org.deadbeat.dsl.vocabulary.Position.Slot;

/** Hands a range of tokens to the generated parser as the terminals of the grammar. */
final class Terminals implements TokenSource {
  /** The grammar's name for each type of terminal. */
  static final Map<Integer, String> NAMES = new HashMap<>();

  private static final Map<String, Integer> TYPES = new HashMap<>();

  static {
    for (int type = Token.MIN_TOKEN_TYPE; type < InternalDbcParser.tokenNames.length; type++) {
      NAMES.put(type, InternalDbcParser.tokenNames[type]);
      TYPES.put(InternalDbcParser.tokenNames[type].replace("'", ""), type);
    }
  }

  private final Tokens tokens;
  private final int end;
  private final Map<Integer, Section> unread;
  private int index;

  /** Offers the tokens from first to before end; unread sections are keyed by their first. */
  Terminals(Tokens tokens, int first, int end, Map<Integer, Section> unread) {
    this.tokens = tokens;
    this.index = first;
    this.end = end;
    this.unread = unread;
  }

  /** How many terminals that are not hidden a section holds. */
  static int count(Section section) {
    Tokens tokens = section.tokens();
    int count = 0;
    for (int index = section.first(); index <= section.last(); index++) {
      index = Math.max(index, Numerals.endOfRun(tokens, index));
      count += isHidden(tokens, index) ? 0 : 1;
    }
    return count;
  }

  @Override
  public Token nextToken() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    if (index >= end) {
      return Token.EOF_TOKEN;
    }
    Section skipped = unread.get(index);
    if (skipped != null) {
      return take(InternalDbcParser.RULE_UNREAD, skipped.last());
    }
    int star = Numerals.endOfFactor(tokens, index);
    if (star >= 0) {
      return take(InternalDbcParser.RULE_COMMON_FACTOR, star);
    }
    int number = Numerals.endOfRun(tokens, index);
    if (number >= 0) {
      return take(InternalDbcParser.RULE_NUMBERS, number);
    }
    return isHidden(tokens, index) ? hidden() : single();
  }

  @Override
  public String getSourceName() {
    return "dbc";
  }

  private static boolean isHidden(Tokens tokens, int index) {
    return switch (tokens.kind(index)) {
      case SPACE, NEWLINE, COMMENT, CONTINUATION -> true;
      default -> tokens.isSpare(index);
    };
  }

  /** All that is hidden up to the next terminal goes as one, however many lines it fills. */
  private Token hidden() {
    int last = index;
    boolean comment = tokens.kind(last) == TokenKind.COMMENT;
    while (last + 1 < end && isHidden(tokens, last + 1)) {
      comment |= tokens.kind(++last) == TokenKind.COMMENT;
    }
    return take(comment ? InternalDbcParser.RULE_COMMENT : InternalDbcParser.RULE_SPACE, last);
  }

  private Token single() {
    String terminal =
        switch (tokens.kind(index)) {
          case NAME -> "RULE_ID";
          case NUMBER -> "RULE_NUMBER";
          case STRING -> "RULE_STRING";
          case UNIT -> "RULE_UNIT";
          case GAP -> "RULE_GAP";
          case LINE_BREAK -> "RULE_LINE_BREAK";
          case PRIME -> "RULE_PRIME";
          case BACKSLASH -> "RULE_BACKSLASH";
          case KEYWORD -> tokens.text(index);
          case OPEN_PARENTHESIS ->
              tokens.position(index).slot() == Slot.OPEN_VARIABLE ? "RULE_OPEN_VARIABLE" : "(";
          default -> tokens.kind(index).spelling();
        };
    // A mark that no rule uses is refused wherever it stands.
    Token token = take(TYPES.getOrDefault(terminal, InternalDbcParser.RULE_STRAY), index);
    if (terminal.length() == 1) {
      token.setText(terminal);
    }
    return token;
  }

  private Token take(int type, int last) {
    CommonToken token =
        new CommonToken(type, tokens.source().substring(tokens.start(index), tokens.end(last)));
    token.setStartIndex(tokens.start(index));
    token.setStopIndex(tokens.end(last) - 1);
    index = last + 1;
    return token;
  }
}
