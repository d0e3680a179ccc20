package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.margins.LoopAnalysis;
import org.deadbeat.core.internal.plant.Outputs;
import org.deadbeat.core.internal.system.StateSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The margins against closed forms, and against their definitions. */
class MarginsTest {
  private static Margins margins(Problem.Builder problem) {
    return problem.build().solve().margins().orElseThrow();
  }

  private static Goal lq(int states, int inputs) {
    return new Goal.Lq(Weighting.of("W", Matrix.identity(states), Matrix.identity(inputs)));
  }

  private static Problem.Builder lag(double own, double placed) {
    Plant plant = TestPlants.of(Matrix.row(own), Matrix.row(1));
    Goal goal = new Goal.Poles(List.of(Complex.ofCartesian(placed, 0)), false);
    return Problem.of(plant, goal).track(Output.of("Y", plant, Matrix.row(1)));
  }

  @Test
  void aDeadbeatIntegratorHasItsTextbookFigures() {
    // L = 1 / (z - 1), so S = 1 - 1/z, and the command is the noise less the noise before it.
    Margins margins = margins(lag(1, 0));
    Margins.Input input = margins.inputs().get(0);
    assertThat(input.gainLow().value()).isZero();
    assertThat(input.gainLow().exists()).isFalse();
    assertThat(input.gainHigh().value()).isCloseTo(2, within(1e-12));
    assertThat(input.phase().value()).isCloseTo(60, within(1e-9));
    assertThat(input.phase().frequency()).isCloseTo(Math.PI / 3, within(1e-9));
    assertThat(input.delay().value()).isCloseTo(1, within(1e-9));
    assertThat(input.disk().value()).isCloseTo(2 / 3.0, within(1e-9));
    assertThat(margins.sensitivity().value()).isCloseTo(2, within(1e-9));
    assertThat(margins.noiseGain()).isCloseTo(Math.sqrt(2), within(1e-12));
    assertThat(margins.references()).containsExactly(new Margins.Step(0, 1));
    assertThat(margins.response().loopGain(0, Math.PI / 2).subtract(-0.5).imag())
        .isCloseTo(-0.5, within(1e-12));
  }

  @Test
  void anUnstablePlantNeedsSomeGain() {
    Margins.Input input = margins(lag(2, 0)).inputs().get(0);
    assertThat(input.gainLow().value()).isCloseTo(0.5, within(1e-12));
    assertThat(input.gainHigh().value()).isCloseTo(1.5, within(1e-12));
  }

  @Test
  void aWeakLoopBearsAnyPhaseAndNoLoopAnyGain() {
    Margins.Input weak = margins(lag(0.5, 0.4)).inputs().get(0);
    assertThat(weak.phase().value()).isInfinite();
    assertThat(weak.delay().value()).isInfinite();
    assertThat(weak.gainHigh().value()).isCloseTo(15, within(1e-9));

    Margins none = margins(lag(0.5, 0.5));
    assertThat(none.gain()).isInfinite();
    assertThat(none.sensitivity().value()).isEqualTo(1);
    assertThat(none.noiseGain()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.9, -0.2, 0.5, 0.999, 1 - 1e-7})
  void aLagSettlesAndOvershootsAsItsPoleSays(double pole) {
    Margins.Step step = margins(lag(1, pole)).references().get(0);
    assertThat(step.overshoot()).isCloseTo(Math.max(0, -100 * pole), within(1e-6));
    double samples = Math.ceil(Math.log(0.02) / Math.log(Math.abs(pole)));
    assertThat(step.settling()).isCloseTo(samples, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1e-8})
  void aLoopSampledFastHasTheFiguresOfTheContinuousOne(double sample) {
    // L = (sqrt(2) s + 1) / s^2 crosses at w^2 = 1 + sqrt(2), and overshoots by exp(-pi).
    Plant plant =
        Plant.continuous(Matrix.ofRowMajor(2, 2, 0, 1, 0, 0), Matrix.column(0, 1), sample).build();
    Complex pole = Complex.ofCartesian(-Math.sqrt(0.5), Math.sqrt(0.5));
    Goal goal = new Goal.Poles(List.of(pole, pole.conj()), true);
    Margins margins =
        margins(Problem.of(plant, goal).track(Output.of("Y", plant, Matrix.row(1, 0))));
    double crossing = Math.sqrt(1 + Math.sqrt(2));
    Margins.Input input = margins.inputs().get(0);
    assertThat(input.phase().frequency() / sample).isCloseTo(crossing, withinPercentage(0.01));
    assertThat(Math.toRadians(input.phase().value()))
        .isCloseTo(Math.atan(Math.sqrt(2) * crossing), withinPercentage(0.01));
    assertThat(input.gainLow().value()).isZero();
    assertThat(input.gainHigh().value()).isCloseTo(Math.sqrt(2) / sample, withinPercentage(0.01));
    assertThat(margins.references().get(0).overshoot())
        .isCloseTo(100 * Math.exp(-Math.PI), withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 9})
  void aDeadbeatLoopOfHugeGainHasThePlantsPolynomialForItsSensitivity(int order) {
    // With one input S = det(z - A) / z^n, whatever the gain that it takes.
    Matrix modes = Matrix.generate(order, order, (i, j) -> i == j ? 1 - 0.02 * i : 0);
    Plant plant = TestPlants.of(modes, Matrix.generate(order, 1, (i, j) -> 1));
    Design design = Designs.solve(plant, new Goal.Deadbeat());
    Margins margins = design.margins().orElseThrow();
    assertThat(design.gain().orElseThrow().norm()).isGreaterThan(1e5);
    for (double frequency : new double[] {0.7, 2, margins.sensitivity().frequency()}) {
      double size = 1;
      for (Complex pole : plant.poles()) {
        size *= Complex.ofCis(frequency).subtract(pole).abs();
      }
      assertThat(margins.response().sensitivity(frequency))
          .isCloseTo(size, within(1e-3 * margins.sensitivity().value()));
    }
  }

  @Test
  void findsAResonanceTooNarrowForAnyGrid() {
    // A weak loop around a mode 1e-7 inside the circle: L is a circle that passes through -0.9.
    double angle = 1.2345;
    double radius = 1 - 1e-7;
    Matrix turn = Matrix.ofRowMajor(2, 2, 0, -1, 1, 0).times(Math.sin(angle));
    Matrix a = Matrix.identity(2).times(Math.cos(angle)).plus(turn).times(radius);
    Matrix d = a.rowRange(0, 1).times(1.8e-7);
    Matrix none = Matrix.zeros(0, 0);
    Controller controller =
        new Controller(
            none, Matrix.zeros(0, 2), Matrix.zeros(1, 0), d, none, Matrix.zeros(1, 0), none);
    Output all = new Output("X", Matrix.identity(2), Matrix.zeros(2, 1));
    Loop loop = new Loop(new StateSpace(a, Matrix.column(1, 0)), all, controller, 0);
    LoopAnalysis analysis = new LoopAnalysis(loop, LoopAnalysis.USUAL_BUDGET);
    assertThat(analysis.sensitivity()).isCloseTo(10, withinPercentage(0.01));
    assertThat(analysis.gainMargin()).isCloseTo(1 / 0.9, withinPercentage(0.01));
  }

  @Test
  void unitsChangeNoMarginOfAnInput() {
    Random random = new Random(3);
    Plant plant = TestPlants.dense(random, 4, 1);
    Plant wild = TestPlants.inUnits(plant, Designs.wildUnits(random, 4), new double[] {1e7});
    Margins.Input plain = margins(Problem.of(plant, new Goal.Deadbeat())).inputs().get(0);
    Margins.Input other = margins(Problem.of(wild, new Goal.Deadbeat())).inputs().get(0);
    assertThat(other.phase().value()).isCloseTo(plain.phase().value(), withinPercentage(1e-5));
    assertThat(other.gain()).isCloseTo(plain.gain(), withinPercentage(1e-5));
    assertThat(other.disk().value()).isCloseTo(plain.disk().value(), withinPercentage(1e-4));
  }

  @Test
  void aboveAHundredStatesTheyAreComputedOnlyForARequirement() {
    Matrix b = Matrix.generate(101, 1, (i, j) -> i == 0 ? 1 : 0);
    Problem.Builder problem =
        Problem.of(TestPlants.of(Matrix.identity(101).times(0.5), b), lq(101, 1));
    assertThat(problem.build().solve().margins()).isEmpty();
    problem.require(new Requirement(Requirement.Kind.SENSITIVITY, 2));
    assertThat(margins(problem).sensitivity().value()).isBetween(1.0, 2.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void eachFigureIsWhatItsDefinitionSays(int seed) {
    Random random = new Random(seed);
    int states = 3 + seed % 3;
    int inputs = 1 + seed / 2 % 2;
    Plant dense = TestPlants.dense(random, states, inputs);
    Plant plant = Plant.discrete(dense.a(), dense.b()).delay(seed % 3 == 0 ? 1 : 0).build();
    Problem.Builder problem = Problem.of(plant, lq(states, inputs));
    if (seed % 2 == 0) {
      Matrix d = TestPlants.gaussian(random, 2, inputs).times(seed % 4 == 0 ? 1 : 0);
      problem.measure(new Output("Y", TestPlants.gaussian(random, 2, states), d));
    }
    Design design = problem.build().solve();
    Margins margins = design.margins().orElseThrow();
    Definition loop = new Definition(design);
    for (int i = 0; i < inputs; i++) {
      Margins.Input input = margins.inputs().get(i);
      double low = input.gainLow().value();
      double high = input.gainHigh().value();
      double phase = Math.toRadians(Math.min(180, input.phase().value()));
      for (double part = 0.02; part < 0.9999; part = Math.min(part + 0.02, (1 + part) / 2)) {
        assertThat(loop.radius(i, 1 + part * (low - 1), 0)).isLessThan(1);
        assertThat(loop.radius(i, 1 + part * (high - 1), 0)).isLessThan(1);
        assertThat(loop.radius(i, 1, part * phase)).isLessThan(1);
      }
      assertThat(loop.radius(i, high, 0)).isCloseTo(1, within(1e-7));
      assertThat(low == 0 ? 1 : loop.radius(i, low, 0)).isCloseTo(1, within(1e-7));
      assertThat(phase == Math.PI ? 1 : loop.radius(i, 1, phase)).isCloseTo(1, within(1e-7));
      if (input.delay().exists()) {
        double frequency = input.delay().frequency();
        Complex open = Complex.ONE.divide(loop.sensitivity(frequency, i)).subtract(1);
        assertThat(open.multiply(Complex.ofCis(-frequency * input.delay().value())).add(1).abs())
            .isLessThan(1e-6);
      }
      double disk = 1 / input.disk().value();
      assertThat(loop.sensitivity(input.disk().frequency(), i).subtract(0.5).abs())
          .isCloseTo(disk, withinPercentage(1e-5));
      for (double frequency = 0; frequency < Math.PI; frequency += 0.01) {
        assertThat(loop.sensitivity(frequency, i).subtract(0.5).abs()).isLessThan(disk * 1.000001);
      }
    }
    double peak = margins.sensitivity().value();
    assertThat(loop.largest(margins.sensitivity().frequency()))
        .isCloseTo(peak, withinPercentage(1e-5));
    for (double frequency = 0; frequency < Math.PI; frequency += 0.01) {
      assertThat(loop.largest(frequency)).isLessThan(peak * 1.000001);
    }
    assertThat(loop.noiseGain()).isCloseTo(margins.noiseGain(), withinPercentage(1e-4));
  }

  /** The loop cut at the plant's inputs. A complex matrix is held as [Re -Im; Im Re]. */
  private static final class Definition {
    private final Matrix open;
    private final Matrix entry;
    private final Matrix command;
    private final Matrix noise;
    private final Matrix direct;

    Definition(Design design) {
      Plant plant = design.plant();
      Controller controller = design.controller().orElseThrow();
      Output measured = Outputs.measured(plant, design.problem().measured());
      open =
          plant
              .a()
              .beside(Matrix.zeros(plant.order(), controller.order()))
              .above(controller.b().times(measured.c()).beside(controller.a()));
      entry = plant.b().above(controller.b().times(measured.d()));
      direct = controller.d();
      command = direct.times(measured.c()).beside(controller.c());
      noise =
          Matrix.zeros(plant.order(), measured.size())
              .above(controller.b())
              .plus(entry.times(direct));
    }

    double radius(int input, double gain, double lag) {
      Matrix one = entry.columnRange(input, input + 1).times(command.rowRange(input, input + 1));
      Matrix real = closed().plus(one.times(gain * Math.cos(lag) - 1));
      return Spectrum.radius(complex(real, one.times(-gain * Math.sin(lag))));
    }

    Complex sensitivity(double frequency, int input) {
      Matrix s = sensitivity(frequency);
      return Complex.ofCartesian(s.get(input, input), s.get(input + entry.columns(), input));
    }

    double largest(double frequency) {
      Matrix s = sensitivity(frequency);
      return Math.sqrt(Spectrum.radius(s.transpose().times(s)));
    }

    double noiseGain() {
      List<Double> sizes = new ArrayList<>(List.of(direct.norm()));
      for (Matrix state = noise; state.norm() > 1e-12; state = closed().times(state)) {
        sizes.add(command.times(state).norm());
      }
      return Math.sqrt(sizes.stream().mapToDouble(size -> size * size).sum());
    }

    private Matrix sensitivity(double frequency) {
      Matrix identity = Matrix.identity(open.rows());
      Matrix shifted =
          complex(
              identity.times(Math.cos(frequency)).minus(closed()),
              identity.times(Math.sin(frequency)));
      Matrix state = Lu.solve(shifted, complex(entry, entry.times(0))).orElseThrow();
      return complex(command, command.times(0))
          .times(state)
          .plus(Matrix.identity(2 * entry.columns()));
    }

    private Matrix closed() {
      return open.plus(entry.times(command));
    }

    private static Matrix complex(Matrix real, Matrix imaginary) {
      return real.beside(imaginary.negate()).above(imaginary.beside(real));
    }
  }
}
