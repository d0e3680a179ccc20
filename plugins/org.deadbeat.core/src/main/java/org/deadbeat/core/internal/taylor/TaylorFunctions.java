package org.deadbeat.core.internal.taylor;

import java.util.function.IntFunction;
import org.deadbeat.core.formula.EnclosureException;

/**
 * The elementary functions of a Taylor model: the series about its centre, and a bound on the rest.
 * The values at the centre come from {@link StrictMath}, which errs by less than one last place.
 */
public final class TaylorFunctions {
  private TaylorFunctions() {}

  public static TaylorModel reciprocal(TaylorModel x) {
    TaylorModel t = relative(x, "a divisor may be zero");
    return geometric(t, j -> TaylorModel.constant(x.monomials(), j % 2 == 0 ? 1 : -1))
        .times(rounded(x, 1 / x.centre()));
  }

  public static TaylorModel sqrt(TaylorModel x) {
    if (x.lower() < 0) {
      throw new EnclosureException("the argument of a root may be below zero");
    }
    if (x.radius() >= 0.9 * x.centre()) {
      double half = TaylorModel.up(Math.sqrt(x.upper())) / 2;
      return TaylorModel.ball(x.monomials(), half, half);
    }
    TaylorModel t = relative(x, "the argument of a root may be zero");
    return geometric(t, j -> rounded(x, halfChoose(j))).times(rounded(x, Math.sqrt(x.centre())));
  }

  public static TaylorModel log(TaylorModel x) {
    String reason = "the argument of a logarithm, or the base of a power, may not be above zero";
    if (x.centre() <= 0) {
      throw new EnclosureException(reason);
    }
    return geometric(
        relative(x, reason),
        j -> rounded(x, j == 0 ? StrictMath.log(x.centre()) : (j % 2 == 0 ? -1.0 : 1.0) / j));
  }

  public static TaylorModel exp(TaylorModel x) {
    TaylorModel value = rounded(x, StrictMath.exp(x.centre()));
    return lagrange(x, j -> value, StrictMath.exp(x.upper()));
  }

  public static TaylorModel sin(TaylorModel x) {
    return wave(x, 0);
  }

  public static TaylorModel cos(TaylorModel x) {
    return wave(x, 1);
  }

  /** Where x changes sign, the result is the larger branch, widened by twice the other's reach. */
  public static TaylorModel abs(TaylorModel x) {
    TaylorModel mostlyPositive = x.centre() < 0 ? x.negate() : x;
    double below = Math.max(0, -mostlyPositive.lower());
    return mostlyPositive.plus(below).widened(below);
  }

  /** Each derivative of the sine is the sine a quarter turn on. */
  private static TaylorModel wave(TaylorModel x, int quarters) {
    double sin = StrictMath.sin(x.centre());
    double cos = StrictMath.cos(x.centre());
    double[] turns = {sin, cos, -sin, -cos};
    return lagrange(x, j -> rounded(x, turns[(j + quarters) % 4]), 1);
  }

  /** The series from the derivatives at the centre, and a bound on any of them over the range. */
  private static TaylorModel lagrange(
      TaylorModel x, IntFunction<TaylorModel> derivative, double bound) {
    TaylorModel offset = x.plus(-x.centre());
    int degree = x.monomials().degree();
    TaylorModel sum = derivative.apply(degree);
    double rest = TaylorModel.up(bound) * offset.magnitude() / (degree + 1);
    for (int j = degree; j > 0; j--) {
      sum = sum.times(offset).times(rounded(x, 1.0 / j)).plus(derivative.apply(j - 1));
      rest = TaylorModel.up(rest * offset.magnitude() / j);
    }
    return sum.widened(TaylorModel.up(rest));
  }

  /** A series in t whose dropped coefficients are at most one in size. */
  private static TaylorModel geometric(TaylorModel t, IntFunction<TaylorModel> coefficient) {
    int degree = t.monomials().degree();
    TaylorModel sum = coefficient.apply(degree);
    for (int j = degree - 1; j >= 0; j--) {
      sum = sum.times(t).plus(coefficient.apply(j));
    }
    double size = t.magnitude();
    return sum.widened(TaylorModel.up(StrictMath.pow(size, degree + 1) / (1 - size)));
  }

  /** The t, below one in size, for which x is its centre times 1 + t. */
  private static TaylorModel relative(TaylorModel x, String reason) {
    if (!(x.radius() < 0.99 * Math.abs(x.centre()))) {
      throw new EnclosureException(reason);
    }
    TaylorModel t = x.plus(-x.centre()).times(rounded(x, 1 / x.centre()));
    if (!(t.magnitude() < 1)) {
      throw new EnclosureException(reason);
    }
    return t;
  }

  /** The binomial coefficient of 1/2, rounded once. */
  private static double halfChoose(int count) {
    double top = 1;
    double bottom = 1;
    for (int j = 0; j < count; j++) {
      top *= 1 - 2 * j;
      bottom *= 2 * (j + 1);
    }
    return top / bottom;
  }

  private static TaylorModel rounded(TaylorModel like, double value) {
    return TaylorModel.rounded(like.monomials(), value);
  }
}
