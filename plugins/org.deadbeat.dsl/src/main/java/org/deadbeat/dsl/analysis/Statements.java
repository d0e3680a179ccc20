package org.deadbeat.dsl.analysis;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.analysis.Symbol.Kind;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.dbc.Statement;
import org.deadbeat.dsl.syntax.Spelling;
import org.deadbeat.dsl.syntax.Vocabulary;

/** The statements of a block in which each belongs, and none is repeated that may not be. */
final class Statements {
  private static final List<String> REPEATABLE = List.of("vary", "require", "states", "inputs");

  private final Symbol symbol;
  private final Block block;

  Statements(Project project, Symbol symbol) {
    this.symbol = symbol;
    block = project.declaration(symbol, Block.class);
    List<String> allowed = Vocabulary.statementsOf(symbol.kind().keyword());
    Map<String, Statement> seen = new HashMap<>();
    for (Statement statement : block.getStatements()) {
      Place place = Place.of(statement).firstToken();
      String word = place.text();
      if (!allowed.contains(word)) {
        throw misplaced(place);
      }
      Statement earlier = seen.putIfAbsent(word, statement);
      if (earlier != null && !REPEATABLE.contains(word)) {
        String message = quote(word) + " is already given on line " + Place.of(earlier).line();
        throw place.failure(DiagnosticCode.DUPLICATE, message, "Remove one.");
      }
    }
  }

  static <T> List<T> all(Block block, Class<T> type) {
    return block.getStatements().stream().filter(type::isInstance).map(type::cast).toList();
  }

  Symbol symbol() {
    return symbol;
  }

  Block block() {
    return block;
  }

  <T> List<T> all(Class<T> type) {
    return all(block, type);
  }

  <T> Optional<T> one(Class<T> type) {
    return all(type).stream().findFirst();
  }

  Optional<Property> property(String name) {
    return all(Property.class).stream().filter(one -> one.getName().equals(name)).findFirst();
  }

  /** The failure for a block that lacks what it needs. */
  Failure missing(String what, String remedy) {
    String message = symbol.kind().noun() + " " + quote(symbol.name()) + " has no " + what;
    return symbol.namePlace().failure(DiagnosticCode.INCOMPLETE, message, remedy);
  }

  private Failure misplaced(Place place) {
    String word = place.text();
    String kind = symbol.kind().withArticle();
    Optional<Kind> home =
        Stream.of(Kind.values())
            .filter(other -> Vocabulary.statementsOf(other.keyword()).contains(word))
            .findFirst();
    if (home.isPresent()) {
      String message = quote(word) + " belongs in " + home.get().withArticle() + ", not in " + kind;
      String remedy =
          symbol.kind() == Kind.PLANT && word.length() == 1
              ? "Give it a block of its own, '%s NAME of %s { ... }', or make it a 'const'."
                  .formatted(home.get().keyword(), symbol.name())
              : "Move it there.";
      return place.failure(DiagnosticCode.MISPLACED, message, remedy);
    }
    List<String> near = Spelling.near(word, Vocabulary.propertiesOf(symbol.kind().keyword()));
    String remedy = Spelling.suggest(near, "To name a value, write 'const' outside the block.");
    return place.failure(
        DiagnosticCode.UNRESOLVED,
        kind + " has no property " + quote(word),
        remedy,
        near.toArray(String[]::new));
  }
}
