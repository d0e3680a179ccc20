package org.deadbeat.dsl.evaluation;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.Constant;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.dbc.Reference;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.linking.Linker;
import org.deadbeat.dsl.linking.Target.Declared;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Memo;
import org.deadbeat.dsl.source.ParsedFile;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.values.Conversions;
import org.deadbeat.dsl.values.Value;
import org.eclipse.emf.ecore.EObject;

/**
 * The values of constants and properties, in floating point or exactly. Each is computed once,
 * after those it uses and with no recursion, so a chain may be any length. Thread-safe.
 */
public final class Evaluator {
  /** What the values of one file may hold together: six of the largest size, or 192 MB. */
  private static final long MAX_HELD = 24_000_000;

  private record Visit(EObject definition, Iterator<Declared> uses) {}

  private final Linker linker;
  private final DataCache data;
  private final boolean exact;
  private final Optional<Evaluator> fractions;
  private final Map<EObject, Supplier<Value>> known = new ConcurrentHashMap<>();
  private final Map<ParsedFile, Long> held = new HashMap<>();
  private final Map<ParsedFile, Failure> overfull = new HashMap<>();
  private final Map<Transfer, RealisedTransfer> realised = new ConcurrentHashMap<>();
  private final Lock lock = new ReentrantLock();

  public Evaluator(Linker linker, DataCache data, boolean exact) {
    this(
        linker,
        data,
        exact,
        exact ? Optional.empty() : Optional.of(new Evaluator(linker, data, true)));
  }

  private Evaluator(Linker linker, DataCache data, boolean exact, Optional<Evaluator> fractions) {
    this.fractions = fractions;
    this.data = data;
    this.linker = linker;
    this.exact = exact;
  }

  /** An evaluator in floating point that takes these values as given, and computes the others. */
  public Evaluator given(Map<EObject, Value> values) {
    Evaluator other = new Evaluator(linker, data, false, Optional.empty());
    values.forEach((definition, value) -> other.known.put(definition, () -> value));
    return other;
  }

  public Linker linker() {
    return linker;
  }

  public DataCache data() {
    return data;
  }

  public boolean isExact() {
    return exact;
  }

  /** The value of a constant or a property. */
  public Value definition(EObject definition) {
    if (!known.containsKey(definition)) {
      Memo.locked(lock, () -> computeInOrder(definition));
    }
    return Objects.requireNonNull(known.get(definition)).get();
  }

  /** The one realisation of a transfer function, which its plant and every P.A share. */
  public RealisedTransfer realise(Transfer transfer) {
    definition(transfer);
    return Objects.requireNonNull(realised.get(transfer));
  }

  public Value value(Expression expression) {
    return new Interpreter(this, expression).value(expression);
  }

  /** A vector, which may run over several lines of any length. */
  public Value list(Expression expression, String what) {
    Value list = new Interpreter(this, expression).list(expression);
    if (!list.isVector() && list.size() > 0) {
      String message = what + " must be a list, not a " + list.shape() + " matrix";
      throw Place.of(expression).failure(DiagnosticCode.DIMENSION, message, "");
    }
    return list;
  }

  public double number(Expression expression, String what) {
    return Failure.at(expression, () -> Conversions.number(value(expression), what));
  }

  public Matrix matrix(Property property) {
    return Failure.at(
        property, () -> Conversions.matrix(definition(property), exact, property.getName()));
  }

  private void computeInOrder(EObject root) {
    Deque<Visit> path = new ArrayDeque<>(List.of(visit(root)));
    Set<EObject> onPath = new HashSet<>(List.of(root));
    while (!path.isEmpty()) {
      Visit top = path.getLast();
      if (known.containsKey(top.definition()) || !top.uses().hasNext()) {
        if (!known.containsKey(top.definition())) {
          compute(top.definition());
        }
        onPath.remove(path.removeLast().definition());
        continue;
      }
      EObject used = top.uses().next().object();
      if (onPath.contains(used)) {
        failCycle(path, used);
      } else if (!known.containsKey(used)) {
        onPath.add(used);
        path.addLast(visit(used));
      }
    }
  }

  private Visit visit(EObject definition) {
    return new Visit(definition, linker.linksAround(definition).uses(definition).iterator());
  }

  private void computeRealisation(Transfer transfer) {
    try {
      Evaluators evaluators = new Evaluators(this, this, fractions);
      RealisedTransfer result =
          Failure.guard(() -> placeOf(transfer), () -> RealisedTransfer.of(transfer, evaluators));
      realised.put(transfer, result);
      known.put(transfer, () -> result.matrix("D", exact));
    } catch (Failure failure) {
      fail(transfer, failure);
    }
  }

  private void compute(EObject definition) {
    if (definition instanceof Transfer transfer) {
      computeRealisation(transfer);
      return;
    }
    Expression expression =
        definition instanceof Constant constant
            ? constant.getValue()
            : ((Property) definition).getValue();
    try {
      Value value = Failure.guard(() -> Place.ofName(definition), () -> value(expression));
      if (value.size() > 1 && !(expression instanceof Reference)) {
        hold(definition, value.room());
      }
      known.put(definition, () -> value);
    } catch (Failure failure) {
      fail(definition, failure);
    }
  }

  private void hold(EObject definition, long elements) {
    ParsedFile document = ParsedFile.of(definition);
    if (held.merge(document, elements, Long::sum) > MAX_HELD) {
      String message = "the values of this file hold over 24,000,000 elements together";
      throw overfull.computeIfAbsent(
          document,
          first ->
              Place.ofName(definition)
                  .failure(DiagnosticCode.LIMIT, message, "Name fewer large matrices."));
    }
  }

  /** The message stands at the first member in the text, wherever the cycle was entered. */
  private void failCycle(Deque<Visit> path, EObject entry) {
    List<EObject> cycle = new ArrayList<>();
    Iterator<Visit> back = path.descendingIterator();
    do {
      cycle.add(back.next().definition());
    } while (!cycle.get(cycle.size() - 1).equals(entry));
    Collections.reverse(cycle);
    EObject first =
        Collections.min(
            cycle,
            Comparator.comparing((EObject member) -> ParsedFile.of(member).path())
                .thenComparingInt(member -> Place.of(member).offset()));
    Collections.rotate(cycle, -cycle.indexOf(first));
    List<String> others = cycle.stream().skip(1).limit(5).map(Evaluator::quotedName).toList();
    String through =
        others.isEmpty()
            ? ""
            : ", through " + String.join(", ", others) + (cycle.size() > 6 ? " and more" : "");
    Failure failure =
        placeOf(first)
            .failure(DiagnosticCode.CYCLE, quotedName(first) + " depends on itself" + through, "");
    cycle.forEach(member -> fail(member, failure));
  }

  private void fail(EObject definition, Failure failure) {
    known.put(
        definition,
        () -> {
          throw failure;
        });
  }

  private static Place placeOf(EObject definition) {
    return definition instanceof Transfer
        ? Place.of(definition).firstToken()
        : Place.ofName(definition);
  }

  private static String quotedName(EObject definition) {
    if (definition instanceof Transfer) {
      return "the transfer function of " + quote(((Block) definition.eContainer()).getName());
    }
    return quote(
        definition instanceof Property property
            ? ((Block) property.eContainer()).getName() + "." + property.getName()
            : ((Constant) definition).getName());
  }
}
