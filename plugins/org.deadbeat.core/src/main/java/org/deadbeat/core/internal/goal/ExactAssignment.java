package org.deadbeat.core.internal.goal;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Polynomial;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.ReachabilityForm;
import org.deadbeat.core.internal.linalg.Fractions;
import org.deadbeat.core.internal.methods.PolynomialPlacement;
import org.deadbeat.core.internal.poles.JordanStructure;
import org.deadbeat.core.internal.poles.PoleList;
import org.deadbeat.core.internal.poles.Rosenbrock;
import org.deadbeat.core.internal.poles.Structures;
import org.deadbeat.core.internal.polynomial.PolynomialMatrix;
import org.deadbeat.core.text.Figures;

/** {@code poles} and {@code invariants} in an exact field, by the polynomial equation. */
final class ExactAssignment {
  private ExactAssignment() {}

  static <T> StateFeedback poles(List<Complex> poles, ReachabilityForm<T> form) {
    requireCount(form, poles.size(), "the list has " + Figures.count(poles.size(), "pole"));
    JordanStructure structure = Structures.shortest(poles, form.indices());
    return feedback(form, PolynomialPlacement.gain(form, structure, ExactAssignment::factor))
        .withDetails(Assignment.details(structure, List.of()));
  }

  static <T> StateFeedback invariants(
      Goal.Invariants goal, Arithmetic arithmetic, ReachabilityForm<T> form) {

    List<PolynomialMatrix<T>> invariants =
        goal.polynomials().stream().map(p -> PolynomialMatrix.scalar(form.field(), p)).toList();
    List<Integer> degrees = invariants.stream().map(PolynomialMatrix::degree).toList();
    int sum = degrees.stream().mapToInt(Integer::intValue).sum();
    requireCount(form, sum, "the degrees of the polynomials add up to " + sum);
    for (int i = 0; i < invariants.size(); i++) {
      if (invariants.get(i).isZero()) {
        throw notAssignable("polynomial " + (i + 1) + " is zero", "Leave it out, or write 1.");
      }
      if (i > 0 && !divides(invariants.get(i), invariants.get(i - 1))) {
        throw notAssignable(
            "polynomial " + (i + 1) + " does not divide polynomial " + i,
            "List the polynomials so that each is a multiple of the next.");
      }
    }
    List<Integer> indices = form.indices();
    List<Detail> details = List.of();
    if (arithmetic instanceof Arithmetic.Modulo) {
      Rosenbrock.require(degrees, indices, () -> "one with the degrees " + indices);
    } else {
      JordanStructure structure = Structures.ofInvariants(goal.polynomials());
      PoleList.requireStable(
          structure.values(), Subject.GOAL, "Choose roots inside the unit circle.");
      Rosenbrock.require(degrees, indices, () -> structure.allowedBy(indices).spelling());
      details = Assignment.details(structure, List.of());
    }
    return feedback(form, PolynomialPlacement.gain(form, invariants)).withDetails(details);
  }

  private static <T> StateFeedback feedback(ReachabilityForm<T> form, FieldMatrix<T> gain) {
    return StateFeedback.of(form.plantGain(gain).toMatrix()).withIndices(form.indices());
  }

  /** The monic real polynomial of least degree with this root. */
  private static Polynomial factor(Complex root) {
    BigFraction real = Fractions.spelled(root.real());
    BigFraction imaginary = Fractions.spelled(root.imag());
    List<BigFraction> terms =
        root.imag() == 0
            ? List.of(real.negate(), BigFraction.ONE)
            : List.of(real.pow(2).add(imaginary.pow(2)), real.multiply(-2), BigFraction.ONE);
    return new Polynomial(Matrix.exact(1, terms.size(), (i, j) -> terms.get(j)));
  }

  private static <T> boolean divides(PolynomialMatrix<T> divisor, PolynomialMatrix<T> dividend) {
    int degree = divisor.degree();
    PolynomialMatrix<T> monic = divisor.times(divisor.coefficient(degree).inverse());
    PolynomialMatrix<T> rest = dividend;
    for (int power = dividend.degree(); power >= degree; power--) {
      rest = rest.minus(monic.times(rest.coefficient(power)).shift(power - degree));
    }
    return rest.isZero();
  }

  private static void requireCount(ReachabilityForm<?> form, int count, String listed) {
    if (form.reachable() < form.order()) {
      throw new DesignException(
          DiagnosticCode.UNSUPPORTED,
          Subject.ARITHMETIC,
          "exact pole placement needs a reachable plant, and no input moves "
              + Figures.count(form.order() - form.reachable(), "mode")
              + " of this one",
          "Use 'method orthogonal' without 'exact'.");
    }
    if (count != form.order()) {
      throw notAssignable(
          listed + ", but the plant has " + Figures.count(form.order(), "state"),
          "Give one pole for each state, those of a delay included.");
    }
  }

  private static DesignException notAssignable(String message, String remedy) {
    return new DesignException(DiagnosticCode.NOT_ASSIGNABLE, Subject.GOAL, message, remedy);
  }
}
