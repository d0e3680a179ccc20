package org.deadbeat.core.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Exactly;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.TestPlants;
import org.deadbeat.core.internal.deadbeat.MinimumTime;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Staircase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProverTest {
  @ParameterizedTest
  @ValueSource(ints = {53, 106, 212})
  void anEnclosureHoldsTheTruePower(int bits) {
    Random random = new Random(bits);
    for (int trial = 0; trial < 20; trial++) {
      Plant plant = TestPlants.dense(random, 8, 1);
      Matrix gain = deadbeatGain(plant);
      IntervalMatrix power =
          loop(plant, gain)
              .enclose(new IntervalMatrix.Width(new Precision(bits), bits == 53 && trial % 2 == 0));
      for (int exponent = 1; exponent <= 16; exponent *= 2) {
        double truth = Exactly.loop(plant, gain).power(exponent).norm();

        assertThat(power.normBound()).isGreaterThanOrEqualTo(truth);
        assertThat(Math.abs(power.norm() - truth)).isLessThan(power.radiusNorm() + 1e-14 * truth);
        power = power.times(power);
      }
    }
  }

  /** Ever closer modes take the rounded loop from at rest, through restless, to unstable. */
  @Test
  void theVerdictAgreesWithExactPowersOnEitherSideOfInstability() {
    int stable = 0;
    int unstable = 0;
    for (int order = 4; order <= 14; order++) {
      Plant plant = clustered(order);
      Matrix gain = deadbeatGain(plant);
      Claim claim = new Claim(1, OptionalInt.of(order), Optional.empty(), Optional.empty());
      Prover.Verdict verdict = Prover.prove(loop(plant, gain), claim, Progress.NONE);
      Exactly exact = Exactly.loop(plant, gain);

      assertThat(verdict.proof().isPresent()).isEqualTo(exact.power(4096).norm() < 1);
      assertThat(verdict.refuted() && verdict.proof().isPresent()).isFalse();
      if (verdict.proof().isPresent()) {
        double truth = exact.power(order).norm();
        assertThat(verdict.proof().get().residual().orElseThrow()).isBetween(truth, 1.06 * truth);
        stable++;
      } else {
        unstable++;
      }
    }
    assertThat(stable).isPositive();
    assertThat(unstable).isPositive();
  }

  @Test
  void aRestlessLoopIsWarnedOfAndAnUnstableOneRefused() {
    Design restless = Problem.of(clustered(6), new Goal.Deadbeat()).build().solve();
    Problem hopeless = Problem.of(clustered(14), new Goal.Deadbeat()).build();

    assertThat(restless.findings())
        .extracting(Finding::code)
        .containsExactly("not-at-rest", "fragile");
    Finding error = catchThrowableOfType(DesignException.class, hopeless::solve).findings().get(0);
    assertThat(error.code()).isEqualTo("ill-conditioned");
    assertThat(error.remedy()).contains("longer sample time");
  }

  @Test
  void aPoleOnTheCircleIsNotProvedButOneJustInsideIs() {
    assertThat(prove(Matrix.row(1), 1).proof()).isEmpty();
    assertThat(prove(Matrix.ofRowMajor(2, 2, 0, -1, 1, 0), 1).proof()).isEmpty();
    assertThat(prove(Matrix.ofRowMajor(2, 2, 1 - 1e-9, 1, 0, 1 - 1e-9), 1).proof()).isPresent();
  }

  @Test
  void aRadiusIsProvedOrRefuted() {
    Matrix m = Matrix.ofRowMajor(2, 2, 0.5, 100, 0, 0.25);

    assertThat(prove(m, 0.51).proof().orElseThrow().radiusBound()).isBetween(0.5, 0.51);
    assertThat(prove(m, 0.49).refuted()).isTrue();
  }

  /** The fast mode's power underflows in any precision long before the slow one's falls. */
  @Test
  void aModeThatUnderflowsDoesNotStopTheProof() {
    double pole = 1 - 0x1p-27;
    Matrix m = Matrix.ofRowMajor(3, 3, pole + 1, -1, 1, 1, pole - 1, 1, 0, 0, 0.01);
    Prover.Verdict verdict = prove(m, 1);

    assertThat(verdict.proof().orElseThrow().radiusBound()).isBetween(pole, 1.0);
    assertThat(verdict.precision()).isGreaterThan(106);
  }

  @Test
  void aLargeLoopIsProvedInDoubles() {
    Plant plant = TestPlants.dense(new Random(1), 160, 40);
    Claim claim = new Claim(1, OptionalInt.of(4), Optional.empty(), Optional.empty());
    Loop loop = loop(plant, deadbeatGain(plant));
    Proof proof = Prover.prove(loop, claim, Progress.NONE).proof().orElseThrow();
    IntervalMatrix sharp = loop.enclose(new IntervalMatrix.Width(Precision.DOUBLE_DOUBLE, false));

    assertThat(proof.precision()).isEqualTo(53);
    assertThat(proof.residual().orElseThrow())
        .isBetween(sharp.times(sharp).times(sharp.times(sharp)).normBound(), Proof.REST);
  }

  private static Plant clustered(int order) {
    return TestPlants.of(
        Matrix.generate(order, order, (i, j) -> i == j ? 0.9 + 0.03 * i : 0),
        Matrix.generate(order, 1, (i, j) -> 1));
  }

  private static Matrix deadbeatGain(Plant plant) {
    return MinimumTime.of(Staircase.of(Plants.pair(plant)), MinimumTime.Objective.GAIN).gain();
  }

  private static Prover.Verdict prove(Matrix m, double radius) {
    Plant plant = TestPlants.of(m, Matrix.zeros(m.rows(), 1));
    Loop loop = loop(plant, Matrix.zeros(1, m.rows()));
    return Prover.prove(loop, Claim.polesInside(radius), Progress.NONE);
  }

  private static Loop loop(Plant plant, Matrix gain) {
    int n = plant.order();
    int m = plant.inputCount();
    Matrix none = Matrix.zeros(0, 0);
    Matrix unused = Matrix.zeros(m, 0);
    return new Loop(
        Plants.pair(plant),
        Output.of("x", plant, Matrix.identity(n)),
        new Controller(
            none, Matrix.zeros(0, n), unused, gain.negate(), none, unused, Matrix.zeros(0, m)),
        0);
  }
}
