package org.deadbeat.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HoverTest {
  private static Hover hover(String text) {
    TestWorkspaces models = TestWorkspaces.of(text);
    return models.document().hover(models.cursor).orElseThrow();
  }

  private static String summary(String design) {
    TestWorkspaces models = TestWorkspaces.of(TestWorkspaces.CART + design);
    return models.document().designAt(models.cursor).orElseThrow().summary();
  }

  @Test
  void aConstantShowsItsValueAndComment() {
    assertThat(hover("/** In\n * henry. */ const L = 1/8\nconst x = L|").plainText())
        .isEqualTo("const L\n\nIn henry.\n\n0.125");
    assertThat(hover("const |M = [1 -20; 2+3i 4]").plainText())
        .endsWith("     1  -20\n2 + 3i    4");
    assertThat(hover("const |x = y").plainText()).contains("error");
  }

  @Test
  void aLargeMatrixIsCutShort() {
    String shown = hover("const |M = eye(300)").plainText();
    assertThat(shown).contains("300x300", "292 more", "288 more").hasSizeLessThan(500);
  }

  @Test
  void aPlantShowsItsPolesAndIndices() {
    // An undamped oscillator at 2 rad/s: z = cos(0.2) ± i sin(0.2).
    String shown =
        hover("plant |P { continuous sample 0.1 A = [0 1; -4 0] B = [0; 1] }").plainText();
    assertThat(shown).contains("Reachability indices: 2", "± 2i", "z = 0.980067 ± 0.198669i");
    assertThat(hover("plant |P { A = [0.5 0; 0 2] B = [0; 1] }").plainText())
        .contains("indices: 1\nNo input moves 1 of its poles.", "z = 2\nz = 0.5");
  }

  @Test
  void aBlocksMatricesShowTheirValues() {
    assertThat(hover(TestWorkspaces.CART + "const x = Cart.B|").plainText())
        .startsWith("Cart.B")
        .endsWith("0.5\n  1");
    assertThat(hover("plant P { |A = 2^3 B = 1 }").plainText())
        .isEqualTo("P.A\n\nThe state matrix, with a row and a column for each state.\n\n8");
    assertThat(hover(TestWorkspaces.CART + "weighting |W of Cart { H = [1 2] }").plainText())
        .contains("1  2\n2  4", "R is zero.");
  }

  @Test
  void aDesignShowsItsGainStepsAndCertificate() {
    assertThat(hover(TestWorkspaces.CART + "design |D for Cart { goal deadbeat }").plainText())
        .contains("2 steps", "proved stable", "Phase margin", "Noise gain", "Certificate")
        .contains("       position  speed\nforce         1    1.5");
    assertThat(
            hover(TestWorkspaces.CART + "design |D for Cart { goal deadbeat require steps <= 1 }")
                .plainText())
        .doesNotContain("Certificate")
        .contains("steps");
  }

  @Test
  void theLensGivesStepsAndGainOrWhyThereAreNone() {
    assertThat(summary("|design D for Cart { goal deadbeat }"))
        .matches("2 steps, gain 1.803, phase margin \\S+ deg, noise gain \\S+, proved stable");
    assertThat(summary("design D for Cart { goal poles [2 0] }|"))
        .isEqualTo("no controller: unstable");
    assertThat(summary("design D for Cart { goal| }")).isEqualTo("no controller: syntax");
    TestWorkspaces outside =
        TestWorkspaces.of("|" + TestWorkspaces.CART + "design D for Cart { goal deadbeat }");
    assertThat(outside.document().designAt(outside.cursor)).isEmpty();
    assertThat(outside.document().designs())
        .extracting(header -> header.span().in(outside.document().text()))
        .containsExactly("design D");
  }

  @Test
  void usersTextStaysTextInMarkdown() {
    assertThat(hover("/** # <b>a*b*c</b> [x](y)\n\n1. one */ const |a_b = 1").markdown())
        .isEqualTo(
            "**const a\\_b**\n\n\\# \\<b\\>a\\*b\\*c\\</b\\> \\[x\\](y)\n\n1\\. one\n\n```text\n1\n```");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "pl|ant P { ~ plant NAME { ... } ~ plant Motor { A = [0.9] B = [0.1] }",
        "plant P { sample 1 m|s } ~ sample VALUE [UNIT] ~ sample 100 us",
        "design D for P { go|al lq W } ~ goal ... ~ goal deadbeat",
        "design D for P { goal rob|ust deadbeat } ~ goal robust deadbeat ~ goal robust deadbeat",
        "design D for P { goal output deadbeat| Y ~ goal output deadbeat OUTPUT [within RADIUS] ~ goal output deadbeat Speed within 0.9",
        "design D for P { vary a i|n [1, 2] } ~ vary CONSTANT in RANGE ~ vary L in [0.6*L, 1.5*L]",
      })
  void aKeywordShowsItsFormItsMeaningAndAnExample(String text, String form, String example) {
    TestWorkspaces models = TestWorkspaces.of(text);
    List<Hover.Block> blocks = models.document().hover(models.cursor).orElseThrow().blocks();

    assertThat(blocks).extracting(Hover.Block::text).hasSize(3).startsWith(form).endsWith(example);
  }
}
