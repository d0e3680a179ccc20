package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.deadbeat.core.TestPlants.INDUCTANCE;
import static org.deadbeat.core.TestPlants.RESISTANCE;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Requirement.Kind;
import org.deadbeat.core.Variation.Instance;
import org.deadbeat.core.Variation.Range;
import org.junit.jupiter.api.Test;

class RequirementTest {
  private static final Plant WINDING = winding(RESISTANCE, INDUCTANCE);

  /** With no resistance the loop's polynomial is z^2 + L0/L - 1, by hand. */
  @Test
  void theSweepMatchesTheLosslessWindingsFormula() {
    Variation variation =
        new Variation(
            List.of(new Range("L", 1, 0.6, 1.5)),
            point -> new Instance(winding(0, point.get(0)), Optional.empty()));
    Design design = Problem.of(winding(0, 1), new Goal.Deadbeat()).vary(variation).build().solve();
    Sweep sweep = design.sweep().orElseThrow();
    Sweep.Curve curve = sweep.curves().get(0);

    for (int k = 0; k < curve.values().size(); k++) {
      assertThat(curve.radii().get(k))
          .isCloseTo(Math.sqrt(Math.abs(1 / curve.values().get(k) - 1)), within(1e-7));
    }
    assertThat(sweep.worstPoint()).containsExactly(0.6);
    assertThat(sweep.worstRadius()).isCloseTo(Math.sqrt(2.0 / 3), within(1e-12));
    assertThat(curve.lostBelow().orElseThrow()).isCloseTo(0.5, within(1e-6));
    assertThat(curve.lostAbove()).isEmpty();
  }

  @Test
  void twoRangesAreSweptTogether() {
    Variation variation =
        new Variation(
            List.of(new Range("up", 1, 1, 1.5), new Range("down", 1, 0.7, 1)),
            point -> new Instance(winding(0, point.get(1) / point.get(0)), Optional.empty()));
    Design design = Problem.of(winding(0, 1), new Goal.Deadbeat()).vary(variation).build().solve();
    Sweep sweep = design.sweep().orElseThrow();

    assertThat(sweep.curves()).allMatch(curve -> curve.radii().stream().allMatch(r -> r < 1));
    assertThat(sweep.worstPoint()).containsExactly(1.5, 0.7);
    assertThat(design.findings()).extracting(Finding::code).containsExactly("unstable-in-range");
  }

  @Test
  void eachUnmetRequirementIsAnErrorWithItsFigure() {
    Variation variation =
        new Variation(
            List.of(new Range("L", INDUCTANCE, 0.4 * INDUCTANCE, 1.5 * INDUCTANCE)),
            point -> new Instance(winding(RESISTANCE, point.get(0)), Optional.empty()));
    Problem problem =
        Problem.of(WINDING, new Goal.Deadbeat())
            .vary(variation)
            .require(new Requirement(Kind.STEPS, 2))
            .require(new Requirement(Kind.STEPS, 1))
            .require(new Requirement(Kind.GAIN, 10))
            .require(Requirement.stable())
            .require(new Requirement(Kind.RADIUS, 0.9))
            .build();

    List<Finding> errors = catchThrowableOfType(DesignException.class, problem::solve).findings();

    assertThat(errors).extracting(Finding::index).containsExactly(1, 2, 3, 4);
    assertThat(errors).allMatch(error -> error.code().equals("requirement"));
    assertThat(errors.get(0).message()).isEqualTo("the loop takes 2 steps, more than 1");
    assertThat(errors.get(1).message()).startsWith("the gain's norm is 24.4");
    assertThat(errors.get(2).message()).contains("unstable at L = 0.001,", "lost at L = 0.0012");
    assertThat(errors.get(3).message()).endsWith("more than 0.9, at L = 0.001");
  }

  @Test
  void aPolePlacedAtTheRequiredRadiusPasses() {
    Complex half = Complex.ofCartesian(0.5, 0);
    Goal goal = new Goal.Poles(List.of(half, half), false);

    Design met =
        Problem.of(WINDING, goal).require(new Requirement(Kind.RADIUS, 0.5)).build().solve();
    Problem unmet = Problem.of(WINDING, goal).require(new Requirement(Kind.RADIUS, 0.49)).build();

    assertThat(met.poles().get(0).abs()).isCloseTo(0.5, within(1e-7));
    assertThatThrownBy(unmet::solve).hasMessage("the spectral radius is 0.5, more than 0.49");
  }

  @Test
  void aPointWithNoPlantIsNamed() {
    Variation variation =
        new Variation(
            List.of(new Range("L", INDUCTANCE, 0, INDUCTANCE)),
            point -> new Instance(winding(RESISTANCE, point.get(0)), Optional.empty()));

    assertThatThrownBy(Problem.of(WINDING, new Goal.Deadbeat()).vary(variation).build()::solve)
        .hasMessageStartingWith("at L = 0, ");
  }

  @Test
  void statementsThatDoNotGoTogetherAreUnsupported() {
    Goal lq = new Goal.Lq(Weighting.of("w", Matrix.row(1), Matrix.row(1)));
    Output current = Output.of("i", WINDING, Matrix.row(1));

    for (Problem.Builder problem :
        List.of(
            Problem.of(WINDING, lq).method(Method.NEWTON),
            Problem.of(WINDING, lq).integral(),
            Problem.of(WINDING, lq).observer(Observer.FULL),
            Problem.of(WINDING, lq).measure(current).observer(Observer.POLYNOMIAL),
            Problem.of(WINDING, lq).require(new Requirement(Kind.STEPS, 3)))) {
      assertThat(catchThrowableOfType(DesignException.class, problem.build()::solve).code())
          .isEqualTo("unsupported");
    }
  }

  @Test
  void anInterruptCancelsTheWork() {
    Problem problem = Problem.of(WINDING, new Goal.Deadbeat()).build();
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(problem::solve).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  private static Plant winding(double resistance, double inductance) {
    return TestPlants.winding(resistance, inductance).delay(1).build();
  }
}
