package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Requirement.Kind;
import org.junit.jupiter.api.Test;

/** The notes on a loop and the requirements on its margins. Each remedy is followed. */
class RemediesTest {
  private static final Plant MASS = mass(1);
  private static final Output POSITION = Output.of("Position", MASS, Matrix.row(1, 0));

  private static Plant mass(double kilograms) {
    Matrix a = Matrix.ofRowMajor(2, 2, 0, 1, 0, 0);
    return Plant.continuous(a, Matrix.column(0, 1 / kilograms), 0.01).delay(1).build();
  }

  private static Goal lq(Plant plant, double r) {
    Matrix q = Matrix.generate(plant.ownOrder(), plant.ownOrder(), (i, j) -> i + j == 0 ? 1 : 0);
    return new Goal.Lq(Weighting.of("W", q, Matrix.row(r)));
  }

  private static Goal poles(double... poles) {
    return new Goal.Poles(
        Arrays.stream(poles).mapToObj(pole -> Complex.ofCartesian(pole, 0)).toList(), false);
  }

  private static Problem.Builder servo(Goal goal) {
    return Problem.of(MASS, goal).track(POSITION);
  }

  private static Problem.Builder observed(double r) {
    return servo(lq(MASS, r)).measure(POSITION).integral();
  }

  private static ObserverGoal kalman(double q, double r, double qd) {
    return ObserverGoal.Kalman.of(
        Noise.of("N", POSITION, Matrix.identity(2).times(q), Matrix.row(r))
            .onDisturbances(Matrix.row(qd)));
  }

  private static Variation masses(double low, double high) {
    return new Variation(
        List.of(new Variation.Range("m", 1, low, high)),
        point -> new Variation.Instance(mass(point.get(0)), Optional.empty()));
  }

  private static Optional<Finding> note(Problem.Builder problem, DiagnosticCode code) {
    return problem.build().solve().findings().stream().filter(each -> each.is(code)).findFirst();
  }

  private static Finding fragile(Problem.Builder problem, Subject cause, String remedy) {
    Finding note = note(problem, DiagnosticCode.FRAGILE).orElseThrow();
    assertThat(note.subject()).as(note.message()).isEqualTo(cause);
    assertThat(note.message()).startsWith(cause == Subject.GOAL ? "the feedback" : "the observer");
    assertThat(note.remedy()).contains(remedy);
    return note;
  }

  private static void assertSturdy(Problem.Builder problem) {
    assertThat(note(problem, DiagnosticCode.FRAGILE)).isEmpty();
  }

  /**
   * The first problem fails the requirement with this advice, and the second, which took it, not.
   */
  private static Finding mends(
      Kind kind, double bound, Problem.Builder before, String remedy, Problem.Builder after) {
    Requirement requirement = new Requirement(kind, bound);
    Problem unmet = before.require(requirement).build();
    Finding error = assertThrows(DesignException.class, unmet::solve).findings().get(0);
    assertThat(error.code()).isEqualTo("requirement");
    assertThat(error.remedy()).as(error.message()).contains(remedy);
    after.require(requirement).build().solve();
    return error;
  }

  @Test
  void aFragileFeedbackIsSlowedByLqAndLqByItsWeight() {
    fragile(servo(new Goal.Deadbeat()), Subject.GOAL, "'goal lq'");
    Finding again = fragile(servo(lq(MASS, 1e-12)), Subject.GOAL, "make R larger in 'W'");
    assertThat(again.remedy()).doesNotContain("goal lq");
    assertSturdy(servo(lq(MASS, 1e-4)));
  }

  @Test
  void aFragileObserverGivesWayToTheUntunedKalmanFilter() {
    fragile(observed(1e-7), Subject.OBSERVER, "Try 'observer kalman',");
    fragile(observed(1e-7).observer(kalman(0, 1e-12, 1)), Subject.OBSERVER, "no noise named");
    assertSturdy(observed(1e-7).observer(ObserverGoal.Kalman.untuned()));
  }

  @Test
  void theDisturbanceEstimateCountsAsTheObserver() {
    Plant lag = TestPlants.winding(0.4, 2.5e-3).delay(2).build();
    Output current = Output.of("I", lag, Matrix.row(1));
    Problem.Builder problem = Problem.of(lag, new Goal.Deadbeat()).track(current).integral();
    fragile(problem, Subject.OBSERVER, "'observer kalman'");
    assertSturdy(problem.observer(ObserverGoal.Kalman.untuned()));
  }

  @Test
  void anUntunedEstimateOfTheLoadIsSlowedByASmallQd() {
    Plant lag = TestPlants.winding(0.4, 2.5e-3).delay(1).build();
    Output current = Output.of("I", lag, Matrix.row(1));
    Noise slow =
        Noise.of("N", current, Matrix.row(1), Matrix.row(1)).onDisturbances(Matrix.row(1e-2));
    Problem.Builder untuned =
        Problem.of(lag, new Goal.Deadbeat())
            .track(current)
            .integral()
            .observer(ObserverGoal.Kalman.untuned());
    Problem.Builder tuned =
        Problem.of(lag, new Goal.Deadbeat())
            .track(current)
            .integral()
            .observer(ObserverGoal.Kalman.of(slow));
    mends(Kind.PHASE_MARGIN, 55, untuned, "a small Qd", tuned);
  }

  @Test
  void thePolynomialCompensatorIsJudgedByTheDeadbeatFeedback() {
    Problem.Builder problem = servo(new Goal.Deadbeat()).measure(POSITION);
    fragile(problem.observer(Observer.POLYNOMIAL), Subject.GOAL, "'goal lq'");
  }

  @Test
  void whereNoObserverHelpsMoreSensorsDo() {
    // The reading has a zero at 1.2 beside the pole at 1.
    Plant plant = Plant.continuous(Matrix.diagonal(1, -1), Matrix.column(1, 1), 0.01).build();
    Problem.Builder problem =
        Problem.of(plant, lq(plant, 1)).observer(ObserverGoal.Kalman.untuned());
    problem.measure(Output.of("Y", plant, Matrix.row(-0.1, 1.1)));
    fragile(problem, Subject.OBSERVER, "measure more");
    assertSturdy(problem.measure(Output.of("X", plant, Matrix.identity(2))));
  }

  @Test
  void aPlantThatRunsAwayNeedsFasterSampling() {
    Plant slow = Plant.continuous(Matrix.row(100), Matrix.row(1), 0.01).delay(1).build();
    fragile(Problem.of(slow, lq(slow, 1e6)), Subject.GOAL, "below 6.39: shorten the sample time");
    Plant fast = Plant.continuous(Matrix.row(100), Matrix.row(1), 0.001).delay(1).build();
    assertSturdy(Problem.of(fast, lq(fast, 1e6)));
  }

  @Test
  void aMarginThatIsMissedIsTracedToItsCause() {
    Finding phase =
        mends(Kind.PHASE_MARGIN, 50, servo(lq(MASS, 1e-8)), "R larger", servo(lq(MASS, 1e-2)));
    assertThat(phase.message()).matches("the phase margin is [\\d.]+ degrees, less than 50");
    mends(Kind.GAIN_MARGIN, 2, servo(new Goal.Deadbeat()), "'goal lq'", servo(lq(MASS, 1e-4)));
    Problem.Builder calm = observed(1e-7).observer(ObserverGoal.Kalman.untuned());
    mends(Kind.SENSITIVITY, 4, observed(1e-7), "'observer kalman'", calm);
  }

  @Test
  void noiseIsFilteredOrTheFeedbackSlowed() {
    mends(Kind.NOISE_GAIN, 50, servo(lq(MASS, 1e-4)), "R larger", servo(lq(MASS, 1e-2)));
    Problem.Builder filtered = observed(1e-2).observer(kalman(1e-4, 1, 1e-4));
    mends(Kind.NOISE_GAIN, 20, observed(1e-2), "'noise' block", filtered);
    Problem.Builder trusting = observed(1e-2).observer(kalman(1e-4, 1e-8, 1e-2));
    mends(Kind.NOISE_GAIN, 20, trusting, "larger R", filtered);
  }

  @Test
  void aStepIsDampedOrQuickened() {
    mends(Kind.OVERSHOOT, 0, servo(lq(MASS, 1)), "real poles", servo(poles(0.9, 0.8, 0)));
    mends(Kind.SETTLING, 1, servo(lq(MASS, 1)), "R smaller", servo(lq(MASS, 1e-4)));
    mends(
        Kind.SETTLING, 0.2, servo(poles(0.9, 0.8, 0)), "nearer to zero", servo(poles(0.6, 0.5, 0)));
  }

  @Test
  void requirementsHoldAcrossTheRange() {
    Problem.Builder wide = servo(lq(MASS, 1e-4)).vary(masses(0.9, 4));
    Problem.Builder narrow = servo(lq(MASS, 1e-4)).vary(masses(0.9, 1.1));
    Finding error = mends(Kind.PHASE_MARGIN, 45, wide, "narrow the range", narrow);
    assertThat(error.message()).startsWith("at m = 4, the phase margin is ");

    Margins margins = narrow.build().solve().margins().orElseThrow();
    assertThat(margins.worst().get(Kind.PHASE_MARGIN).value()).isBetween(45.0, margins.phase());
  }

  @Test
  void aLoopThatIsUnstableInTheRangeFailsEveryFigureAndLqIsNotToldToTryLq() {
    Problem.Builder quick = servo(lq(MASS, 1e-8)).vary(masses(0.2, 1));
    Problem.Builder slow = servo(lq(MASS, 1)).vary(masses(0.2, 1));
    Finding error = mends(Kind.NOISE_GAIN, 1e9, quick, "R larger", slow);
    assertThat(error.message()).startsWith("the loop is unstable at m = 0.2");
    assertThat(error.remedy()).doesNotContain("goal lq");
  }

  @Test
  void aWrongModelSettlesOnlyWithIntegral() {
    Plant winding = TestPlants.winding(0.4, 2.5e-3).build();
    Output current = Output.of("I", winding, Matrix.row(1));
    Variation hot =
        new Variation(
            List.of(new Variation.Range("R", 0.4, 0.4, 0.8)),
            point ->
                new Variation.Instance(
                    TestPlants.winding(point.get(0), 2.5e-3).build(), Optional.empty()));
    Problem.Builder plain = Problem.of(winding, poles(0.8)).track(current).vary(hot);
    Problem.Builder integral = Problem.of(winding, poles(0.8)).track(current).vary(hot).integral();
    assertThat(mends(Kind.SETTLING, 0.01, plain, "Add 'integral'", integral).message())
        .contains("never comes within 2 percent");
  }

  @Test
  void aStepNeedsAReferenceAndATimeASample() {
    Problem untracked =
        Problem.of(MASS, lq(MASS, 1)).require(new Requirement(Kind.OVERSHOOT, 5)).build();
    assertThat(assertThrows(DesignException.class, untracked::solve).code())
        .isEqualTo("unsupported");
    Problem.Builder sines =
        Problem.of(MASS, lq(MASS, 1)).track(POSITION, List.of(new Waveform.Sine(1)));
    sines.require(new Requirement(Kind.SETTLING, 5));
    assertThat(assertThrows(DesignException.class, sines.build()::solve))
        .hasMessageContaining("only sines");
    Plant plant = TestPlants.of(Matrix.row(1), Matrix.row(1));
    Problem.Builder untimed =
        Problem.of(plant, poles(0.5)).track(Output.of("Y", plant, Matrix.row(1)));
    untimed.require(new Requirement(Kind.SETTLING, 5));
    assertThat(assertThrows(DesignException.class, untimed.build()::solve).code())
        .isEqualTo("missing-sample");
  }

  @Test
  void anUnstableControllerIsNotedButNoIntegratorOrOscillator() {
    // Behind a delay, deadbeat control of x' = 2x + u remembers its command with a factor of -2.
    Plant plant = Plant.discrete(Matrix.row(2), Matrix.row(1)).delay(1).build();
    assertThat(note(Problem.of(plant, new Goal.Deadbeat()), DiagnosticCode.UNSTABLE_CONTROLLER))
        .hasValueSatisfying(found -> assertThat(found.message()).contains("z = -2,"));

    Plant winding = TestPlants.winding(0.4, 2.5e-3).build();
    Output current = Output.of("I", winding, Matrix.row(1));
    for (FloatFormat format : FloatFormat.values()) {
      for (Waveform kind :
          List.of(new Waveform.Step(), new Waveform.Ramp(), new Waveform.Sine(50))) {
        Problem.Builder problem = Problem.of(winding, poles(0.5)).track(current).precision(format);
        assertThat(note(problem.reject(List.of(kind)), DiagnosticCode.UNSTABLE_CONTROLLER))
            .as("%s in %s", kind, format)
            .isEmpty();
      }
    }
  }

  @Test
  void aModeThatAllButTouchesTheCircleIsNamed() {
    for (double distance : new double[] {1e-8, 1e-10}) {
      Matrix a = Matrix.ofRowMajor(2, 2, 0.5, 1e6, 0, 1 - distance);
      Plant plant = Plant.discrete(a, Matrix.column(1, 0)).states(List.of("flow", "drift")).build();
      Goal goal = new Goal.Lq(Weighting.of("W", Matrix.diagonal(1, 0), Matrix.row(1)));
      assertThat(note(Problem.of(plant, goal), DiagnosticCode.SLOW_MODE).map(Finding::message))
          .isEqualTo(
              distance > 1e-9
                  ? Optional.empty()
                  : Optional.of(
                      "the mode at z = 0.9999999999, mostly state 'drift', is only 1e-10 inside the"
                          + " unit circle, so in practice it never dies out"));
    }
  }
}
