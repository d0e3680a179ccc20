package org.deadbeat.dsl.ide;

import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;

/** Reads qualified names, such as {@code demo.drive.L}, from tokens. */
final class Names {
  private Names() {}

  /** The first part of the name that has this token as a part. */
  static int first(Tokens tokens, int part) {
    int first = part;
    for (int dot = tokens.previous(first);
        tokens.kind(dot) == TokenKind.DOT && tokens.kind(tokens.previous(dot)) == TokenKind.NAME;
        dot = tokens.previous(first)) {
      first = tokens.previous(dot);
    }
    return first;
  }

  /** The last part of the name that has this token as a part. */
  static int last(Tokens tokens, int part) {
    int last = part;
    for (int dot = tokens.next(last);
        tokens.kind(dot) == TokenKind.DOT && tokens.kind(tokens.next(dot)) == TokenKind.NAME;
        dot = tokens.next(last)) {
      last = tokens.next(dot);
    }
    return last;
  }

  /** With its package, if that is another. */
  static String seenFrom(Symbol user, Symbol named) {
    return named.packageName().equals(user.packageName()) ? named.name() : named.qualifiedName();
  }

  /** Whether a text is one name with no qualifier. */
  static boolean isSimple(String text) {
    Tokens tokens = Tokens.of(text);
    return tokens.size() == 1 && tokens.kind(0).isWord();
  }
}
