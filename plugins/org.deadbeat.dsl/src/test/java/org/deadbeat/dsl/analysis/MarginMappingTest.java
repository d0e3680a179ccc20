package org.deadbeat.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Requirement.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarginMappingTest {
  private static ModelDesign design(String plant, String statements) {
    return TestModels.design(
        TestModels.analyse("const k = 1 " + plant + " design D for P { " + statements + " }"), "D");
  }

  private static ModelDesign integrator(String statements) {
    String plant = "plant P { sample 1 ms A = 1 B = k } output Y of P { C = k }";
    return design(plant, "goal deadbeat track Y " + statements);
  }

  @ParameterizedTest
  @CsvSource({
    "phase margin >= 30, PHASE_MARGIN, 30",
    "gain margin >= 2*k, GAIN_MARGIN, 2",
    "sensitivity <= 2, SENSITIVITY, 2",
    "noise gain <= 50, NOISE_GAIN, 50",
    "overshoot <= 0, OVERSHOOT, 0",
    "settling <= 1 ms, SETTLING, 0.001",
    "settling <= 0.5, SETTLING, 0.5"
  })
  void eachBoundReachesTheProblemAndIsMetOnItsEdge(String text, Kind kind, double bound) {
    ModelDesign design = integrator("require " + text);
    assertThat(design.problem().orElseThrow().requirements())
        .containsExactly(new Requirement(kind, bound));
    assertThat(design.solve(Progress.NONE).diagnostics()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"gain margin >= 0.5", "phase margin >= -30", "sensitivity <= 0", "settling <= -1 ms"})
  void aBoundThatMeansNothingIsRefused(String text) {
    Analysis analysis =
        TestModels.analyse(
            "plant P { A = 1 B = 1 } design D for P { goal deadbeat require " + text + " }");
    assertThat(analysis.files().get(0).diagnostics())
        .singleElement()
        .matches(found -> found.code() == DiagnosticCode.INVALID);
  }

  @Test
  void theTrackedOutputVariesWithItsConstant() {
    // The first step takes the state to k, and so the output to its square.
    ModelDesign design = integrator("vary k in [0.5, 1.25] require overshoot <= 60");
    assertThat(worstOvershoot(design)).isCloseTo(100 * (1.25 * 1.25 - 1), within(1e-6));
  }

  @Test
  void aTransferFunctionsOutputIsThatOfEachRealisation() {
    String statements =
        "goal poles [0.9, 0.8] measure P track P vary k in [1, 1.01] require overshoot <= 1";
    assertThat(
            worstOvershoot(
                design("plant P { transfer(z) = k*(z + 0.5)/((z - 1)*(z - 0.7)) }", statements)))
        .isZero();
  }

  private static double worstOvershoot(ModelDesign design) {
    Margins margins = design.solve(Progress.NONE).design().orElseThrow().margins().orElseThrow();
    return margins.worst().get(Kind.OVERSHOOT).value();
  }
}
