package org.deadbeat.core.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * A linear system whose matrices are formulas, each given by its rows.
 *
 * @param a from state to state
 * @param b from input to state
 * @param c from state to reading
 * @param d from input to reading
 */
public record SystemFormulas(
    List<List<Formula>> a, List<List<Formula>> b, List<List<Formula>> c, List<List<Formula>> d) {

  /**
   * An entry of a transfer matrix in s or z, with each constant term first.
   *
   * @param numerator no longer than the denominator
   * @param denominator its last coefficient is divided by
   */
  public record Quotient(List<Formula> numerator, List<Formula> denominator) {}

  /** A matrix with these entries. */
  public static <T> List<List<T>> table(
      int rows, int columns, BiFunction<Integer, Integer, T> entry) {
    return IntStream.range(0, rows)
        .mapToObj(i -> IntStream.range(0, columns).mapToObj(j -> entry.apply(i, j)).toList())
        .toList();
  }

  /**
   * Realises a transfer matrix in observer or controller forms, whichever have fewer states. No
   * factor cancels, so the result may have more modes than a minimal realisation, but never fewer.
   */
  public static SystemFormulas realising(Tape tape, List<List<Quotient>> entries) {
    SystemFormulas byRows = observerForms(tape, entries);
    SystemFormulas dual = observerForms(tape, transpose(entries));
    if (byRows.a.isEmpty()) {
      throw new EnclosureException("the transfer function has no pole");
    }
    return byRows.a.size() <= dual.a.size()
        ? byRows
        : new SystemFormulas(
            transpose(dual.a), transpose(dual.c), transpose(dual.b), transpose(dual.d));
  }

  /** Entries of a row that have one denominator share its states. */
  private static SystemFormulas observerForms(Tape tape, List<List<Quotient>> entries) {
    Map<List<Integer>, Formula> a = new LinkedHashMap<>();
    Map<List<Integer>, Formula> b = new LinkedHashMap<>();
    Map<List<Integer>, Formula> c = new LinkedHashMap<>();
    Map<List<Integer>, Formula> d = new LinkedHashMap<>();
    Formula zero = tape.constant(0);
    int order = 0;
    for (int i = 0; i < entries.size(); i++) {
      Map<List<Formula>, Integer> firstStates = new LinkedHashMap<>();
      for (int j = 0; j < entries.get(i).size(); j++) {
        List<Formula> bottom = entries.get(i).get(j).denominator();
        List<Formula> top = new ArrayList<>(entries.get(i).get(j).numerator());
        int degree = bottom.size() - 1;
        if (top.size() > bottom.size()) {
          throw new EnclosureException("the transfer function is not proper as it is written");
        }
        while (top.size() < bottom.size()) {
          top.add(zero);
        }
        Formula leading = bottom.get(degree);
        Formula direct = top.get(degree).over(leading);
        d.put(List.of(i, j), direct);
        if (firstStates.putIfAbsent(bottom, order) == null) {
          order += degree;
        }
        int first = firstStates.getOrDefault(bottom, 0);
        int last = first + degree - 1;
        for (int k = 0; k < degree; k++) {
          Formula monic = bottom.get(k).over(leading);
          a.put(List.of(first + k, last), monic.negate());
          b.put(List.of(first + k, j), top.get(k).over(leading).minus(direct.times(monic)));
          c.put(List.of(i, last), tape.constant(1));
          if (k > 0) {
            a.put(List.of(first + k, first + k - 1), tape.constant(1));
          }
        }
      }
    }
    int outputs = entries.size();
    int inputs = entries.get(0).size();
    return new SystemFormulas(
        table(order, order, (i, j) -> a.getOrDefault(List.of(i, j), zero)),
        table(order, inputs, (i, j) -> b.getOrDefault(List.of(i, j), zero)),
        table(outputs, order, (i, j) -> c.getOrDefault(List.of(i, j), zero)),
        table(outputs, inputs, (i, j) -> d.getOrDefault(List.of(i, j), zero)));
  }

  private static <T> List<List<T>> transpose(List<List<T>> rows) {
    return table(rows.get(0).size(), rows.size(), (i, j) -> rows.get(j).get(i));
  }
}
