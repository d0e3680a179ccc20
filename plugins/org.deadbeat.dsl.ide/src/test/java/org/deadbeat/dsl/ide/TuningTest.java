package org.deadbeat.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.deadbeat.core.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuningTest {
  private static Tuning tuning(TestWorkspaces models) {
    return models.document().tuningNear(models.cursor).orElseThrow();
  }

  private static Tuning tuning(String text) {
    return tuning(TestWorkspaces.of(TestWorkspaces.CART + text));
  }

  private static Knob knob(Tuning tuning, String name) {
    return tuning.knobs().stream().filter(one -> one.name().equals(name)).findFirst().orElseThrow();
  }

  @Test
  void theKnobsAreTheNumbersThatTheDesignDependsOn() {
    Tuning tuning =
        tuning(
            """
            const unused = 1
            const base = -3
            const effort = base^2
            weighting W of Cart { Q = [1/0.5^2 0; 0 4]*eye(2)  R = effort }
            design |D for Cart { goal deadbeat in 6 steps least W }
            """);

    assertThat(tuning.knobs())
        .extracting(knob -> knob.name() + " = " + knob.scale().origin() + " " + knob.scale().kind())
        .containsExactly(
            "steps = 6 WHOLE", "W.Q 1 = 0.5 WEIGHT", "W.Q 4 = 4 WEIGHT", "base = 3 PLAIN");
  }

  @Test
  void aComplexPairMovesAsOneAndNoTextChanges() throws RefusedException {
    Tuning tuning =
        tuning("design |D for Cart { goal poles [0.5+0.25i, 0.5-0.25i] require gain <= 0.1 }");
    String before = tuning.document().text();

    Design design = tuning.with(knob(tuning, "pole 2"), "0.5");

    // z^2 + (k1/2 + k2 - 2) z + (k1/2 - k2 + 1) = z^2 - z + 1/2.
    assertThat(design.gain().orElseThrow().toRowMajor())
        .containsExactly(new double[] {0.5, 0.75}, within(1e-12));
    assertThat(tuning.document().text()).isEqualTo(before);
    assertThatThrownBy(() -> tuning.with(knob(tuning, "pole 1"), "2"))
        .isInstanceOf(RefusedException.class);
  }

  @Test
  void aKnobInAnotherFileIsSetThere() throws RefusedException {
    TestWorkspaces models =
        TestWorkspaces.of(TestWorkspaces.CART + "design |D for Cart { goal poles [lib.p, 0] }")
            .with("lib.dbc", "package lib const p = 0.9");
    Knob pole = knob(tuning(models), "lib.p");
    Design tried = tuning(models).with(pole, pole.scale().text(-1));

    models.apply(pole.setTo(pole.scale().text(-1)).edits());

    assertThat(models.text("lib.dbc")).endsWith("p = 0.349");
    assertThat(tuning(models).preview().design().orElseThrow().gain()).isEqualTo(tried.gain());
  }

  @ParameterizedTest
  @CsvSource({
    "0.9999, POLE, 0, 1",
    "2.5e-7, WEIGHT, 0, 1",
    "1, WHOLE, 0.5, 12",
    "8, PLAIN, 0.7, 81"
  })
  void aScaleRisesThroughItsOrigin(String origin, KnobScale.Kind kind, double low, double high) {
    KnobScale scale = new KnobScale(origin, kind);

    assertThat(scale.text(0)).isEqualTo(origin);
    assertThat(
            IntStream.rangeClosed(-50, 50)
                .mapToObj(k -> Double.valueOf(scale.text(k / 50.0)))
                .toList())
        .isSorted()
        .allMatch(value -> low < value && value < high);
  }

  @Test
  void aDesignThatMissesARequirementIsPlottedButWritesNothing() {
    Tuning tuning =
        tuning(
            """
            design |D for Cart { goal deadbeat  require steps <= 1 }
            design E for Cart { goal poles [0.5, 0.5] }
            design Broken for Cart { goal poles [0.5] }
            plant Other { A = 1  B = 1 }
            design F for Other { goal deadbeat }
            """);

    assertThat(tuning.preview().design()).isEmpty();
    assertThat(tuning.toPlot(tuning.preview()).orElseThrow().steps()).hasValue(2);
    assertThat(tuning.files()).isEmpty();
    assertThat(tuning.rivals()).containsOnlyKeys("E");
  }
}
