package org.deadbeat.dsl.linking;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.Call;
import org.deadbeat.dsl.dbc.DbcPackage;
import org.deadbeat.dsl.dbc.Import;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.dbc.Row;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.ForeignForms;
import org.deadbeat.dsl.syntax.Spelling;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.vocabulary.DeclarationKind;
import org.deadbeat.dsl.vocabulary.Vocabulary;
import org.eclipse.xtext.EcoreUtil2;

/** Words the diagnostics about names that mean nothing, or more than one thing. */
final class UnresolvedNames {
  /** Looking for near names takes time in all the names there are, so it is done this often. */
  private static final int MOST_SEARCHES = 30;

  private final SymbolIndex names;
  private final FileScope scope;
  private int searches;

  UnresolvedNames(SymbolIndex names, FileScope scope) {
    this.names = names;
    this.scope = scope;
  }

  Optional<Diagnostic> ofImport(Import clause) {
    String name = clause.getName();
    String qualifier = SymbolIndex.qualifier(name);
    boolean whole = name.endsWith("*");
    boolean known =
        whole
            ? names.packages().contains(qualifier) || names.hasHomeless()
            : !names.named(name).isEmpty()
                || names.isPossible(name, EnumSet.allOf(DeclarationKind.class))
                || names.isHomeless(SymbolIndex.simpleName(name));
    if (known) {
      return Optional.empty();
    }
    Place place = Place.ofName(clause);
    if (!whole && names.packages().contains(name)) {
      String message = quote(name) + " is a package, not a declaration";
      return Optional.of(error(place, message, List.of(name + ".*"), ""));
    }
    return Optional.of(ofQualified(place, name, EnumSet.allOf(DeclarationKind.class)));
  }

  Optional<Diagnostic> ofFunction(Call call) {
    String name = call.getFunction();
    Place place = Place.ofFeature(call, DbcPackage.Literals.CALL__FUNCTION).orElseThrow();
    boolean builtIn = Calls.builtIn(name).isPresent();
    boolean spaced =
        call.eContainer() instanceof Row
            && place.tokens().kind(place.tokens().indexAt(place.end())).isLayout();
    if (builtIn && !spaced) {
      return Optional.empty();
    }
    if (!scope.find(name, Set.of(DeclarationKind.CONSTANT)).symbols().isEmpty()) {
      String message = quote(name) + " is a constant, which cannot be called or indexed";
      return Optional.of(
          place.error(
              DiagnosticCode.INVALID, message, "Write '*' for a product, or ',' between entries."));
    }
    if (builtIn) {
      return Optional.empty();
    }
    String all = "The functions are " + String.join(", ", Vocabulary.FUNCTIONS) + ".";
    Optional<String> instead = ForeignForms.forFunction(name);
    List<String> near = instead.isPresent() ? List.of() : near(name, Vocabulary.FUNCTIONS);
    String remedy = instead.orElse(all);
    return Optional.of(error(place, "there is no function " + quote(name), near, remedy));
  }

  /** What is wrong with a name that may stand for these declarations. */
  Diagnostic of(Mention reference, List<Symbol> candidates) {
    return switch (candidates.size()) {
      case 0 -> ofName(reference, reference.kinds());
      case 1 -> ofProperty(reference, candidates.get(0));
      default -> ambiguous(reference, candidates);
    };
  }

  private Diagnostic ofName(Mention reference, Set<DeclarationKind> kinds) {
    String name = reference.name();
    Place place = reference.place();
    DeclarationKind wanted =
        kinds.contains(DeclarationKind.OUTPUT) ? DeclarationKind.OUTPUT : kinds.iterator().next();
    if (name.contains(".")
        && scope.find(name, EnumSet.allOf(DeclarationKind.class)).symbols().isEmpty()) {
      return ofQualified(place, name, kinds);
    }
    List<String> fitting = searches++ < MOST_SEARCHES ? namesOf(scope.visible(), kinds) : List.of();
    List<String> near = new ArrayList<>(Spelling.near(name, fitting));
    List<Symbol> others = scope.find(name, EnumSet.allOf(DeclarationKind.class)).symbols();
    if (!others.isEmpty()) {
      DeclarationKind found = others.get(0).kind();
      String message = quote(name) + " is " + found.withArticle() + ", not " + wanted.withArticle();
      boolean hasMatrices = wanted == DeclarationKind.CONSTANT && found != DeclarationKind.DESIGN;
      String remedy = hasMatrices ? "Name one of its matrices after a dot." : "";
      return error(
          place, message, wanted == DeclarationKind.CONSTANT ? near : limited(fitting), remedy);
    }
    if (searches <= MOST_SEARCHES) {
      names.packages().stream()
          .sorted()
          .flatMap(other -> names.named(other + "." + name).stream())
          .filter(symbol -> kinds.contains(symbol.kind()))
          .limit(2)
          .forEach(symbol -> near.add(symbol.qualifiedName()));
    }
    String message = "there is no " + wanted.noun() + " " + quote(name);
    String hint = wanted == DeclarationKind.CONSTANT ? hint(reference) : "";
    String declare = "Declare it with '" + wanted.keyword() + "', or import it.";
    return hint.isEmpty()
        ? error(place, message, near, declare)
        : error(place, message, List.of(), hint);
  }

  private static Diagnostic ofProperty(Mention reference, Symbol block) {
    List<Property> given =
        EcoreUtil2.typeSelect(block.declaration().orElseThrow().eContents(), Property.class);
    String name = reference.name();
    String message = quote(block.name()) + " gives no " + quote(SymbolIndex.simpleName(name));
    List<String> choices =
        given.stream().map(one -> SymbolIndex.qualifier(name) + "." + one.getName()).toList();
    return error(reference.place(), message, limited(choices), "Only what is written has a name.");
  }

  private static Diagnostic ambiguous(Mention reference, List<Symbol> found) {
    List<String> meanings = found.stream().map(Symbol::qualifiedName).toList();
    String message = quote(found.get(0).name()) + " could be " + Spelling.either(limited(meanings));
    return reference
        .place()
        .error(DiagnosticCode.AMBIGUOUS, message, "Write the name with its package.");
  }

  private Diagnostic ofQualified(Place place, String name, Set<DeclarationKind> kinds) {
    String qualifier = SymbolIndex.qualifier(name);
    String simple = SymbolIndex.simpleName(name);
    if (!qualifier.isEmpty() && names.packages().contains(qualifier)) {
      List<String> near =
          near(simple, namesOf(names.inPackage(qualifier), kinds)).stream()
              .map(other -> qualifier + "." + other)
              .toList();
      return error(place, "package " + quote(qualifier) + " has no " + quote(simple), near, "");
    }
    boolean property = simple.length() == 1 && kinds.equals(Set.of(DeclarationKind.CONSTANT));
    List<String> owners =
        property && searches < MOST_SEARCHES
            ? namesOf(scope.visible(), DeclarationKind.withMatrices())
            : List.of();
    String missing = qualifier.isEmpty() ? name : qualifier;
    List<String> near =
        near(missing, property ? owners : names.packages()).stream()
            .map(other -> other + "." + simple)
            .toList();
    String message =
        "there is no " + (property ? "block or package " : "package ") + quote(missing);
    return error(place, message, near, "Build the file that declares it together with this one.");
  }

  /** Names that mean something in MATLAB, or elsewhere in a model. */
  private static String hint(Mention reference) {
    String name = reference.name();
    if (Links.statementAround(reference.holder()).eContainer() instanceof Block block
        && EcoreUtil2.typeSelect(block.getStatements(), Property.class).stream()
            .anyMatch(one -> one.getName().equals(name))) {
      return "For the matrix of this block, write '" + block.getName() + "." + name + "'.";
    }
    Tokens tokens = reference.place().tokens();
    Optional<String> unit =
        ForeignForms.forUnit(tokens, tokens.indexAt(reference.place().offset()));
    if (unit.isPresent()) {
      return "Numbers take no units. " + unit.get();
    }
    Optional<String> variable = Links.variableAround(reference.holder());
    if (Vocabulary.FUNCTIONS.contains(name)) {
      return "It is a function: write '" + name + "(...)'.";
    }
    return switch (name) {
      case "i", "j" -> "The imaginary unit is written '1" + name + "'.";
      case "s", "z", "d" ->
          variable.map(other -> "The variable here is '" + other + "'.").orElse("");
      default -> "";
    };
  }

  private List<String> near(String name, Collection<String> candidates) {
    return searches++ < MOST_SEARCHES ? Spelling.near(name, candidates) : List.of();
  }

  private static List<String> namesOf(List<Symbol> symbols, Set<DeclarationKind> kinds) {
    Set<DeclarationKind> wanted = kinds.size() == 2 ? Set.of(DeclarationKind.OUTPUT) : kinds;
    return symbols.stream()
        .filter(symbol -> wanted.contains(symbol.kind()))
        .map(Symbol::name)
        .toList();
  }

  private static List<String> limited(List<String> words) {
    return words.stream().limit(3).toList();
  }

  private static Diagnostic error(Place place, String message, List<String> near, String remedy) {
    return place
        .error(DiagnosticCode.UNRESOLVED, message, Spelling.suggest(near, remedy))
        .withData(near);
  }
}
