package org.deadbeat.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.deadbeat.generator.EmbeddedCodeTest.CORTEX_M4F;
import static org.deadbeat.generator.EmbeddedCodeTest.said;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import org.deadbeat.core.Design;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.GainSchedule;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Noise;
import org.deadbeat.core.ObserverGoal;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Schedule;
import org.deadbeat.core.Variation;
import org.deadbeat.core.Weighting;
import org.deadbeat.core.code.Execution;
import org.deadbeat.generator.chart.Plots;
import org.deadbeat.generator.internal.table.GainTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The code of a schedule. That of the larger plant loops over tables. */
class ScheduledCodeTest {
  private static final Map<String, Design> DESIGNS = new ConcurrentHashMap<>();
  private static final double[] REFERENCE = {1, -0.5};

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"3, SINGLE", "3, DOUBLE", "12, SINGLE"})
  void javaAndCAgreeToTheBitWithEachOtherAndWithWhatIsProved(int states, FloatFormat format)
      throws Exception {
    Design design = design(states, format);
    List<List<double[]>> runs = new ArrayList<>();
    for (Language language : Language.values()) {
      try (Running running = language.start(design, folder)) {
        for (double value : new double[] {-7, -1, -0.3, 0, 0.77, 1, 1e30}) {
          running.reset();
          Execution proved = new Execution(design.schedule().orElseThrow().code().at(value));
          for (int k = 0; k < 5; k++) {
            double[] measured = {0.1 * k, -0.3, value};
            double[] command = new double[2];
            assertThat(running.step(measured, REFERENCE, command)).isTrue();
            assertThat(command).containsExactly(proved.commands(measured, REFERENCE));
            proved.advance(measured, command);
          }
        }
        runs.add(wander(running, states));
      }
    }
    assertThat(runs.get(0)).containsExactlyElementsOf(runs.get(1));
  }

  @ParameterizedTest
  @CsvSource({"JAVA, 3", "C, 3", "JAVA, 12", "C, 12"})
  void itStartsWithNoBumpEstimatesAndRefusesAValueThatIsNoNumber(Language language, int states)
      throws Exception {
    double value = 0.61;
    Plant plant = problem(states, FloatFormat.SINGLE, value).build().plant();
    double[] applied = {0.5, -0.25};
    Matrix rest = Matrix.zeros(states, 1);
    for (int k = 0; k < 300; k++) {
      rest = plant.a().times(rest).plus(plant.b().times(Matrix.column(applied)));
    }
    double[] measured = {rest.get(0, 0), rest.get(1, 0), value};
    double[] reference = {measured[0], measured[1]};
    try (Running running = language.start(design(states, FloatFormat.SINGLE), folder)) {
      double[] command = new double[2];
      double[] estimates = new double[states];
      assertThat(running.start(new double[] {0, 0, Double.NaN}, reference, applied)).isFalse();
      assertThat(running.start(measured, reference, applied)).isTrue();
      assertThat(running.step(measured, reference, command)).isTrue();
      assertThat(command).containsExactly(applied, within(2e-3));
      for (double bad : new double[] {Double.NaN, Double.NEGATIVE_INFINITY}) {
        double[] repeated = new double[2];
        assertThat(running.step(new double[] {9, 9, bad}, reference, repeated)).isFalse();
        assertThat(repeated).containsExactly(command);
      }
      running.estimate(estimates);
      assertThat(estimates).containsExactly(rest.toRowMajor(), within(2e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 12})
  void inFloatsACortexM4NeedsNoOutsideRoutine(int states) throws Exception {
    Path source =
        RunningC.write(Stub.named("", "Main"), design(states, FloatFormat.SINGLE), folder);
    assertThat(Files.readString(source).contains("SLOTS")).isEqualTo(states > 3);
    String object = folder.resolve("Main.o").toString();
    for (String level : new String[] {"-O0", "-O3"}) {
      assertThat(said(CORTEX_M4F, level, "-Wall", "-o", object, source.toString())).isEmpty();
      assertThat(said(new String[] {"arm-none-eabi-nm", "-u", object})).isEmpty();
    }
  }

  @Test
  void theTableAndThePlotsHaveEveryPoint() {
    Design design = design(3, FloatFormat.DOUBLE);
    GainSchedule schedule = design.schedule().orElseThrow();
    GainTable table = GainTable.whole(design);
    int last = 2 * schedule.points().size() - 1;
    Matrix atEnd = problem(3, FloatFormat.DOUBLE, 1).build().solve().gain().orElseThrow();
    assertThat(table.csvHeader()).isEqualTo("K,p,x1,x2,x3");
    assertThat(table.rows()).hasSize(last + 1).endsWith("u1", "u2");
    assertThat(table.values().rowRange(last, last + 1))
        .isEqualTo(Matrix.row(1).beside(atEnd.rowRange(1, 2)));
    assertThat(Plots.schedule(design).orElseThrow().charts()).hasSize(4);
    assertThat(Headlines.of(design).line()).contains("stable at its points");
    assertThat(design.certificate().orElseThrow().runtime()).isFalse();
  }

  /** The commands and estimates under a value that jumps about. */
  private static List<double[]> wander(Running running, int states) {
    Random random = new Random(1);
    List<double[]> results = new ArrayList<>();
    for (int k = 0; k < 50; k++) {
      double[] command = new double[2];
      double[] estimates = new double[states];
      running.step(random.doubles(3, -1.2, 1.2).toArray(), REFERENCE, command);
      running.estimate(estimates);
      results.addAll(List.of(command, estimates));
    }
    return results;
  }

  private static Design design(int states, FloatFormat format) {
    Schedule schedule =
        new Schedule(
            new Variation.Range("p", 0, -1, 1), value -> problem(states, format, value).build());
    return DESIGNS.computeIfAbsent(
        states + " " + format,
        unused -> problem(states, format, 0).schedule(schedule).build().solve());
  }

  private static Problem.Builder problem(int states, FloatFormat format, double value) {
    Random random = new Random(states);
    Matrix a =
        Matrix.generate(
            states,
            states,
            (i, j) ->
                (random.nextGaussian() + value * random.nextGaussian() / 20)
                    / 2
                    / Math.sqrt(states));
    Matrix b = Matrix.generate(states, 2, (i, j) -> (i == j ? 1 : 0) + random.nextGaussian() / 5);
    Plant plant = Plant.discrete(a, b).build();
    Output y = Output.of("Y", plant, Matrix.identity(states).rowRange(0, 2));
    Goal goal = new Goal.Lq(Weighting.of("W", Matrix.identity(states), Matrix.identity(2)));
    return Problem.of(plant, goal)
        .measure(y)
        .observer(ObserverGoal.Kalman.of(Noise.of("N", y, Matrix.row(1), Matrix.row(1))))
        .track(y)
        .precision(format);
  }
}
