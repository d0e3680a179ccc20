package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.deadbeat.core.Designs.assertClose;
import static org.deadbeat.core.Designs.codes;
import static org.deadbeat.core.Designs.gain;
import static org.deadbeat.core.Designs.loop;
import static org.deadbeat.core.Designs.onStates;
import static org.deadbeat.core.Designs.refusal;
import static org.deadbeat.core.Designs.solve;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Minimum variance, and the inverse problem of the deadbeat goals. */
class MinimumVarianceTest {
  private static final Plant MASS =
      TestPlants.of(Matrix.ofRowMajor(2, 2, 1, 1, 0, 1), Matrix.column(0.5, 1));

  private final Random random = new Random(8);

  @Test
  void theWeightOfAStateDeadbeatGainGivesItBack() {
    for (int trial = 0; trial < 16; trial++) {
      Plant plant =
          TestPlants.structured(random, TestPlants.indices(random), TestPlants.chain(trial % 3));
      assertRoundTrips(
          solve(plant, trial % 2 == 0 ? new Goal.Deadbeat() : new Goal.RobustDeadbeat()));
    }
  }

  @Test
  void theWeightOfAnOutputDeadbeatGainGivesItBack() {
    for (int trial = 0; trial < 18; trial++) {
      Plant dense = TestPlants.dense(random, 5, 1 + trial % 3);
      Plant plant = Plant.discrete(dense.a(), dense.b()).delay(trial / 9).build();
      Output output = Output.of("Y", plant, TestPlants.gaussian(random, 1 + trial % 2, 5));
      Design design = solve(plant, new Goal.OutputDeadbeat(output, 0.8));
      assertRoundTrips(design);
      assertThat(design.detail("preliminaryFeedback").isPresent())
          .isEqualTo(output.size() < plant.inputCount());
    }
  }

  @Test
  void theGainIsTheLeastSquaresOne() {
    // (B'QB)^-1 B'QA with Q = I
    assertClose(gain(MASS, variance(MASS, Matrix.identity(2))), Matrix.row(0.4, 1.2), 1e-15);
    Design weighted =
        solve(MASS, new Goal.MinimumVariance(Weighting.of("W", Matrix.identity(2), Matrix.row(1))));
    assertThat(codes(weighted)).containsExactly("unused-weight");
  }

  @Test
  void behindADelayTheWeightIsTakenWhereTheCommandFirstShows() {
    Plant late = Plant.discrete(MASS.a(), MASS.b()).delay(1).build();
    assertClose(
        gain(late, variance(late, Matrix.identity(2))),
        Matrix.row(0.4, 1.2).times(MASS.a().beside(MASS.b())),
        1e-15);
  }

  @Test
  void aLoopThatIsNotStableIsRefusedByItsMode() {
    assertThat(refusal(MASS, variance(MASS, Matrix.diagonal(1, 0)), "unstable").message())
        .contains("z = -1,");
    for (Matrix q : List.of(Matrix.diagonal(-1, -1), Matrix.diagonal(4, -1))) {
      refusal(MASS, variance(MASS, q), "no-lq-solution");
    }
  }

  @Test
  void inputsThatTheWeightLeavesFreeStabiliseTheRest() {
    Plant plant = TestPlants.of(Matrix.ofRowMajor(2, 2, 2, 1, 0, 3), Matrix.identity(2));
    Design design = solve(plant, variance(plant, Matrix.diagonal(1, 0)));
    assertThat(loop(design).rowRange(0, 1).norm()).isLessThan(1e-15);
    assertThat(Math.abs(loop(design).get(1, 1))).isLessThan(1);
    assertThat(codes(design)).containsExactly("free-input");
    Plant twins = TestPlants.of(MASS.a(), MASS.b().beside(MASS.b()));
    assertClose(
        gain(twins, variance(twins, Matrix.identity(2))),
        Matrix.ofRowMajor(2, 2, 0.2, 0.6, 0.2, 0.6),
        1e-15);
  }

  private static void assertRoundTrips(Design design) {
    Weighting weight = onStates(design.plant(), Designs.grid(design, "weight"));
    for (Goal goal : List.of(new Goal.Lq(weight), new Goal.MinimumVariance(weight))) {
      assertClose(gain(design.plant(), goal), design.gain().orElseThrow(), 1e-8);
    }
  }

  private static Goal variance(Plant plant, Matrix q) {
    return new Goal.MinimumVariance(onStates(plant, q));
  }
}
