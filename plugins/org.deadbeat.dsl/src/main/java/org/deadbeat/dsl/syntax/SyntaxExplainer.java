package org.deadbeat.dsl.syntax;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.List;
import java.util.Optional;
import org.deadbeat.dsl.dbc.Constant;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.vocabulary.Position;
import org.deadbeat.dsl.vocabulary.Position.Slot;
import org.deadbeat.dsl.vocabulary.Unit;
import org.deadbeat.dsl.vocabulary.Vocabulary;

/** Says in the user's terms why the parser stopped, most often at a mistake shortly before. */
final class SyntaxExplainer extends ParserStop {
  private SyntaxExplainer(Section section, int offset) {
    super(section, offset);
  }

  static SyntaxError of(Section section, int offset) {
    SyntaxExplainer explanation = new SyntaxExplainer(section, offset);
    return explanation
        .foreignFunction()
        .or(explanation::unknownDeclaration)
        .or(explanation::foreignOperator)
        .or(explanation::unclosedBracket)
        .or(explanation::swallowedStatement)
        .or(explanation::afterKeyword)
        .or(explanation::inHead)
        .or(explanation::missingValue)
        .or(explanation::inExpression)
        .orElseGet(explanation::strayStatement);
  }

  /** Whatever is wrong around {@code tf(...)}, the whole of it has to be written otherwise. */
  private Optional<SyntaxError> foreignFunction() {
    for (int name = section.first(); name < section.last(); name++) {
      Optional<String> remedy =
          tokens.is(name + 1, "(") ? ForeignForms.forFunction(tokens.text(name)) : Optional.empty();
      if (remedy.isPresent()) {
        return error(name, "there is no function " + quote(tokens.text(name)), remedy.get());
      }
    }
    return Optional.empty();
  }

  private Optional<SyntaxError> unknownDeclaration() {
    int first = section.first();
    String word = section.keyword();
    if (Vocabulary.DECLARATIONS.contains(word) || tokens.kind(first) == TokenKind.SEMICOLON) {
      return Optional.empty();
    }
    String remedy =
        tokens.kind(first).isWord() && tokens.is(tokens.next(first), "=")
            ? ForeignForms.forProperty(word)
                .orElse("To name a value, write 'const " + word + " = ...'.")
            : Spelling.suggest(
                Spelling.near(word, Vocabulary.DECLARATIONS),
                "A declaration starts with " + Spelling.either(Vocabulary.DECLARATIONS) + ".");
    return error(first, quote(word) + " does not start a declaration", remedy);
  }

  private Optional<SyntaxError> foreignOperator() {
    if (ranOut()) {
      return Optional.empty();
    }
    if (tokens.is(stop, "*") && tokens.is(stop - 1, "*")) {
      return error(stop, "'**' is not an operator", "Write '^' for a power.");
    }
    int dot = tokens.is(stop, ".") ? stop : stop - 1;
    boolean dotted =
        tokens.is(dot, ".")
            && !tokens.is(section.first(), "import")
            && (tokens.kind(dot + 1).isOperator() || tokens.kind(dot + 1) == TokenKind.PRIME);
    if (dotted) {
      String plain = tokens.text(dot + 1);
      if (tokens.kind(dot + 1) == TokenKind.PRIME) {
        return error(
            dot, "a transpose takes no point", "Leave the point out: nothing is conjugated.");
      }
      String message = "there is no operator " + quote("." + plain);
      return error(dot, message, "Write " + quote(plain) + ", which works on whole matrices.");
    }
    return Optional.empty();
  }

  private Optional<SyntaxError> unclosedBracket() {
    if (!inBrackets()) {
      return Optional.empty();
    }
    int opener = open.getFirst();
    boolean square = tokens.kind(opener) == TokenKind.OPEN_BRACKET;
    String opening = tokens.text(opener);
    String closing = square ? "]" : ")";
    int depth = 1;
    for (int index = opener + 1; index <= section.last() && depth > 0; index++) {
      depth += tokens.is(index, opening) ? 1 : tokens.is(index, closing) ? -1 : 0;
    }
    if (depth == 0 && !tokens.is(stop, square ? ")" : "]")) {
      return Optional.empty();
    }
    if (depth == 0) {
      return error(stop, "this " + quote(tokens.text(stop)) + " closes nothing", "");
    }
    String remedy = "Add " + quote(closing) + (square ? " after the last entry." : ".");
    return error(opener, "this " + quote(opening) + " is never closed", remedy);
  }

  /** With a value missing at the end of a line, the first word of the next is taken for it. */
  private Optional<SyntaxError> swallowedStatement() {
    int word = stop;
    for (int back = 0; back < 3 && !inBrackets(); back++) {
      word = tokens.previous(word);
      if (word <= section.first()) {
        break;
      }
      int wanting = tokens.previous(word);
      String text = tokens.text(word);
      boolean statement =
          Vocabulary.startsStatement(text)
              || Vocabulary.DECLARATIONS.contains(text)
              || tokens.is(tokens.next(word), "=");
      if (tokens.kind(word) == TokenKind.NAME
          && statement
          && tokens.startsLine(word)
          && wantsMore(wanting)) {
        return Optional.of(incomplete(wanting));
      }
    }
    return Optional.empty();
  }

  private Optional<SyntaxError> afterKeyword() {
    if (tokens.kind(before) != TokenKind.KEYWORD) {
      return Optional.empty();
    }
    String word = tokens.text(before);
    if (!ranOut() && tokens.is(stop, "=") && Vocabulary.startsStatement(word)) {
      return error(stop, quote(word) + " takes no '=' here", form(before));
    }
    if (!ranOut()
        && (tokens.kind(stop) == TokenKind.AT_LEAST || tokens.kind(stop) == TokenKind.AT_MOST)) {
      return error(
          stop, found() + " does not fit in this " + quote(tokens.text(keyword)), form(before));
    }
    Position position = tokens.position(before);
    List<String> choices = List.copyOf(position.phrases().keySet());
    if (isChoice(position) && !ranOut() && tokens.kind(stop).isWord() && !tokens.startsLine(stop)) {
      String given = tokens.text(stop);
      List<String> firstWords = choices.stream().map(choice -> choice.split(" ", 2)[0]).toList();
      List<String> near =
          Spelling.near(given, firstWords).stream()
              .map(found -> choices.get(firstWords.indexOf(found)))
              .toList();
      return error(
          stop,
          quote(given) + " is not a choice of " + quote(word),
          Spelling.suggest(near, form(before)));
    }
    return wantsMore(before) ? Optional.of(incomplete(before)) : Optional.empty();
  }

  /** A mistake between the keyword of a declaration and its '=' or brace. */
  private Optional<SyntaxError> inHead() {
    String word = section.keyword();
    for (int index = section.first(); index <= before; index++) {
      if (tokens.is(index, "=") || tokens.is(index, "{") || tokens.is(index, ";")) {
        return Optional.empty();
      }
    }
    boolean elsewhere = ranOut() || tokens.startsLine(stop);
    boolean clause = word.equals("package") || word.equals("import");
    if (clause && !ranOut() && elsewhere) {
      return Optional.empty();
    }
    return elsewhere
        ? error(before, "this " + quote(word) + " is not complete", form(section.first()))
        : error(stop, found() + " does not fit in this " + quote(word), form(section.first()));
  }

  private Optional<SyntaxError> missingValue() {
    if (!ranOut() && tokens.is(stop, "{") && tokens.is(before, "=")) {
      return error(stop, "braces do not make a matrix", "Write it as in [1 2; 3 4].");
    }
    if (wantsMore(before)) {
      return Optional.of(incomplete(before));
    }
    Position position = tokens.position(before);
    boolean unfinished =
        !position.isComplete() || (position.slot() == Slot.NAME && tokens.is(stop, "["));
    if (unfinished
        && !inBrackets()
        && tokens.startsStatement(keyword)
        && position.statement().equals(tokens.position(keyword).statement())) {
      return error(
          keyword, "this " + quote(tokens.text(keyword)) + " is not complete", form(before));
    }
    return Optional.empty();
  }

  private Optional<SyntaxError> inExpression() {
    if (ranOut()) {
      return Optional.empty();
    }
    TokenKind kind = tokens.kind(stop);
    if (kind == TokenKind.CLOSE_BRACKET || kind == TokenKind.CLOSE_PARENTHESIS) {
      return error(stop, "this " + found() + " closes nothing", "");
    }
    boolean adjacent = tokens.kind(before).endsOperand() && kind.startsOperand();
    if (adjacent && !isStatementWord(before) && (kind != TokenKind.NAME || inBrackets())) {
      if (kind == TokenKind.NUMBER && !inBrackets() && tokens.kind(stop - 1).isLayout()) {
        String message = "two values stand side by side outside a matrix";
        return error(
            stop, message, "Put '[' and ']' around a matrix, or an operator between them.");
      }
      return Optional.of(missingOperator(stop));
    }
    if (kind == TokenKind.COMMA && tokens.is(tokens.next(tokens.next(stop)), "=")) {
      return error(
          stop, "a comma cannot stand here", "Separate statements with ';' or a new line.");
    }
    if (kind == TokenKind.COMMA && tokens.kind(before) == TokenKind.NUMBER) {
      String remedy = "Write decimals with a point, and a list between '[' and ']'.";
      return error(stop, "a comma cannot stand here", remedy);
    }
    return inBrackets() ? error(stop, found() + " cannot stand here", "") : Optional.empty();
  }

  private SyntaxError strayStatement() {
    int word = isStatementWord(before) ? before : stop;
    if (word > section.last()) {
      int brace = open.isEmpty() ? before : open.getFirst();
      return SyntaxError.syntax(
          tokens, brace, "this '{' is never closed", "End the block with '}'.");
    }
    String text = tokens.text(word);
    if (tokens.is(word, "}")) {
      return SyntaxError.syntax(tokens, word, "this '}' closes nothing", "");
    }
    if (!open.isEmpty() && Vocabulary.DECLARATIONS.contains(text)) {
      String remedy = "Move it out of the block, or end the block with '}' before it.";
      return SyntaxError.syntax(tokens, word, quote(text) + " cannot stand inside a block", remedy);
    }
    if (open.isEmpty() && (Vocabulary.startsStatement(text) || tokens.is(tokens.next(word), "="))) {
      String remedy = "Move it between the braces, or name a value with 'const'.";
      return SyntaxError.syntax(tokens, word, quote(text) + " stands outside any block", remedy);
    }
    return tokens.kind(word) == TokenKind.NAME
        ? strayName(word)
        : SyntaxError.syntax(tokens, word, quote(text) + " cannot stand here", remedyOnLine(word));
  }

  private SyntaxError strayName(int word) {
    String text = tokens.text(word);
    int previous = tokens.previous(word);
    boolean follows =
        !tokens.startsLine(word)
            && (tokens.kind(previous).endsOperand()
                || tokens.position(previous).after(Slot.KEYWORD).isPresent());
    if (follows && keywordIsOnLine(word)) {
      String statement = tokens.text(keyword);
      Optional<Position> unit = tokens.position(previous).after(Slot.UNIT);
      if (unit.isPresent()) {
        List<String> units = unit.get().descriptor().units().stream().map(Unit::symbol).toList();
        return SyntaxError.syntax(
            tokens,
            word,
            quote(text) + " is not a unit of " + quote(statement),
            "The units are " + Spelling.either(units) + ".");
      }
      Class<?> rule = tokens.position(previous).statement().type();
      if (rule != Constant.class && rule != Property.class && rule != Transfer.class) {
        String message = quote(text) + " does not fit in this " + quote(statement);
        return SyntaxError.syntax(tokens, word, message, form(previous));
      }
    }
    if (follows) {
      return missingOperator(word);
    }
    List<String> words =
        open.isEmpty()
            ? Vocabulary.DECLARATIONS
            : Vocabulary.words(Vocabulary.statementsOf(section.keyword()));
    if (!open.isEmpty() && text.length() == 1) {
      return SyntaxError.syntax(tokens, word, "'=' is missing after " + quote(text), "");
    }

    String what = open.isEmpty() ? " does not start a declaration" : " does not start a statement";
    String contents =
        open.isEmpty() || words.isEmpty()
            ? ""
            : "Here a statement starts with " + Spelling.either(words) + ".";
    String remedy = Spelling.suggest(Spelling.near(text, words), contents);
    return SyntaxError.syntax(tokens, word, quote(text) + what, remedy);
  }

  private String remedyOnLine(int token) {
    return tokens.kind(token) == TokenKind.KEYWORD
        ? form(token)
        : keywordIsOnLine(token) ? form(before) : "";
  }

  private SyntaxError missingOperator(int token) {
    Optional<String> unit = ForeignForms.forUnit(tokens, token);
    if (unit.isPresent()) {
      return SyntaxError.syntax(
          tokens,
          token,
          "a number here takes no unit such as " + quote(tokens.text(token)),
          unit.get());
    }
    String message = "an operator is missing before " + quote(tokens.text(token));
    boolean inMatrix = !open.isEmpty() && tokens.is(open.getFirst(), "[");
    String remedy = "Write '*' for a product" + (inMatrix ? ", or ',' between entries." : ".");
    return SyntaxError.syntax(tokens, token, message, remedy);
  }

  private SyntaxError incomplete(int token) {
    String text = tokens.text(token);
    if (tokens.kind(token) == TokenKind.KEYWORD || isChoice(tokens.position(token))) {
      boolean named = Vocabulary.DECLARATIONS.contains(text) && token == section.first();
      String message =
          named ? "a name must follow " + quote(text) : "something is missing after " + quote(text);
      return SyntaxError.syntax(tokens, token, message, form(token));
    }
    boolean name =
        tokens.is(token, ".")
            || (tokens.is(token, ",") && tokens.position(token).after(Slot.NAME).isPresent());
    String message = (name ? "a name" : "a value") + " is missing after " + quote(text);
    return SyntaxError.syntax(tokens, token, message, "");
  }
}
