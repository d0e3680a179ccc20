package org.deadbeat.dsl.syntax;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.vocabulary.Descriptor;
import org.deadbeat.dsl.vocabulary.Position;
import org.deadbeat.dsl.vocabulary.Position.Slot;

/** Where in a section the parser stopped, and what stands around that place. */
abstract class ParserStop {
  final Section section;
  final Tokens tokens;

  /** The token at which the parser stopped; past the section if the text ran out. */
  final int stop;

  final int before;
  final Deque<Integer> open = new ArrayDeque<>();

  /** The keyword of the statement or declaration in which the parser stopped. */
  int keyword;

  ParserStop(Section section, int offset) {
    this.section = section;
    tokens = section.tokens();
    int index = offset >= tokens.end(section.last()) ? section.last() + 1 : tokens.indexAt(offset);
    index = tokens.kind(index).isLayout() ? tokens.next(index) : index;
    // To choose among rules that start alike the parser looks ahead, and stops where it looked
    // from.
    while (index <= section.last() && fits(index)) {
      index = tokens.next(index);
    }
    stop = index;
    before = tokens.previous(stop);
    keyword = section.first();
    for (int token = section.first(); token <= before; token++) {
      switch (tokens.kind(token)) {
        case OPEN_BRACE, OPEN_BRACKET, OPEN_PARENTHESIS -> open.push(token);
        case CLOSE_BRACE, CLOSE_BRACKET, CLOSE_PARENTHESIS -> open.poll();
        case KEYWORD -> keyword = tokens.startsStatement(token) ? token : keyword;
        default -> {}
      }
    }
  }

  /**
   * A sentence that shows how the statement is written that holds a token, or its choices there.
   */
  String form(int token) {
    Position position = tokens.position(token);
    if (isChoice(position)) {
      return "Choose " + Spelling.either(List.copyOf(position.phrases().keySet())) + ".";
    }
    Descriptor descriptor = position.descriptor();
    return descriptor.type() == Property.class
        ? ""
        : "Write it as in '" + descriptor.example() + "'.";
  }

  /** Whether one of several keywords must follow. */
  static boolean isChoice(Position position) {
    return !position.isComplete()
        && position.next().size() > 1
        && position.next().stream().allMatch(next -> next.slot() == Slot.KEYWORD);
  }

  boolean keywordIsOnLine(int token) {
    return tokens.source().substring(tokens.start(keyword), tokens.start(token)).lines().count()
        < 2;
  }

  /** Whether the parser took this name for the left of "NAME = ...". */
  boolean isStatementWord(int token) {
    return tokens.kind(token) == TokenKind.NAME
        && !inBrackets()
        && !open.isEmpty()
        && !wantsMore(tokens.previous(token))
        && !tokens.is(tokens.previous(token), ".");
  }

  boolean wantsMore(int token) {
    return switch (tokens.kind(token)) {
      case EQUALS, AT_MOST, AT_LEAST, COMMA, DOT, OPEN_PARENTHESIS, OPEN_BRACKET -> true;
      case SEMICOLON -> inBrackets();
      case KEYWORD -> !tokens.position(token).isComplete();
      case TIMES -> !tokens.is(section.first(), "import");
      default -> tokens.kind(token).isOperator();
    };
  }

  boolean inBrackets() {
    return !open.isEmpty() && tokens.kind(open.getFirst()) != TokenKind.OPEN_BRACE;
  }

  boolean ranOut() {
    return stop > section.last();
  }

  String found() {
    return quote(tokens.text(stop));
  }

  Optional<SyntaxError> error(int token, String message, String remedy) {
    return Optional.of(SyntaxError.syntax(tokens, token, message, remedy));
  }

  private boolean fits(int token) {
    Position here = tokens.position(token);
    int previous = tokens.previous(token);
    if (!tokens.startsStatement(token)) {
      return here.slot() != Slot.VALUE
          && !here.equals(tokens.position(previous))
          && tokens.position(previous).next().contains(here);
    }
    int braces = 0;
    for (int index = section.first(); index < token; index++) {
      braces += tokens.is(index, "{") ? 1 : tokens.is(index, "}") ? -1 : 0;
    }
    return braces > 0 && tokens.position(previous).isComplete();
  }
}
