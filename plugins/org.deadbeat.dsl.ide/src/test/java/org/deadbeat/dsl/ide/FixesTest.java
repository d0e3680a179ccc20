package org.deadbeat.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixesTest {
  /** Applies the first fix, which must leave no error. */
  private static String mend(TestWorkspaces models) {
    Document document = models.document();
    List<Fix> fixes = document.fixes(new TextRange(0, document.text().length()));
    assertThat(fixes).as("for %s", document.diagnostics()).isNotEmpty();
    models.apply(fixes.get(0).edits());
    assertThat(models.errors()).as(models.document().text()).isEmpty();
    return models.document().text();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      value = {
        "const mass = 1 const x = 2*mas ~ 2*mass",
        "const x = sqtr(2) ~ sqrt(2)",
        "design D for Crat { goal deadbeat } ~ for Cart",
        "design D for Cart { goal deadbeet } ~ goal deadbeat",
        "design D for Cart { goal deadbeat method stairacse } ~ method staircase",
        "plant P { continuous A = 1 B = 1 } ~ continuous sample 1 ms A",
        "plant P {transfer(s) = 1/s } ~ { sample 1 ms transfer",
        "plant P { A = eye(2) B = [0 1] } ~ B = [0 1]' }",
        "plant P { A = eye(2) B = [0; 1]' } ~ B = [0; 1] }",
        "plant P { A = eye(2) B = [1 1] + [0 1] } ~ B = ([1 1] + [0 1])' }",
        "output Y of Cart { C = [1; 0] } ~ C = [1; 0]' }",
        "design D for Cart { goal poles [0.2+0.1i] } ~ [0.2+0.1i, 0.2-0.1i]",
        "design D for Cart { goal poles [-0.1i] } ~ [-0.1i, 0.1i]",
        "design D for Cart { goal poles [0.2+0.1i 0.2+0.1i] } ~ [0.2+0.1i 0.2-0.1i]",
        "const w = 0.3 design D for Cart { goal poles [w - w*1i] } ~ [w - w*1i, w + w*1i]",
        "const p = 0.5i design D for Cart { goal poles [0.25 + p] } ~ [0.25 + p, 0.25-0.5i]",
        "const p = 0.5i design D for Cart { goal poles p } ~ poles [p, -0.5i]",
      })
  void theFirstFixMendsTheModel(String broken, String mended) {
    assertThat(mend(TestWorkspaces.of(TestWorkspaces.CART + broken))).contains(mended);
  }

  @Test
  void theSampleTimeGetsALineOfItsOwn() {
    assertThat(mend(TestWorkspaces.of("plant P {\r\n\tcontinuous // c\r\n\tA = 1\r\n\tB = 1\r\n}")))
        .isEqualTo("plant P {\r\n\tcontinuous // c\r\n\tsample 1 ms\r\n\tA = 1\r\n\tB = 1\r\n}");
  }

  @Test
  void theSampleTimeGoesToThePlantsFile() {
    TestWorkspaces models =
        TestWorkspaces.of("design D for Cart { goal poles(s) [-1 -2] }")
            .with("b.dbc", TestWorkspaces.CART);
    mend(models);
    assertThat(models.text("b.dbc")).startsWith("plant Cart {\n  sample 1 ms\n  states");
  }

  @Test
  void tooFewStepsGiveWayToTheFewest() {
    TestWorkspaces models =
        TestWorkspaces.of(TestWorkspaces.CART + "design D for Cart { goal |deadbeat in 1 steps }");

    models.apply(models.document().fixes(new TextRange(models.cursor, 0)).get(0).edits());

    assertThat(models.document().text()).endsWith("{ goal deadbeat }");
    assertThat(models.errors()).isEmpty();
  }
}
