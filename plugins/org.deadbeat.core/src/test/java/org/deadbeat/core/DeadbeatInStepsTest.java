package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.deadbeat.core.Designs.assertClose;
import static org.deadbeat.core.Designs.refusal;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.junit.jupiter.api.Test;

class DeadbeatInStepsTest {
  private static Plant.Builder mass(double stiffness, double sampleTime) {
    return Plant.continuous(
        Matrix.ofRowMajor(2, 2, 0, 1, stiffness, 0), Matrix.column(0, 50), sampleTime);
  }

  private static Output position(Plant plant) {
    return Output.of("Y", plant, Matrix.identity(plant.ownOrder()).rowRange(0, 1));
  }

  /** The optimum of the whole problem written out, from its Lagrange conditions. */
  private static Matrix bestCommands(Plant plant, Weighting cost, int steps, Matrix start) {
    int n = plant.order();
    int m = plant.inputCount();
    int size = m * steps;
    Matrix weights = cost.q().beside(cost.n()).above(cost.n().transpose().beside(cost.r()));
    Matrix state = Matrix.zeros(n, size).beside(start);
    Matrix total = Matrix.zeros(size + 1, size + 1);
    for (int k = 0; k < steps; k++) {
      Matrix command = Matrix.identity(size + 1).rowRange(m * k, m * (k + 1));
      Matrix both = state.above(command);
      total = total.plus(both.transpose().times(weights).times(both));
      state = plant.a().times(state).plus(plant.b().times(command));
    }
    Matrix rows = total.rowRange(0, size).above(state);
    Matrix multipliers = state.columnRange(0, size).transpose().above(Matrix.zeros(n, n));
    Matrix solution =
        Lu.solve(rows.columnRange(0, size).beside(multipliers), rows.columnRange(size, size + 1))
            .orElseThrow();
    return Matrix.ofRowMajor(steps, m, solution.rowRange(0, size).negate().toRowMajor());
  }

  private static void assertAtRest(Simulation.Trace trace, int from, double tolerance) {
    Matrix states = trace.states();
    assertThat(states.rowRange(from, states.rows()).maxAbs())
        .isLessThanOrEqualTo(tolerance * states.maxAbs());
  }

  @Test
  void takesTheCommandsOfLeastCost() {
    Random random = new Random(1);
    for (int trial = 0; trial < 12; trial++) {
      int n = 2 + random.nextInt(4);
      int m = 1 + random.nextInt(Math.min(3, n));
      int steps = n + random.nextInt(8);
      Plant plant = TestPlants.dense(random, n, m);
      Optional<Weighting> given =
          trial % 2 == 0
              ? Optional.empty()
              : Optional.of(
                  Weighting.ofFactors(
                      "W",
                      TestPlants.gaussian(random, m + 1, n),
                      TestPlants.gaussian(random, m + 1, m).times(trial % 4 == 1 ? 1 : 0)));
      Weighting cost = given.orElse(Weighting.of("", Matrix.zeros(n, n), Matrix.identity(m)));
      Matrix start = TestPlants.gaussian(random, n, 1);
      Design design = Designs.solve(plant, new Goal.DeadbeatInSteps(steps, given));
      Simulation.Trace trace = Simulation.of(design).from(start.toRowMajor()).run(3 * steps, 1);

      assertClose(
          trace.commands().rowRange(0, steps), bestCommands(plant, cost, steps, start), 1e-7);
      assertAtRest(trace, steps, 1e-11);
      assertThat(design.steps()).hasValue(steps);
      assertThat(design.gain()).isEmpty();
      Controller controller = design.controller().orElseThrow();
      assertThat(controller.order()).isEqualTo(m * steps - n);
      if (controller.order() > 0) {
        assertThat(Spectrum.radius(controller.a())).isLessThan(1);
      }
    }
  }

  @Test
  void isPlainDeadbeatAtTheFewestSteps() {
    Plant plant = mass(0, 1e-3).delay(1.5).build();
    Design plain = Designs.solve(plant, new Goal.Deadbeat());
    Design design = Designs.solve(plant, new Goal.DeadbeatInSteps(4));
    assertClose(design.controller().orElseThrow().d(), plain.controller().orElseThrow().d(), 1e-14);
    assertClose(design.controller().orElseThrow().c(), plain.controller().orElseThrow().c(), 1e-14);
    assertThat(refusal(plant, new Goal.DeadbeatInSteps(3), "too-few-steps").message())
        .endsWith("4");
  }

  /** Its unstable mode grows by 1e26 over the steps, and its stable one shrinks as much. */
  @Test
  void staysAccurateOverALongHorizonOnAnUnstablePlant() {
    Plant plant = mass(1600, 1e-2).build();
    Weighting cost = Weighting.of("W", Matrix.diagonal(1e4, 0), Matrix.identity(1));
    for (Optional<Weighting> given : List.of(Optional.<Weighting>empty(), Optional.of(cost))) {
      Design design = Designs.solve(plant, new Goal.DeadbeatInSteps(150, given));
      assertThat(design.certificate().orElseThrow().residual().orElseThrow()).isLessThan(1e-10);
      Weighting same = given.orElse(Weighting.of("W", Matrix.zeros(2, 2), Matrix.identity(1)));
      Design forEver = Designs.solve(plant, new Goal.Lq(same));
      assertClose(
          Simulation.of(design).from(1, 1).run(200, 1).commands(),
          Simulation.of(forEver).from(1, 1).run(200, 1).commands(),
          1e-9);
    }
  }

  @Test
  void restsAChainWhosePlainDeadbeatGainIsAbsurd() {
    Matrix input = Matrix.identity(6).columnRange(0, 1);
    Plant plant = Plant.continuous(TestPlants.chain(6), input, 0.02).build();
    Design design = Designs.solve(plant, new Goal.DeadbeatInSteps(120));
    assertAtRest(Simulation.of(design).from(1, 1, 1, 1, 1, 1).run(240, 1), 120, 1e-10);
    assertThat(Designs.codes(design)).isEmpty();
  }

  @Test
  void leavesUnreachableStatesToDieByThemselves() {
    Random random = new Random(2);
    for (int trial = 0; trial < 6; trial++) {
      Plant plant = TestPlants.structured(random, TestPlants.indices(random), TestPlants.chain(3));
      Design design = Designs.solve(plant, new Goal.DeadbeatInSteps(5));
      double[] start = TestPlants.gaussian(random, plant.order(), 1).toRowMajor();
      assertAtRest(Simulation.of(design).from(start).run(12, 1), 5, 1e-10);
    }
  }

  @Test
  void tracksAndRejectsThroughAnObserver() {
    Plant plant = mass(100, 1e-2).delay(1).build();
    Output y = position(plant);
    for (FloatFormat format : FloatFormat.values()) {
      Design design =
          Problem.of(plant, new Goal.DeadbeatInSteps(20))
              .measure(y)
              .track(y)
              .integral()
              .precision(format)
              .build()
              .solve();
      double tolerance = format == FloatFormat.SINGLE ? 1e-4 : 1e-10;
      Matrix stepped = Simulation.of(design).reference(1).run(40, 1).output(y);
      assertClose(stepped.rowRange(20, 41), Matrix.generate(21, 1, (i, j) -> 1), tolerance);
      int steps = design.steps().orElseThrow();
      Bench bench = new Bench(design, plant);
      bench.disturb(Matrix.column(0.001, 0.02));
      assertThat(steps).isBetween(21, 24);
      assertThat(bench.after(steps, Matrix.row(1), y).get(0, 0)).isCloseTo(1, within(tolerance));
    }
  }

  @Test
  void doesNotWindUp() {
    Plant plant = TestPlants.winding(0.4, 2.5e-3).delay(1).limits(0, -30, 30).build();
    Output y = position(plant);
    Problem.Builder problem = Problem.of(plant, new Goal.DeadbeatInSteps(25)).track(y);
    for (Problem posed : List.of(problem.build(), problem.integral().build())) {
      Bench bench = new Bench(posed.solve(), plant);
      assertThat(bench.after(2000, Matrix.row(100), y).get(0, 0)).isCloseTo(75, within(1e-6));
      assertThat(bench.after(30, Matrix.row(70), y).get(0, 0)).isCloseTo(70, within(1e-9));
    }
  }

  @Test
  void comparesOtherStepsByTheFiguresOfTheirOwnDesigns() {
    Plant plant = mass(0, 1e-3).build();
    Output y = position(plant);
    Design chosen =
        Problem.of(plant, new Goal.DeadbeatInSteps(10)).measure(y).track(y).build().solve();
    List<List<Detail>> rows = ((Detail.Table) chosen.detail("tradeOff").orElseThrow()).value();
    assertThat(rows).hasSizeGreaterThan(8);
    for (List<Detail> row : rows) {
      int steps = (int) ((Detail.Count) row.get(0)).value();
      Design design =
          Problem.of(plant, new Goal.DeadbeatInSteps(steps)).measure(y).track(y).build().solve();
      Margins margins = design.margins().orElseThrow();
      double peak = Simulation.of(design).reference(1).run(steps, 1).commands().maxAbs();
      double[] figures =
          row.stream().skip(1).mapToDouble(d -> ((Detail.Scalar) d).value()).toArray();
      assertThat(figures[0] / peak).isCloseTo(1, within(1e-6));
      assertThat(figures[1] / margins.noiseGain()).isCloseTo(1, within(1e-6));
      assertThat(figures[2]).isCloseTo(margins.phase(), within(1e-4));
    }
  }

  @Test
  void refusesWhatItCannotDo() {
    Plant plant = TestPlants.kucera();
    Goal goal = new Goal.DeadbeatInSteps(5);
    refusal(plant, new Goal.DeadbeatInSteps(501), "limit");
    refusal(plant, new Goal.DeadbeatInSteps(-1), "too-few-steps");
    refusal(Problem.of(plant, goal).arithmetic(new Arithmetic.Rational()), "unsupported");
    refusal(
        Problem.of(plant, goal).measure(position(plant)).observer(Observer.POLYNOMIAL),
        "unsupported");
    refusal(
        Problem.of(plant, goal).require(new Requirement(Requirement.Kind.GAIN, 9)), "unsupported");
    refusal(TestPlants.of(Matrix.diagonal(1, 2), Matrix.column(1, 0)), goal, "not-controllable");
    Matrix none = Matrix.zeros(3, 3);
    refusal(plant, weighted(none, Matrix.diagonal(1, 0)), "no-lq-solution");
    refusal(plant, weighted(none, Matrix.zeros(2, 2)), "no-lq-solution");
    refusal(plant, weighted(none, Matrix.diagonal(1, -1)), "unsupported");
  }

  private static Goal weighted(Matrix q, Matrix r) {
    return new Goal.DeadbeatInSteps(5, Optional.of(Weighting.of("W", q, r)));
  }
}
