package org.deadbeat.core.internal.polynomial;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Polynomial;
import org.deadbeat.core.internal.field.Field;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.Rationals;
import org.deadbeat.core.internal.field.Realization;
import org.deadbeat.core.internal.field.Reals;
import org.deadbeat.core.internal.linalg.Scaling;

/**
 * Realises a transfer matrix: an observer form for each denominator, then only the part that is
 * both reachable and observable. Denominators are never multiplied together.
 */
public final class TransferRealizer<T> {
  /** What the variable of the polynomials does to a signal. */
  public enum Operator {
    DERIVATIVE("s"),
    ADVANCE("z"),
    DELAY("d");

    private final String letter;

    Operator(String letter) {
      this.letter = letter;
    }
  }

  /** The most states before common factors cancel. */
  private static final int MOST_STATES = 400;

  private final Field<T> field;
  private final Operator variable;

  private TransferRealizer(Field<T> field, Operator variable) {
    this.field = field;
    this.variable = variable;
  }

  public static TransferRealizer<?> of(Operator variable, boolean exact) {
    String remedy = "Cancel its common factors by hand, or give the plant as A and B.";
    return exact
        ? new TransferRealizer<>(new Rationals(Subject.PLANT, remedy), variable)
        : new TransferRealizer<>(Reals.FIELD, variable);
  }

  public Realization<T> entries(
      List<List<Polynomial>> numerators, List<List<Polynomial>> denominators) {
    int outputs = numerators.size();
    int inputs = numerators.get(0).size();
    Realization<T> sum = Realization.constant(FieldMatrix.zeros(field, outputs, inputs));
    for (int i = 0; i < outputs; i++) {
      // Entries of a row that have one denominator share its states.
      Map<List<Matrix>, LeftFraction<T>> groups = new LinkedHashMap<>();
      for (int j = 0; j < inputs; j++) {
        String name =
            outputs * inputs == 1
                ? "the transfer function"
                : "the entry in row " + (i + 1) + ", column " + (j + 1);
        LeftFraction<T> entry = entry(numerators.get(i).get(j), denominators.get(i).get(j), name);
        if (!entry.numerator().isZero()) {
          groups.merge(
              entry.denominator().toMatrices(),
              new LeftFraction<>(entry.denominator(), entry.numerator().times(unit(inputs, j))),
              (old, added) ->
                  new LeftFraction<>(old.denominator(), old.numerator().plus(added.numerator())));
        }
      }
      FieldMatrix<T> toOutput = unit(outputs, i).transpose();
      for (LeftFraction<T> group : groups.values()) {
        checkOrder(sum.order() + group.denominator().degree());
        sum = sum.plus(group.observerForm().mapOutputs(toOutput));
      }
    }
    return finish(sum);
  }

  public Realization<T> leftFraction(
      List<List<Polynomial>> denominator, List<List<Polynomial>> numerator) {
    LeftFraction<T> fraction = advancing(denominator, numerator);
    return finish((fraction.hasObserverForm() ? fraction : reduced(fraction)).observerForm());
  }

  /** Ranks are judged in a unit of frequency in which the coefficients are of one size. */
  private LeftFraction<T> reduced(LeftFraction<T> fraction) {
    double[] sizes =
        fraction.denominator().coefficients().stream()
            .mapToDouble(FieldMatrix::maxAbs)
            .dropWhile(size -> size == 0)
            .toArray();
    int span = sizes.length - 1;
    T unit = field.normalizer(span > 0 ? StrictMath.pow(sizes[span] / sizes[0], 1.0 / span) : 1);
    LeftFraction<T> even = LeftFraction.split(fraction.joined().scaleVariable(unit));
    if (even.isSingular()) {
      throw new DesignException(
          DiagnosticCode.SINGULAR,
          Subject.PLANT,
          "the denominator matrix has no inverse: its determinant is zero for every " + letter(),
          "Each row must be an equation that the others do not imply.");
    }
    return even.reduced()
        .filter(LeftFraction::hasObserverForm)
        .map(found -> LeftFraction.split(found.joined().scaleVariable(field.invert(unit))))
        .orElseThrow(() -> improper("the fraction"));
  }

  /** One entry in z or s, with a monic denominator. */
  private LeftFraction<T> entry(Polynomial numerator, Polynomial denominator, String name) {
    if (denominator.degree() < 0) {
      throw new DesignException(
          DiagnosticCode.SINGULAR, Subject.PLANT, name + " divides by zero", "");
    }
    LeftFraction<T> entry = advancing(List.of(List.of(denominator)), List.of(List.of(numerator)));
    int degree = entry.denominator().degree();
    if (entry.numerator().degree() > degree) {
      throw improper(name);
    }
    return LeftFraction.split(
        entry.joined().after(entry.denominator().coefficient(degree).inverse()));
  }

  private LeftFraction<T> advancing(
      List<List<Polynomial>> denominator, List<List<Polynomial>> numerator) {
    checkOrder(
        IntStream.range(0, numerator.size())
            .mapToLong(i -> Math.max(degree(numerator.get(i)), degree(denominator.get(i))))
            .sum());
    LeftFraction<T> fraction =
        new LeftFraction<>(
            PolynomialMatrix.of(field, denominator), PolynomialMatrix.of(field, numerator));
    return variable == Operator.DELAY ? fraction.reversed() : fraction;
  }

  private Realization<T> finish(Realization<T> full) {
    checkFinite(full);
    Realization<T> system = minimal(full);
    if (system.order() == 0) {
      throw new DesignException(
          DiagnosticCode.INVALID,
          Subject.PLANT,
          "the transfer function is a constant once common factors cancel, so it has no states",
          "A plant needs at least one pole.");
    }
    FieldMatrix<T> c = system.c();
    if (c.rows() == c.columns() && c.isInvertible()) {
      FieldMatrix<T> a = c.times(system.a()).over(c);
      FieldMatrix<T> identity = FieldMatrix.identity(field, c.rows());
      system = new Realization<>(a, c.times(system.b()), identity, system.d());
    } else if (variable == Operator.DERIVATIVE) {
      system = balanced(system);
    }
    checkFinite(system);
    return system;
  }

  private Realization<T> minimal(Realization<T> full) {
    return field.isExact() ? full.minimal() : RoundedFactors.cancel(full.in(Reals.FIELD)).in(field);
  }

  /** Coefficients in s span many decades; powers of two bring each state to the outputs' size. */
  private Realization<T> balanced(Realization<T> system) {
    int n = system.order();
    Matrix a = system.a().toMatrix();
    Matrix b = system.b().toMatrix();
    Matrix c = system.c().toMatrix();
    Matrix loop =
        a.beside(Matrix.generate(n, 1, (i, j) -> b.rowRange(i, i + 1).maxAbs()))
            .above(
                Matrix.generate(1, n + 1, (i, j) -> j < n ? c.columnRange(j, j + 1).maxAbs() : 0));
    Scaling scaling = Scaling.balancing(loop);
    int common = Math.getExponent(scaling.columns(loop.rowRange(n, n + 1)).maxAbs());
    List<Double> sizes = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      sizes.add(Math.scalb(1.0, Math.max(-500, Math.min(500, scaling.exponent(i) - common))));
    }
    return system.restrict(
        field.from(Matrix.diagonal(sizes.stream().mapToDouble(size -> size).toArray())),
        field.from(Matrix.diagonal(sizes.stream().mapToDouble(size -> 1 / size).toArray())));
  }

  private FieldMatrix<T> unit(int length, int index) {
    return FieldMatrix.pattern(field, 1, length, (i, j) -> j == index);
  }

  private static int degree(List<Polynomial> row) {
    return Math.max(0, row.stream().mapToInt(Polynomial::degree).max().orElse(0));
  }

  private String letter() {
    return variable.letter;
  }

  private DesignException improper(String name) {
    return new DesignException(
        DiagnosticCode.IMPROPER,
        Subject.PLANT,
        name
            + " is improper: "
            + (variable == Operator.DERIVATIVE
                ? "its output would hold derivatives of the input"
                : "its output would depend on future inputs"),
        variable == Operator.DELAY
            ? "It must stay finite at d = 0. Multiply it by a power of d."
            : "It must stay finite as " + letter() + " grows. Add the poles that were left out.");
  }

  private static void checkFinite(Realization<?> system) {
    if (!Double.isFinite(
        system.a().maxAbs() + system.b().maxAbs() + system.c().maxAbs() + system.d().maxAbs())) {
      throw new DesignException(
          DiagnosticCode.NOT_FINITE,
          Subject.PLANT,
          "the coefficients of the transfer function overflow when divided by the leading one",
          "Check that coefficient, or choose other units.");
    }
  }

  private static void checkOrder(long order) {
    if (order > MOST_STATES) {
      throw new DesignException(
          DiagnosticCode.LIMIT,
          Subject.PLANT,
          "the degrees of the transfer function add up to more than " + MOST_STATES,
          "Give the plant as A and B, and a long dead time as 'delay'.");
    }
  }
}
