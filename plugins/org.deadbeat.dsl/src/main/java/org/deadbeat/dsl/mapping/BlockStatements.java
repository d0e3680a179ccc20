package org.deadbeat.dsl.mapping;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.dbc.Statement;
import org.deadbeat.dsl.linking.Linker;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.ForeignForms;
import org.deadbeat.dsl.syntax.Spelling;
import org.deadbeat.dsl.vocabulary.DeclarationKind;
import org.deadbeat.dsl.vocabulary.Descriptor;
import org.deadbeat.dsl.vocabulary.Vocabulary;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** The statements of a block in which each belongs, and none is repeated that may not be. */
final class BlockStatements {

  private final Symbol symbol;
  private final Block block;

  BlockStatements(Linker linker, Symbol symbol) {
    this.symbol = symbol;
    block = linker.declaration(symbol, Block.class);

    Map<String, Statement> seen = new HashMap<>();
    for (Statement statement : block.getStatements()) {
      Place place = Place.of(statement).firstToken();
      String word = place.text();
      Descriptor descriptor = symbol.kind().statement(word).orElseThrow(() -> misplaced(place));
      Statement earlier = seen.putIfAbsent(word, statement);
      if (earlier != null && !descriptor.repeats()) {
        String message = quote(word) + " is already given on line " + Place.of(earlier).line();
        throw place.failure(DiagnosticCode.DUPLICATE, message, "Remove one.");
      }
    }
  }

  Symbol symbol() {
    return symbol;
  }

  Block block() {
    return block;
  }

  <T> List<T> all(Class<T> type) {
    return EcoreUtil2.typeSelect(block.getStatements(), type);
  }

  <T> Optional<T> one(Class<T> type) {
    return all(type).stream().findFirst();
  }

  Optional<Property> property(String name) {
    return all(Property.class).stream().filter(one -> one.getName().equals(name)).findFirst();
  }

  /** The statement that a finding of the core is about, if this block has it. */
  Optional<Place> placeOf(Finding finding) {
    List<Descriptor> about =
        symbol.kind().statements().stream()
            .filter(one -> one.subjects().contains(finding.subject()))
            .sorted(Comparator.comparingInt(one -> one.subjects().indexOf(finding.subject())))
            .toList();
    for (Descriptor descriptor : about) {
      List<? extends EObject> found =
          descriptor.isMatrix()
              ? property(descriptor.word()).stream().toList()
              : all(descriptor.type());
      if (finding.subject() == Subject.LIMITS) {
        found = SignalMapper.inputs(this);
      }
      if (!found.isEmpty()) {
        return Optional.of(Place.of(found.get(Math.min(finding.index(), found.size() - 1))));
      }
    }
    return Optional.empty();
  }

  /** The failure for a block that lacks what it needs. */
  Failure missing(String what, String remedy) {
    String message = symbol.kind().noun() + " " + quote(symbol.name()) + " has no " + what;
    return symbol.namePlace().failure(DiagnosticCode.INCOMPLETE, message, remedy);
  }

  private Failure misplaced(Place place) {
    String word = place.text();
    String kind = symbol.kind().withArticle();
    Optional<DeclarationKind> home =
        Stream.of(DeclarationKind.values())
            .filter(other -> other.statement(word).isPresent())
            .findFirst();
    if (home.isPresent()) {
      String message = quote(word) + " belongs in " + home.get().withArticle() + ", not in " + kind;
      String remedy =
          symbol.kind() == DeclarationKind.PLANT && word.length() == 1
              ? "Give it a block of its own, '%s NAME of %s { ... }', or make it a 'const'."
                  .formatted(home.get().keyword(), symbol.name())
              : "Move it there.";
      return place.failure(DiagnosticCode.MISPLACED, message, remedy);
    }
    List<Descriptor> matrices =
        symbol.kind().statements().stream().filter(Descriptor::isMatrix).toList();
    List<String> near = Spelling.near(word, Vocabulary.words(matrices));
    String remedy =
        Spelling.suggest(
            near,
            ForeignForms.forProperty(word)
                .orElse("To name a value, write 'const' outside the block."));
    return place.failure(
        DiagnosticCode.UNRESOLVED,
        kind + " has no property " + quote(word),
        remedy,
        near.toArray(String[]::new));
  }
}
