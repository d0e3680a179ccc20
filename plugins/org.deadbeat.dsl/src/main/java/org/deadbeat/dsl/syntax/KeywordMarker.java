package org.deadbeat.dsl.syntax;

import java.util.Optional;
import org.deadbeat.dsl.vocabulary.Automaton;
import org.deadbeat.dsl.vocabulary.Position;
import org.deadbeat.dsl.vocabulary.Position.Slot;
import org.deadbeat.dsl.vocabulary.Unit;
import org.deadbeat.dsl.vocabulary.Vocabulary;

/**
 * Tells keywords from names by following the grammar, and finds where declarations and statements
 * start.
 *
 * <p>A word is a name wherever a name or a value is due. A whole head, such as "plant" with its
 * name and brace, starts a declaration whatever came before, so a mistake never reaches into the
 * next.
 */
final class KeywordMarker {
  private final Tokens tokens;
  private int braces;
  private int brackets;

  /** Whether an operand must follow, as after an operator or a dot. */
  private boolean nameDue;

  private boolean afterBlock;
  private Position at = Automaton.BEFORE_DECLARATION;
  private int nextBrace = -1;

  private KeywordMarker(Tokens tokens) {
    this.tokens = tokens;
  }

  static void mark(Tokens tokens) {
    KeywordMarker marker = new KeywordMarker(tokens);
    for (int index = tokens.next(-1); index < tokens.size(); index = tokens.next(index)) {
      if (tokens.kind(index) == TokenKind.NAME) {
        marker.word(index);
      } else {
        marker.punctuation(index);
      }
      tokens.place(index, marker.at);
    }
  }

  private void word(int index) {
    if (isHead(index) || isNearlyHead(index)) {
      tokens.markDeclaration(index);
      braces = 0;
      brackets = 0;
      nameDue = false;
      afterBlock = isMeantAsBlock(index);
      at = Automaton.BEFORE_DECLARATION;
    }
    if (brackets > 0) {
      return;
    }
    if (nameDue) {
      nameDue = false;
      return;
    }
    String word = tokens.text(index);
    at = at.after(word).or(() -> unit(word)).or(() -> name(index)).orElseGet(() -> restart(index));
    if (at.slot() == Slot.KEYWORD || at.slot() == Slot.UNIT) {
      tokens.change(index, at.slot() == Slot.UNIT ? TokenKind.UNIT : TokenKind.KEYWORD);
    }
  }

  private Optional<Position> unit(String word) {
    return at.after(Slot.UNIT)
        .filter(unit -> Unit.of(word).filter(unit.descriptor().units()::contains).isPresent());
  }

  /** A name that may be left out yields to a statement that has what it needs on its line. */
  private Optional<Position> name(int index) {
    if (!at.isComplete()) {
      return at.afterName();
    }
    int next = tokens.next(index);
    boolean alone = tokens.startsLine(next) || tokens.is(next, "}") || tokens.is(next, ";");
    boolean statement =
        tokens.kind(next) == TokenKind.EQUALS
            || Automaton.BEFORE_STATEMENT
                .after(tokens.text(index))
                .filter(start -> start.isComplete() || !alone || tokens.startsLine(index))
                .isPresent();
    return statement ? Optional.empty() : at.afterName();
  }

  /** A word that does not continue the statement starts another, or is out of place. */
  private Position restart(int index) {
    String word = tokens.text(index);
    Optional<Position> statement = Automaton.BEFORE_STATEMENT.after(word);
    statement.ifPresent(start -> tokens.markStatement(index));
    return statement
        .or(() -> Automaton.firstUse(word).filter(unused -> !tokens.is(tokens.next(index), "=")))
        .or(() -> Automaton.BEFORE_STATEMENT.afterName().filter(unused -> braces > 0))
        .orElse(Automaton.LOST);
  }

  private void punctuation(int index) {
    TokenKind kind = tokens.kind(index);
    if (kind == TokenKind.OPEN_BRACE || kind == TokenKind.CLOSE_BRACE) {
      braces = Math.max(0, braces + (kind == TokenKind.OPEN_BRACE ? 1 : -1));
      brackets = 0;
      nameDue = false;
      afterBlock = true;
      at = Automaton.LOST;
      return;
    }
    if (brackets == 0) {
      at = nameDue && kind != TokenKind.SEMICOLON && kind != TokenKind.COMMA ? at : follow(index);
    }
    if (at.slot() == Slot.OPEN_VARIABLE || !at.word().isEmpty()) {
      nameDue = false;
      return;
    }
    // The star of "import a.*" is no operator.
    nameDue =
        !kind.endsOperand()
            && kind != TokenKind.SEMICOLON
            && kind != TokenKind.INVALID
            && !(kind == TokenKind.TIMES && at.slot() == Slot.PATH);
    brackets = Math.max(0, brackets + kind.nesting());
  }

  /** Where a token that is no word leads, outside brackets. */
  private Position follow(int index) {
    TokenKind kind = tokens.kind(index);
    int name = tokens.next(index);
    boolean variable =
        kind == TokenKind.OPEN_PARENTHESIS
            && (tokens.is(name, "s") || tokens.is(name, "z") || tokens.is(name, "d"))
            && tokens.kind(tokens.next(name)) == TokenKind.CLOSE_PARENTHESIS;
    boolean continues =
        at.slot() == Slot.VALUE
            ? kind != TokenKind.SEMICOLON
            : kind == TokenKind.DOT && (at.slot() == Slot.REFERENCE || at.slot() == Slot.PATH);
    return at.after(kind.spelling())
        .or(() -> at.after(Slot.OPEN_VARIABLE).filter(unused -> variable))
        .or(() -> at.after(Slot.VALUE).filter(unused -> kind.startsOperand() || kind.isSign()))
        .orElse(continues ? at : Automaton.LOST);
  }

  private boolean isHead(int index) {
    int name = tokens.next(index);
    if (tokens.kind(name) != TokenKind.NAME) {
      return false;
    }
    Optional<Position> head = Automaton.BEFORE_DECLARATION.after(tokens.text(index));
    if (head.flatMap(keyword -> keyword.after(Slot.PATH)).isPresent()) {
      return isBetweenDeclarations();
    }
    int third = tokens.next(name);
    if (head.flatMap(Position::afterName)
        .flatMap(named -> named.after(tokens.text(third)))
        .isEmpty()) {
      return false;
    }
    return switch (tokens.kind(third)) {
      case EQUALS -> startsConstant(index, name);
      case OPEN_BRACE -> true;
      default -> namesOwnerOfBlock(third);
    };
  }

  /** In a block, "const" may be a state's name, or be misplaced: the block goes on if it closes. */
  private boolean startsConstant(int index, int name) {
    if (braces == 0) {
      return true;
    }
    if (nextBrace < index) {
      nextBrace = name;
      while (nextBrace < tokens.size()
          && tokens.kind(nextBrace) != TokenKind.OPEN_BRACE
          && tokens.kind(nextBrace) != TokenKind.CLOSE_BRACE) {
        nextBrace++;
      }
    }
    return tokens.kind(nextBrace) != TokenKind.CLOSE_BRACE;
  }

  private boolean namesOwnerOfBlock(int preposition) {
    int index = preposition;
    do {
      int name = tokens.next(index);
      if (tokens.kind(name) != TokenKind.NAME) {
        return false;
      }
      index = tokens.next(name);
    } while (tokens.kind(index) == TokenKind.DOT);
    return tokens.kind(index) == TokenKind.OPEN_BRACE;
  }

  /**
   * A line that is no declaration, but looks meant as one. Other stray text stays with the
   * declaration before it, which it may have been meant to continue.
   */
  private boolean isNearlyHead(int index) {
    if (!isBetweenDeclarations() || !tokens.startsLine(index)) {
      return false;
    }
    String word = tokens.text(index);
    if (Vocabulary.DECLARATIONS.contains(word)) {
      return true;
    }
    int second = tokens.next(index);
    if (tokens.kind(second) == TokenKind.EQUALS) {
      return !afterBlock;
    }
    int third = tokens.next(second);
    return tokens.kind(second) == TokenKind.NAME
        && !tokens.startsLine(second)
        && !Vocabulary.startsStatement(word)
        && (tokens.kind(third) == TokenKind.EQUALS
            || tokens.kind(third) == TokenKind.OPEN_BRACE
            || tokens.is(third, "of")
            || tokens.is(third, "for"));
  }

  /** So that "A = 1" stays with a plant whose opening brace is missing. */
  private boolean isMeantAsBlock(int head) {
    int second = tokens.next(head);
    return !tokens.is(head, "package")
        && !tokens.is(head, "import")
        && tokens.kind(second) != TokenKind.EQUALS
        && tokens.kind(tokens.next(second)) != TokenKind.EQUALS;
  }

  private boolean isBetweenDeclarations() {
    return braces == 0
        && brackets == 0
        && !nameDue
        && (at.isComplete() || at.afterName().isEmpty());
  }
}
