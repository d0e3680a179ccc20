package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.deadbeat.core.Designs.assertClose;
import static org.deadbeat.core.Designs.codes;
import static org.deadbeat.core.Designs.gain;
import static org.deadbeat.core.Designs.grid;
import static org.deadbeat.core.Designs.loop;
import static org.deadbeat.core.Designs.onStates;
import static org.deadbeat.core.Designs.refusal;
import static org.deadbeat.core.Designs.solve;
import static org.deadbeat.core.TestPlants.gaussian;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LqTest {
  private final Random random = new Random(6);

  @Test
  void aScalarPlantGetsTheRootOfItsQuadratic() {
    // a, q and r, with b = 1: weights far apart, an unseen unstable mode, R = 0, a negative Q.
    double[][] cases = {
      {2, 1, 1}, {1, 1e-20, 1}, {2, 0, 1}, {3, 1, 0}, {0.5, -0.2, 1}, {2, 1, 1e18}, {0, 5, 1}
    };
    for (double[] c : cases) {
      double half = (c[1] + c[2] * (c[0] * c[0] - 1)) / 2;
      double x = half + Math.sqrt(half * half + c[1] * c[2]);
      Design design = solve(scalar(c[0]), lq(Matrix.row(c[1]), Matrix.row(c[2])));
      assertThat(grid(design, "riccati").get(0, 0)).isCloseTo(x, withinPercentage(1e-12));
      assertClose(design.gain().orElseThrow(), Matrix.row(c[0] * x / (c[2] + x)), 1e-14);
    }
  }

  @Test
  void kucerasWeightGivesHisDeadbeatGain() {
    Matrix h = Matrix.ofRowMajor(3, 3, 0, 1, 0, 1, 1, 0, 0, 0, 1);
    Goal goal = new Goal.Lq(Weighting.ofFactors("W", h, Matrix.zeros(3, 2)));
    assertClose(gain(TestPlants.kucera(), goal), Matrix.ofRowMajor(2, 3, 1, 2, 0, 0, 0, 1), 1e-14);
  }

  @Test
  void singularWeightsCrossTermsAndSingularPlantsSolveTheEquation() {
    for (int trial = 0; trial < 24; trial++) {
      int order = trial == 0 ? 70 : 6;
      Matrix a = gaussian(random, order, order - trial % 3);
      Plant plant =
          TestPlants.of(
              a.times(gaussian(random, a.columns(), order)).times(1.2 / order),
              gaussian(random, order, 2));
      Matrix j = gaussian(random, 2 + trial % 2, trial % 3);
      Matrix h = gaussian(random, j.rows(), order);
      Weighting weighting = Weighting.ofFactors("W", h, j.times(gaussian(random, j.columns(), 2)));
      assertSolves(solve(plant, new Goal.Lq(weighting)), weighting);
    }
  }

  @Test
  void unitsChangeNothing() {
    for (int trial = 0; trial < 10; trial++) {
      Plant plant = TestPlants.dense(random, 5, 2);
      Matrix h = gaussian(random, 3, 5);
      Matrix j = gaussian(random, 3, 2).times(trial % 2);
      double[] states = Designs.wildUnits(random, 5);
      double[] inputs = Designs.wildUnits(random, 2);
      Weighting scaled =
          Weighting.ofFactors(
              "W",
              Matrix.generate(3, 5, (r, c) -> h.get(r, c) / states[c]),
              j.times(Matrix.diagonal(inputs)));
      Matrix wild = gain(TestPlants.inUnits(plant, states, inputs), new Goal.Lq(scaled));
      assertClose(
          Matrix.diagonal(inputs).times(wild).times(Matrix.diagonal(states)),
          gain(plant, new Goal.Lq(Weighting.ofFactors("W", h, j))),
          1e-10);
    }
  }

  @Test
  void nearlyFreeTwinInputsShareInInverseProportionToTheirWeights() {
    Plant single = TestPlants.dense(random, 4, 1);
    Plant twins = TestPlants.of(single.a(), single.b().beside(single.b()));
    Matrix gain = gain(twins, lq(Matrix.identity(4), Matrix.diagonal(1e-12, 3e-12)));
    assertClose(gain.rowRange(1, 2).times(3), gain.rowRange(0, 1), 1e-13);
    Goal free = new Goal.Lq(onStates(twins, Matrix.identity(4)));
    assertThat(refusal(twins, free, "no-lq-solution").message())
        .contains("does not fix the input", "inputs 'u1' and 'u2'");
  }

  @Test
  void aWeightOnThePlantsOwnStatesPredictsAcrossTheDelay() {
    Plant prompt = TestPlants.dense(random, 3, 1);
    Goal goal = lq(Matrix.identity(3), Matrix.row(2));
    Plant late = Plant.discrete(prompt.a(), prompt.b()).delay(1).build();
    assertClose(gain(late, goal), gain(prompt, goal).times(prompt.a().beside(prompt.b())), 1e-12);
    refusal(late, lq(Matrix.identity(2), Matrix.row(2)), "dimension");
  }

  @Test
  void anUnweightedModeOnTheCircleIsNamedEvenWhenRoundingHidesIt() {
    Matrix turn = Matrix.ofRowMajor(3, 3, 2, -2, 1, 1, 2, 2, 2, 1, -2).times(1.0 / 3);
    for (Matrix a :
        List.of(
            Matrix.ofRowMajor(3, 3, 1, 1, 0, 0, 1, 1, 0, 0, 0.5),
            Matrix.ofRowMajor(3, 3, 0.6, 0.8, 0, -0.8, 0.6, 1, 0, 0, 0.5))) {
      Plant plant = TestPlants.of(turn.times(a).times(turn.transpose()), turn.columnRange(2, 3));
      Matrix h = Matrix.row(0, 0, 1).times(turn.transpose());
      assertThat(
              refusal(plant, lq(h.transpose().times(h), Matrix.row(1)), "no-lq-solution").message())
          .contains("stays on the unit circle", a.get(0, 0) == 1 ? "z = 1," : "z = 0.6 +/- 0.8i,");
    }
  }

  @Test
  void anUnreachableModeIsAnObstacleOnlyIfItLasts() {
    Goal goal = lq(Matrix.identity(4), Matrix.row(1));
    Matrix chain = Matrix.ofRowMajor(2, 2, 1, 1, 0, 1);
    Plant drifting = TestPlants.structured(random, List.of(2), chain);
    assertThat(refusal(drifting, goal, "not-stabilizable").message()).contains("z = 1,");
    Plant fading = TestPlants.structured(random, List.of(2), chain.times(0.75));
    assertSolves(solve(fading, goal), ((Goal.Lq) goal).weighting());
  }

  @Test
  void obstaclesAreFoundWhereALongStaircaseMagnifiesRounding() {
    int order = 31;
    Matrix identity = Matrix.identity(order);
    for (int trial = 0; trial < 8; trial++) {
      Matrix v = gaussian(random, order, 1);
      Matrix turn = identity.minus(v.times(v.transpose()).times(2 / (v.norm() * v.norm())));
      Matrix last = identity.rowRange(order - 1, order);
      Matrix a = turn.times(gaussian(random, order - 1, order).times(0.15).above(last)).times(turn);
      Matrix b = turn.times(gaussian(random, order - 1, 1).above(Matrix.row(0)));
      Plant unreachable = TestPlants.of(a.times(1.5), b);
      for (Goal goal :
          List.of(
              lq(identity, Matrix.row(1)),
              new Goal.MinimumVariance(onStates(unreachable, identity)),
              new Goal.OutputDeadbeat(Output.of("Y", unreachable, last), 1))) {
        assertThat(refusal(unreachable, goal, "not-stabilizable").message()).contains("z = 1.5,");
      }
      Plant unseen = TestPlants.of(a.transpose(), gaussian(random, order, 1));
      Goal blind = lq(b.times(b.transpose()), Matrix.row(1));
      assertThat(refusal(unseen, blind, "no-lq-solution").message()).contains("z = 1,");
    }
  }

  @Test
  void anIndefiniteCostIsSolvedWhereItCanBe() {
    Plant plant = TestPlants.dense(random, 3, 1);
    Design rounded = solve(plant, lq(Matrix.diagonal(1, 1, -1e-17), Matrix.row(1)));
    assertThat(codes(rounded)).isEmpty();
    assertClose(
        rounded.gain().orElseThrow(),
        gain(plant, lq(Matrix.diagonal(1, 1, 0), Matrix.row(1))),
        1e-13);
    Design negated = solve(plant, lq(Matrix.diagonal(-1, -1, 0), Matrix.row(-1)));
    assertThat(codes(negated)).containsExactly("indefinite-cost");
    assertClose(negated.gain().orElseThrow(), rounded.gain().orElseThrow(), 1e-13);
    // The cost of a steady state is q + r (1 - a)^2, which vanishes at q = -1/4.
    assertThat(
            refusal(scalar(0.5), lq(Matrix.row(-0.25), Matrix.row(1)), "no-lq-solution").message())
        .contains("z = 1,");
    assertThat(refusal(scalar(0.5), lq(Matrix.row(-1), Matrix.row(1)), "no-lq-solution").message())
        .contains("z = 0.25 +/- 0.9682i");
  }

  @Test
  void anAsymmetricWeightCountsByItsSymmetricPart() {
    Plant plant = TestPlants.dense(random, 2, 1);
    Design design = solve(plant, lq(Matrix.ofRowMajor(2, 2, 2, 2, 0, 2), Matrix.row(1)));
    assertThat(codes(design)).containsExactly("asymmetric-weight");
    assertThat(design.gain())
        .contains(gain(plant, lq(Matrix.ofRowMajor(2, 2, 2, 1, 1, 2), Matrix.row(1))));
  }

  /**
   * X is the cost of the loop, and no change of the gain lowers it; the certificate adds stability.
   */
  private static void assertSolves(Design design, Weighting weighting) {
    Matrix x = grid(design, "riccati");
    Matrix gain = design.gain().orElseThrow();
    Matrix loop = loop(design);
    Matrix byInput = weighting.n().transpose().minus(weighting.r().times(gain));
    Matrix stage =
        weighting.q().minus(weighting.n().times(gain)).minus(gain.transpose().times(byInput));
    double tolerance = 1e-14 * (x.norm() + weighting.q().norm()) * Math.pow(2 + loop.norm(), 2);
    assertThat(loop.transpose().times(x).times(loop).plus(stage).minus(x).norm())
        .isLessThan(tolerance);
    assertThat(design.plant().b().transpose().times(x).times(loop).plus(byInput).norm())
        .isLessThan(tolerance);
  }

  private static Plant scalar(double a) {
    return TestPlants.of(Matrix.row(a), Matrix.row(1));
  }

  private static Goal lq(Matrix q, Matrix r) {
    return new Goal.Lq(Weighting.of("W", q, r));
  }
}
