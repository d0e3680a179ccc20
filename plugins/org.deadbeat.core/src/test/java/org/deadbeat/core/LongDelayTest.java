package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.deadbeat.core.Designs.assertClose;
import static org.deadbeat.core.Designs.grid;
import static org.deadbeat.core.Designs.solve;

import java.util.Random;
import org.deadbeat.core.internal.deadbeat.Family;
import org.deadbeat.core.internal.deadbeat.MinimumTime;
import org.deadbeat.core.internal.deadbeat.StateDeadbeat;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.lq.Cost;
import org.deadbeat.core.internal.lq.Riccati;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.plant.Predictor;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The closed forms for a long delay, against the general methods on the whole plant. */
class LongDelayTest {
  @ParameterizedTest
  @CsvSource({"2, 1, 66", "3, 2, 33", "4, 3, 22.4"})
  void thePredictionGivesTheLeastDeadbeatGainAndTheLqrGain(int states, int inputs, double delay) {
    Random random = new Random(states);
    Matrix a = TestPlants.gaussian(random, states, states).minus(Matrix.identity(states));
    Plant plant =
        Plant.continuous(a, TestPlants.gaussian(random, states, inputs), 0.05).delay(delay).build();
    StateSpace pair = Plants.pair(plant);
    Staircase whole = Staircase.of(pair, Precision.DOUBLE_DOUBLE, Ranks.tolerance(plant.order()));
    Design deadbeat = solve(plant, new Goal.Deadbeat());
    Matrix gain = deadbeat.gain().orElseThrow();

    assertThat(Predictor.of(plant)).isPresent();
    assertClose(gain, MinimumTime.of(whole, MinimumTime.Objective.GAIN).gain(), 1e-15);
    assertClose(
        Designs.gain(plant, new Goal.RobustDeadbeat()),
        MinimumTime.of(whole, MinimumTime.Objective.LOOP).gain(),
        1e-15);
    assertThat(deadbeat.steps()).hasValue(whole.steps());
    assertThat(deadbeat.reachabilityIndices()).isEqualTo(whole.indices());
    assertThat(deadbeat.detail("familyDimension"))
        .contains(StateDeadbeat.familyDimension(Family.dimension(whole)));
    Matrix weighted = pair.b().transpose().times(grid(deadbeat, "weight"));
    assertClose(weighted.times(pair.b()).times(gain), weighted.times(pair.a()), 1e-10);

    Weighting weighting = Weighting.of("W", Matrix.identity(states), Matrix.identity(inputs));
    Riccati riccati = Riccati.solve(pair, Cost.of(plant, weighting)).orElseThrow();
    Design lq = solve(plant, new Goal.Lq(weighting));
    assertClose(lq.gain().orElseThrow(), riccati.gain(), 1e-12);
    assertClose(grid(lq, "riccati"), riccati.solution(), 1e-12);
  }

  @Test
  void theCodeBehindALongDelayIsProved() {
    Plant plant = Plant.discrete(Matrix.row(0.9), Matrix.row(0.1)).delay(300).build();
    Certificate certificate =
        Problem.of(plant, new Goal.Deadbeat())
            .track(Output.of("y", plant, Matrix.row(1)))
            .build()
            .solve()
            .certificate()
            .orElseThrow();

    assertThat(certificate.runtime()).isTrue();
    assertThat(certificate.roundoff().orElseThrow()).isBetween(1e-16, 1e-9);
    assertThat(certificate.residual().orElseThrow()).isLessThan(1e-12);
  }

  @Test
  void anUnstablePlantBehindALongDelayIsRefused() {
    Designs.refusal(
        Plant.discrete(Matrix.row(1.3), Matrix.row(1)).delay(200).build(),
        new Goal.Deadbeat(),
        "ill-conditioned");
  }
}
