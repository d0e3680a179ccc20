package org.deadbeat.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the generated Java and C against the equations of {@link Controller}. */
class ControllerCodeTest {
  private static final double[] NONE = {};

  @TempDir Path folder;

  /** Inputs, order, measurements and references; the later ones become tables. */
  static Stream<Arguments> shapes() {
    int[][] shapes = {
      {1, 0, 1, 0}, {3, 4, 3, 2}, {3, 12, 3, 0}, {4, 0, 120, 0}, {6, 40, 6, 3}, {100, 500, 20, 20}
    };
    return Arrays.stream(Language.values())
        .flatMap(
            language ->
                Arrays.stream(shapes).map(s -> Arguments.of(language, s[0], s[1], s[2], s[3])));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void computesTheEquationsToTheLastBit(
      Language language, int inputs, int order, int measurements, int references) throws Exception {
    Plant plant = Stub.plant(Math.max(order, measurements), inputs).build();
    Design design = Stub.random(plant, order, measurements, references, order);
    Random random = new Random(1);
    try (Running running = language.start(design, folder)) {
      for (int round = 0; round < 2; round++) {
        Equations equations = new Equations(design);
        double[] last = equations.clamp(new double[inputs]);
        for (int k = 0; k < 8; k++) {
          double[] measured = random.doubles(measurements, -1, 1).toArray();
          double[] reference = random.doubles(references, -1, 1).toArray();
          assertRefusesBadArguments(running, measured, reference, last);

          last = equations.step(measured, reference);
          double[] command = k % 2 == 0 && inputs == measurements ? measured : new double[inputs];
          assertThat(running.step(measured, reference, command)).isTrue();
          assertThat(command).containsExactly(last, within(0.0));
        }
        assertStartsEstimatesAndLimits(running, design, random);
        running.reset();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void refusesNaNInAnArgumentThatItDoesNotUse(Language language) throws Exception {
    try (Running running = language.start(staticGain(0, 2), folder)) {
      double[] command = new double[1];
      assertThat(running.step(new double[] {7, 0.1}, NONE, command)).isTrue();
      assertThat(running.step(new double[] {Double.NaN, 0.15}, NONE, command)).isFalse();
      assertThat(command).containsExactly(0.2);
    }
  }

  @ParameterizedTest
  @EnumSource
  void refusesAnOverflowThatClampingWouldHide(Language language) throws Exception {
    try (Running running = language.start(staticGain(1e200, 0), folder)) {
      double[] command = new double[1];
      assertThat(running.step(new double[] {1e200, 0}, NONE, command)).isFalse();
      assertThat(command).containsExactly(0.05);
    }
  }

  @Test
  void refusesArraysOfTheWrongLength() throws Exception {
    Design design = Stub.random(Stub.plant(2, 1).build(), 1, 2, 1, 0);
    try (Running running = Language.JAVA.start(design, folder)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> running.step(new double[3], new double[1], new double[1]))
          .withMessage("measured has length 3, but needs 2");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> running.step(new double[2], new double[2], new double[1]));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> running.step(new double[2], new double[1], NONE));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 60})
  void allocatesNothingInAStep(int order) throws Throwable {
    Design design = Stub.random(Stub.plant(order, 2).build(), order, 3, 0, 0);
    try (RunningJava running = RunningJava.of(Stub.INFO, design, folder)) {
      MethodType type = MethodType.methodType(boolean.class, double[].class, double[].class);
      MethodHandle step = MethodHandles.lookup().bind(running.controller(), "step", type);
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      double[] measured = {0.1, 0.2, 0.3};
      double[] command = new double[2];
      long least = Long.MAX_VALUE;
      for (int round = 0; round < 5; round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        boolean accepted = true;
        for (int k = 0; k < 200; k++) {
          accepted &= (boolean) step.invokeExact(measured, command);
        }
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        assertThat(accepted).isTrue();
      }
      assertThat(least).isZero();
    }
  }

  @Test
  void writesTwelveStatesWithAnObserverAsStraightLines() {
    Design design = Stub.random(Stub.plant(12, 3).build(), 12, 3, 3, 0);
    assertThat(Stub.text(Stub.INFO, design, ".java")).doesNotContain("for (");
  }

  private static void assertStartsEstimatesAndLimits(
      Running running, Design design, Random random) {
    Controller controller = design.controller().orElseThrow();
    int inputs = controller.commandCount();
    double[] measured = random.doubles(controller.measurementCount(), -1, 1).toArray();
    double[] reference = new double[controller.referenceCount()];
    double[] applied = random.doubles(inputs, -1, 1).toArray();
    Equations equations = new Equations(design);
    Equations.add(equations.state, controller.b(), measured);
    assertThat(running.start(measured, reference, applied)).isTrue();
    assertThat(running.start(measured, reference, filled(inputs, Double.NaN))).isFalse();
    assertRefusesBadArguments(running, measured, reference, equations.clamp(applied));
    if (controller.order() > 0) {
      double[] estimates = new double[controller.order()];
      running.estimate(estimates);
      assertThat(estimates).containsExactly(equations.state, within(0.0));
    }

    assertThat(running.limit(filled(inputs, -0.2), filled(inputs, 0.1))).isTrue();
    assertThat(running.limit(filled(inputs, 0.1), filled(inputs, -0.2))).isFalse();
    assertThat(running.limit(filled(inputs, Double.NaN), filled(inputs, 1))).isFalse();
    assertThat(running.limit(filled(inputs, 0.5), filled(inputs, 1))).isFalse();
    double[] narrowed = equations.step(measured, reference);
    Arrays.setAll(narrowed, i -> Math.max(-0.2, Math.min(0.1, narrowed[i])));
    double[] command = new double[inputs];
    assertThat(running.step(measured, reference, command)).isTrue();
    assertThat(command).containsExactly(narrowed, within(0.0));
  }

  private static double[] filled(int length, double value) {
    return DoubleStream.generate(() -> value).limit(length).toArray();
  }

  private static Design staticGain(double... gains) {
    Stub stub = Stub.random(Stub.plant(gains.length, 1).build(), 0, gains.length, 0, 0);
    Controller c = stub.controller().orElseThrow();
    Controller changed =
        new Controller(c.a(), c.b(), c.c(), Matrix.row(gains), c.br(), c.dr(), c.e());
    return new Stub(stub.problem(), stub.gain(), Optional.of(changed), List.of());
  }

  private static void assertRefusesBadArguments(
      Running running, double[] measured, double[] reference, double[] last) {
    for (double[] array : List.of(measured, reference)) {
      for (int i = 0; i < Math.min(3, array.length); i++) {
        double good = array[i];
        array[i] = i == 0 ? Double.NaN : Double.POSITIVE_INFINITY * (i == 1 ? 1 : -1);
        double[] command = new double[last.length];
        assertThat(running.step(measured, reference, command)).isFalse();
        assertThat(command).containsExactly(last, within(0.0));
        array[i] = good;
      }
    }
  }

  /** The equations, each row summed from left to right. */
  private static final class Equations {
    private final Controller controller;
    private final List<Plant.Limits> limits;
    private double[] state;

    Equations(Design design) {
      controller = design.controller().orElseThrow();
      limits = design.plant().limits();
      state = new double[controller.order()];
    }

    double[] step(double[] measured, double[] reference) {
      double[] u = new double[limits.size()];
      add(u, controller.c(), state);
      add(u, controller.d(), measured);
      add(u, controller.dr(), reference);
      double[] applied = clamp(u);
      Arrays.setAll(u, i -> applied[i] - u[i]);
      double[] next = new double[state.length];
      add(next, controller.a(), state);
      add(next, controller.b(), measured);
      add(next, controller.br(), reference);
      add(next, controller.e(), u);
      state = next;
      return applied;
    }

    double[] clamp(double[] u) {
      double[] applied = new double[u.length];
      Arrays.setAll(
          applied, i -> Math.min(limits.get(i).high(), Math.max(limits.get(i).low(), u[i])));
      return applied;
    }

    private static void add(double[] sums, Matrix matrix, double[] vector) {
      for (int i = 0; i < sums.length; i++) {
        for (int j = 0; j < vector.length; j++) {
          sums[i] += matrix.get(i, j) * vector[j];
        }
      }
    }
  }
}
