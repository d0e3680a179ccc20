package org.deadbeat.dsl.linking;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.ArrayList;
import java.util.Comparator;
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
import org.deadbeat.dsl.dbc.Import;
import org.deadbeat.dsl.dbc.InvariantsGoal;
import org.deadbeat.dsl.dbc.Reference;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.linking.FileScope.Meaning;
import org.deadbeat.dsl.linking.Target.Declared;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.ParsedFile;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.ForeignForms;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.vocabulary.DeclarationKind;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;

/**
 * What each reference of one file means among the files of one analysis. The meaning is kept here
 * and not in the model, which so stays the same whatever other files change.
 */
public final class Links {
  private final SymbolIndex names;
  private final FileScope scope;
  private final UnresolvedNames unresolved;
  private final Map<EObject, Target> targets = new HashMap<>();
  private final List<Occurrence> mentions = new ArrayList<>();
  private final Map<EObject, List<Declared>> uses = new HashMap<>();
  private final Map<Symbol, Set<Symbol>> needs = new HashMap<>();
  private final Map<Symbol, List<Call>> loads = new HashMap<>();
  private final Map<Symbol, StringBuilder> wiring = new HashMap<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final Set<String> reported = new HashSet<>();
  private final Set<Call> refusedCalls = new HashSet<>();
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

  /** The meaning of an object's cross-reference; if it has none, that has been reported. */
  public Target target(EObject holder) {
    Target target = targets.get(holder);
    if (target == null) {
      throw Failure.reported();
    }
    return target;
  }

  /** The built-in function that a call names; if there is none, that has been reported. */
  public String function(Call call) {
    return Calls.builtIn(call.getFunction())
        .filter(name -> !refusedCalls.contains(call))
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
    List<Occurrence> found = new ArrayList<>(mentions);
    for (Symbol symbol : document.symbols()) {
      found.add(new Occurrence(symbol.nameOffset(), symbol.name().length(), symbol, true));
    }
    for (Import clause : document.imports()) {
      names
          .named(clause.getName())
          .forEach(symbol -> found.add(occurrence(Place.ofName(clause), symbol, false)));
    }

    found.sort(Comparator.comparingInt(Occurrence::offset));
    return List.copyOf(found);
  }

  /** The variable of the transfer function or the invariants that hold an expression. */
  public static Optional<String> variableAround(EObject expression) {
    EObject statement = statementAround(expression);
    if (statement instanceof Transfer transfer) {
      return Optional.ofNullable(transfer.getVariable());
    }
    return statement instanceof InvariantsGoal goal
        ? Optional.ofNullable(goal.getVariable())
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
    for (var contents = EcoreUtil.<EObject>getAllContents(List.of(declaration));
        contents.hasNext(); ) {
      EObject object = contents.next();
      if (object instanceof Call call) {
        link(owner, call);
        meanings.append(refusedCalls.contains(call) ? '!' : ' ');
        if (ForeignForms.forFunction(call.getFunction()).isPresent()) {
          // The A of ss(A, B, C, D) is part of the same mistake.
          contents.prune();
        }
      }
      Mention.in(object)
          .ifPresent(
              mention -> {
                link(owner, mention);
                Target target = targets.get(object);
                meanings
                    .append(target instanceof Declared found ? found.symbol() : target)
                    .append(' ');
              });
    }
  }

  private void link(Symbol owner, Call call) {
    if (call.getFunction().equals("load")) {
      loads.computeIfAbsent(owner, unused -> new ArrayList<>()).add(call);
    }
    unresolved
        .ofFunction(call)
        .ifPresent(
            problem -> {
              refusedCalls.add(call);
              report(call.getFunction(), () -> problem);
            });
  }

  private void link(Symbol owner, Mention mention) {
    EObject holder = mention.holder();
    Meaning meaning = scope.resolve(mention.name(), mention.type(), variableAround(holder));
    meaning.target().ifPresent(target -> targets.put(holder, target));
    List<Symbol> found = meaning.candidates();
    if (found.size() == 1) {
      Symbol symbol = found.get(0);
      boolean property = holder instanceof Reference && symbol.kind() != DeclarationKind.CONSTANT;
      mentions.add(occurrence(mention.place(), symbol, property));
      needs.computeIfAbsent(owner, unused -> new LinkedHashSet<>()).add(symbol);
    }
    if (holder instanceof Reference && meaning.target().orElse(null) instanceof Declared used) {
      uses.computeIfAbsent(statementAround(holder), unused -> new ArrayList<>()).add(used);
    }
    if (meaning.wrong()) {
      report(mention.name(), () -> unresolved.of(mention, found));
    }
  }

  /** A name that is missing is one mistake, however often it is used. */
  private void report(String name, Supplier<Diagnostic> problem) {
    if (reported.add(name)) {
      diagnostics.add(problem.get());
    }
  }

  private static Occurrence occurrence(Place name, Symbol symbol, boolean beforeProperty) {
    Tokens tokens = name.tokens();
    int last = tokens.indexAt(name.end() - 1);
    int token = beforeProperty ? tokens.previous(tokens.previous(last)) : last;
    return new Occurrence(tokens.start(token), symbol.name().length(), symbol, false);
  }
}
