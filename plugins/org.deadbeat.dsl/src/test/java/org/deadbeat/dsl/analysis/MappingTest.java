package org.deadbeat.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.deadbeat.dsl.analysis.TestModels.PLANT;
import static org.deadbeat.dsl.analysis.TestModels.codes;
import static org.deadbeat.dsl.analysis.TestModels.problem;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Goal;
import org.deadbeat.core.LengthLimit;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Method;
import org.deadbeat.core.Move;
import org.deadbeat.core.Observer;
import org.deadbeat.core.Output;
import org.deadbeat.core.Perturbation;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Variation;
import org.deadbeat.core.Weighting;
import org.deadbeat.dsl.source.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MappingTest {
  private static final String DEADBEAT = "\ndesign D for P { goal deadbeat }";

  @Test
  void everyStatementReachesTheProblem() {
    Problem problem =
        problem(
            """
            design D for P {
              require radius <= 0.5; require stable; require steps <= 4; require gain <= 2e3
              perturb [0.01, 0.1] trials 20
              integral track Y observer full measure Y method newton
              goal robust deadbeat precision single
            }
            output Y of P { C = [1 0] D = P.B' * P.B }
            """
                + PLANT);
    Output y = new Output("Y", Matrix.row(1, 0), Matrix.row(1));
    assertThat(problem.goal()).isEqualTo(new Goal.RobustDeadbeat());
    assertThat(problem.precision()).isEqualTo(FloatFormat.SINGLE);
    assertThat(problem.method()).isEqualTo(Method.NEWTON);
    assertThat(problem.measured()).contains(y);
    assertThat(problem.tracked()).contains(y);
    assertThat(problem.observer()).isEqualTo(Observer.FULL);
    assertThat(problem.integral()).isTrue();
    assertThat(problem.perturbation()).contains(new Perturbation(List.of(0.01, 0.1), 20));
    assertThat(problem.requirements())
        .containsExactly(
            new Requirement(Requirement.Kind.RADIUS, 0.5),
            Requirement.stable(),
            new Requirement(Requirement.Kind.STEPS, 4),
            new Requirement(Requirement.Kind.GAIN, 2000));
  }

  @ParameterizedTest
  @CsvSource({
    "0.25, 0.25",
    "2 s, 2",
    "0.07 ms, 7e-5",
    "100us, 1e-4",
    "3 \u00b5s, 3e-6",
    "3 \u03bcs, 3e-6",
    "70 ns, 7e-8",
    "50 Hz, 0.02",
    "16 kHz, 6.25e-5",
    "1/2 ms, 5e-4"
  })
  void sampleTimesAreTheDoublesTheySpell(String typed, double seconds) {
    assertThat(
            problem("plant P { sample " + typed + " A = 1 B = 1 }" + DEADBEAT).plant().sampleTime())
        .hasValue(seconds);
  }

  @Test
  void aRangeCoversTheInputsSinceTheLastOne() {
    Plant plant =
        problem(
                "plant P { A = 1 B = ones(1, 5) inputs a inputs b, c in [-1 1], d in [0, inf], e }"
                    + DEADBEAT)
            .plant();
    Plant.Limits unit = new Plant.Limits(-1, 1);
    assertThat(plant.inputs()).containsExactly("a", "b", "c", "d", "e");
    assertThat(plant.limits())
        .containsExactly(
            Plant.Limits.NONE,
            unit,
            unit,
            new Plant.Limits(0, Double.POSITIVE_INFINITY),
            Plant.Limits.NONE);
  }

  @Test
  void aRadiusCoversTheNamesSinceTheLastLimit() {
    String plant = "plant P { A = 1 B = ones(1, 4) inputs a in [0 1], b, c within %s, within }";
    assertThat(problem(plant.formatted("2*3") + DEADBEAT).plant().lengthLimits())
        .containsExactly(new LengthLimit(1, 3, 6));
    assertThat(codes(plant.formatted("0") + DEADBEAT)).containsExactly("invalid");
  }

  @Test
  void aDelayOffAWholeNumberByRoundingIsThatNumber() {
    assertThat(problem("plant P { A = 1 B = 1 delay 0.3/0.1 }" + DEADBEAT).plant().order())
        .isEqualTo(4);
  }

  @Test
  void polesMayWrapAndBeInContinuousTime() {
    Problem problem =
        problem(
            "plant P { A = 1 B = 1 sample 1 } design D for P { goal poles(s) [-2+1i, -2-1j,\n -3] }");
    assertThat(problem.goal())
        .isEqualTo(
            new Goal.Poles(
                List.of(
                    Complex.ofCartesian(-2, 1),
                    Complex.ofCartesian(-2, -1),
                    Complex.ofCartesian(-3, 0)),
                true));
  }

  @Test
  void invariantsAreExactWheneverTheyAreRational() {
    Matrix exact = invariant("(z - 0.1 - 0.2i)*(z - 0.1 + 0.2i)");
    assertThat(IntStream.range(0, 3).mapToObj(k -> exact.fraction(0, k)))
        .containsExactly(BigFraction.of(1, 20), BigFraction.of(-1, 5), BigFraction.ONE);
    assertThat(invariant("z*(z - 1/pi)")).isEqualTo(Matrix.row(0, -1 / Math.PI, 1));
  }

  @Test
  void weightsTakeScalarsFactorsAndZerosLeftOut() {
    assertThat(weighting("Q = 2", ""))
        .isEqualTo(new Weighting("W", Matrix.diagonal(2, 2), Matrix.row(0), Matrix.zeros(2, 1)));
    assertThat(weighting("H = [1 2] J = 3", ""))
        .isEqualTo(
            new Weighting(
                "W", Matrix.ofRowMajor(2, 2, 1, 2, 2, 4), Matrix.row(9), Matrix.column(3, 6)));
    assertThat(weighting("H = [0.1 1]", "exact").q().fraction(0, 0))
        .isEqualTo(BigFraction.of(1, 100));
  }

  @Test
  void exactReadsDecimalsAsFractions() {
    Problem problem =
        problem(
            """
            const third = inv([3 0; 1 1])
            plant P { A = 0.1 * [1 0]*third*[1; 0] + sqrt(1/4) + 4^-1.5 B = 3e-1 sample pi }
            design D for P { goal deadbeat exact modulo 2^61 - 1 }
            """);
    assertThat(problem.plant().a().fraction(0, 0)).isEqualTo(BigFraction.of(79, 120));
    assertThat(problem.plant().b().fraction(0, 0)).isEqualTo(BigFraction.of(3, 10));
    assertThat(problem.arithmetic()).isEqualTo(new Arithmetic.Modulo((1L << 61) - 1));
  }

  /** Each is 1/(z^2 - z/2), whose response to a pulse is 0, 1, 1/2, 1/4. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          transfer(z) = 1/(z^2 - 0.5*z)
          transfer(z) = z^-2/(1 - 0.5*z^-1)
          transfer(z) = (z - 0.1)/(z*(z^2 - 0.6*z + 0.05))
          transfer(z) = (z + pi)/(z*(z - 0.5)*(z + pi))
          transfer(z) = 2/(z - 0.5) - 2/z
          transfer(d) = [1 - d/2] \\ [d^2]
          transfer(z) = [1 0] * inv(z*eye(2) - [0.5 1; 0 0]) * [0; 1]
          transfer(z) = [1 0] * ([z - 0.5, -1; 0, z] \\ [0; 1])
          transfer(z) = [z - 0.5, -1; 0, z] \\ [0; 1]
          """)
  void transferFunctionsAreRealisedMinimally(String statement) {
    Problem problem =
        problem("plant P { " + statement + " } design D for P { goal deadbeat measure P }");
    assertThat(problem.plant().order()).isEqualTo(2);
    Matrix state = problem.plant().b();
    for (double expected : new double[] {0, 1, 0.5, 0.25}) {
      assertThat(problem.measured().orElseThrow().c().times(state).get(0, 0))
          .isCloseTo(expected, within(1e-12));
      state = problem.plant().a().times(state);
    }
  }

  @Test
  void varyReachesThePlantAndItsSensorsThroughOtherConstants() {
    Variation variation =
        problem(
                """
                const m = 2 const k = 3 const ratio = k/m const fixed = 5
                plant P { A = ratio B = fixed/(m - 1) }
                output Y of P { C = P.A * k }
                design D for P { goal deadbeat measure Y vary m in [m/4, 2*m] vary k in [1, 9] }
                """)
            .variation()
            .orElseThrow();
    assertThat(variation.ranges())
        .containsExactly(new Variation.Range("m", 2, 0.5, 4), new Variation.Range("k", 3, 1, 9));
    IntStream.range(2, 200)
        .parallel()
        .forEach(
            m -> {
              Variation.Instance real = variation.model().apply(List.of((double) m, 8.0));
              assertThat(real.plant().a()).isEqualTo(Matrix.row(8.0 / m));
              assertThat(real.plant().b()).isEqualTo(Matrix.row(5.0 / (m - 1)));
              assertThat(real.measured().orElseThrow().c()).isEqualTo(Matrix.row(64.0 / m));
            });
    assertThatThrownBy(() -> variation.model().apply(List.of(1.0, 1.0)))
        .isInstanceOf(DesignException.class)
        .hasMessage("this divides by zero (line 2)");
  }

  @ParameterizedTest
  @CsvSource({
    "[0; 0], require stable, not-controllable, goal deadbeat",
    "[0; 1], require steps <= 2 require gain <= 0.1, requirement, require gain <= 0.1",
    "[0; 1], method riccati, unsupported, method riccati",
    "[0; 1], measure Y, not-constructible, measure Y",
    "[0; 1], track Y, not-trackable, track Y"
  })
  void findingsStandOnTheirStatements(String b, String statements, String code, String place) {
    String text =
        "plant P { A = [1 1; 0 1] B = %s } output Y of P { C = [0 1] } design D for P { goal deadbeat %s }"
            .formatted(b, statements);
    Solution solution = TestModels.design(TestModels.analyse(text), "D").solve(Progress.NONE);
    assertThat(solution.design()).isEmpty();
    Diagnostic found = solution.diagnostics().get(0);
    assertThat(found.code().id()).isEqualTo(code);
    assertThat(text.substring(found.offset(), found.offset() + found.length())).isEqualTo(place);
  }

  @Test
  void stepsForEffort() {
    String blocks = PLANT + "const n = 20 weighting W of P { Q = 1 R = 2 } design D for P { %s }";
    Problem problem = problem(blocks.formatted("goal deadbeat in 2*n steps move -0.5"));
    assertThat(problem.goal()).isEqualTo(new Goal.DeadbeatInSteps(40));
    assertThat(problem.move()).contains(Move.fastest(-0.5));
    problem = problem(blocks.formatted("move [1, -2] in n steps goal deadbeat in 5 steps least W"));
    assertThat(((Goal.DeadbeatInSteps) problem.goal()).weighting().orElseThrow().r().get(0, 0))
        .isEqualTo(2);
    assertThat(problem.move()).contains(Move.fastest(1.0, -2.0).in(20));
  }

  private static Matrix invariant(String polynomial) {
    Goal goal =
        problem(PLANT + "design D for P { goal invariants(z) [" + polynomial + "] }").goal();
    return ((Goal.Invariants) goal).polynomials().get(0).coefficients();
  }

  private static Weighting weighting(String statements, String arithmetic) {
    String text = "weighting W of P { %s } design D for P { goal minimum variance W %s }";
    return ((Goal.MinimumVariance) problem(PLANT + text.formatted(statements, arithmetic)).goal())
        .weighting();
  }
}
