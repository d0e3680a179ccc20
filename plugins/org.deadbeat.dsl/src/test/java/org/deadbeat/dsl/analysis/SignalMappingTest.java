package org.deadbeat.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.deadbeat.dsl.analysis.TestModels.problem;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Feedforward;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Noise;
import org.deadbeat.core.ObserverGoal;
import org.deadbeat.core.Output;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Waveform;
import org.deadbeat.dsl.values.Scalar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalMappingTest {
  private static final String LINE =
      """
      plant P { sample 1 ms  A = [1 1; 0 1]  B = [0; 1]  G = [1 0 0; 0 2 3]  disturbances a, b, c }
      output Y of P { C = [1 0] }
      """;

  @Test
  void signalsReachTheProblem() {
    Problem problem =
        problem(
            LINE
                + """
                const f = 25
                design D for P {
                  goal deadbeat  track Y as ramp, sine 2*f Hz
                  reject sine 0.15 kHz  integral
                  feedforward c as step, sine f Hz  feedforward b = -9.81  feedforward a
                }
                """);

    assertThat(problem.plant().givenG()).isEqualTo(Matrix.ofRowMajor(2, 3, 1, 0, 0, 0, 2, 3));
    assertThat(problem.references()).containsExactly(new Waveform.Ramp(), new Waveform.Sine(50));
    assertThat(problem.rejected()).containsExactly(new Waveform.Step(), new Waveform.Sine(150));
    assertThat(problem.feedforward())
        .containsExactly(
            new Feedforward.Measured("c", List.of(new Waveform.Step(), new Waveform.Sine(25))),
            new Feedforward.Constant("b", -9.81),
            new Feedforward.Measured("a", List.of(new Waveform.Step())));
    assertThat(problem.measuredDisturbances()).containsExactly("a", "c");
  }

  @Test
  void observersReachTheProblem() {
    String design =
        LINE
            + "noise N of Y { Q = diag([0 2])  R = 3  Qd = 4 }\ndesign D for P { %s\n goal deadbeat }";
    Output y = new Output("Y", Matrix.row(1, 0), Matrix.row(0));
    Noise noise =
        Noise.of("N", y, Matrix.diagonal(0, 2), Matrix.row(3)).onDisturbances(Matrix.row(4));

    assertThat(problem(design.formatted("observer kalman N")).observerGoal())
        .isEqualTo(ObserverGoal.Kalman.of(noise));
    assertThat(problem(design.formatted("observer kalman")).observerGoal())
        .isEqualTo(ObserverGoal.Kalman.untuned());
    assertThat(problem(design.formatted("exact observer poles(s) [-pi]")).observerGoal())
        .isEqualTo(new ObserverGoal.Poles(List.of(Complex.ofCartesian(-Math.PI, 0)), true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sample 0.1 delay 0.3 s transfer(s) = 1/s | 3",
        "sample 10 kHz delay 250 us transfer(s) = 1/s | 2.5",
        "sample 4 transfer(s) = 2*exp(-8*s)/(10*s + 1) | 2",
        "sample 4 delay 1 transfer(s) = exp(-s)^2 * [1/s; 0; 1/(s + pi)] | 1.5",
        "sample 4 transfer(s) = 1/(s*exp(s)) + exp(-s)/(s + 1) | 0.25"
      })
  void deadTimeIsADelay(String statements, double samples) {
    assertThat(
            problem("plant P { " + statements + " }\ndesign D for P { goal deadbeat }")
                .plant()
                .delay())
        .isEqualTo(samples);
  }

  @Test
  void aColumnsDeadTimeDelaysItsInput() {
    String plant = "plant P { sample 4 delay 1 transfer(s) = [exp(-8*s)/s, 1/s; 0, 1/(s + 1)] }";

    assertThat(problem(plant + " design D for P { goal deadbeat }").plant().delays())
        .containsExactly(3.0, 1.0);
  }

  /** Whatever the realisation, C (zI - A)^-1 B + D is the transfer function. */
  @Test
  void aTransferPlantHasMatrices() {
    String plant = "plant P { transfer(z) = (z^2 + 3)/(z^2 - z + 0.5) }\n";
    String model =
        plant
            + """
            output Y of P { C = P.C  D = P.D }
            weighting W of P { H = [P.C; 0 0]  J = [0; 1] }
            design D for P { goal lq W  measure Y }
            """;
    Problem problem = problem(model);

    assertThat(TestModels.x(plant + "const x = P.C*inv(2*eye(2) - P.A)*P.B + P.D").at(0))
        .isInstanceOfSatisfying(
            Scalar.Real.class, x -> assertThat(x.toDouble()).isBetween(2.8 - 1e-14, 2.8 + 1e-14));
    assertThat(problem.measured().orElseThrow().c())
        .isEqualTo(
            problem(plant + "design D for P { goal deadbeat measure P }")
                .measured()
                .orElseThrow()
                .c());
    assertThat(TestModels.codes(model)).isEmpty();
  }
}
