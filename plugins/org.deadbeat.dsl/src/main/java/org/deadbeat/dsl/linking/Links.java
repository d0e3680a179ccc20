package org.deadbeat.dsl.linking;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.Call;
import org.deadbeat.dsl.dbc.DbcPackage.Literals;
import org.deadbeat.dsl.dbc.Import;
import org.deadbeat.dsl.dbc.InvariantsGoal;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.dbc.Reference;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.linking.FileScope.Lookup;
import org.deadbeat.dsl.linking.Target.Builtin;
import org.deadbeat.dsl.linking.Target.Declared;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.ParsedFile;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.source.Symbol.Kind;
import org.deadbeat.dsl.syntax.Tokens;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.EcoreUtil2;

/**
 * What each reference of one file means among the files of one analysis. The meaning is kept here
 * and not in the model, which so stays the same whatever other files change.
 */
public final class Links {
  private static final Set<Kind> CONSTANTS = Set.of(Kind.CONSTANT);
  private static final Set<Kind> BLOCKS = EnumSet.of(Kind.PLANT, Kind.OUTPUT, Kind.WEIGHTING);

  private final SymbolIndex names;
  private final FileScope scope;
  private final UnresolvedNames unresolved;
  private final Map<Reference, Target> targets = new HashMap<>();
  private final Map<Reference, Symbol> mentions = new HashMap<>();
  private final Map<EObject, List<Declared>> uses = new HashMap<>();
  private final Map<Symbol, Set<Symbol>> needs = new HashMap<>();
  private final Map<Symbol, List<Call>> loads = new HashMap<>();
  private final Map<Symbol, StringBuilder> wiring = new HashMap<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final Set<String> reported = new HashSet<>();
  private final Set<Reference> refusedCalls = new HashSet<>();
  private final ParsedFile document;

  Links(SymbolIndex names, ParsedFile document) {
    this.names = names;
    this.document = document;
    scope = new FileScope(names, document);
    unresolved = new UnresolvedNames(names, scope);
    document.imports().forEach(clause -> unresolved.ofImport(clause).ifPresent(diagnostics::add));
    for (Symbol symbol : document.symbols()) {
      checkUnique(symbol);
      if (document.isScopeKnown()) {
        symbol.declaration().ifPresent(declaration -> link(symbol, declaration));
      }
    }
  }

  public FileScope scope() {
    return scope;
  }

  /** The meaning of a reference; if it has none, that has been reported. */
  public Target target(Reference reference) {
    Target target = targets.get(reference);
    if (target == null) {
      throw Failure.reported();
    }
    return target;
  }

  /** The built-in function that a call names; if there is none, that has been reported. */
  public String function(Call call) {
    return Calls.builtIn(call.getFunction().getName())
        .filter(name -> !refusedCalls.contains(call.getFunction()))
        .orElseThrow(Failure::reported);
  }

  /** What the value of a constant, or a statement, refers to directly. */
  public List<Declared> uses(EObject definition) {
    return uses.getOrDefault(definition, List.of());
  }

  /** The symbols that a declaration names, whether or not they could be read. */
  public Set<Symbol> needs(Symbol symbol) {
    return needs.getOrDefault(symbol, Set.of());
  }

  /** What each name in a declaration was found to mean, as text to compare. */
  public String wiring(Symbol symbol) {
    return wiring.getOrDefault(symbol, new StringBuilder()).toString();
  }

  public List<Call> loads(Symbol symbol) {
    return loads.getOrDefault(symbol, List.of());
  }

  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  public List<Occurrence> occurrences() {
    List<Occurrence> found = new ArrayList<>();
    for (Symbol symbol : document.symbols()) {
      found.add(new Occurrence(symbol.nameOffset(), symbol.name().length(), symbol, true));
    }
    for (Import clause : document.imports()) {
      names.named(clause.getName()).forEach(symbol -> found.add(occurrence(clause, symbol, false)));
    }
    mentions.forEach(
        (reference, symbol) -> {
          boolean property =
              symbol.kind() != Kind.CONSTANT && kindsFor(reference).equals(CONSTANTS);
          found.add(occurrence(reference, symbol, property));
        });
    found.sort(Comparator.comparingInt(Occurrence::offset));
    return List.copyOf(found);
  }

  /** The variable of the transfer function or the invariants that hold an expression. */
  public static Optional<String> variableAround(EObject expression) {
    EObject statement = statementAround(expression);
    if (statement instanceof Transfer transfer) {
      return Optional.of(transfer.getVariable());
    }
    return statement instanceof InvariantsGoal goal
        ? Optional.of(goal.getVariable())
        : Optional.empty();
  }

  /** The statement of a block, or the declaration, of which an object is part. */
  static EObject statementAround(EObject object) {
    EObject part = object;
    while (!(part.eContainer() instanceof Block) && part.eContainer().eContainer() != null) {
      part = part.eContainer();
    }
    return part;
  }

  private void checkUnique(Symbol symbol) {
    List<Symbol> claimants = names.claimants(symbol);
    Symbol other = claimants.get(claimants.get(0).equals(symbol) ? claimants.size() - 1 : 0);
    if (other.document().equals(document) && other.offset() >= symbol.offset()) {
      return;
    }
    String message =
        quote(other.name()) + " is also declared on " + other.namePlace().seenFrom(document);
    String remedy =
        !other.qualifiedName().equals(symbol.qualifiedName())
            ? "Rename one: some file systems would give both designs the same files."
            : other.document().equals(document)
                ? "Rename or remove one."
                : "Rename one, or give each file its own 'package'.";
    diagnostics.add(symbol.namePlace().error(DiagnosticCode.DUPLICATE, message, remedy));
  }

  private void link(Symbol owner, EObject declaration) {
    StringBuilder meanings = wiring.computeIfAbsent(owner, unused -> new StringBuilder());
    for (var contents = declaration.eAllContents(); contents.hasNext(); ) {
      EObject object = contents.next();
      if (object instanceof Call call && call.getFunction().getName().equals("load")) {
        loads.computeIfAbsent(owner, unused -> new ArrayList<>()).add(call);
      } else if (object instanceof Reference reference) {
        if (reference.eContainingFeature().equals(Literals.CALL__FUNCTION)) {
          unresolved.ofFunction(reference).ifPresent(problem -> refuseCall(reference, problem));
        } else {
          link(owner, reference, kindsFor(reference));
        }
        Target target = targets.get(reference);
        meanings.append(target instanceof Declared found ? found.symbol() : target);
        meanings.append(refusedCalls.contains(reference) ? '!' : ' ');
      }
    }
  }

  private void link(Symbol owner, Reference reference, Set<Kind> kinds) {
    String name = reference.getName();
    boolean value = kinds.equals(CONSTANTS) && !isVaried(reference);
    if (value && variableAround(reference).equals(Optional.of(name))) {
      targets.put(reference, Builtin.VARIABLE);
      return;
    }
    Lookup lookup = scope.find(name, kinds);
    if (value && lookup.symbols().isEmpty() && !lookup.doubtful()) {
      Optional<Builtin> builtin = builtin(name);
      if (builtin.isPresent()) {
        targets.put(reference, builtin.get());
        return;
      }
      if (name.contains(".")) {
        lookup = scope.find(SymbolIndex.qualifier(name), BLOCKS);
      }
    }
    List<Symbol> found = lookup.symbols();
    if (found.size() == 1) {
      Symbol symbol = found.get(0);
      mentions.put(reference, symbol);
      needs.computeIfAbsent(owner, unused -> new LinkedHashSet<>()).add(symbol);
      if (!lookup.doubtful() && names.claimants(symbol).size() == 1) {
        symbol.declaration().ifPresent(declaration -> bind(reference, symbol, declaration, value));
      }
    } else if (found.size() > 1) {
      report(reference, () -> UnresolvedNames.ambiguous(reference, found));
    } else if (!lookup.doubtful()) {
      report(reference, () -> unresolved.ofName(reference, kinds));
    }
  }

  private void bind(Reference reference, Symbol symbol, EObject declaration, boolean value) {
    EObject object = declaration;
    if (value && declaration instanceof Block block) {
      String name = SymbolIndex.simpleName(reference.getName());
      List<Property> given = EcoreUtil2.typeSelect(block.getStatements(), Property.class);
      List<Property> named = given.stream().filter(one -> one.getName().equals(name)).toList();
      if (named.isEmpty()) {
        report(reference, () -> UnresolvedNames.ofProperty(reference, symbol, given));
      }
      if (named.size() != 1) {
        return;
      }
      object = named.get(0);
    }
    Declared target = new Declared(symbol, object);
    targets.put(reference, target);
    if (value) {
      uses.computeIfAbsent(statementAround(reference), unused -> new ArrayList<>()).add(target);
    }
  }

  /** A name that is missing is one slip, however often it is used. */
  private void report(Reference reference, Supplier<Diagnostic> problem) {
    if (reported.add(reference.getName())) {
      diagnostics.add(problem.get());
    }
  }

  private void refuseCall(Reference function, Diagnostic problem) {
    refusedCalls.add(function);
    report(function, () -> problem);
  }

  private static Optional<Builtin> builtin(String name) {
    return switch (name) {
      case "pi", "π" -> Optional.of(Builtin.PI);
      case "inf", "Inf" -> Optional.of(Builtin.INFINITY);
      case "nan", "NaN" -> Optional.of(Builtin.NOT_A_NUMBER);
      default -> Optional.empty();
    };
  }

  private static boolean isVaried(Reference reference) {
    return reference.eContainingFeature().equals(Literals.VARY__CONSTANT);
  }

  private static Set<Kind> kindsFor(Reference reference) {
    EStructuralFeature feature = reference.eContainingFeature();
    return switch (feature.getName()) {
      case "plant" -> Set.of(Kind.PLANT);
      case "output" -> EnumSet.of(Kind.OUTPUT, Kind.PLANT);
      case "weighting" -> Set.of(Kind.WEIGHTING);
      default -> CONSTANTS;
    };
  }

  private static Occurrence occurrence(EObject holder, Symbol symbol, boolean beforeProperty) {
    Place place = Place.ofName(holder);
    Tokens tokens = place.tokens();
    int last = tokens.indexAt(place.end() - 1);
    int token = beforeProperty ? tokens.previous(tokens.previous(last)) : last;
    return new Occurrence(tokens.start(token), symbol.name().length(), symbol, false);
  }
}
