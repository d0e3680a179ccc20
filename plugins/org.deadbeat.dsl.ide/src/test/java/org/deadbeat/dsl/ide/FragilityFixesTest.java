package org.deadbeat.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.source.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FragilityFixesTest {
  private static final String PLANTS =
      """
      plant Coil { continuous  sample 100 us  delay 1  A = -160  B = 400 }
      output I of Coil { C = 1 }
      plant Mass { continuous  sample 10 ms  delay 1  A = [0 1; 0 0]  B = [0; 1] }
      output X of Mass { C = [1 0] }
      weighting Hard of Mass { Q = diag([1 0])  R = 1e-12 }
      plant Wild { A = 30  B = 1 }
      """;

  private static List<Diagnostic> fragile(Document document) {
    return document.diagnostics().stream()
        .filter(each -> each.code() == DiagnosticCode.FRAGILE)
        .toList();
  }

  private static List<Fix> fixes(Document document) {
    assertThat(fragile(document)).hasSize(1);
    return document.fixes(fragile(document).get(0));
  }

  private static String mend(String design) {
    TestWorkspaces models = TestWorkspaces.of(PLANTS + design);
    List<Fix> fixes = fixes(models.document());
    assertThat(fixes).singleElement().extracting(Fix::title).asString().contains("sensitivity of");
    models.apply(fixes.get(0).edits());
    assertThat(models.errors()).as(models.document().text()).isEmpty();
    assertThat(fragile(models.document())).as(models.document().text()).isEmpty();
    return models.document().text().substring(PLANTS.length());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "Coil { goal deadbeat track I integral} ~ integral observer kalman }",
        "Coil { goal deadbeat track I integral measure I observer full } ~ I observer kalman }",
        "Mass { goal deadbeat method staircase track X } ~ { goal lq DCost  track X }",
        "Mass { goal lq Hard } ~ Q = Hard.Q",
      })
  void theFixLeavesASturdyLoop(String design, String mended) {
    assertThat(mend("design D for " + design)).contains(mended);
  }

  @Test
  void theLayoutIsKept() {
    String head = "design D for Coil {\n\tgoal deadbeat\n\ttrack I\n\tintegral // load\n";
    assertThat(mend(head + "\trequire stable\n}"))
        .isEqualTo(head + "\tobserver kalman\n\trequire stable\n}");
    assertThat(mend("design D for Mass {\n  goal deadbeat\n  method staircase\n}\n"))
        .matches(
            "design D for Mass \\{\n  goal lq DCost\n}\n\nweighting DCost of Mass \\{\n  Q = 1\n  R = \\S+\n}\n");
  }

  @ParameterizedTest
  @CsvSource({"Wild { goal deadbeat }", "Mass { goal deadbeat require steps <= 3 }"})
  void noFixIsOfferedThatFailsOrDoesNotHelp(String design) {
    assertThat(fixes(TestWorkspaces.of(PLANTS + "design D for " + design).document())).isEmpty();
  }
}
