package org.deadbeat.core.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.deadbeat.core.Certificate;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Exactly;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.TestPlants;
import org.deadbeat.core.Weighting;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Outputs;
import org.deadbeat.core.internal.plant.Plants;
import org.junit.jupiter.api.Test;

/** Every figure of the certificate that is called a bound, against arithmetic in 400 digits. */
class BoundsTest {
  private int steppedProofs;

  @Test
  void theBoundsHoldForEveryGoalWithFeedthroughDelayAndCloseModes() {
    Random random = new Random(1);
    int proved = 0;
    for (int trial = 0; trial < 90; trial++) {
      int n = 1 + random.nextInt(4);
      int m = 1 + random.nextInt(2);
      double spread = Math.pow(10, -random.nextInt(3));
      Matrix a =
          Matrix.identity(n).times(0.7).plus(TestPlants.gaussian(random, n, n).times(0.3 * spread));
      Plant plant =
          Plant.discrete(a, TestPlants.gaussian(random, n, m))
              .delay(Math.max(0, random.nextInt(6) - 3))
              .build();
      Output y =
          new Output(
              "y",
              TestPlants.gaussian(random, m, n),
              TestPlants.gaussian(random, m, m).times(32 * random.nextInt(2)));
      List<Goal> goals =
          List.of(
              new Goal.Deadbeat(),
              new Goal.OutputDeadbeat(y, random.nextBoolean() ? 1 : 0.9),
              new Goal.Lq(Weighting.of("W", Matrix.identity(n), Matrix.identity(m))));
      Problem.Builder problem = Problem.of(plant, goals.get(trial % 3));
      try {
        assertBounds((trial % 2 == 0 ? problem.measure(y) : problem).build().solve());
        proved++;
      } catch (DesignException refusal) {
        assertThat(refusal.is(DiagnosticCode.ILL_CONDITIONED)).as(refusal.getMessage()).isTrue();
      }
    }
    assertThat(proved).isGreaterThan(75);
    assertThat(steppedProofs).isGreaterThan(120);
  }

  /** C - DK rounds to nothing here, but the observer's error reaches the output through D. */
  @Test
  void theResidualCountsWhatFeedthroughPassesOn() {
    Plant plant = TestPlants.of(Matrix.diagonal(0.5, 0.6, 0.7, 0.8), Matrix.column(1, 1, 1, 1));
    Output y = new Output("y", Matrix.row(1, 1, 1, 1), Matrix.row(32));

    assertBounds(Problem.of(plant, new Goal.OutputDeadbeat(y, 1)).measure(y).build().solve());
  }

  private void assertBounds(Design design) {
    Plant plant = design.plant();
    Problem problem = design.problem();
    Controller controller = design.controller().orElseThrow();
    Certificate certificate = design.certificate().orElseThrow();
    Output measured = Outputs.measured(plant, problem.measured());
    int n = plant.order();
    Matrix all = Matrix.identity(n + controller.order());
    Exactly x = Exactly.of(all.rowRange(0, n));
    Exactly u =
        Exactly.of(controller.d())
            .times(Exactly.of(measured.c()))
            .times(x)
            .plus(Exactly.of(Matrix.zeros(plant.inputCount(), n).beside(controller.c())));
    Exactly m =
        Exactly.of(all.columnRange(0, n))
            .times(response(plant.a(), plant.b(), x, u))
            .plus(
                Exactly.of(
                    Matrix.zeros(n, all.rows())
                        .above(Matrix.zeros(controller.order(), n).beside(controller.a()))))
            .plus(
                Exactly.of(Matrix.zeros(n, measured.size()).above(controller.b()))
                    .times(response(measured.c(), measured.d(), x, u)));

    assertThat(m.hasEigenvaluesWithin(certificate.radiusBound())).isTrue();
    Loop loop = new Loop(Plants.pair(plant), measured, controller, n - plant.ownOrder());
    Scaling units = Prover.naturalUnits(loop.magnitudes());
    Exactly balanced =
        Exactly.of(units.inverse().rows(all)).times(m).times(Exactly.of(units.rows(all)));
    double radius = problem.goal() instanceof Goal.OutputDeadbeat goal ? goal.radius() : 1;
    Exactly stretched = balanced.times(Exactly.of(all.times(Math.nextDown(1 / radius))));
    assertThat((radius == 1 ? balanced : stretched).power(certificate.power()).norm())
        .isLessThanOrEqualTo(certificate.powerBound());
    Optional<Output> settled =
        problem.goal().heldOutput().map(y -> Outputs.widen(plant, y, Subject.GOAL));
    Matrix start = problem.measured().isPresent() ? all : loop.consistentStates();
    Exactly left = settled.map(y -> response(y.c(), y.d(), x, u)).orElse(Exactly.of(all));
    for (int step = 0; step < design.steps().orElse(0); step++) {
      left = left.times(m);
    }
    double residual = design.steps().isPresent() ? left.times(Exactly.of(start)).norm() : 0;
    assertThat(certificate.residual().orElse(0)).isGreaterThanOrEqualTo(residual);

    // What large loops get.
    Claim claim = new Claim(1, design.steps(), settled, Optional.of(start));
    for (Precision precision : List.of(Precision.DOUBLE, Precision.DOUBLE_DOUBLE)) {
      Optional<Proof> stepped =
          new SteppedPowers(loop, claim, new Copies(loop.copied()), precision)
              .prove(2000, Progress.NONE);
      if (stepped.isPresent()) {
        assertThat(m.hasEigenvaluesWithin(stepped.get().radiusBound())).isTrue();
        assertThat(stepped.get().residual().orElse(0)).isGreaterThanOrEqualTo(residual);
        steppedProofs++;
      }
    }
  }

  private static Exactly response(Matrix c, Matrix d, Exactly x, Exactly u) {
    return Exactly.of(c).times(x).plus(Exactly.of(d).times(u));
  }
}
