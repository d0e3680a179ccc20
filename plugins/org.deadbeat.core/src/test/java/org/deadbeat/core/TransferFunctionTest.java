package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.TransferFunction.Realization;
import org.deadbeat.core.TransferFunction.Variable;
import org.deadbeat.core.internal.linalg.Lu;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransferFunctionTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void cancelsACommonFactor(boolean exact) {
    Realization r = scalar(Variable.S, poly(exact, 2, 1), poly(exact, 2, 3, 1));
    assertThat(r.a().isExact()).isEqualTo(exact);
    assertThat(r.c().toRowMajor()).containsExactly(1);
    assertClose(r.a().beside(r.b()).beside(r.d()), Matrix.row(-1, 1, 0));
  }

  @Test
  void keepsAFactorThatIsOnlyNearlyCommon() {
    assertThat(scalar(Variable.S, poly(true, 2.00000000000001, 1), poly(true, 2, 3, 1)).a().rows())
        .isEqualTo(2);
  }

  @Test
  void cancelsAFactorThatRoundingHasBlurred() {
    Random random = new Random(2);
    for (int trial = 0; trial < 50; trial++) {
      double[] r = random.doubles(5).map(x -> Math.pow(10, 3 * x)).toArray();
      assertThat(scalar(Variable.S, roots(r[0], r[1]), roots(r[0], r[2], r[3], r[4])).a().rows())
          .isEqualTo(3);
    }
  }

  @Test
  void keepsASlowPoleAndZeroBesideFastOnes() {
    for (double fast = 1e3; fast < 1e13; fast *= 10) {
      Realization r = scalar(Variable.S, roots(0.011, fast / 3), roots(0.01, fast, 2 * fast));
      assertThat(r.a().rows()).as("beside %s", fast).isEqualTo(3);
    }
  }

  @Test
  void keepsFractions() {
    Realization r = scalar(Variable.Z, poly(true, 0.1), poly(true, -0.1, 0.3));
    assertThat(r.a().fraction(0, 0)).isEqualTo(BigFraction.of(1, 3));
    assertThat(r.b().fraction(0, 0)).isEqualTo(BigFraction.of(1, 3));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void realisesKucerasLeftFraction(boolean exact) {
    List<List<Polynomial>> a = List.of(List.of(poly(exact, 1, -2, 0, 1)));
    List<List<Polynomial>> b =
        List.of(List.of(poly(exact, 0, 1, -2, 1), poly(exact, 0, 1, -1, -1)));
    Realization r = TransferFunction.leftFraction(Variable.D, a, b).realize();
    assertThat(r.a().rows()).isEqualTo(3);
    assertClose(response(r, 4), Lu.solve(at(a, 0.25), at(b, 0.25)).orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void sharesAPoleOnlyAsFarAsItsResidueAllows(boolean exact) {
    Polynomial pole = poly(exact, 1, 1);
    List<List<Polynomial>> poles = List.of(List.of(pole, pole), List.of(pole, pole));
    for (int corner : new int[] {6, 7}) {
      List<List<Polynomial>> gains =
          List.of(
              List.of(poly(exact, 1), poly(exact, 2)),
              List.of(poly(exact, 3), poly(exact, corner)));
      Realization r = TransferFunction.ofEntries(Variable.S, gains, poles).realize();
      assertThat(r.a().rows()).isEqualTo(corner == 6 ? 1 : 2);
      assertClose(response(r, 1), at(gains, 1).times(0.5));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void reducesAFractionWhoseLeadingRowsAreDependent(boolean exact) {
    // [1 s; 0 1] times diag(s + 1, s + 2) \ [1; 1]
    List<List<Polynomial>> den =
        List.of(
            List.of(poly(exact, 1, 1), poly(exact, 0, 2, 1)),
            List.of(poly(exact, 0), poly(exact, 2, 1)));
    List<List<Polynomial>> num = List.of(List.of(poly(exact, 1, 1)), List.of(poly(exact, 1)));
    Realization r = TransferFunction.leftFraction(Variable.S, den, num).realize();
    assertThat(r.a().rows()).isEqualTo(2);
    assertClose(response(r, 2), Matrix.column(1 / 3.0, 0.25));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void randomMatricesKeepTheirValues(boolean exact) {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      int rows = 1 + random.nextInt(3);
      int columns = 1 + random.nextInt(3);
      Variable variable = Variable.values()[trial % 3];
      List<List<Polynomial>> num = draw(random, exact, rows, columns, 1, false);
      List<List<Polynomial>> den = draw(random, exact, rows, columns, 2, true);
      double point = variable == Variable.D ? 1 / 7.3 : 7.3;
      Matrix top = at(num, point);
      Matrix bottom = at(den, point);
      assertClose(
          response(TransferFunction.ofEntries(variable, num, den).realize(), 7.3),
          Matrix.generate(rows, columns, (i, j) -> top.get(i, j) / bottom.get(i, j)));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anLclFilterComesOutWellScaled(boolean exact) {
    Realization r = scalar(Variable.S, poly(exact, 1), poly(exact, 0.2, 3e-3, 4e-9, 2e-11));
    assertThat(r.a().rows()).isEqualTo(3);
    assertThat(r.a().maxAbs()).isLessThan(1e5);
    assertThat(r.c().toRowMajor()).containsExactly(1, 0, 0);
    assertClose(response(r, 1e3), Matrix.row(1 / (0.2 + 3 + 4e-3 + 2e-2)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void refusesWhatIsNoPlant(boolean exact) {
    Polynomial one = poly(exact, 1);
    Polynomial x = poly(exact, 0, 1);
    assertRefused("improper", () -> scalar(Variable.S, x, one));
    assertRefused("improper", () -> scalar(Variable.D, one, x));
    assertRefused("singular", () -> scalar(Variable.Z, one, poly(exact, 0)));
    assertRefused("invalid", () -> scalar(Variable.Z, x, x));
    assertRefused("invalid", () -> scalar(Variable.Z, poly(exact, 0), x));
    assertRefused("not-finite", () -> scalar(Variable.Z, Polynomial.of(Double.NaN), x));
    List<List<Polynomial>> column = List.of(List.of(one), List.of(one));
    List<List<Polynomial>> twice = List.of(List.of(x, one), List.of(x, one));
    List<List<Polynomial>> unimodular = List.of(List.of(one, x), List.of(poly(exact, 0), one));
    assertRefused(
        "singular", () -> TransferFunction.leftFraction(Variable.Z, twice, column).realize());
    assertRefused(
        "improper", () -> TransferFunction.leftFraction(Variable.Z, unimodular, column).realize());
    assertRefused("dimension", () -> TransferFunction.leftFraction(Variable.Z, column, column));
    double[] huge = new double[1001];
    huge[1000] = 1;
    assertRefused("limit", () -> scalar(Variable.Z, one, poly(exact, huge)));
  }

  private static void assertRefused(String code, Runnable work) {
    assertThatThrownBy(work::run)
        .isInstanceOfSatisfying(DesignException.class, e -> assertThat(e.code()).isEqualTo(code));
  }

  private static void assertClose(Matrix actual, Matrix expected) {
    assertThat(actual.minus(expected).norm()).isLessThanOrEqualTo(1e-11 * expected.norm());
  }

  private static Realization scalar(Variable variable, Polynomial top, Polynomial bottom) {
    return TransferFunction.ofEntries(variable, List.of(List.of(top)), List.of(List.of(bottom)))
        .realize();
  }

  private static Matrix response(Realization r, double point) {
    Matrix shifted = Matrix.identity(r.a().rows()).times(point).minus(r.a());
    return r.c().times(Lu.solve(shifted, r.b()).orElseThrow()).plus(r.d());
  }

  private static Matrix at(List<List<Polynomial>> matrix, double point) {
    return Matrix.generate(
        matrix.size(),
        matrix.get(0).size(),
        (i, j) ->
            IntStream.rangeClosed(0, matrix.get(i).get(j).degree())
                .mapToDouble(k -> matrix.get(i).get(j).coefficient(k) * Math.pow(point, k))
                .sum());
  }

  /** Few distinct coefficients, so that factors are often shared. */
  private static List<List<Polynomial>> draw(
      Random random, boolean exact, int rows, int columns, int degree, boolean ends) {
    return IntStream.range(0, rows)
        .mapToObj(
            i ->
                IntStream.range(0, columns)
                    .mapToObj(
                        j -> {
                          double[] c = random.ints(degree + 1, -2, 3).asDoubleStream().toArray();
                          c[0] = ends ? 1 : c[0];
                          c[degree] = 1;
                          return poly(exact, c);
                        })
                    .toList())
        .toList();
  }

  /** The product of s + value, multiplied out in doubles. */
  private static Polynomial roots(double... values) {
    Matrix product = Matrix.row(1);
    for (double value : values) {
      product = product.times(value).beside(Matrix.row(0)).plus(Matrix.row(0).beside(product));
    }
    return new Polynomial(product);
  }

  private static Polynomial poly(boolean exact, double... coefficients) {
    if (!exact) {
      return Polynomial.of(coefficients);
    }
    List<BigDecimal> decimals = Arrays.stream(coefficients).mapToObj(BigDecimal::valueOf).toList();
    return new Polynomial(
        Matrix.exact(
            1,
            coefficients.length,
            (i, j) ->
                BigFraction.of(decimals.get(j).unscaledValue())
                    .multiply(BigFraction.of(10).pow(-decimals.get(j).scale()))));
  }
}
