package org.deadbeat.dsl.linking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.DbcPackage;
import org.deadbeat.dsl.dbc.Declaration;
import org.deadbeat.dsl.dbc.Import;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.dbc.Statement;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.source.ParsedFile;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.vocabulary.DeclarationKind;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;

/** The names that one file sees: its package and single imports, and behind them whole packages. */
public final class FileScope {
  /**
   * What a name may refer to.
   *
   * @param symbols one for each qualified name that it may stand for
   * @param doubtful whether an error that is reported elsewhere may hide its meaning
   */
  public record Lookup(List<Symbol> symbols, boolean doubtful) {}

  /**
   * What a cross-reference means.
   *
   * @param target absent unless it has one sure meaning
   * @param candidates the declarations that it may name, or whose matrix it names
   * @param wrong whether it has no meaning through a fault of its own
   */
  public record Meaning(Optional<Target> target, List<Symbol> candidates, boolean wrong) {}

  private final SymbolIndex names;
  private final ParsedFile document;
  private final Map<String, Set<String>> singles = new HashMap<>();
  private final Set<String> packages = new LinkedHashSet<>();

  FileScope(SymbolIndex names, ParsedFile document) {
    this.names = names;
    this.document = document;
    for (Import clause : document.imports()) {
      String name = clause.getName();
      if (name.endsWith("*")) {
        packages.add(SymbolIndex.qualifier(name));
      } else {
        singles
            .computeIfAbsent(SymbolIndex.simpleName(name), unused -> new LinkedHashSet<>())
            .add(name);
      }
    }
  }

  /** The meaning of a name in a cross-reference to this type, where a variable may hide it. */
  public Meaning resolve(String name, EClass type, Optional<String> variable) {
    boolean value = type.equals(DbcPackage.Literals.DEFINITION);
    if (value && variable.equals(Optional.of(name))) {
      return new Meaning(Optional.of(Target.Builtin.VARIABLE), List.of(), false);
    }
    Lookup lookup = find(name, DeclarationKind.within(type));
    if (value && lookup.symbols().isEmpty() && !lookup.doubtful()) {
      Optional<Target> builtin = Target.Builtin.named(name);
      if (builtin.isPresent()) {
        return new Meaning(builtin, List.of(), false);
      }
      if (name.contains(".")) {
        lookup = find(SymbolIndex.qualifier(name), DeclarationKind.withMatrices());
      }
    }
    List<Symbol> found = lookup.symbols();
    if (found.size() != 1) {
      return new Meaning(Optional.empty(), found, found.size() > 1 || !lookup.doubtful());
    }
    Symbol symbol = found.get(0);
    Declaration declaration = symbol.declaration().orElse(null);
    if (declaration == null || lookup.doubtful() || names.claimants(symbol).size() > 1) {
      return new Meaning(Optional.empty(), found, false);
    }
    List<? extends EObject> named =
        value && declaration instanceof Block block
            ? matrices(block, SymbolIndex.simpleName(name))
            : List.of(declaration);
    Optional<Target> target =
        named.size() == 1
            ? Optional.of(new Target.Declared(symbol, named.get(0)))
            : Optional.empty();
    return new Meaning(target, found, named.isEmpty());
  }

  /** The statements of a block that give the matrix of this name. */
  private static List<? extends Statement> matrices(Block block, String name) {
    return block.getStatements().stream()
        .filter(
            one ->
                one instanceof Transfer
                    ? List.of("A", "B", "C", "D").contains(name)
                    : one instanceof Property property && property.getName().equals(name))
        .toList();
  }

  public Lookup find(String name, Set<DeclarationKind> kinds) {
    String simple = SymbolIndex.simpleName(name);
    if (!simple.equals(name)) {
      return withDoubt(among(List.of(name), kinds), names.isHomeless(simple));
    }
    Set<String> imported = singles.getOrDefault(name, Set.of());
    List<String> near = new ArrayList<>(imported);
    near.add(0, document.qualify(name));
    Lookup first = among(near, kinds);
    if (imported.stream().anyMatch(single -> names.named(single).isEmpty())) {
      return new Lookup(List.of(), true);
    }
    if (!first.symbols().isEmpty() || first.doubtful()) {
      return first;
    }
    if (names.isHomeless(name)) {
      return new Lookup(List.of(), true);
    }
    Lookup second = among(packages.stream().map(other -> other + "." + name).toList(), kinds);
    if (!second.symbols().isEmpty() && names.isIncomplete(document.packageName())) {
      return new Lookup(second.symbols(), true);
    }
    return withDoubt(second, !names.packages().containsAll(packages));
  }

  /** The symbols that a simple name may reach, some perhaps hidden or ambiguous. */
  public List<Symbol> visible() {
    Stream<Symbol> own =
        document.isPackageKnown()
            ? names.inPackage(document.packageName()).stream()
            : document.symbols().stream();
    Stream<Symbol> imported =
        document.imports().stream()
            .map(Import::getName)
            .flatMap(
                name ->
                    (name.endsWith("*")
                            ? names.inPackage(SymbolIndex.qualifier(name))
                            : names.named(name))
                        .stream());
    return Stream.concat(own, imported).distinct().toList();
  }

  private Lookup among(List<String> qualifiedNames, Set<DeclarationKind> kinds) {
    List<Symbol> found = new ArrayList<>();
    boolean doubtful = false;
    for (String name : new LinkedHashSet<>(qualifiedNames)) {
      List<Symbol> fitting =
          names.named(name).stream()
              .filter(symbol -> kinds.contains(symbol.kind()))
              .limit(1)
              .toList();
      found.addAll(fitting);
      doubtful |= fitting.isEmpty() && names.isPossible(name, kinds);
    }
    return new Lookup(found, doubtful);
  }

  private static Lookup withDoubt(Lookup lookup, boolean ifNotFound) {
    return new Lookup(
        lookup.symbols(), lookup.doubtful() || (ifNotFound && lookup.symbols().isEmpty()));
  }
}
