package org.deadbeat.dsl.vocabulary;

import static org.deadbeat.dsl.vocabulary.Descriptor.rule;

import java.util.List;
import java.util.stream.Stream;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Method;
import org.deadbeat.core.Observer;
import org.deadbeat.core.Output;
import org.deadbeat.core.Weighting;
import org.deadbeat.dsl.dbc.DeadbeatGoal;
import org.deadbeat.dsl.dbc.Exact;
import org.deadbeat.dsl.dbc.FeedforwardStatement;
import org.deadbeat.dsl.dbc.GainMarginRequirement;
import org.deadbeat.dsl.dbc.GainRequirement;
import org.deadbeat.dsl.dbc.GoalStatement;
import org.deadbeat.dsl.dbc.Integral;
import org.deadbeat.dsl.dbc.InvariantsGoal;
import org.deadbeat.dsl.dbc.KalmanObserver;
import org.deadbeat.dsl.dbc.LqGoal;
import org.deadbeat.dsl.dbc.Measure;
import org.deadbeat.dsl.dbc.MethodStatement;
import org.deadbeat.dsl.dbc.MinimumVarianceGoal;
import org.deadbeat.dsl.dbc.MoveStatement;
import org.deadbeat.dsl.dbc.NamedObserver;
import org.deadbeat.dsl.dbc.NoiseGainRequirement;
import org.deadbeat.dsl.dbc.ObserverStatement;
import org.deadbeat.dsl.dbc.OutputDeadbeatGoal;
import org.deadbeat.dsl.dbc.OvershootRequirement;
import org.deadbeat.dsl.dbc.Perturb;
import org.deadbeat.dsl.dbc.PhaseMarginRequirement;
import org.deadbeat.dsl.dbc.PolesGoal;
import org.deadbeat.dsl.dbc.PolesObserver;
import org.deadbeat.dsl.dbc.PrecisionStatement;
import org.deadbeat.dsl.dbc.ProvedRequirement;
import org.deadbeat.dsl.dbc.RadiusRequirement;
import org.deadbeat.dsl.dbc.RampKind;
import org.deadbeat.dsl.dbc.Reject;
import org.deadbeat.dsl.dbc.Require;
import org.deadbeat.dsl.dbc.RobustDeadbeatGoal;
import org.deadbeat.dsl.dbc.ScheduleStatement;
import org.deadbeat.dsl.dbc.SensitivityRequirement;
import org.deadbeat.dsl.dbc.SettlingRequirement;
import org.deadbeat.dsl.dbc.SineKind;
import org.deadbeat.dsl.dbc.StableRequirement;
import org.deadbeat.dsl.dbc.StepKind;
import org.deadbeat.dsl.dbc.StepsRequirement;
import org.deadbeat.dsl.dbc.Track;
import org.deadbeat.dsl.dbc.Vary;

/** The statements of a design, in the order in which they are proposed. */
final class DesignDescriptors {
  /** Goals are made of this only to be asked for their methods. */
  private static final Matrix ONE = Matrix.identity(1);

  private static final Descriptor GOAL =
      rule(
              GoalStatement.class,
              "What the feedback is to achieve. A design has one goal.",
              "goal deadbeat")
          .about(Subject.GOAL)
          .with(
              rule(
                      DeadbeatGoal.class,
                      "Brings each state to rest in the fewest steps possible, or 'in N steps' with less effort.",
                      "goal deadbeat")
                  .solvedAs(new Goal.Deadbeat()),
              rule(
                      RobustDeadbeatGoal.class,
                      "The fewest steps, with the least Frobenius norm of A - BK.",
                      "goal robust deadbeat")
                  .solvedAs(new Goal.RobustDeadbeat()),
              rule(
                      OutputDeadbeatGoal.class,
                      "Brings an output to rest soonest, with all poles inside the radius.",
                      "goal output deadbeat Speed within 0.9")
                  .solvedAs(new Goal.OutputDeadbeat(new Output("Y", ONE, ONE), 1)),
              rule(
                      PolesGoal.class,
                      "Places the poles of the loop; with (s) they are given in continuous time.",
                      "goal poles [0.5, 0.2+0.1i, 0.2-0.1i]")
                  .proposing(List.of("s"))
                  .solvedAs(new Goal.Poles(List.of(), false)),
              rule(
                      InvariantsGoal.class,
                      "Gives the loop these invariant polynomials, and so its Jordan structure.",
                      "goal invariants(z) [z^2, z]")
                  .proposing(List.of("z"))
                  .solvedAs(new Goal.Invariants(List.of())),
              rule(
                      LqGoal.class,
                      "The linear-quadratic regulator (LQR): the least total cost under a weighting.",
                      "goal lq Cost")
                  .solvedAs(new Goal.Lq(Weighting.of("W", ONE, ONE))),
              rule(
                      MinimumVarianceGoal.class,
                      "The least x'Qx one step ahead.",
                      "goal minimum variance Cost")
                  .solvedAs(new Goal.MinimumVariance(Weighting.of("W", ONE, ONE))));

  private static final List<Descriptor> ARITHMETIC =
      List.of(
          rule(MethodStatement.class, "Chooses another algorithm for the goal.", "method staircase")
              .proposing(Stream.of(Method.values()).map(Method::keyword).toList())
              .about(Subject.METHOD),
          rule(
                  Exact.class,
                  "Computes in fractions, or with 'modulo' in a prime field.",
                  "exact modulo 5")
              .about(Subject.ARITHMETIC),
          rule(
              PrecisionStatement.class,
              "The floating-point type in which the generated code computes.",
              "precision single"));

  private static final List<Descriptor> OBSERVERS =
      List.of(
          rule(
                  Measure.class,
                  "The controller sees only this output, and an observer estimates the states.",
                  "measure Position")
              .about(Subject.MEASURE, Subject.OBSERVER),
          rule(
                  ObserverStatement.class,
                  "Chooses the observer; 'reduced' if left out.",
                  "observer full")
              .about(Subject.OBSERVER)
              .with(
                  rule(
                          NamedObserver.class,
                          "A deadbeat observer: exact after the fewest steps.",
                          "observer full")
                      .proposing(Stream.of(Observer.values()).map(Observer::keyword).toList()),
                  rule(
                      KalmanObserver.class,
                      "The Kalman filter for a noise block, or for noise that the tool chooses.",
                      "observer kalman"),
                  rule(
                          PolesObserver.class,
                          "Places the poles of the estimate's error; with (s) in continuous time.",
                          "observer poles [0.2, 0.3]")
                      .proposing(List.of("s"))));

  private static final List<Descriptor> TRACKING =
      List.of(
          rule(
                  Track.class,
                  "Makes this output follow a reference: steps, or the kinds that are listed.",
                  "track Position")
              .about(Subject.TRACK)
              .with(
                  rule(StepKind.class, "A constant of any size.", "reject step"),
                  rule(
                      RampKind.class,
                      "A constant slope, from any value.",
                      "track Position as ramp"),
                  rule(
                          SineKind.class,
                          "A sinusoid of any size and phase.",
                          "track Position as sine 50 Hz")
                      .in(Unit.RATES)),
          rule(
                  Reject.class,
                  "Unmeasured disturbances of these kinds, or a wrong model, leave no lasting error.",
                  "reject sine 50 Hz")
              .about(Subject.INTEGRAL, Subject.OBSERVER),
          rule(
                  FeedforwardStatement.class,
                  "Cancels a disturbance that the caller measures, or that is a known constant.",
                  "feedforward load")
              .repeating()
              .about(Subject.FEEDFORWARD),
          rule(
                  Integral.class,
                  "Integral action: a constant disturbance or a wrong model leaves no steady error.",
                  "integral")
              .about(Subject.INTEGRAL, Subject.OBSERVER));

  private static final Descriptor MOVE =
      rule(
              MoveStatement.class,
              "A step of this size takes the plant from rest to rest as fast as its limits allow.",
              "move 0.5")
          .about(Subject.MOVE);

  private static final List<Descriptor> RANGES =
      List.of(
          rule(
                  Vary.class,
                  "Checks the nominal controller on plants across this range of a constant.",
                  "vary L in [0.6*L, 1.5*L]")
              .repeating()
              .about(Subject.VARY),
          rule(
                  ScheduleStatement.class,
                  "The gains follow this constant, whose present value the caller passes last.",
                  "schedule w in [-3000, 3000]")
              .about(Subject.SCHEDULE),
          rule(
                  Perturb.class,
                  "Finds the spectral radius under seeded random perturbations of these sizes.",
                  "perturb [0.01, 0.1] trials 100")
              .about(Subject.PERTURB));

  private static final Descriptor REQUIRE =
      rule(Require.class, "Fails the design unless it meets this.", "require stable")
          .repeating()
          .about(Subject.REQUIRE)
          .with(
              rule(
                  StepsRequirement.class,
                  "Requires rest within this many steps.",
                  "require steps <= 2"),
              rule(GainRequirement.class, "Bounds the size of the gain K.", "require gain <= 50"),
              rule(
                  RadiusRequirement.class,
                  "Bounds the spectral radius of the loop, across every 'vary' too.",
                  "require radius <= 0.9"),
              rule(
                  PhaseMarginRequirement.class,
                  "Requires this many degrees of phase margin at every input.",
                  "require phase margin >= 30"),
              rule(
                  GainMarginRequirement.class,
                  "Requires that the gain of every input may rise and fall by this factor.",
                  "require gain margin >= 2"),
              rule(
                  SensitivityRequirement.class,
                  "Bounds the peak of the sensitivity at the inputs.",
                  "require sensitivity <= 2"),
              rule(
                  NoiseGainRequirement.class,
                  "Bounds the command's root mean square for unit noise on each reading.",
                  "require noise gain <= 50"),
              rule(
                  OvershootRequirement.class,
                  "Bounds the overshoot of a step in each reference, in percent.",
                  "require overshoot <= 5"),
              rule(
                      SettlingRequirement.class,
                      "Bounds the time that such a step takes to come within 2 percent.",
                      "require settling <= 40 ms")
                  .in(Unit.TIMES),
              rule(
                  StableRequirement.class,
                  "Requires a stable loop, across every 'vary' too.",
                  "require stable"),
              rule(
                  ProvedRequirement.class,
                  "Requires a proof of stability, and of each radius, at every point of the ranges.",
                  "require proved"));

  static final List<Descriptor> STATEMENTS =
      Stream.of(
              List.of(GOAL),
              ARITHMETIC,
              OBSERVERS,
              TRACKING,
              List.of(MOVE),
              RANGES,
              List.of(REQUIRE))
          .flatMap(List::stream)
          .toList();

  private DesignDescriptors() {}
}
