package org.deadbeat.dsl.ide;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.deadbeat.core.Method;
import org.deadbeat.dsl.dbc.Import;
import org.deadbeat.dsl.dbc.MethodStatement;
import org.deadbeat.dsl.ide.Completion.Kind;
import org.deadbeat.dsl.syntax.ParsedText;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.vocabulary.Automaton;
import org.deadbeat.dsl.vocabulary.DeclarationKind;
import org.deadbeat.dsl.vocabulary.Descriptor;
import org.deadbeat.dsl.vocabulary.Position;
import org.deadbeat.dsl.vocabulary.Position.Slot;
import org.deadbeat.dsl.vocabulary.Unit;
import org.deadbeat.dsl.vocabulary.Vocabulary;

/**
 * Proposes what the grammar lets follow the tokens before the cursor. A blank word is first put at
 * the cursor, so that the text after it reads as it will once the user has typed on.
 */
final class Completer {
  private final Tokens tokens;
  private final int cursor;
  private final Phrase declaration;

  private final Proposals proposals;
  private final NameProposals names;

  private Completer(Document document, TextRange typed) {
    String patched = Edit.apply(document.text(), List.of(new Edit(typed, "_")));
    tokens = Tokens.of(patched);
    cursor = tokens.indexAt(typed.offset());
    declaration = Phrase.before(Phrase.all(tokens), cursor).orElseThrow();

    proposals = new Proposals(document.text(), typed);
    names = new NameProposals(document, proposals);
  }

  static List<Completion> complete(Document document, int offset) {
    String text = document.text();
    if (offset < 0 || offset > text.length() || text.length() > ParsedText.MAX_CHARACTERS) {
      return List.of();
    }
    Tokens tokens = Tokens.of(text);
    int last = tokens.indexAt(offset - 1);
    TokenKind kind = tokens.kind(last);
    boolean closedComment = tokens.text(last).startsWith("/*") && offset == tokens.end(last);
    boolean inText =
        switch (kind) {
          case COMMENT -> !closedComment;
          case NUMBER, STRING, CONTINUATION -> true;
          default -> offset > 0 && (kind == TokenKind.INVALID || isInOpenComment(tokens, last));
        };
    if (inText) {
      return List.of();
    }
    Completer completer =
        new Completer(
            document, TextRange.between(kind.isWord() ? tokens.start(last) : offset, offset));
    completer.propose();
    return completer.proposals.list();
  }

  private static boolean isInOpenComment(Tokens tokens, int index) {
    return IntStream.range(0, index).anyMatch(tokens::opensEndlessComment);
  }

  private void propose() {
    int first = Names.first(tokens, cursor);
    int before = tokens.previous(first);
    Position at = tokens.position(before);
    Phrase around = Phrase.before(declaration.statements(), cursor - 1).orElse(declaration);
    if (first < cursor) {
      String qualifier = tokens.joined(first, tokens.previous(tokens.previous(cursor)));
      names.members(qualifier, kindsAt(tokens.position(first)));
    } else if (tokens.kind(cursor - 1) == TokenKind.NUMBER) {
      at.after(Slot.UNIT).filter(unit -> around.depthAt(cursor) == 0).ifPresent(this::argument);
    } else if (at.slot() == Slot.VALUE
        && (around.depthAt(first) > 0 || tokens.kind(before).isOperator())) {
      expression();
    } else {
      if (!at.isComplete() || !tokens.startsLine(cursor)) {
        continuations(at, around);
      }
      if (at.isComplete()) {
        beginnings();
      }
    }
  }

  /** What a dotted name may stand for. */
  private static Set<DeclarationKind> kindsAt(Position position) {
    return switch (position.slot()) {
      case REFERENCE -> position.kinds();
      case PATH -> isImport(position) ? EnumSet.allOf(DeclarationKind.class) : Set.of();
      default -> NameProposals.VALUES;
    };
  }

  private static boolean isImport(Position position) {
    return position.statement().type() == Import.class;
  }

  /** What may continue a statement, but for an optional keyword that stands after the cursor. */
  private void continuations(Position at, Phrase around) {
    at.next().forEach(this::argument);
    int next = tokens.next(cursor);
    at.phrases()
        .forEach(
            (words, end) -> {
              if (!at.isComplete() || next > around.last() || !tokens.is(next, words)) {
                proposals.keyword(words, end.descriptor());
              }
            });
  }

  private void argument(Position next) {
    Descriptor descriptor = next.descriptor();
    switch (next.slot()) {
      case VALUE -> expression();
      case UNIT ->
          proposals.words(
              Kind.OPTION, "unit", descriptor.units().stream().map(Unit::symbol).toList());
      case VARIABLE -> proposals.words(Kind.OPTION, "variable", descriptor.options());
      case NAME -> proposals.words(Kind.OPTION, descriptor.word(), options(descriptor));
      case REFERENCE -> {
        boolean anywhere =
            !declaration.holdsInBraces(cursor) || next.kinds().contains(DeclarationKind.CONSTANT);
        names.referable(next.kinds(), anywhere ? "" : tokens.text(declaration.endOfHeader()));
      }
      case PATH -> {
        if (isImport(next)) {
          names.imports();
        }
      }
      case KEYWORD, MARK, OPEN_VARIABLE -> {}
    }
  }

  private void expression() {
    names.symbols(NameProposals.VALUES);
    proposals.words(Kind.CONSTANT, "built in", List.of("pi"));
    Vocabulary.FUNCTIONS.forEach(proposals::function);
  }

  /** Of the methods, only those of the design's goal. */
  private List<String> options(Descriptor descriptor) {
    return declaration
        .statement("goal")
        .filter(goal -> descriptor.type() == MethodStatement.class)
        .map(goal -> Hovers.descriptorAt(tokens, tokens.next(goal.first())).methods())
        .filter(methods -> !methods.isEmpty())
        .map(methods -> methods.stream().map(Method::keyword).toList())
        .orElse(descriptor.options());
  }

  /** What stands before the cursor is complete, so something new may start. */
  private void beginnings() {
    if (declaration.holdsInBraces(cursor)) {
      statements();
    } else if (tokens.startsLine(cursor) || tokens.is(tokens.previous(cursor), ";")) {
      Automaton.BEFORE_DECLARATION
          .next()
          .forEach(head -> proposals.keyword(head.word(), head.descriptor()));
      names.templates();
    }
  }

  private void statements() {
    List<Descriptor> allowed = Vocabulary.statementsOf(declaration.keyword());
    List<Descriptor> given =
        allowed.stream().filter(one -> declaration.statement(one.word()).isPresent()).toList();
    String equals = tokens.kind(tokens.next(cursor)) == TokenKind.EQUALS ? "" : " = ";
    for (Descriptor one : allowed) {
      if (given.stream().anyMatch(one::excludes)) {
        continue;
      }
      if (one.isMatrix()) {
        proposals.matrix(one, one.word() + equals);
      } else {
        proposals.keyword(one.word(), one);
      }
    }
  }
}
