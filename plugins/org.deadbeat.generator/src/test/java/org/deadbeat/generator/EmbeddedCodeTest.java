package org.deadbeat.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.deadbeat.core.Design;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.ObserverGoal;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Simulation;
import org.deadbeat.core.Weighting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the code must be to run on a small processor. */
class EmbeddedCodeTest {
  static final String[] CORTEX_M4F = {
    "arm-none-eabi-gcc", "-mcpu=cortex-m4", "-mthumb", "-mfloat-abi=hard", "-mfpu=fpv4-sp-d16", "-c"
  };

  @TempDir Path folder;

  /** The larger plant's controller loops over tables. */
  @ParameterizedTest
  @ValueSource(ints = {3, 24})
  void inFloatsACortexM4NeedsNoOutsideRoutineAndFusesNothing(int states) throws Exception {
    Path source =
        RunningC.write(Stub.named("", "Main"), design(states, FloatFormat.SINGLE), folder);
    assertThat(Files.readString(source).contains("for (")).isEqualTo(states > 3);
    String object = folder.resolve("Main.o").toString();
    for (String level : new String[] {"-O0", "-Os", "-O3"}) {
      assertThat(said(CORTEX_M4F, level, "-Wall", "-o", object, source.toString())).isEmpty();
      assertThat(said(new String[] {"arm-none-eabi-nm", "-u", object})).isEmpty();
      assertThat(said(new String[] {"arm-none-eabi-objdump", "-d", object}))
          .contains("vmul.f32")
          .doesNotContain("vfma", "vfms", "vfnm");
    }
  }

  @ParameterizedTest
  @CsvSource({"3, SINGLE", "3, DOUBLE", "24, SINGLE"})
  void javaAndCAndTheSimulationAgreeToTheBit(int states, FloatFormat format) throws Exception {
    Design design = design(states, format);
    double[] reference = {40, -25};
    Simulation.Trace trace = Simulation.of(design).reference(reference).run(40, 1);
    double[][] readings = trace.output(design.problem().measured().orElseThrow()).toArray();
    for (Language language : Language.values()) {
      try (Running running = language.start(design, folder)) {
        double[] command = new double[2];
        for (int k = 0; k < readings.length; k++) {
          running.step(readings[k], reference, command);
          assertThat(command).containsExactly(trace.commands().toArray()[k]);
        }
      }
    }
    assertThat(trace.commands().rowRange(0, 1).norm()).isCloseTo(3, within(12 * format.epsilon()));
  }

  @ParameterizedTest
  @CsvSource({"JAVA, 3", "C, 3", "JAVA, 24", "C, 24"})
  void aCommandIsShortenedToTheRadiusOfTheMomentAndNotTurned(Language language, int states)
      throws Exception {
    Design design = design(states, FloatFormat.DOUBLE);
    double[] reference = {40, -25};
    Matrix wanted = design.controller().orElseThrow().dr().times(Matrix.column(reference));
    double[] expected = wanted.times(2 / wanted.norm()).toRowMajor();
    try (Running running = language.start(design, folder)) {
      double[] low = {-9, -9};
      assertThat(running.limit(low, new double[] {-1, 1})).isFalse();
      assertThat(running.limit(low, new double[] {2.5, 2})).isTrue();
      double[] command = new double[2];
      running.step(new double[2], reference, command);
      assertThat(command).containsExactly(expected, within(1e-13));

      assertThat(running.limit(low, new double[] {1, 1})).isTrue();
      assertThat(running.step(new double[] {Double.NaN, 0}, reference, command)).isFalse();
      assertThat(command)
          .containsExactly(new double[] {expected[0] / 2, expected[1] / 2}, within(1e-13));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-ffast-math, -ffp-mode=full",
    "-fsingle-precision-constant, compile_without_single_precision_constants",
    "-D__DBL_MANT_DIG__=24, precision single"
  })
  void codeForDoublesNamesTheRemedyWhereItsProofWouldNotHold(String flag, String remedy)
      throws Exception {
    Path source = RunningC.write(Stub.INFO, Machines.currentLoop().build().solve(), folder);
    assertThat(said(new String[] {"gcc", "-fsyntax-only", "-w", flag, source.toString()}))
        .contains("error", remedy);
  }

  @Test
  void aMotorWithIntegralActionHasNoDustAndFewMultiplications() {
    Plant plant =
        Plant.continuous(
                Matrix.ofRowMajor(2, 2, -250, 900, -400, -170), Matrix.diagonal(830, 560), 1e-4)
            .delay(1)
            .states(List.of("id", "iq"))
            .inputs(List.of("vd", "vq"))
            .build();
    Output currents = Output.of("I", plant, Matrix.identity(2));
    Design design =
        Problem.of(plant, new Goal.Deadbeat()).track(currents).integral().build().solve();

    String source = Stub.text(Stub.INFO, design, ".c");
    String step = source.substring(source.indexOf("_step("), source.indexOf("_start("));
    assertThat(step.split(" \\* ", -1)).hasSizeLessThanOrEqualTo(20 + 1);
    assertThat(step).contains("self->vdPast1 = appliedVd;").doesNotContain("E-", "0.99999999");
  }

  /** A stable plant with two inputs under a length limit, and two outputs. */
  private static Design design(int states, FloatFormat format) {
    Random random = new Random(states);
    Plant plant =
        Plant.discrete(
                Matrix.generate(
                    states, states, (i, j) -> random.nextGaussian() / 2 / Math.sqrt(states)),
                Matrix.generate(states, 2, (i, j) -> random.nextGaussian()))
            .within(0, 2, 3)
            .build();
    Output y = Output.of("Y", plant, Matrix.generate(2, states, (i, j) -> i == j ? 1 : 0));
    Goal goal = new Goal.Lq(Weighting.of("W", Matrix.identity(states), Matrix.identity(2)));
    return Problem.of(plant, goal)
        .measure(y)
        .observer(new ObserverGoal.Kalman(Optional.empty()))
        .track(y)
        .precision(format)
        .build()
        .solve();
  }

  static String said(String[] command, String... more) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of(command), Stream.of(more)).toList());
    Process process;
    try {
      process = builder.redirectErrorStream(true).start();
    } catch (IOException e) {
      process = abort("no '" + command[0] + "' on the path");
    }
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }
}
