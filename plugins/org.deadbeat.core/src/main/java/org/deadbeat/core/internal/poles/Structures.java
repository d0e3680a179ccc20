package org.deadbeat.core.internal.poles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Polynomial;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.poles.JordanStructure.Pole;
import org.deadbeat.core.text.Figures;

/** Reads a list of poles, or of invariant polynomials, as a Jordan structure. */
public final class Structures {
  /** Poles this near are one pole, spelled in two ways such as 0.3 and 0.1 + 0.2. */
  private static final double SAME_POLE = 8 * Ranks.EPSILON;

  /** Roots of two polynomials this near are one root. */
  private static final double SAME_ROOT = 1e-7;

  private Structures() {}

  /** The poles with the shortest chains for a plant whose indices add up to their number. */
  public static JordanStructure shortest(List<Complex> poles, List<Integer> indices) {
    List<Pole> even = new ArrayList<>();
    for (Pole pole : gather(poles).poles()) {
      int inputs = indices.size();
      even.add(
          new Pole(
              pole.value(),
              IntStream.range(0, inputs)
                  .mapToObj(i -> (pole.multiplicity() + i) / inputs)
                  .toList()));
    }
    return new JordanStructure(even).allowedBy(indices);
  }

  /**
   * The distinct poles, the largest first, each as one chain.
   *
   * @throws DesignException {@code not-assignable} if a pole lacks its conjugate
   */
  public static JordanStructure gather(List<Complex> poles) {
    List<Complex> rest = new ArrayList<>(poles);
    rest.replaceAll(z -> isSame(z, z.conj()) ? Complex.ofCartesian(z.real() + 0.0, 0) : z);
    rest.sort(Spectrum.LARGEST_FIRST);
    List<Pole> found = new ArrayList<>();
    while (!rest.isEmpty()) {
      Complex first = rest.get(0);
      Complex upper = Complex.ofCartesian(first.real(), Math.abs(first.imag()));
      int above = removeAll(rest, upper);
      int below = upper.imag() == 0 ? above : removeAll(rest, upper.conj());
      if (above != below) {
        Complex lone = above > below ? upper : upper.conj();
        throw refusal(
            "the pole " + spell(lone) + " lacks its conjugate, which a real gain must place too",
            "Add " + spell(lone.conj()) + " to the list, in place of another pole.");
      }
      found.add(new Pole(upper, List.of(above)));
    }
    return new JordanStructure(found);
  }

  /**
   * The structure of invariant polynomials.
   *
   * @throws DesignException {@code not-assignable} unless each is a multiple of the next
   */
  public static JordanStructure ofInvariants(List<Polynomial> polynomials) {
    List<Pole> poles = new ArrayList<>();
    for (int i = 0; i < polynomials.size(); i++) {
      if (polynomials.get(i).degree() < 0) {
        throw refusal("polynomial " + (i + 1) + " is zero", "Leave it out, or write 1.");
      }
      for (Pole root : Roots.of(polynomials.get(i))) {
        if (i == 0) {
          poles.add(root);
        } else {
          extend(poles, root, i);
        }
      }
    }
    poles.sort(Comparator.comparing(Pole::value, Spectrum.LARGEST_FIRST));
    return new JordanStructure(poles);
  }

  /** One pole as a model spells it, such as 0.2-0.1i. */
  public static String spell(Complex pole) {
    String real = Figures.of(pole.real(), 10);
    String imaginary = Figures.of(Math.abs(pole.imag()), 10) + "i";
    return pole.imag() == 0 ? real : real + (pole.imag() < 0 ? "-" : "+") + imaginary;
  }

  /** The place of the pole nearest to a value, if one lies within the distance. */
  static OptionalInt nearest(List<Pole> poles, Complex value, double distance) {
    return IntStream.range(0, poles.size())
        .filter(i -> poles.get(i).value().subtract(value).abs() <= distance)
        .boxed()
        .min(Comparator.comparingDouble(i -> poles.get(i).value().subtract(value).abs()))
        .map(OptionalInt::of)
        .orElse(OptionalInt.empty());
  }

  static DesignException refusal(String message, String remedy) {
    return new DesignException(DiagnosticCode.NOT_ASSIGNABLE, Subject.GOAL, message, remedy);
  }

  /** Adds the root of a later polynomial as one more chain. */
  private static void extend(List<Pole> poles, Pole root, int index) {
    OptionalInt place = nearest(poles, root.value(), SAME_ROOT);
    int before = place.isEmpty() ? 0 : poles.get(place.getAsInt()).chain(index - 1);
    Pole known = place.isEmpty() ? root : poles.get(place.getAsInt());
    if (root.multiplicity() > before || known.width() != root.width() || known.chain(index) > 0) {
      throw refusal(
          "polynomial "
              + (index + 1)
              + " does not divide polynomial "
              + index
              + ": the root z = "
              + Figures.ofPair(root.value())
              + " occurs "
              + Figures.count(root.multiplicity(), "time")
              + " in it and "
              + Figures.count(before, "time")
              + " in the one before",
          "List the polynomials so that each is a multiple of the next, or use 'goal poles'.");
    }
    List<Integer> chains = new ArrayList<>(known.chains());
    chains.add(root.multiplicity());
    poles.set(place.getAsInt(), new Pole(known.value(), chains));
  }

  private static int removeAll(List<Complex> values, Complex value) {
    int before = values.size();
    values.removeIf(other -> isSame(other, value));
    return before - values.size();
  }

  private static boolean isSame(Complex first, Complex second) {
    return first.subtract(second).abs() <= SAME_POLE * first.abs();
  }
}
