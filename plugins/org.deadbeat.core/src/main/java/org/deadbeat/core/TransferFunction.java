package org.deadbeat.core;

import java.util.List;
import java.util.stream.Stream;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.internal.polynomial.TransferRealizer;
import org.deadbeat.core.internal.polynomial.TransferRealizer.Operator;

/**
 * A plant known by its transfer matrix, with a row an output and a column an input. Immutable.
 *
 * <pre>
 * Realization r = TransferFunction.ofEntries(Variable.S, numerators, denominators).realize();
 * Plant plant = Plant.continuous(r.a(), r.b(), 1e-3).build();
 * Output y = new Output("y", r.c(), r.d());
 * </pre>
 */
public final class TransferFunction {
  /** What the polynomials are in. */
  public enum Variable {
    /** The derivative: the realisation is continuous. */
    S(Operator.DERIVATIVE),
    /** The advance by one sample. */
    Z(Operator.ADVANCE),
    /** The delay by one sample, 1/z. */
    D(Operator.DELAY);

    private final Operator operator;

    Variable(Operator operator) {
      this.operator = operator;
    }
  }

  /**
   * The transfer matrix as {@code C (zI - A)^-1 B + D}, or the same in s, with the fewest states.
   * Where C is square and invertible it is the identity: the states are then the outputs.
   *
   * @param a from state to state
   * @param b from input to state
   * @param c from state to output
   * @param d from input to output
   */
  public record Realization(Matrix a, Matrix b, Matrix c, Matrix d) {}

  private final Variable variable;
  private final List<List<Polynomial>> numerator;
  private final List<List<Polynomial>> denominator;
  private final boolean byEntries;

  private TransferFunction(
      Variable variable,
      List<List<Polynomial>> numerator,
      List<List<Polynomial>> denominator,
      boolean byEntries) {
    this.variable = variable;
    this.numerator = rectangular(numerator, "numerator");
    this.denominator = rectangular(denominator, "denominator");
    this.byEntries = byEntries;
    int width = byEntries ? numerator.get(0).size() : numerator.size();
    if (denominator.size() != numerator.size() || denominator.get(0).size() != width) {
      throw new DesignException(
          DiagnosticCode.DIMENSION,
          Subject.PLANT,
          "the denominator is "
              + (denominator.size() + "x" + denominator.get(0).size())
              + ", but this numerator needs one that is "
              + (numerator.size() + "x" + width),
          "");
    }
    if (!coefficients().allMatch(Matrix::isFinite)) {
      throw new DesignException(
          DiagnosticCode.NOT_FINITE,
          Subject.PLANT,
          "a coefficient of the transfer function is not finite",
          "");
    }
  }

  /**
   * The matrix whose entries are these numerators over these denominators, both given as rows.
   *
   * @throws DesignException if the shapes differ or a coefficient is not finite
   */
  public static TransferFunction ofEntries(
      Variable variable, List<List<Polynomial>> numerators, List<List<Polynomial>> denominators) {
    return new TransferFunction(variable, numerators, denominators, true);
  }

  /**
   * The inverse of a square polynomial matrix, times another, both given as rows.
   *
   * @throws DesignException if the shapes do not fit or a coefficient is not finite
   */
  public static TransferFunction leftFraction(
      Variable variable, List<List<Polynomial>> denominator, List<List<Polynomial>> numerator) {
    return new TransferFunction(variable, numerator, denominator, false);
  }

  public Variable variable() {
    return variable;
  }

  /**
   * Computes a minimal realisation. If every coefficient {@link Matrix#isExact is exact} so is the
   * result, and a common factor cancels only if it truly is one; otherwise, one that is common up
   * to rounding cancels too.
   *
   * @throws DesignException if the transfer matrix is improper, singular, constant or too large
   */
  public Realization realize() {
    TransferRealizer<?> realizer =
        TransferRealizer.of(variable.operator, coefficients().allMatch(Matrix::isExact));
    var system =
        byEntries
            ? realizer.entries(numerator, denominator)
            : realizer.leftFraction(denominator, numerator);
    return new Realization(
        system.a().toMatrix(), system.b().toMatrix(), system.c().toMatrix(), system.d().toMatrix());
  }

  private Stream<Matrix> coefficients() {
    return Stream.concat(numerator.stream(), denominator.stream())
        .flatMap(List::stream)
        .map(Polynomial::coefficients);
  }

  private static List<List<Polynomial>> rectangular(List<List<Polynomial>> rows, String name) {
    if (rows.isEmpty()
        || rows.stream().anyMatch(row -> row.isEmpty() || row.size() != rows.get(0).size())) {
      throw new DesignException(
          DiagnosticCode.DIMENSION,
          Subject.PLANT,
          "the " + name + " is empty or its rows differ in length",
          "");
    }
    return rows.stream().map(List::copyOf).toList();
  }
}
