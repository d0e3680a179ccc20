package org.deadbeat.core.internal.poles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.text.Figures;

/**
 * The poles of a real matrix with the lengths of their Jordan chains. The i-th longest chains of
 * all the poles together make the i-th invariant polynomial.
 *
 * @param poles distinct; a pair is listed once
 */
public record JordanStructure(List<Pole> poles) {
  /**
   * A pole or a pair.
   *
   * @param value on or above the real axis
   * @param chains descending, with no zeros
   */
  public record Pole(Complex value, List<Integer> chains) {
    public Pole {
      chains = chains.stream().filter(n -> n > 0).sorted(Comparator.reverseOrder()).toList();
    }

    /** One for a real pole, two for a pair. */
    public int width() {
      return value.imag() == 0 ? 1 : 2;
    }

    public int multiplicity() {
      return chains.stream().mapToInt(Integer::intValue).sum();
    }

    /** The states that it takes up. */
    public int degree() {
      return width() * multiplicity();
    }

    /** The length of a chain, counted from zero; zero past the last. */
    public int chain(int index) {
      return index < chains.size() ? chains.get(index) : 0;
    }

    /** How many chains are longer than this. */
    int longerThan(int length) {
      return (int) chains.stream().filter(chain -> chain > length).count();
    }

    /** The monic real polynomial of least degree with this root, the constant term first. */
    double[] factor() {
      return width() == 1
          ? new double[] {-value.real(), 1}
          : new double[] {value.norm(), -2 * value.real(), 1};
    }
  }

  public JordanStructure {
    poles = poles.stream().filter(pole -> !pole.chains().isEmpty()).toList();
  }

  public int order() {
    return poles.stream().mapToInt(Pole::degree).sum();
  }

  /** The degrees of the invariant polynomials, descending, with no zeros. */
  public List<Integer> degrees() {
    int count = poles.stream().mapToInt(pole -> pole.chains().size()).max().orElse(0);
    return IntStream.range(0, count)
        .mapToObj(i -> poles.stream().mapToInt(pole -> pole.width() * pole.chain(i)).sum())
        .toList();
  }

  /** Every pole, as often as it occurs. */
  public List<Complex> values() {
    List<Complex> values = new ArrayList<>();
    for (Pole pole : poles) {
      for (int i = 0; i < pole.multiplicity(); i++) {
        values.add(pole.value());
        if (pole.width() == 2) {
          values.add(pole.value().conj());
        }
      }
    }
    return values;
  }

  /**
   * The same poles with chains lengthened, one link at a time and the shortest first, until
   * Rosenbrock's inequalities hold for these reachability indices, whose sum must be the order.
   */
  public JordanStructure allowedBy(List<Integer> indices) {
    JordanStructure structure = this;
    for (int moves = 0; moves <= order() * order(); moves++) {
      OptionalInt failing = Rosenbrock.firstFailure(structure.degrees(), indices);
      if (failing.isEmpty()) {
        return structure;
      }
      structure = structure.lengthenedWithin(failing.getAsInt());
    }
    throw new IllegalStateException("each move lowers a sum that starts below the squared order");
  }

  /** As a model would spell the polynomials, such as {@code [z^2*(z - 0.5), z]}. */
  public String spelling() {
    return IntStream.range(0, degrees().size())
        .mapToObj(
            i ->
                poles.stream()
                    .filter(pole -> pole.chain(i) > 0)
                    .map(pole -> spell(pole) + (pole.chain(i) > 1 ? "^" + pole.chain(i) : ""))
                    .collect(Collectors.joining("*")))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  /** Moves a link from a chain past the first few to the shortest of those few. */
  private JordanStructure lengthenedWithin(int few) {
    Pole chosen =
        poles.stream()
            .filter(pole -> pole.chain(few) > 0)
            .min(
                Comparator.<Pole>comparingInt(pole -> pole.chain(few - 1))
                    .thenComparingInt(Pole::width))
            .orElseThrow();
    List<Integer> chains = new ArrayList<>(chosen.chains());
    chains.set(few - 1, chains.get(few - 1) + 1);
    chains.set(few, chains.get(few) - 1);
    List<Pole> changed = new ArrayList<>(poles);
    changed.set(poles.indexOf(chosen), new Pole(chosen.value(), chains));
    return new JordanStructure(changed);
  }

  private static String spell(Pole pole) {
    double[] factor = pole.factor();
    if (pole.width() == 2) {
      return "(z^2" + term(factor[1], "*z") + term(factor[0], "") + ")";
    }
    return factor[0] == 0 ? "z" : "(z" + term(factor[0], "") + ")";
  }

  private static String term(double coefficient, String power) {
    String digits = Figures.of(Math.abs(coefficient), 12);
    return coefficient == 0 ? "" : (coefficient < 0 ? " - " : " + ") + digits + power;
  }
}
