package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Plants whose inputs differ in their delays. */
class InputDelaysTest {
  @Test
  void aSimulationDelaysEachInputByItsOwnTime() {
    Matrix one = Matrix.identity(2);
    Plant plant = Plant.discrete(one, one).delay(0, 1).delay(1, 3).build();
    Design design = Problem.of(plant, new Goal.Deadbeat()).build().solve();

    Matrix states = Simulation.of(design).from(1, 1).run(5, 1).states();

    assertThat(states.transpose().toRowMajor())
        .containsExactly(new double[] {1, 1, 0, 0, 0, 0, 1, 1, 1, 1, 0, 0}, within(1e-12));
  }

  /** The short delay does not wait for the long one, nor keep commands that have acted. */
  @Test
  void eachInputHasItsOwnDelay() {
    Plant plant =
        Plant.discrete(
                Matrix.ofRowMajor(3, 3, 1, 1, 0, 0, 1, 0, 0, 0, 2),
                Matrix.ofRowMajor(3, 2, 0, 0, 1, 0, 0, 1))
            .delay(1, 3)
            .build();
    Design design = Problem.of(plant, new Goal.Deadbeat()).build().solve();

    assertThat(plant.states()).containsExactly("x1", "x2", "x3", "u2[k-1]", "u2[k-2]", "u2[k-3]");
    assertThat(design.reachabilityIndices()).containsExactly(4, 2);
    assertThat(
            new SignalBench(design, plant)
                .from(Matrix.column(1, 2, 3))
                .largestError(Output.of("x", plant, Matrix.identity(3)), 4, 9))
        .isLessThan(1e-12);
  }

  /** As many delay states as the controller remembers, but of the other input. */
  @Test
  void aDelayThatMovesToAnotherInputIsSwept() {
    Function<Double, Plant> plant =
        moved ->
            Plant.discrete(Matrix.diagonal(0.9, 0.2), Matrix.identity(2))
                .delay(moved < 0.5 ? 0 : 1, 1)
                .build();
    Variation variation =
        new Variation(
            List.of(new Variation.Range("moved", 0, 0, 1)),
            point -> new Variation.Instance(plant.apply(point.get(0)), Optional.empty()));
    Design design =
        Problem.of(plant.apply(0.0), new Goal.Deadbeat()).vary(variation).build().solve();

    // With no delay after all, u = -a^2 x - a u[k-1] has the poles of (z - a)(z + a) + a^2 z.
    assertThat(design.sweep().orElseThrow().worstRadius())
        .isCloseTo((0.81 + Math.sqrt(0.81 * 0.81 + 4 * 0.81)) / 2, within(1e-9));
  }

  /** Between the samples too, with inputs that change at different times within one. */
  @Test
  void aSimulationFollowsADisturbanceBetweenTheSamples() {
    Plant plant =
        Plant.continuous(Matrix.row(0), Matrix.row(1, 2), 1)
            .delay(0, 0.3)
            .delay(1, 1.6)
            .disturbances(List.of("d"), Matrix.row(1))
            .build();
    Waveform sine = new Waveform.Sine(0.1);
    Design design =
        Problem.of(plant, new Goal.Deadbeat())
            .track(Output.of("x", plant, Matrix.row(1)), List.of(new Waveform.Ramp()))
            .feedforward(new Feedforward.Measured("d", List.of(sine)))
            .build()
            .solve();
    Simulation.Trace trace =
        Simulation.of(design)
            .reference(sample -> new double[] {sample})
            .disturbance("d", sine, 3)
            .run(9, 4);

    double integral = 0;
    for (int i = 1; i < trace.times().rows(); i++) {
      double time = trace.times().get(i, 0);
      integral +=
          (time - trace.times().get(i - 1, 0))
              * (trace.inputs().get(i - 1, 0) + 2 * trace.inputs().get(i - 1, 1));
      double pushed = 3 * (1 - Math.cos(0.2 * Math.PI * time)) / (0.2 * Math.PI);
      assertThat(trace.states().get(i, 0)).isCloseTo(integral + pushed, within(1e-12));
    }
    assertThat(trace.states().get(trace.times().rows() - 1, 0)).isCloseTo(9, within(1e-12));
  }
}
