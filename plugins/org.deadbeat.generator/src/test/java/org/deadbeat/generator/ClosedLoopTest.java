package org.deadbeat.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deadbeat.core.Design;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Observer;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Simulation;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiled controllers drive their plants. */
class ClosedLoopTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void bringsAPlantToRestInTheStatedSteps(Language language) throws Exception {
    Random random = new Random(3);
    Plant plant = Plant.discrete(gaussian(7, 7, random), gaussian(7, 2, random)).build();
    Design design = Problem.of(plant, new Goal.Deadbeat()).build().solve();
    assertThat(design.steps()).hasValue(4);
    Matrix state = gaussian(7, 1, random);
    double[] command = new double[2];
    try (Running running = language.start(design, folder)) {
      for (int k = 0; k < 4; k++) {
        assertThat(state.norm()).isGreaterThan(1e-3);
        assertThat(running.step(state.toRowMajor(), new double[0], command)).isTrue();
        state = plant.a().times(state).plus(plant.b().times(Matrix.column(command)));
      }
    }
    assertThat(state.norm()).isLessThan(1e-11);
  }

  @ParameterizedTest
  @EnumSource
  void aClampedWindingWithBackEmfNeitherWindsUpNorKeepsAnError(Language language) throws Exception {
    double decay = Math.exp(-Machines.RESISTANCE / Machines.INDUCTANCE * Machines.SAMPLE);
    double current = 0;
    double[] command = new double[1];
    try (Running running =
        language.start(Machines.currentLoop().integral().build().solve(), folder)) {
      for (int k = 0; k < 60; k++) {
        double voltage = command[0] - 10;
        running.step(new double[] {current}, new double[] {20}, command);
        current = decay * current + (1 - decay) * voltage / Machines.RESISTANCE;
        assertThat(Math.abs(command[0])).isLessThanOrEqualTo(Machines.BUS);
        assertThat(current).isLessThan(20.4);
      }
    }
    assertThat(current).isCloseTo(20, within(1e-9));
  }

  static Stream<Arguments> combinations() {
    return Arrays.stream(Language.values())
        .flatMap(language -> IntStream.range(0, 6).mapToObj(seed -> Arguments.of(language, seed)));
  }

  /** Delay, limits, tracking, integral action and each observer, mixed by the seed. */
  @ParameterizedTest
  @MethodSource("combinations")
  void givesTheCommandsOfTheSimulation(Language language, int seed) throws Exception {
    Random random = new Random(seed);
    Plant plant =
        Plant.continuous(gaussian(3, 3, random), gaussian(3, 2, random), 0.7)
            .delay(0.4 * seed)
            .limits(0, -0.3, 0.5)
            .build();
    Output y = Output.of("Y", plant, gaussian(2, 3, random));
    Problem.Builder problem =
        Problem.of(plant, new Goal.Deadbeat())
            .measure(y)
            .observer(Observer.values()[seed % 3])
            .track(y);
    Design design = (seed % 2 == 0 ? problem : problem.integral()).build().solve();
    double[] reference = {1, -0.5};
    Matrix expected =
        Simulation.of(design).from(1, 2, 3).reference(reference).run(12, 1).commands();

    Matrix state = Matrix.generate(plant.order(), 1, (i, j) -> i < 3 ? i + 1 : 0);
    double[] command = new double[2];
    try (Running running = language.start(design, folder)) {
      for (int k = 0; k <= 12; k++) {
        running.step(y.c().times(state.rowRange(0, 3)).toRowMajor(), reference, command);
        assertThat(command)
            .containsExactly(expected.toArray()[k], within(1e-7 * expected.maxAbs()));
        state = plant.a().times(state).plus(plant.b().times(Matrix.column(command)));
      }
    }
    assertThat(expected.columnRange(0, 1).toRowMajor()).containsAnyOf(-0.3, 0.5);
  }

  private static Matrix gaussian(int rows, int columns, Random random) {
    return Matrix.generate(rows, columns, (i, j) -> random.nextGaussian() / 2);
  }
}
