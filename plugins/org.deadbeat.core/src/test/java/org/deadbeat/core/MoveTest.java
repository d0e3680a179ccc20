package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.deadbeat.core.Designs.assertClose;
import static org.deadbeat.core.Designs.refusal;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.deadbeat.core.code.Execution;
import org.junit.jupiter.api.Test;

class MoveTest {
  private static final Goal DEADBEAT = new Goal.Deadbeat();

  private static Plant.Builder mass(double limit) {
    return Plant.continuous(Matrix.ofRowMajor(2, 2, 0, 1, 0, 0), Matrix.column(0, 50), 1e-3)
        .limits(0, -limit, limit);
  }

  private static Plant.Builder cart(double swing, double sampleTime) {
    return Plant.continuous(
            Matrix.ofRowMajor(4, 4, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, swing, 0),
            Matrix.column(0, 1, 0, -1),
            sampleTime)
        .limits(0, -0.5, 0.5);
  }

  private static Output first(Plant plant, int rows) {
    return Output.of("Y", plant, Matrix.identity(plant.ownOrder()).rowRange(0, rows));
  }

  private static Goal lq(Plant plant) {
    return new Goal.Lq(
        Weighting.of("W", Matrix.identity(plant.ownOrder()), Matrix.identity(plant.inputCount())));
  }

  private static Problem.Builder moving(Plant plant, Goal goal, Move move) {
    return Problem.of(plant, goal).track(first(plant, move.distances().size())).move(move);
  }

  private static Design fastest(Plant plant, Goal goal, Double... distances) {
    return moving(plant, goal, Move.fastest(distances)).build().solve();
  }

  private static int steps(Design design) {
    return (int) ((Detail.Count) design.detail("moveSteps").orElseThrow()).value();
  }

  private static double provedShare(Design design, int row) {
    List<Detail> cells = ((Detail.Table) design.detail("moves").orElseThrow()).value().get(row);
    return ((Detail.Scalar) cells.get(3)).value();
  }

  /** The code, with no clamping, stays within the limits and leaves every state still. */
  private static Matrix assertArrives(Design design, double tolerance, double... reference) {
    int steps = steps(design);
    Simulation.Trace trace =
        Simulation.of(design).reference(reference).withoutLimits().run(steps + 30, 1);
    Matrix last = trace.states().rowRange(steps, steps + 1);
    Matrix still = Matrix.generate(31, 1, (i, j) -> 1).times(last);
    assertClose(last.columnRange(0, reference.length), Matrix.row(reference), tolerance);
    assertThat(trace.states().rowRange(steps, steps + 31).minus(still).maxAbs())
        .isLessThanOrEqualTo(tolerance * trace.states().maxAbs());
    Matrix commands = trace.commands();
    double slack = tolerance * commands.maxAbs();
    for (int i = 0; i < commands.columns(); i++) {
      Plant.Limits limits = design.plant().limits().get(i);
      for (double command : commands.columnRange(i, i + 1).toRowMajor()) {
        assertThat(command).isBetween(limits.low() - slack, limits.high() + slack);
      }
    }
    return commands.rowRange(0, steps + 5);
  }

  /** From rest to rest in N steps, a mass goes floor(N^2 / 4) a T^2 at most. */
  @Test
  void movesAMassInTheFewestStepsAndProvesIt() {
    for (double distance : new double[] {1e-4, 1, -0.37, 0.96, 149.9}) {
      Design design = fastest(mass(12).build(), DEADBEAT, distance);
      int steps = 2;
      while (600e-6 * (steps * steps / 4) < Math.abs(distance) - 1e-12) {
        steps++;
      }
      assertThat(steps(design)).isEqualTo(steps);
      double reach = 600e-6 * ((steps - 1) * (steps - 1) / 4);
      assertThat(provedShare(design, 0)).isCloseTo(reach / Math.abs(distance), within(1e-9));
      assertArrives(design, 1e-8, distance);
      assertArrives(design, 1e-8, -distance / 4);
      assertThat(design.margins().orElseThrow().references().get(0).overshoot()).isZero();
      assertThat(design.certificate().orElseThrow().roundoff().orElseThrow()).isLessThan(1e-12);
    }
    assertThat(refusal(moving(mass(12).build(), DEADBEAT, Move.fastest(151.0)), "limit").message())
        .endsWith("they reach 150");
  }

  @Test
  void givesOneResponseUnderEveryGoalAndObserver() {
    Plant plant = mass(12).delay(1.5).build();
    Output y = first(plant, 1);
    Move move = Move.fastest(0.1);
    Design plain = moving(plant, DEADBEAT, move).build().solve();
    assertThat(steps(plain)).isEqualTo(26 + 2);
    Matrix commands = assertArrives(plain, 1e-9, 0.1);
    Goal gentle = new Goal.DeadbeatInSteps(40);
    for (Problem.Builder problem :
        List.of(
            moving(plant, lq(plant), move),
            moving(plant, gentle, move),
            moving(plant, gentle, move).measure(y).integral(),
            moving(plant, new Goal.OutputDeadbeat(y, 0.9), move).integral(),
            moving(plant, DEADBEAT, move).measure(y).observer(Observer.FULL),
            moving(plant, DEADBEAT, move).measure(y).observer(Observer.POLYNOMIAL),
            moving(plant, DEADBEAT, move).measure(y).observer(Observer.POLYNOMIAL).integral(),
            moving(plant, lq(plant), move).measure(y).reject(List.of(new Waveform.Ramp())),
            moving(plant, lq(plant), move)
                .measure(y)
                .observer(new ObserverGoal.Kalman(Optional.empty()))
                .integral())) {
      Design design = problem.build().solve();
      assertClose(assertArrives(design, 1e-7, 0.1), commands, 1e-7);
      Margins.Step step = design.margins().orElseThrow().references().get(0);
      assertThat(step).isEqualTo(plain.margins().orElseThrow().references().get(0));
      // The table's matrices give the same run as the code, into the limits too.
      Bench bench = new Bench(design, plant);
      Matrix clamped = Simulation.of(design).reference(0.13).run(50, 1).output(y);
      for (int k = 0; k <= 50; k++) {
        assertClose(bench.step(Matrix.row(0.13), y), clamped.rowRange(k, k + 1), 1e-8);
      }
    }
    Design single = moving(plant, lq(plant), move).precision(FloatFormat.SINGLE).build().solve();
    assertClose(assertArrives(single, 1e-5, 0.1), commands, 1e-5);
  }

  /** A convex programme is solved where the commands are the clamped image of a costate. */
  @Test
  void hasTheLeastSumOfSquares() {
    Plant plant = mass(12).build();
    for (int steps : new int[] {82, 90, 150}) {
      Design design = moving(plant, DEADBEAT, Move.fastest(1.0).in(steps)).build().solve();
      Matrix commands = assertArrives(design, 1e-8, 1);
      double slope = commands.get(steps / 2 - 1, 0) - commands.get(steps / 2, 0);
      for (int k = 0; k < steps; k++) {
        double line = slope * ((steps - 1) / 2.0 - k);
        assertThat(commands.get(k, 0)).isCloseTo(Math.max(-12, Math.min(12, line)), within(1e-7));
      }
    }
    assertThat(
            refusal(moving(plant, DEADBEAT, Move.fastest(1.0).in(81)), "too-few-steps").message())
        .endsWith("takes 82 steps, not 81");
  }

  @Test
  void leavesACraneStillAndAPendulumUpright() {
    Plant crane = cart(-4, 0.1).build();
    Design design = fastest(crane, lq(crane), 3.0);
    assertArrives(design, 1e-9, 3);
    assertThat(provedShare(design, 0)).isBetween(0.9, 1.0);
    // Over this move the unstable mode grows by more than 1e40.
    Plant pendulum = cart(100, 0.1).build();
    design = fastest(pendulum, lq(pendulum), 12.0);
    assertArrives(design, 1e-9, 12);
    assertThat(steps(design)).isGreaterThan(95);
    assertThat(provedShare(design, 0)).isBetween(0.9, 1.0);
  }

  /** With no reserve, what is clamped of the rounding grows until this pendulum falls. */
  @Test
  void keepsAReserveWhereRoundingWouldLoseThePlant() {
    Plant pendulum = cart(20, 0.05).build();
    for (FloatFormat format : FloatFormat.values()) {
      Problem.Builder problem = moving(pendulum, lq(pendulum), Move.fastest(8.0)).precision(format);
      Design design = problem.build().solve();
      assertThat(steps(design)).isEqualTo(173);
      Matrix late = Simulation.of(design).reference(8).run(500, 1).states().block(173, 501, 0, 1);
      assertClose(
          late, Matrix.generate(328, 1, (i, j) -> 8), format == FloatFormat.SINGLE ? 1e-4 : 1e-9);
      assertThat(Designs.codes(design)).containsExactly("no-reserve");
      assertThat(Designs.codes(problem.move(Move.fastest(8.0).in(300)).build().solve())).isEmpty();
    }
    Plant crane = cart(-4, 0.02).build();
    Problem.Builder hasty =
        moving(crane, DEADBEAT, Move.fastest(1.0)).precision(FloatFormat.SINGLE);
    assertThat(hasty.build().solve().findings())
        .anyMatch(
            found -> found.subject() == Finding.Subject.MOVE && found.is(DiagnosticCode.ROUNDOFF));
  }

  @Test
  void keepsToOneSidedLimitsAndWhatTheyCanHold() {
    Plant heater = TestPlants.winding(0.4, 2.5e-3).limits(0, 0, 30).build();
    Design design = fastest(heater, DEADBEAT, 70.0);
    assertThat(steps(design)).isEqualTo((int) Math.ceil(Math.log(75 / 5.0) / 0.016));
    assertArrives(design, 1e-9, 70);
    Finding far = refusal(moving(heater, DEADBEAT, Move.fastest(100.0)), "out-of-reach");
    assertThat(far.message()).endsWith("takes u1 = 40, beyond its limit of 30");
    assertThat(far.remedy()).contains("holds it at 75.");
    refusal(moving(heater, DEADBEAT, Move.fastest(-1.0)), "out-of-reach");
    refusal(moving(mass(1).limits(0, 0, 1).build(), DEADBEAT, Move.fastest(1e-3)), "limit");
    refusal(moving(mass(1).limits(0, 1, 2).build(), DEADBEAT, Move.fastest(1.0)), "out-of-reach");
  }

  @Test
  void leavesRoomForAKnownLoad() {
    Plant lift =
        mass(12).limits(0, 0, 12).disturbances(List.of("g"), Matrix.column(0, -50)).build();
    Design design =
        moving(lift, DEADBEAT, Move.fastest(0.2))
            .feedforward(new Feedforward.Constant("g", 8))
            .build()
            .solve();
    assertThat(steps(design))
        .isEqualTo(steps(fastest(mass(12).limits(0, -8, 4).build(), DEADBEAT, 0.2)));
    Execution code = new Execution(design.realisation().orElseThrow());
    Matrix state = Matrix.zeros(2, 1);
    for (int k = 0; k < steps(design); k++) {
      double[] command = code.commands(state.toRowMajor(), new double[] {0.2});
      assertThat(command[0]).isBetween(-1e-8, 12 + 1e-8);
      code.advance(state.toRowMajor(), command);
      state = lift.a().times(state).plus(lift.b().times(command[0] - 8));
    }
    assertClose(state, Matrix.column(0.2, 0), 1e-9);
  }

  @Test
  void movesEachRowAloneWithSeveralInputs() {
    Random random = new Random(3);
    for (int trial = 0; trial < 10; trial++) {
      int n = 3 + random.nextInt(3);
      Matrix a = TestPlants.gaussian(random, n, n).times(0.3).minus(Matrix.identity(n).times(0.3));
      Plant.Builder builder =
          Plant.continuous(a, TestPlants.gaussian(random, n, 3), 0.1).delay(trial % 2);
      Plant free = builder.build();
      Design unlimited = fastest(free, lq(free), 1.0, -2.0);
      assertThat(steps(unlimited)).isEqualTo(free.reachabilityIndices().get(0));
      double held =
          Math.max(
              assertArrives(unlimited, 1e-7, 1, 0)
                  .rowRange(steps(unlimited), steps(unlimited) + 1)
                  .maxAbs(),
              assertArrives(unlimited, 1e-7, 0, -2)
                  .rowRange(steps(unlimited), steps(unlimited) + 1)
                  .maxAbs());
      for (int i = trial % 3 == 0 ? 1 : 0; i < 3; i++) {
        builder.limits(i, -(1.2 + i) * held, 1.5 * held);
      }
      Design design = fastest(builder.build(), lq(free), 1.0, -2.0);
      assertArrives(design, 1e-8, 1, 0);
      assertArrives(design, 1e-8, 0, -2);
      assertThat(Math.max(provedShare(design, 0), provedShare(design, 1))).isLessThan(1);
    }
  }

  /** The state's length grows by at most the radius a step, and decays, however it is turned. */
  @Test
  void usesTheWholeOfACircle() {
    double turn = 0.08;
    double decay = 0.98;
    Matrix a =
        Matrix.ofRowMajor(2, 2, Math.cos(turn), Math.sin(turn), -Math.sin(turn), Math.cos(turn))
            .times(decay);
    Plant plant = Plant.discrete(a, Matrix.identity(2)).within(0, 2, 1).delay(1).build();
    Design design = fastest(plant, DEADBEAT, 11.0, -5.0);
    assertThat(steps(design))
        .isEqualTo(1 + (int) Math.ceil(Math.log(1 - 11 * 0.02) / Math.log(decay)));
    assertThat(provedShare(design, 0)).isLessThan(1);
    Matrix commands = assertArrives(design, 1e-9, 11, 0);
    for (int k = 0; k < commands.rows(); k++) {
      assertThat(commands.rowRange(k, k + 1).norm()).isLessThanOrEqualTo(1 + 1e-9);
    }
    assertThat(refusal(moving(plant, DEADBEAT, Move.fastest(12.4, 1.0)), "out-of-reach").message())
        .contains("length");
  }

  @Test
  void takesFewerStepsThanTheLongestChainWhereTheMoveNeedsNoMore() {
    Plant plant =
        TestPlants.of(
            Matrix.ofRowMajor(4, 4, 1, 0, 0, 0, 0, 0.5, 0, 0, 0, 1, 0.5, 0, 0, 0, 0, 0.9),
            Matrix.ofRowMajor(4, 2, 1, 0, 0, 1, 0, 0, 0, 0));
    assertThat(steps(fastest(plant, lq(plant), 5.0))).isEqualTo(1);
  }

  @Test
  void refusesWhatItCannotDo() {
    Plant plant = mass(12).build();
    Move move = Move.fastest(1.0);
    refusal(Problem.of(plant, DEADBEAT).move(move), "unsupported");
    refusal(
        moving(plant, DEADBEAT, move).track(first(plant, 1), List.of(new Waveform.Ramp())),
        "unsupported");
    refusal(moving(plant, DEADBEAT, move).move(Move.fastest(1.0, 2.0)), "dimension");
    refusal(moving(plant, DEADBEAT, Move.fastest(0.0)), "invalid");
    refusal(moving(plant, DEADBEAT, Move.fastest(Double.NaN)), "not-finite");
    refusal(moving(plant, DEADBEAT, move.in(0)), "too-few-steps");
    refusal(moving(plant, DEADBEAT, move.in(1001)), "limit");
  }
}
