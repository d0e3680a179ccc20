package org.deadbeat.core.internal.taylor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.formula.EnclosureException;
import org.junit.jupiter.api.Test;

class TaylorModelTest {
  @Test
  void sumsAndProductsHoldTheirExactValuesAtEveryDegree() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      Monomials monomials = new Monomials(2, 1 + trial % 5);
      double[] point = {random.nextInt(5) / 2.0 - 1, random.nextInt(5) / 2.0 - 1};
      TaylorModel model = TaylorModel.constant(monomials, 1);
      BigDecimal exact = BigDecimal.ONE;
      for (int step = 0; step < 6; step++) {
        double centre = random.nextGaussian();
        double width = trial % 2 == 0 ? 1e-9 : 0.5;
        TaylorModel x = TaylorModel.variable(monomials, step % 2, centre - width, centre + width);
        boolean multiply = random.nextBoolean();
        model = multiply ? model.times(x) : model.minus(x);
        exact = multiply ? exact.multiply(at(x, point)) : exact.subtract(at(x, point));
        BigDecimal error = at(model, point).subtract(exact).abs();
        assertTrue(error.compareTo(new BigDecimal(model.remainder())) <= 0, "trial " + trial);
      }
    }
  }

  @Test
  void aVariableReachesBothItsEnds() {
    Random random = new Random(2);
    for (int trial = 0; trial < 1000; trial++) {
      double low = random.nextGaussian() * Math.pow(10, random.nextInt(20) - 10);
      double high = low + Math.pow(10, random.nextDouble(-12, 12));
      TaylorModel x = TaylorModel.variable(new Monomials(1, 1), 0, low, high);
      assertTrue(at(x, -1).compareTo(new BigDecimal(low)) <= 0);
      assertTrue(at(x, 1).compareTo(new BigDecimal(high)) >= 0);
    }
  }

  @Test
  void eachFunctionIsEnclosedAndTheEnclosureShrinksWithTheBox() {
    Map<UnaryOperator<TaylorModel>, DoubleUnaryOperator> functions =
        Map.of(
            TaylorFunctions::reciprocal,
            x -> 1 / x,
            TaylorFunctions::sqrt,
            Math::sqrt,
            TaylorFunctions::log,
            Math::log,
            TaylorFunctions::exp,
            Math::exp,
            TaylorFunctions::sin,
            Math::sin,
            TaylorFunctions::cos,
            Math::cos,
            x -> TaylorFunctions.abs(x.plus(-2.5)),
            x -> Math.abs(x - 2.5));
    functions.forEach(
        (enclosed, plain) -> {
          for (int degree = 1; degree <= 5; degree++) {
            for (double width : new double[] {1.875, 1, 0.125, 0x1p-20}) {
              TaylorModel x =
                  TaylorModel.variable(new Monomials(1, degree), 0, 2 - width, 2 + width);
              TaylorModel y = enclosed.apply(x);
              for (double t = -1; t <= 1; t += 0.125) {
                double wanted = plain.applyAsDouble(2 + width * t);
                assertEquals(wanted, at(y, t).doubleValue(), y.remainder() + Math.ulp(wanted));
              }
              assertTrue(width > 1e-3 || y.remainder() < 1e-11);
            }
          }
        });
  }

  @Test
  void whatMayHaveNoRealValueIsRefused() {
    TaylorModel x = TaylorModel.variable(new Monomials(1, 3), 0, -1e-9, 1);
    assertThrows(EnclosureException.class, () -> TaylorFunctions.reciprocal(x));
    assertThrows(EnclosureException.class, () -> TaylorFunctions.sqrt(x));
    assertThrows(EnclosureException.class, () -> TaylorFunctions.log(x));
    assertThrows(EnclosureException.class, () -> TaylorFunctions.exp(x.times(1e4)));
  }

  @Test
  void theHoldEnclosesThePlantsThatAreSampled() {
    Random random = new Random(3);
    for (int trial = 0; trial < 40; trial++) {
      int n = 1 + trial % 4;
      double speed = Math.pow(10, random.nextDouble(-2, 1));
      double width = trial % 2 == 0 ? 0.2 : 1e-3;
      Matrix fixed = Matrix.generate(n, n, (i, j) -> speed * random.nextGaussian());
      Matrix slope = Matrix.generate(n, n, (i, j) -> width * speed * random.nextGaussian());
      Monomials monomials = new Monomials(1, 1 + trial % 3);
      TaylorMatrix a =
          TaylorMatrix.of(monomials, slope)
              .times(TaylorModel.variable(monomials, 0, -1, 1))
              .plus(TaylorMatrix.of(monomials, fixed));
      TaylorHold hold = TaylorHold.of(a, TaylorModel.constant(monomials, 0.5));
      for (double t = -1; t <= 1; t += 0.5) {
        Plant plant = Plant.continuous(fixed.plus(slope.times(t)), Matrix.identity(n), 0.5).build();
        assertEncloses(plant.a(), hold.transition(), t);
        assertEncloses(plant.b(), hold.integral(), t);
      }
    }
  }

  private static void assertEncloses(Matrix wanted, TaylorMatrix enclosure, double t) {
    for (int i = 0; i < wanted.rows(); i++) {
      for (int j = 0; j < wanted.columns(); j++) {
        TaylorModel entry = enclosure.get(i, j);
        double slack = 1e-14 * wanted.maxAbs();
        assertEquals(wanted.get(i, j), at(entry, t).doubleValue(), entry.remainder() + slack);
      }
    }
  }

  /** The polynomial's exact value. */
  private static BigDecimal at(TaylorModel model, double... point) {
    Monomials monomials = model.monomials();
    BigDecimal[] values = new BigDecimal[monomials.count()];
    values[0] = BigDecimal.ONE;
    BigDecimal sum = BigDecimal.ZERO;
    for (int k = 0; k < values.length; k++) {
      sum = sum.add(values[k].multiply(new BigDecimal(model.coefficient(k))));
      for (int j = 1; j <= point.length && j < monomials.partners(k); j++) {
        values[monomials.product(k, j)] = values[k].multiply(new BigDecimal(point[j - 1]));
      }
    }
    return sum;
  }
}
