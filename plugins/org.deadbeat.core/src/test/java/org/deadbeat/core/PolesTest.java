package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.deadbeat.core.Designs.assertClose;
import static org.deadbeat.core.Designs.codes;
import static org.deadbeat.core.Designs.gain;
import static org.deadbeat.core.Designs.loop;
import static org.deadbeat.core.Designs.refusal;
import static org.deadbeat.core.Designs.solve;
import static org.deadbeat.core.Designs.withRoots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.junit.jupiter.api.Test;

class PolesTest {
  private final Random random = new Random(4);

  @Test
  void aDoubleIntegratorGetsTheTextbookGain() {
    // z^2 + (k1/2 + k2 - 2) z + (k1/2 - k2 + 1) = z^2 - z + 0.5
    Goal goal = new Goal.Poles(pair(0.5, 0.5), false);
    assertClose(gain(integrators(2, 1), goal), Matrix.row(0.5, 0.75), 1e-14);
  }

  @Test
  void placesAnyMultiplicityWithAnyInputsInAnyUnits() {
    for (int trial = 0; trial < 18; trial++) {
      int inputs = 1 + trial % 3;
      List<Complex> poles = new ArrayList<>(pair(0.3, trial % 2 == 0 ? 0.2 : 1e-11));
      poles.addAll(List.copyOf(poles));
      poles.addAll(reals(0.5, 0.5 + 1e-9 * (trial % 4), 0.5 - 1e-9 * (trial % 4), -0.1));
      Plant tidy = TestPlants.dense(random, 8, inputs);
      Plant plant =
          trial < 9
              ? tidy
              : TestPlants.inUnits(
                  tidy, Designs.wildUnits(random, 8), Designs.wildUnits(random, inputs));
      assertHasPoles(solve(plant, new Goal.Poles(poles, false)), poles, 0, 1);
    }
  }

  @Test
  void delayStatesAndDependentInputsAreNoObstacle() {
    Plant dense = TestPlants.dense(random, 3, 1);
    Plant twice = TestPlants.of(dense.a(), dense.b().beside(dense.b()));
    Matrix shared = gain(twice, poles(0.1, 0.2, 0.3));
    assertClose(shared.rowRange(1, 2).times(2), gain(dense, poles(0.1, 0.2, 0.3)), 1e-12);
    Plant late = Plant.discrete(dense.a(), dense.b()).delay(2).build();
    assertHasPoles(solve(late, poles(0.1, 0.2, 0.3, 0, 0)), reals(0.1, 0.2, 0.3, 0, 0), 0, 1);
    assertThat(refusal(late, poles(0.1, 0.2, 0.3), "not-assignable").message())
        .contains("5 states, 2 of them for its delay");
  }

  @Test
  void aHighSampleRateCostsNoAccuracy() {
    double period = 1e-5;
    List<Complex> poles = reals(-1, -2, -2, -3, -5);
    Design design = solve(integrators(5, period), new Goal.Poles(poles, true));
    assertHasPoles(design, poles.stream().map(s -> s.multiply(period).exp()).toList(), 1, period);
  }

  @Test
  void continuousPolesMayLeaveOutTheDelayStates() {
    Plant winding = TestPlants.winding(0.4, 2.5e-3).delay(1.5).build();
    Design design = solve(winding, new Goal.Poles(reals(-2000), true));
    assertHasPoles(design, reals(Math.exp(-2000 * TestPlants.SAMPLE_TIME), 0, 0), 0, 1);
  }

  @Test
  void aRepeatedPoleGetsTheShortestChains() {
    for (int trial = 0; trial < 15; trial++) {
      List<Integer> indices = TestPlants.indices(random);
      Plant plant = TestPlants.structured(random, indices, Matrix.zeros(0, 0));
      Goal goal =
          new Goal.Poles(Collections.nCopies(plant.order(), Complex.ofCartesian(0.25, 0)), false);
      assertHasChains(solve(plant, goal), 0.25, indices);
    }
    Plant uneven = TestPlants.structured(random, List.of(3, 1), Matrix.zeros(0, 0));
    assertThat(solve(uneven, poles(0, 0, 0.5, 0.5)).detail("invariants").orElseThrow())
        .extracting("value")
        .isEqualTo("[(z - 0.5)^2*z, z]");
  }

  @Test
  void fullActuationGivesOrthogonalEigenvectors() {
    Plant plant = TestPlants.of(TestPlants.dense(random, 4, 1).a(), Matrix.identity(4));
    List<Complex> poles = new ArrayList<>(pair(0.2, 0.4));
    poles.addAll(reals(0.6, -0.1));
    Matrix loop = loop(solve(plant, new Goal.Poles(poles, false)));
    // A normal matrix, and no other, has the squared magnitudes of its eigenvalues as its norm.
    assertThat(loop.norm())
        .isCloseTo(Math.sqrt(poles.stream().mapToDouble(Complex::norm).sum()), within(0.01));
  }

  @Test
  void fixedModesMayBeListedOrNotAndLengthenNoChain() {
    Matrix fixed = Matrix.ofRowMajor(3, 3, 0.5, 1, 0, 0, 0.5, 0, 0, 0, 0);
    Plant plant = TestPlants.structured(random, List.of(2, 1), fixed);
    for (Goal goal :
        List.of(
            poles(0.5, 0.5, 0.5),
            poles(0.5, 0.5, 0.5, 0.5, 0.5, 0),
            invariants(withRoots(0.5, 0.5, 0), withRoots(0.5, 0.5), withRoots(0.5)))) {
      assertHasChains(solve(plant, goal), 0.5, List.of(2, 2, 1));
    }
    assertThat(refusal(plant, poles(0.1, 0.1, 0.1, 0.1, 0.5, 0), "not-assignable").message())
        .contains("no input moves the mode at z = 0.5");
    assertHasChains(
        solve(plant, invariants(withRoots(0.5, 0.5, 0.5, 0.5, 0.5, 0))), 0.5, List.of(5));
    assertThat(
            refusal(
                    plant,
                    invariants(withRoots(0.5, 0.1, 0.2, 0), withRoots(0.5, 0.1)),
                    "not-assignable")
                .message())
        .contains("a Jordan chain of length 2 at z = 0.5");
    refusal(TestPlants.structured(random, List.of(1), Matrix.row(1)), poles(0), "not-stabilizable");
  }

  @Test
  void invariantsGiveEveryStructureThatRosenbrockAllows() {
    Plant plant = TestPlants.structured(random, List.of(3, 2, 1), Matrix.zeros(0, 0));
    for (List<Integer> chains :
        List.of(
            List.of(6),
            List.of(5, 1),
            List.of(4, 2),
            List.of(4, 1, 1),
            List.of(3, 3),
            List.of(3, 2, 1))) {
      Polynomial[] polynomials = chains.stream().map(k -> power(0.3, k)).toArray(Polynomial[]::new);
      assertHasChains(solve(plant, invariants(polynomials)), 0.3, chains);
    }
    Finding error =
        refusal(plant, invariants(power(0, 2), power(0, 2), power(0, 2)), "not-assignable");
    assertThat(error.message()).contains("inequality 1", "degree 2", "index is 3");
    assertThat(error.remedy()).contains("[z^3, z^2, z]");
  }

  @Test
  void theFailingInequalityIsNamedWithItsSums() {
    Plant plant = TestPlants.structured(random, List.of(2, 2), Matrix.zeros(0, 0));
    Finding error =
        refusal(plant, invariants(power(0, 2), power(0, 1), power(0, 1)), "not-assignable");
    assertThat(error.message()).contains("inequality 2", "2 + 1 = 3", "2 + 2 = 4");
    assertThat(error.remedy()).contains("[z^2, z^2]");
    assertThat(refusal(plant, invariants(power(0, 3), power(0.5, 1)), "not-assignable").message())
        .contains("polynomial 2 does not divide polynomial 1");
  }

  @Test
  void aRepeatedPairCanBeSemisimple() {
    Polynomial quadratic = Polynomial.of(0.13, -0.6, 1);
    Matrix loop = loop(solve(TestPlants.dense(random, 4, 2), invariants(quadratic, quadratic)));
    assertClose(loop.times(loop).minus(loop.times(0.6)), Matrix.identity(4).times(-0.13), 1e-12);
  }

  @Test
  void multiplicitiesAreReadFromRoundedAndFromExactCoefficients() {
    double[] roots = new double[12];
    Arrays.setAll(roots, i -> i < 6 ? 0.3 : -0.35);
    assertThat(
            solve(TestPlants.dense(random, 12, 6), invariants(withRoots(roots)))
                .detail("invariants")
                .orElseThrow())
        .extracting("value")
        .isEqualTo("[(z + 0.35)^6*(z - 0.3)^6]");
    // (z - 1/2)(z - 1/2 - 1e-9): in doubles these roots could not be told from a double one.
    BigFraction half = BigFraction.of(1, 2);
    BigFraction near = half.add(BigFraction.of(1, 1_000_000_000));
    List<BigFraction> terms =
        List.of(half.multiply(near), half.add(near).negate(), BigFraction.ONE);
    Polynomial exact = new Polynomial(Matrix.exact(1, 3, (i, j) -> terms.get(j)));
    assertThat(solve(integrators(2, 1), invariants(exact)).detail("invariants").orElseThrow())
        .extracting("value")
        .isEqualTo("[(z - 0.500000001)*(z - 0.5)]");
  }

  @Test
  void slipsInTheListAreExplained() {
    Plant plant = integrators(2, 0.1);
    assertThat(refusal(plant, poles(-3, -4), "unstable").remedy()).contains("poles(s)");
    assertThat(refusal(plant, poles(1, 0), "unstable").remedy()).doesNotContain("poles(s)");
    assertThat(codes(solve(plant, poles(-0.3, -0.4)))).containsExactly("continuous-poles");
    assertThat(refusal(plant, new Goal.Poles(reals(0.3, 0.4), true), "unstable").remedy())
        .contains("discrete-time");
    assertThat(codes(solve(plant, new Goal.Poles(pair(-3, 40), true))))
        .containsExactly("aliased-pole");
    refusal(TestPlants.kucera(), new Goal.Poles(reals(-1, -2, -3), true), "unsupported");
    refusal(plant, poles(Double.NaN, 0), "not-finite");
    Goal lone = new Goal.Poles(List.of(Complex.ofCartesian(0.1, 0.2), Complex.ZERO), false);
    assertThat(refusal(plant, lone, "not-assignable").remedy()).contains("0.1-0.2i");
  }

  @Test
  void polesThatRoundingMovesFarEarnAWarning() {
    Goal goal = new Goal.Poles(Collections.nCopies(14, Complex.ofCartesian(0.6, 0)), false);
    assertThat(codes(solve(integrators(14, 1), goal))).contains("sensitive-poles");
  }

  /** By Newton's identities, the traces of the powers fix the characteristic polynomial. */
  private static void assertHasPoles(
      Design design, List<Complex> poles, double centre, double scale) {
    int order = poles.size();
    Precision wide = Precision.DOUBLE_DOUBLE;
    MpMatrix shifted =
        wide.of(design.plant().a())
            .minus(wide.of(Matrix.identity(order).times(centre)))
            .minus(wide.of(design.plant().b()).times(wide.of(design.gain().orElseThrow())))
            .times(wide.of(Matrix.identity(order).times(1 / scale)));
    MpMatrix power = wide.of(Matrix.identity(order));
    double[] wanted = new double[order];
    for (Complex pole : poles) {
      Complex term = Complex.ONE;
      for (int k = 0; k < order; k++) {
        term = term.multiply(pole.subtract(centre).divide(scale));
        wanted[k] += term.real();
      }
    }
    for (double sum : wanted) {
      power = power.times(shifted);
      MpMatrix trace = wide.zeros(1, 1);
      for (int i = 0; i < order; i++) {
        trace = trace.plus(power.block(i, i + 1, i, i + 1));
      }
      assertThat(trace.toMatrix().get(0, 0)).isCloseTo(sum, within(1e-9 * (1 + Math.abs(sum))));
    }
  }

  private static void assertHasChains(Design design, double pole, List<Integer> chains) {
    int order = design.plant().order();
    Matrix shifted = loop(design).minus(Matrix.identity(order).times(pole));
    Matrix power = Matrix.identity(order);
    for (int k = 1; k <= chains.get(0); k++) {
      int length = k;
      double size = (1 + power.norm()) * (1 + shifted.norm());
      power = power.times(shifted);
      assertThat(order - Subspaces.of(power, 1e-11 * size).rank())
          .isEqualTo(chains.stream().mapToInt(chain -> Math.min(chain, length)).sum());
    }
  }

  private static Plant integrators(int count, double period) {
    Matrix b = Matrix.identity(count).columnRange(count - 1, count);
    return Plant.continuous(TestPlants.chain(count).transpose(), b, period).build();
  }

  private static Polynomial power(double root, int exponent) {
    double[] roots = new double[exponent];
    Arrays.fill(roots, root);
    return withRoots(roots);
  }

  private static Goal invariants(Polynomial... polynomials) {
    return new Goal.Invariants(List.of(polynomials));
  }

  private static Goal poles(double... values) {
    return new Goal.Poles(reals(values), false);
  }

  private static List<Complex> reals(double... values) {
    return Arrays.stream(values).mapToObj(value -> Complex.ofCartesian(value, 0)).toList();
  }

  private static List<Complex> pair(double real, double imaginary) {
    return List.of(Complex.ofCartesian(real, imaginary), Complex.ofCartesian(real, -imaginary));
  }
}
