package org.deadbeat.core.internal.polynomial;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.field.Field;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.ReachabilityForm;
import org.deadbeat.core.internal.field.Realization;
import org.deadbeat.core.internal.field.Reals;
import org.deadbeat.core.internal.field.Span;
import org.deadbeat.core.internal.linalg.Ranks;

/**
 * The whole deadbeat controller from one equation, after Kučera, "Observer-based deadbeat
 * controllers: a polynomial design" (1980). In the delay d the plant is {@code A y = B u}; the
 * solution of {@code A P + B Q = I} with the least column degrees gives {@code u = -Q P^-1 y}, and
 * that is realised minimally as {@code c[k+1] = a c + b y}, {@code u = c c + d y}.
 *
 * @param steps until plant and controller are both at rest, from any state
 * @param details P, Q, A and B, with A(0) = P(0) = I
 */
public record PolynomialRegulator(
    Matrix a, Matrix b, Matrix c, Matrix d, int steps, List<Detail> details) {
  private static final int MOST_STATES = 60;

  /** Before the step that theory guarantees, a power counts as zero only after such a drop. */
  private static final double SHARP_DROP = 1e-9;

  /** And only to such a size. */
  private static final double NEGLIGIBLE = 1e-6;

  /** Of what is left after the steps, relative to the peak: what needs no second try. */
  private static final double GOOD = 1e-10;

  /** The same: what is still worth the certificate's verdict. */
  private static final double TOLERABLE = 0.05;

  private record Attempt(PolynomialRegulator regulator, double left) {}

  /** For a controllable and constructible plant {@code x[k+1] = a x + b u}, {@code y = c x}. */
  public static PolynomialRegulator design(Matrix a, Matrix b, Matrix c, Arithmetic arithmetic) {
    int size = Math.max(a.rows(), Math.max(b.columns(), c.rows()));
    if (size > MOST_STATES) {
      throw new DesignException(
          DiagnosticCode.LIMIT,
          Subject.OBSERVER,
          "'observer polynomial' takes up to "
              + MOST_STATES
              + " states, inputs or outputs, not "
              + size,
          "Use 'observer reduced'.");
    }
    List<Field<?>> fields =
        arithmetic instanceof Arithmetic.Floating
            ? Ranks.POLYNOMIAL.stream().<Field<?>>map(Reals::new).toList()
            : List.of(Field.of(arithmetic));
    Optional<Attempt> best = Optional.empty();
    for (Field<?> field : fields) {
      double bar = best.map(attempt -> attempt.left / 100).orElse(TOLERABLE);
      if (best.isEmpty() || best.get().left > GOOD) {
        Optional<Attempt> attempt = attempt(field, a, b, c).filter(tried -> tried.left <= bar);
        best = attempt.isPresent() ? attempt : best;
      }
    }
    return best.orElseThrow(
            () ->
                new DesignException(
                    DiagnosticCode.ILL_CONDITIONED,
                    Subject.OBSERVER,
                    "the polynomials of this plant are too near a common factor for A P + B Q = I"
                        + " to be solved",
                    "Use 'observer reduced', or a longer sample time."))
        .regulator;
  }

  private static <T> Optional<Attempt> attempt(Field<T> field, Matrix a, Matrix b, Matrix c) {
    Equation<T> equation = new Equation<>(field.from(a), field.from(b), field.from(c));
    return new Resultant<>(equation.plant).rightInverse().flatMap(equation::realize);
  }

  private static boolean hasDropped(double size, double before) {
    return size <= Math.min(SHARP_DROP * before, NEGLIGIBLE);
  }

  /** The equation of one plant, in balanced inputs and outputs. */
  private static final class Equation<T> {
    private final FieldMatrix<T> f;
    private final FieldMatrix<T> g;
    private final FieldMatrix<T> h;

    /** The balanced states of the dual plant. */
    private final Span<T> states;

    /** The balanced output is this times the plant's. */
    private final FieldMatrix<T> outputUnits;

    /** The plant's input is this times the balanced one. */
    private final FieldMatrix<T> inputUnits;

    /** [A B], with the observability indices as its row degrees. */
    private final PolynomialMatrix<T> plant;

    /** The steps to reconstruct the state, and then to bring it to zero. */
    private final int guaranteed;

    Equation(FieldMatrix<T> f, FieldMatrix<T> g, FieldMatrix<T> h) {
      this.f = f;
      this.g = g;
      this.h = h;
      Field<T> field = f.field();
      // The right fraction of the dual plant is a left fraction of this one.
      ReachabilityForm<T> seen = ReachabilityForm.of(f.transpose(), h.transpose());
      RightFraction<T> dual = RightFraction.of(seen);
      // An input that moves only unseen states leaves rounding here, which must not be scaled up.
      FieldMatrix<T> effects = g.transpose().times(seen.states().basis());
      FieldMatrix<T> drive =
          effects
              .columnRange(0, seen.reachable())
              .withoutNoise(input -> effects.rowRange(input, input + 1).maxAbs())
              .transpose();
      states = seen.states();
      outputUnits = seen.inputs();
      inputUnits =
          FieldMatrix.diagonal(
              field, g.columns(), j -> field.normalizer(drive.columnRange(j, j + 1).maxAbs()));
      plant =
          dual.denominator()
              .transpose()
              .beside(dual.numerator().transpose().times(drive.times(inputUnits)))
              .reverseRows(dual.degrees());
      ReachabilityForm<T> reached = ReachabilityForm.of(f, g);
      int observing = seen.sizes().size() + f.rows() - seen.reachable();
      guaranteed = observing + Math.max(reached.sizes().size(), f.rows() - reached.reachable()) - 1;
    }

    /** A coprime, row-reduced left fraction of -Q P^-1 has a minimal observer form. */
    Optional<Attempt> realize(PolynomialMatrix<T> solution) {
      PolynomialMatrix<T> p = solution.rowRange(0, h.rows());
      PolynomialMatrix<T> q = solution.rowRange(h.rows(), solution.rows());
      return LeftFraction.annihilating(q.negate().above(p))
          .map(LeftFraction::reversed)
          .filter(LeftFraction::hasObserverForm)
          .map(fraction -> fraction.observerForm().mapOutputs(inputUnits))
          .map(balanced -> balanced.dual().mapOutputs(outputUnits).dual())
          .map(controller -> close(controller, details(p, q)));
    }

    /** Finds the first power of the whole loop that is zero. */
    private Attempt close(Realization<T> controller, List<Detail> details) {
      Field<T> field = f.field();
      FieldMatrix<T> loop =
          f.plus(g.times(controller.d()).times(h))
              .beside(g.times(controller.c()))
              .above(controller.b().times(h).beside(controller.a()));
      FieldMatrix<T> power = loop;
      FieldMatrix<T> before = FieldMatrix.identity(field, loop.rows());
      double peak = 1;
      int steps = 1;
      while (steps < guaranteed && !hasVanished(power, before)) {
        before = power;
        peak = Math.max(peak, balancedSize(power));
        power = power.times(loop);
        steps++;
      }
      PolynomialRegulator regulator =
          new PolynomialRegulator(
              controller.a().toMatrix(),
              controller.b().toMatrix(),
              controller.c().toMatrix(),
              controller.d().toMatrix(),
              steps,
              details);
      return new Attempt(regulator, power.isZero() ? 0 : balancedSize(power) / peak);
    }

    /**
     * Units can make a power look small, so it must drop in the plant's own and in balanced ones.
     */
    private boolean hasVanished(FieldMatrix<T> power, FieldMatrix<T> before) {
      if (power.field().isExact()) {
        return power.isZero();
      }
      return hasDropped(power.maxAbs(), before.maxAbs())
          && hasDropped(balancedSize(power), balancedSize(before));
    }

    private double balancedSize(FieldMatrix<T> power) {
      if (power.field().isExact()) {
        return power.maxAbs();
      }
      int size = power.rows();
      FieldMatrix<T> controller =
          FieldMatrix.pattern(power.field(), size, size, (i, j) -> i.equals(j) && i >= f.rows());
      FieldMatrix<T> into = states.basis().transpose().embed(size, size, 0, 0).plus(controller);
      FieldMatrix<T> back =
          states.coordinates().transpose().embed(size, size, 0, 0).plus(controller);
      return into.times(power).times(back).maxAbs();
    }

    private List<Detail> details(PolynomialMatrix<T> p, PolynomialMatrix<T> q) {
      LeftFraction<T> balanced = LeftFraction.split(plant);
      PolynomialMatrix<T> denominator = balanced.denominator().times(outputUnits);
      PolynomialMatrix<T> numerator = balanced.numerator().times(inputUnits.inverse());
      FieldMatrix<T> first = denominator.coefficient(0);
      return List.of(
          detail("P", "P(d) in u = -Q P^-1 y", p.after(outputUnits.inverse()).times(first)),
          detail("Q", "Q(d) in u = -Q P^-1 y", q.after(inputUnits).times(first)),
          detail("plantDenominator", "A(d) in A y = B u", denominator.after(first.inverse())),
          detail("plantNumerator", "B(d) in A y = B u", numerator.after(first.inverse())));
    }

    private Detail detail(String key, String label, PolynomialMatrix<T> value) {
      return new Detail.Grids(key, label + ", the constant term first", value.toMatrices());
    }
  }
}
