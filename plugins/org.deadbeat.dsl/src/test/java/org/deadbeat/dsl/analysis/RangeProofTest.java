package org.deadbeat.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.deadbeat.dsl.analysis.TestModels.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.deadbeat.core.Design;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.RangeProof;
import org.deadbeat.core.Sweep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RangeProofTest {
  /** Two modes that are unstable only within 0.6 percent of each other. */
  private static final String FLUTTER =
      """
      const w = 1500
      plant P {
        continuous  sample 200 us
        A = [0 1 0 0; -1e6, -2, 6000, 0; 0 0 0 1; -6000, 0, -w^2, -0.002*w]
        B = [0; 1; 0; 0]
      }
      weighting W of P { Q = 1  R = 1 }
      design D for P { goal lq W  vary w in [%s]  %s }
      """;

  /** The loop's one pole is the expression less its value at x = 1, over [0.5, 2]. */
  private static String scalar(String pole, String requirements) {
    return """
        const x = 1
        plant P { A = [%s]  B = [1] }
        design D for P { goal deadbeat  vary x in [0.5, 2]  %s }
        """
        .formatted(pole, requirements);
  }

  private static RangeProof proof(String model) {
    return problem(model).solve().rangeProof().orElseThrow();
  }

  private static Finding refusal(String model) {
    return catchThrowableOfType(DesignException.class, problem(model)::solve).findings().get(0);
  }

  @Test
  void flutterBetweenTheSamplesIsFoundAndTheRestIsProved() {
    Problem problem = problem(FLUTTER.formatted("300, 3000", ""));
    assertThat(problem.solveSampled(Progress.NONE).sweep().orElseThrow().worstRadius())
        .isLessThan(1);
    Design design = problem.solve();
    Sweep sweep = design.sweep().orElseThrow();
    assertThat(design.rangeProof().orElseThrow().stable()).isFalse();
    assertThat(design.findings()).extracting(Finding::code).contains("unstable-in-range");
    assertThat(sweep.worstPoint().get(0)).isCloseTo(1000, within(6.0));
    assertThat(sweep.curves().get(0).lostBelow().orElseThrow()).isCloseTo(1006, within(1.0));
    assertThat(refusal(FLUTTER.formatted("300, 3000", "require stable")).message())
        .startsWith("the loop is unstable at w = ");
    assertThat(proof(FLUTTER.formatted("1010, 3000", "require proved")).runtime()).isTrue();
  }

  /** Each bump reaches one at its place, and is far lower a few widths away. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1/(1 + u^2)",
        "exp(-u^2)",
        "1/(1 + abs(u))^2",
        "(1 + u^2)^-1.5",
        "sin(pi/2/(1 + u^2))",
        "log(1 + 1/(1 + u^2))/log(2)",
        "[1 0]*inv([1, u; -u, 1])*[1; 0]"
      })
  void noPlantedWindowIsProved(String bump) {
    Random random = new Random(bump.hashCode());
    int found = 0;
    for (int trial = 0; trial < 4; trial++) {
      double width = Math.pow(10, -random.nextDouble(3, 9));
      double place = random.nextDouble(1.2, 1.9);
      double height = 1 + Math.pow(10, -random.nextDouble(1, 4));
      String u = "const u = (x - %s)/%s\n".formatted(place, width);
      String model = u + scalar(height + "*" + bump, "require stable");
      try {
        assertThat(proof(model).stable()).as(model).isFalse();
      } catch (DesignException broken) {
        assertThat(broken.findings().get(0).code()).as(model).isEqualTo("requirement");
        found++;
      }
      if (trial == 0) {
        assertThat(proof(u + scalar("0.9*" + bump, "require proved")).stable()).isTrue();
      }
    }
    assertThat(found).isEqualTo(4);
  }

  /** The input loses its effect on an unstable plant in a small spot of two ranges. */
  @Test
  void noPlantedSpotOfASampledLoopIsProved() {
    Random random = new Random(5);
    for (int trial = 0; trial < 4; trial++) {
      String model =
          """
          const p = 0  const q = 0
          const dip = 1/(1 + ((p - %s)^2 + (q - %s)^2)/%s^2)
          plant P { continuous  sample 0.1  delay %s  A = [0 1; 1 + p/10, -1]  B = [0; 1 - dip] }
          output Y of P { C = [1 0] }
          weighting W of P { Q = 1  R = 1 }
          design D for P { goal lq W  %s  vary p in [-1, 1]  vary q in [-1, 1]  require stable }
          """
              .formatted(
                  random.nextDouble(0.2, 1),
                  random.nextDouble(-1, -0.2),
                  Math.pow(10, -random.nextDouble(2.5, 4)),
                  trial % 3 / 2.0,
                  trial % 2 == 0 ? "" : "measure Y");
      assertThat(refusal(model).message()).as(model).startsWith("the loop is unstable at p = ");
    }
  }

  /** Whatever stands for the plant, the proof reaches to the loss of stability and no further. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "continuous sample 0.1 delay 1 A = [-1] B = [x] | track Y integral",
        "continuous sample 0.1 delay x A = [-1] B = [1] | track Y integral",
        "continuous sample 0.1 delay 100*x ms A = [1] B = [1] | measure Y",
        "continuous sample 10/x Hz delay 0.5 A = [2] B = [1] | precision single",
        "sample 0.1 transfer(s) = x*(s + 20)/(s*(s + x)) | measure P",
        "sample 0.1 transfer(s) = exp(-0.1*x*s)/(s - 1) | measure P",
        "sample 0.1 transfer(s) = x/(s - 1) | ",
        "sample 0.1 transfer(s) = (s + 3*x)/(s - 1) | measure P",
        "sample 0.1 transfer(s) = [x/s; 1/s] | measure P",
        "sample 0.1 transfer(s) = [exp(-0.25*s), x*exp(-0.1*s)]/(s - 1) | measure P",
        "transfer(d) = x*d^2/(1 - 1.2*d) | measure P",
        "transfer(z) = [x, 1]/(z - 1.2) | measure P observer polynomial"
      })
  void theProofEndsWhereStabilityDoes(String plant, String statements) {
    String output = plant.contains("A =") ? "output Y of P { C = [1] }" : "";
    String model =
        "const x = 1\nplant P { %s }\n%s\ndesign D for P { goal deadbeat %s\nvary x in "
            .formatted(plant, output, statements == null ? "" : statements);
    Sweep sweep = problem(model + "[1, 1.01] }").solve().sweep().orElseThrow();
    double lost = sweep.curves().get(0).lostAbove().orElseThrow();
    assertThat(proof(model + "[0.99, " + 0.999 * lost + "] require proved }").stable()).isTrue();
    assertThat(proof(model + "[0.99, " + 1.001 * lost + "] }").stable()).isFalse();
  }

  @Test
  void aRadiusIsProvedAndANarrowPeakBreaksIt() {
    String pole = "0.6/(1 + ((x - 1.7013)/1e-5)^2)";
    assertThat(proof(scalar(pole, "require radius <= 0.61")).radius()).hasValue(0.61);
    assertThat(refusal(scalar(pole, "require radius <= 0.59")).message())
        .contains("more than 0.59, at x = 1.701");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.1*abs(x + 1i) | a complex number",
        "0.1*sin(x - 1.7013)/(x - 1.7013) | a divisor may be zero",
        "0.1*abs(sqrt(x - 1.7013)) | a root may be below zero",
        "0.5*sin(1e9*x)*sin(1e9*(x - 1)) | the work allowed"
      })
  void whatIsNotDecidedIsANoteOrUnderRequireProvedAnError(String pole, String reason) {
    RangeProof unasked = proof(scalar(pole, ""));
    assertThat(unasked.stable()).isFalse();
    assertThat(unasked.obstacle()).contains(reason);
    if (!reason.contains("work")) {
      assertThat(problem(scalar(pole, "require stable")).solve().findings())
          .filteredOn(finding -> finding.code().equals("not-proved"))
          .singleElement()
          .satisfies(note -> assertThat(note.severity()).isEqualTo(Finding.Severity.NOTE));
      assertThat(refusal(scalar(pole, "require proved")).message()).contains(reason);
    }
  }

  @Test
  void theProofReportsItsProgressAndHeedsAnInterrupt() {
    Design sampled =
        problem(FLUTTER.formatted("1010, 3000", "require stable")).solveSampled(Progress.NONE);
    assertThat(sampled.rangeProof()).isEmpty();
    List<Double> shares = new ArrayList<>();
    sampled.proveRanges((stage, done) -> shares.add(done));
    assertThat(shares).isSorted().startsWith(0.0).endsWith(1.0).hasSizeGreaterThan(3);
    try {
      assertThatThrownBy(
              () -> sampled.proveRanges((stage, done) -> Thread.currentThread().interrupt()))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void aPreviewMakesNoProofButShowsOneThatIsMade() {
    Analysis analysis = TestModels.analyse(FLUTTER.formatted("300, 3000", "require stable"));
    ModelDesign design = TestModels.design(analysis, "D");
    assertThat(design.preview(Progress.NONE).design()).isPresent();
    assertThat(design.solve(Progress.NONE).design()).isEmpty();
    assertThat(design.preview(Progress.NONE).design()).isEmpty();
  }
}
