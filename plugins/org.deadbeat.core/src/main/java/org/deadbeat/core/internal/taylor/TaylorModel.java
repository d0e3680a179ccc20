package org.deadbeat.core.internal.taylor;

import java.util.Arrays;
import org.deadbeat.core.formula.EnclosureException;

/**
 * Encloses a real function of variables that each run from -1 to 1: at every point it lies within a
 * remainder of a polynomial. Each operation adds to the remainder the terms that it drops and a
 * bound on its own rounding. Immutable, and always finite.
 */
public final class TaylorModel {
  /** Added wherever something may have underflowed. Its square is still a normal double. */
  private static final double FLOOR = 0x1p-500;

  private final Monomials monomials;

  /** For the first monomials; the others have zeros. */
  private final double[] coefficients;

  /** Entry p sums the sizes of the terms of degree p. The remainder counts as one degree more. */
  private final double[] sizes;

  /** Entry p sums the sizes from degree p on. */
  private final double[] tails;

  TaylorModel(Monomials monomials, double[] coefficients, double remainder) {
    this.monomials = monomials;
    this.coefficients = coefficients;
    int beyond = monomials.degree() + 1;
    sizes = new double[beyond + 1];
    for (int i = 0; i < coefficients.length; i++) {
      sizes[monomials.degreeOf(i)] += Math.abs(coefficients[i]);
    }
    sizes[beyond] = remainder;
    tails = sizes.clone();
    for (int p = beyond - 1; p >= 0; p--) {
      tails[p] += tails[p + 1];
    }
    if (!(tails[0] < 0x1p500)) {
      throw new EnclosureException("the enclosure overflows");
    }
  }

  public static TaylorModel constant(Monomials monomials, double value) {
    return new TaylorModel(monomials, new double[] {value}, 0);
  }

  /** Anything within the radius of the centre. */
  public static TaylorModel ball(Monomials monomials, double centre, double radius) {
    return new TaylorModel(monomials, new double[] {centre}, radius);
  }

  /** A constant that this double gives to within one unit in its last place. */
  public static TaylorModel rounded(Monomials monomials, double value) {
    return ball(monomials, value, 2 * Math.ulp(value) + FLOOR);
  }

  /** Exactly this polynomial, a coefficient for each monomial. */
  public static TaylorModel polynomial(Monomials monomials, double[] coefficients) {
    return new TaylorModel(monomials, coefficients.clone(), 0);
  }

  /** Takes every value between the ends as the variable of this number runs from -1 to 1. */
  public static TaylorModel variable(Monomials monomials, int index, double low, double high) {
    double centre = low / 2 + high / 2;
    double[] coefficients = new double[index + 2];
    coefficients[0] = centre;
    coefficients[index + 1] = Math.max(sumUp(high, -centre), sumUp(centre, -low));
    return new TaylorModel(monomials, coefficients, 0);
  }

  /** An upper bound on a figure that took up to a million roundings of positive numbers. */
  public static double up(double figure) {
    return figure * (1 + 0x1p-30) + FLOOR;
  }

  public Monomials monomials() {
    return monomials;
  }

  public double coefficient(int monomial) {
    return monomial < coefficients.length ? coefficients[monomial] : 0;
  }

  /** The polynomial's value at the centre of the box. */
  public double centre() {
    return coefficients[0];
  }

  public double remainder() {
    return sizes[sizes.length - 1];
  }

  /** An upper bound on the distance from {@link #centre}. */
  public double radius() {
    double radius = remainder();
    for (int i = 1; i < coefficients.length; i++) {
      radius = sumUp(radius, Math.abs(coefficients[i]));
    }
    return radius;
  }

  public double lower() {
    return -sumUp(-centre(), radius());
  }

  public double upper() {
    return sumUp(centre(), radius());
  }

  /** An upper bound on the absolute value. */
  public double magnitude() {
    return isZero() ? 0 : up(tails[0]);
  }

  public boolean isZero() {
    return tails[0] == 0;
  }

  public TaylorModel plus(TaylorModel other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    double[] sum = new double[Math.max(coefficients.length, other.coefficients.length)];
    double error = remainder() + other.remainder();
    for (int i = 0; i < sum.length; i++) {
      sum[i] = coefficient(i) + other.coefficient(i);
      error += Math.abs(lostInSum(coefficient(i), other.coefficient(i)));
    }
    return new TaylorModel(monomials, sum, error == 0 ? 0 : up(error));
  }

  public TaylorModel plus(double number) {
    return plus(constant(monomials, number));
  }

  public TaylorModel minus(TaylorModel other) {
    return plus(other.negate());
  }

  public TaylorModel negate() {
    double[] opposite = new double[coefficients.length];
    Arrays.setAll(opposite, i -> -coefficients[i]);
    return new TaylorModel(monomials, opposite, remainder());
  }

  public TaylorModel times(TaylorModel other) {
    return new Sum(monomials).add(this, other).total();
  }

  public TaylorModel times(double number) {
    return isZero() || number == 1 ? this : times(constant(monomials, number));
  }

  /** The same polynomial, with so much more remainder. */
  public TaylorModel widened(double more) {
    return more == 0 ? this : new TaylorModel(monomials, coefficients, up(remainder() + more));
  }

  /** The sum, rounded upwards. */
  private static double sumUp(double a, double b) {
    return lostInSum(a, b) > 0 ? Math.nextUp(a + b) : a + b;
  }

  /** Exactly what rounding takes from a sum, by Knuth's two-sum. */
  private static double lostInSum(double a, double b) {
    double sum = a + b;
    double part = sum - a;
    return (a - (sum - part)) + (b - part);
  }

  /** A sum of products, which is rounded as one. */
  public static final class Sum {
    private final Monomials monomials;
    private final double[] total;
    private int length = 1;
    private int roundings;
    private double size;
    private double dropped;

    public Sum(Monomials monomials) {
      this.monomials = monomials;
      total = new double[monomials.count()];
    }

    public Sum add(TaylorModel left, TaylorModel right) {
      if (left.isZero() || right.isZero()) {
        return this;
      }
      boolean swap = left.coefficients.length > right.coefficients.length;
      double[] shorter = swap ? right.coefficients : left.coefficients;
      double[] longer = swap ? left.coefficients : right.coefficients;
      for (int i = 0; i < shorter.length; i++) {
        double factor = shorter[i];
        if (factor != 0) {
          int[] targets = monomials.productsOf(i);
          int count = Math.min(targets.length, longer.length);
          for (int j = 0; j < count; j++) {
            total[targets[j]] += factor * longer[j];
          }
          roundings++;
        }
      }
      length = Math.max(length, shorter.length == 1 ? longer.length : total.length);
      int beyond = left.sizes.length - 1;
      for (int p = 0; p <= beyond; p++) {
        dropped += left.sizes[p] * right.tails[beyond - p];
      }
      size += left.tails[0] * right.tails[0] + FLOOR;
      return this;
    }

    public TaylorModel total() {
      double error = size == 0 ? 0 : up(dropped + (roundings + 1) * 0x1p-53 * size);
      return new TaylorModel(monomials, Arrays.copyOf(total, length), error);
    }
  }
}
