package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  private static final double RESISTANCE = 2;
  private static final double INDUCTANCE = 1e-3;
  private static final double SAMPLE = 2e-4;

  private static Design winding(double delay, double limit) {
    Plant plant =
        Plant.continuous(Matrix.row(-RESISTANCE / INDUCTANCE), Matrix.row(1 / INDUCTANCE), SAMPLE)
            .delay(delay)
            .limits(0, -limit, limit)
            .build();
    Output current = Output.of("Current", plant, Matrix.row(1));
    return Problem.of(plant, new Goal.Deadbeat()).track(current).build().solve();
  }

  /** The current is the sum of the winding's responses to each change of voltage. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 0.5, 0.3, 0.1, 0.95, 2.3})
  void followsTheClosedFormBetweenSamples(double delay) {
    Simulation.Trace trace = Simulation.of(winding(delay, 9)).from(-1).reference(4).run(12, 4);
    assertThat(trace.times().rows()).isGreaterThanOrEqualTo(49);
    double rate = RESISTANCE / INDUCTANCE * SAMPLE;
    for (int i = 0; i < trace.times().rows(); i++) {
      double time = trace.times().get(i, 0);
      double current = -Math.exp(-rate * time);
      double voltage = 0;
      for (int k = 0; k + delay <= time + 1e-12; k++) {
        double change = trace.commands().get(k, 0) - voltage;
        current += change / RESISTANCE * -Math.expm1(-rate * (time - k - delay));
        voltage = trace.commands().get(k, 0);
      }
      assertThat(trace.states().get(i, 0)).isCloseTo(current, within(1e-12));
      assertThat(trace.inputs().get(i, 0)).isEqualTo(voltage);
    }
  }

  @Test
  void clampsUnlessToldNotTo() {
    Simulation step = Simulation.of(winding(1, 9)).reference(4);
    assertThat(step.run(20, 1).commands().maxAbs()).isEqualTo(9);
    assertThat(step.run(20, 1).states().get(20, 0)).isCloseTo(4, within(1e-12));

    Simulation.Trace linear = step.withoutLimits().run(3, 1);
    assertThat(linear.commands().maxAbs()).isGreaterThan(9);
    assertThat(linear.states().toRowMajor())
        .containsExactly(new double[] {0, 0, 4, 4}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void anObserverSeesTheFeedthroughOfTheInputThatActs(int delay) {
    Matrix a = Matrix.ofRowMajor(2, 2, 1, 1, 0, 1);
    Plant plant = Plant.discrete(a, Matrix.column(0.5, 1)).delay(delay).build();
    Output y = new Output("Y", Matrix.row(1, 0), Matrix.row(3));
    Design design = Problem.of(plant, new Goal.Deadbeat()).measure(y).build().solve();
    int steps = design.steps().orElseThrow();

    Simulation.Trace trace = Simulation.of(design).from(1, -2).run(steps + 2, 8);

    assertThat(trace.times().rows()).isEqualTo(steps + 3);
    assertThat(trace.states().rowRange(steps, steps + 3).maxAbs()).isLessThan(1e-11);
    assertThat(trace.output(y).get(delay, 0))
        .isCloseTo(trace.states().get(delay, 0) + 3 * trace.commands().get(0, 0), within(1e-12));
  }

  @Test
  void refusesArgumentsThatDoNotFit() {
    Simulation simulation = Simulation.of(winding(1, 9));
    assertThatIllegalArgumentException().isThrownBy(() -> simulation.from(1, 2));
    assertThatIllegalArgumentException().isThrownBy(() -> simulation.reference(Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> simulation.run(-1, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> simulation.run(1, 0));
  }

  @Test
  void aLoadActsAsACommandThatTheControllerDoesNotKnowOf() {
    Simulation.Trace trace = Simulation.of(winding(1, 9)).load(2).run(12, 1);
    double step = 2 / RESISTANCE * -Math.expm1(-RESISTANCE / INDUCTANCE * SAMPLE);
    assertThat(trace.states().rowRange(0, 3).toRowMajor())
        .containsExactly(new double[] {0, 0, step}, within(1e-12));
    assertThat(trace.inputs().get(12, 0)).isEqualTo(trace.commands().get(11, 0) + 2);
  }

  @Test
  void noiseReachesTheCommandWithTheNoiseGain() {
    Design design = winding(1, 9);
    Simulation noisy = Simulation.of(design).noise(0.1, 7).withoutLimits();
    assertThat(
            noisy.run(9_999, 1).commands().norm() / 10 / design.margins().orElseThrow().noiseGain())
        .isCloseTo(1, within(0.03));
    assertThat(noisy.run(5, 1)).isEqualTo(noisy.run(5, 1));
  }
}
