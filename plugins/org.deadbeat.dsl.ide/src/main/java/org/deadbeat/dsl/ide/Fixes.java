package org.deadbeat.dsl.ide;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.ParsedText;
import org.deadbeat.dsl.syntax.Spelling;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.vocabulary.Automaton;
import org.deadbeat.dsl.vocabulary.DeclarationKind;
import org.deadbeat.dsl.vocabulary.Unit;

/** The quick fixes of one diagnostic. */
final class Fixes {
  private static final String SAMPLE = "sample 1 ms";

  private final Document document;
  private final Diagnostic diagnostic;
  private final Tokens tokens;

  Fixes(Document document, Diagnostic diagnostic) {
    this.document = document;
    this.diagnostic = diagnostic;
    this.tokens = document.model().tokens();
  }

  List<Fix> all() {
    List<String> data = diagnostic.data();
    if (diagnostic.code() == DiagnosticCode.SYNTAX) {
      return keywords();
    }
    if (diagnostic.code() == DiagnosticCode.FRAGILE) {
      Phrase block = declarationAt(tokens, diagnostic.offset()).orElseThrow();
      return document
          .designAt(diagnostic.offset())
          .map(result -> new FragilityFixes(document, block, result).fixes())
          .orElse(List.of());
    }
    if (diagnostic.code() == DiagnosticCode.TOO_FEW_STEPS) {
      return statementAt(tokens, diagnostic.offset()).flatMap(this::takeFewestSteps).stream()
          .toList();
    }
    if (data.isEmpty()) {
      return List.of();
    }
    if (diagnostic.code() == DiagnosticCode.UNRESOLVED) {
      return data.stream().map(name -> respell(TextRange.of(diagnostic), name)).toList();
    }
    if (diagnostic.code() == DiagnosticCode.MISSING_SAMPLE) {
      return document.analysis().symbols().stream()
          .filter(found -> found.kind() == DeclarationKind.PLANT)
          .filter(plant -> plant.qualifiedName().equals(data.get(0)))
          .limit(1)
          .map(this::addSample)
          .toList();
    }
    Optional<Phrase> statement = statementAt(tokens, diagnostic.offset());
    return switch (data.get(0)) {
      case Diagnostic.TRANSPOSE -> statement.map(this::transpose).stream().toList();
      case Diagnostic.CONJUGATE ->
          statement
              .map(goal -> new Conjugates(document, goal).fixes(Integer.parseInt(data.get(1))))
              .orElse(List.of());
      default -> List.of();
    };
  }

  /** Whether these tokens hold no operator outside brackets, so that they need no parentheses. */
  static boolean isPrimary(Tokens tokens, int first, int last) {
    int depth = 0;
    for (int index = first; index <= last; index++) {
      depth += tokens.kind(index).nesting();
      if (depth == 0
          && (tokens.kind(index).isOperator() || tokens.kind(index) == TokenKind.PRIME)) {
        return false;
      }
    }
    return true;
  }

  private static Optional<Phrase> declarationAt(Tokens tokens, int offset) {
    return Phrase.before(Phrase.all(tokens), tokens.indexAt(offset));
  }

  private static Optional<Phrase> statementAt(Tokens tokens, int offset) {
    return declarationAt(tokens, offset)
        .flatMap(block -> Phrase.before(block.statements(), tokens.indexAt(offset)));
  }

  private Fix respell(TextRange word, String right) {
    return fix("Change to " + Spelling.quote(right), new Edit(word, right));
  }

  /** The keywords near a word that make its declaration readable. */
  private List<Fix> keywords() {
    TextRange word = TextRange.of(diagnostic);
    Optional<TextRange> around = declarationAt(tokens, word.offset()).map(Phrase::span);
    if (around.isEmpty() || word.end() > around.get().end()) {
      return List.of();
    }
    String head = document.text().substring(around.get().offset(), word.offset());
    String tail = document.text().substring(word.end(), around.get().end());
    List<String> known =
        Stream.concat(Automaton.keywords().stream(), Stream.of(Unit.values()).map(Unit::symbol))
            .toList();
    return Spelling.near(word.in(document.text()), known).stream()
        .filter(right -> ParsedText.of(head + right + tail).errors().isEmpty())
        .map(right -> respell(word, right))
        .toList();
  }

  /** Goes after "continuous" or the opening brace, on a line of its own if that ends one. */
  private Fix addSample(Symbol plant) {
    Tokens there = document.other(plant.file()).model().tokens();
    Phrase block = declarationAt(there, plant.offset()).orElseThrow();
    int anchor =
        block.statement("continuous").map(Phrase::last).orElse(there.next(block.endOfHeader()));
    anchor = there.kind(there.next(anchor)) == TokenKind.SEMICOLON ? there.next(anchor) : anchor;
    int next = there.next(anchor);
    Edit edit = Edit.insert(there.end(anchor), " " + SAMPLE + (next == anchor + 1 ? " " : ""));
    for (int layout = next - 1; layout > anchor; layout--) {
      if (there.kind(layout) == TokenKind.NEWLINE) {
        int model = block.statements().stream().mapToInt(Phrase::first).findFirst().orElse(next);
        String indent = Whitespace.indentAt(there.source(), there.start(model));
        edit = Edit.insert(there.start(layout), there.text(layout) + indent + SAMPLE);
      }
    }
    String title = "Add '" + SAMPLE + "' to " + plant.name();
    return new Fix(title, Map.of(plant.file(), List.of(edit)));
  }

  private Optional<Fix> takeFewestSteps(Phrase statement) {
    return IntStream.rangeClosed(statement.first(), statement.last())
        .filter(index -> tokens.kind(index) == TokenKind.KEYWORD && tokens.is(index, "in"))
        .mapToObj(in -> TextRange.between(tokens.end(tokens.previous(in)), statement.span().end()))
        .findFirst()
        .map(steps -> fix("Take the fewest steps possible", new Edit(steps, "")));
  }

  private Fix transpose(Phrase property) {
    String title = "Transpose " + property.keyword();
    int first = tokens.next(tokens.next(property.first()));
    int last = property.last();
    if (isPrimary(tokens, first, last)) {
      return fix(title, Edit.insert(tokens.end(last), "'"));
    }
    if (tokens.kind(last) == TokenKind.PRIME && isPrimary(tokens, first, last - 1)) {
      return fix(title, new Edit(property.span(last, last), ""));
    }
    return fix(title, Edit.insert(tokens.start(first), "("), Edit.insert(tokens.end(last), ")'"));
  }

  private Fix fix(String title, Edit... edits) {
    return new Fix(title, Map.of(document.file(), List.of(edits)));
  }
}
