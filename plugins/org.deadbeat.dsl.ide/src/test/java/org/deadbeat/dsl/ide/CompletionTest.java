package org.deadbeat.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompletionTest {
  private static final String PARTS =
      TestWorkspaces.CART
          + """
          const mass = 2
          plant Lag { transfer(z) = 1/z }
          output Position of Cart { C = [1 0] }
          weighting Cost of Cart { Q = 1 }
          """;

  private static List<Completion> completions(TestWorkspaces models) {
    return models.document().completions(models.cursor);
  }

  private static List<String> labels(String text) {
    return completions(TestWorkspaces.of(PARTS + text)).stream().map(Completion::label).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "design D for Cart { goal robust deadbeat method | } ~ direct newton",
        "design D for Cart { method | goal lq Cost } ~ riccati spectral",
        "design D for Cart { goal output deadbeat Position method | ~ geometric",
        "design D for Cart { goal poles(s) [1 2] method | } ~ orthogonal polynomial",
        "design D for Cart { goal deadbeat method p| } ~ polynomial placement",
        "design D for Cart { goal minimum variance Cost method | } ~ direct",
        "design D for Cart { goal lq | } ~ Cost",
        "design D for Cart { goal deadbeat in 9 steps least | } ~ Cost",
        "design D for Cart { goal robust | } ~ deadbeat",
        "design D for Cart { goal output | } ~ deadbeat",
        "design D for Cart { goal output deadbeat Position w| } ~ within",
        "design D for Cart { track | } ~ Position",
        "design D for Lag { measure | } ~ Lag",
        "design D for Cart { observer | } ~ reduced full polynomial kalman poles",
        "design D for Cart { require | } ~ steps gain gain margin radius phase margin sensitivity noise gain overshoot settling proved stable",
        "design D for Cart { vary | } ~ mass",
        "design D for Cart { vary mass i| } ~ in",
        "design D for Cart { exact mo| } ~ modulo move",
        "design D for Cart { goal deadbeat method lq m| } ~ measure move",
        "design D for | ~ Cart Lag",
        "design D | ~ for",
        "output Y | ~ of",
        "output Y of Cart { C = 1 | } ~ D",
        "plant P { sample 100 k| } ~ kHz",
        "plant P { sample 100u| } ~ us",
        "plant P { sample m| } ~ mass",
        "plant P { transfer(|) } ~ s z d",
        "plant P { A = [1 ma| ~ mass",
        "const x = 2 * sq| ~ sqrt",
        "const x = Cart.| ~ A B",
        "const x = 1 + CO| ~ Cost cos",
      })
  void proposesWhatFitsEvenInBrokenText(String text, String expected) {
    assertThat(String.join(" ", labels(text))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "// a co|",
        "/* co| */",
        "/* open co|",
        "const x = load(\"m|\")",
        "const x = load(\"m|",
        "const x = 1.|",
        "const x = [1e|]",
        "const m|",
        "plant C|",
        "plant P { states a, m| }",
        "package d|"
      })
  void isSilentInCommentsNumbersAndNewNames(String text) {
    assertThat(labels(text)).isEmpty();
  }

  @Test
  void aStatementLeftUnfinishedDoesNotSwallowTheNext() {
    assertThat(labels("design D for Cart {\n method |\n goal robust deadbeat\n}"))
        .containsExactly("direct", "newton");
    assertThat(labels("design D for Cart {\n goal |\n}")).contains("minimum variance", "deadbeat");
    assertThat(labels("plant P {\n A = 1\n continuous\n |\n}"))
        .containsExactly("B", "G", "sample", "delay", "states", "inputs", "disturbances");
  }

  @Test
  void namesOfOtherPackagesComeQualified() {
    TestWorkspaces models =
        new TestWorkspaces().with("lib.dbc", "package lib.motors\nconst flux = 1\n");
    assertThat(completions(models.with("a.dbc", "const x = fl|")))
        .extracting(Completion::text)
        .containsExactly("lib.motors.flux");
    assertThat(completions(models.with("a.dbc", "import lib.motors.*\nconst x = fl|")))
        .extracting(Completion::text)
        .containsExactly("flux");
    assertThat(completions(models.with("a.dbc", "import lib.|")))
        .extracting(Completion::text)
        .containsExactly("motors");
    assertThat(completions(models.with("a.dbc", "import lib.motors.|")))
        .extracting(Completion::text)
        .containsExactly("flux", "*");
  }

  @Test
  void templatesBuildAsTheyAreAndKeepLineEnds() {
    TestWorkspaces models = TestWorkspaces.of("// first\r\npl|");
    for (String next : List.of("\r\nde|", "\r\npl|", "\r\nde|", "")) {
      Completion template = completions(models).get(1);
      assertThat(template.kind()).isEqualTo(Completion.Kind.TEMPLATE);
      assertThat(template.fields().get(0).in(template.text())).matches("(Machine|Loop)2?");
      Edit edit = new Edit(template.replaced(), template.text());
      models.with("model.dbc", Edit.apply(models.document().text(), List.of(edit)) + next);
    }
    assertThat(models.errors()).isEmpty();
    assertThat(models.document().text())
        .contains("design Loop2 for Machine2")
        .doesNotContainPattern("[^\r]\n");
  }

  @Test
  void everyKeywordAndMatrixIsExplained() {
    for (String text :
        List.of("|", "plant P { | }", "design D for P { | }", "design D for P { goal | }")) {
      assertThat(completions(TestWorkspaces.of(text)))
          .filteredOn(one -> one.kind() != Completion.Kind.TEMPLATE)
          .isNotEmpty()
          .allSatisfy(one -> assertThat(one.help().split("\\.\n\n", 2)[1]).contains(one.label()));
    }
  }
}
