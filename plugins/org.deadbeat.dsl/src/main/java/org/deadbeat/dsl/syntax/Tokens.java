package org.deadbeat.dsl.syntax;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.deadbeat.dsl.vocabulary.Automaton;
import org.deadbeat.dsl.vocabulary.Position;

/**
 * All the tokens of a text, layout included, so that their texts joined give it back. Any text has
 * tokens. They are kept in seven bytes each, and do not change once {@link #of} has returned.
 */
public final class Tokens {
  private static final List<TokenKind> KINDS = List.of(TokenKind.values());

  private final String source;
  private final BitSet spare = new BitSet();
  private final BitSet entryStarts = new BitSet();
  private final BitSet heads = new BitSet();
  private final BitSet statements = new BitSet();
  private int[] starts = new int[64];
  private byte[] kinds = new byte[64];
  private short[] positions = new short[0];
  private int size;

  Tokens(String source) {
    this.source = source;
  }

  public static Tokens of(String text) {
    Tokens tokens = Scanner.scan(text);
    tokens.positions = new short[tokens.size];
    KeywordMarker.mark(tokens);
    Separators.mark(tokens);
    return tokens;
  }

  public static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r';
  }

  /** The whole text. */
  public String source() {
    return source;
  }

  public int size() {
    return size;
  }

  /** The kind of a token; {@link TokenKind#INVALID} for an index before or after them all. */
  public TokenKind kind(int index) {
    return index < 0 || index >= size ? TokenKind.INVALID : KINDS.get(kinds[index]);
  }

  /** The offset of a token; that of the text's end for {@link #size}. */
  public int start(int index) {
    return index >= size ? source.length() : starts[Math.max(index, 0)];
  }

  public int end(int index) {
    return start(index + 1);
  }

  /** The text of a token; empty for an index before or after them all. */
  public String text(int index) {
    return source.substring(start(index), end(index));
  }

  /** Whether a token has this text. */
  public boolean is(int index, String text) {
    return end(index) - start(index) == text.length() && source.startsWith(text, start(index));
  }

  /** The token that holds an offset; the last one for the text's end, and -1 if there is none. */
  public int indexAt(int offset) {
    int found = Arrays.binarySearch(starts, 0, size, offset);
    return found >= 0 ? found : -found - 2;
  }

  /** The first token after this one that is not layout, or else {@link #size}. */
  public int next(int index) {
    int next = index + 1;
    while (kind(next).isLayout()) {
      next++;
    }
    return Math.min(next, size);
  }

  /** The last token before this one that is not layout, or else -1. */
  public int previous(int index) {
    int previous = index - 1;
    while (kind(previous).isLayout()) {
      previous--;
    }
    return Math.max(previous, -1);
  }

  /** Whether only layout stands before this token on its line. */
  public boolean startsLine(int index) {
    int previous = previous(index);
    for (int offset = end(previous); offset < start(index); offset++) {
      if (isLineEnd(source.charAt(offset))) {
        return true;
      }
    }
    return previous < 0;
  }

  /** Whether this comma or semicolon separates nothing, as the last one in {@code [1; 2;]}. */
  boolean isSpare(int index) {
    return spare.get(index);
  }

  /** Whether this token starts a declaration, or text that looks meant as one. */
  boolean startsDeclaration(int index) {
    return heads.get(index);
  }

  public boolean isDocComment(int index) {
    return kind(index) == TokenKind.COMMENT
        && source.startsWith("/**", start(index))
        && !is(index, "/**/");
  }

  /** Whether a comment starts here and never ends, so that what follows may be meant as prose. */
  public boolean opensEndlessComment(int index) {
    return kind(index) == TokenKind.INVALID
        && (is(index, "/*") || is(index, "%{") || is(index, "#{"));
  }

  /** Whether this is the keyword that starts a statement. */
  public boolean startsStatement(int index) {
    return statements.get(index);
  }

  /** Where in its statement a token stands. All the tokens of an expression share one position. */
  public Position position(int index) {
    return index < 0 || index >= size ? Automaton.LOST : Automaton.position(positions[index]);
  }

  /** The tokens from first to last, joined with no layout. */
  public String joined(int first, int last) {
    StringBuilder text = new StringBuilder();
    for (int index = next(first - 1); index <= last; index = next(index)) {
      text.append(source, start(index), end(index));
    }
    return text.toString();
  }

  boolean startsEntry(int index) {
    return entryStarts.get(index);
  }

  /** The start of the declaration after this token, or else {@link #size}. */
  int nextDeclaration(int index) {
    int next = heads.nextSetBit(index + 1);
    return next < 0 ? size : next;
  }

  void add(TokenKind kind, int start) {
    if (size == starts.length) {
      int capacity = Math.min(2 * size, source.length());
      starts = Arrays.copyOf(starts, capacity);
      kinds = Arrays.copyOf(kinds, capacity);
    }
    starts[size] = start;
    change(size++, kind);
  }

  @SuppressWarnings("EnumOrdinal") // A byte a token is what keeps a 16 MiB model small.
  void change(int index, TokenKind kind) {
    kinds[index] = (byte) kind.ordinal();
  }

  void place(int index, Position position) {
    positions[index] = position.number();
  }

  void markStatement(int index) {
    statements.set(index);
  }

  void markSpare(int index) {
    spare.set(index);
  }

  void markEntryStart(int index) {
    entryStarts.set(index);
  }

  void markDeclaration(int index) {
    heads.set(index);
  }
}
