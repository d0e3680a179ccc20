package org.deadbeat.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import org.deadbeat.core.Design;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LiveDiagnosticsTest {
  /** Keeps the solver busy for about a minute. */
  private static final String ENDLESS =
      "plant P { A = 0.5*eye(30) B = eye(30) }\n"
          + "design D for P { goal deadbeat perturb [0.1] trials 100000 }\n";

  private record Report(Document document, List<String> codes) {}

  private final TestWorkspaces models = new TestWorkspaces();
  private final BlockingQueue<Report> reports = new LinkedBlockingQueue<>();
  private final LiveDiagnostics live =
      new LiveDiagnostics(
          models.workspace,
          Duration.ZERO,
          (document, found) ->
              reports.add(
                  new Report(document, found.stream().map(each -> each.code().id()).toList())));

  @AfterEach
  void close() {
    live.close();
  }

  private Report await(String... codes) throws InterruptedException {
    Report report = reports.take();
    while (!report.codes().equals(List.of(codes))) {
      report = reports.take();
    }
    return report;
  }

  @Test
  void aChangeToOneFileShowsNumericErrorsInAnother() throws InterruptedException {
    models
        .with("plant.dbc", TestWorkspaces.CART)
        .with("model.dbc", "design D for Cart { goal deadbeat }");
    live.watch(Path.of("model.dbc"));
    await();
    models.with("plant.dbc", TestWorkspaces.CART.replace("[0.5; 1]", "[1; 0]"));
    assertThat(await("not-controllable").document().file())
        .isEqualTo(TestWorkspaces.path("model.dbc"));
  }

  @Test
  void longWorkHoldsNothingUpAndTheNextChangeCancelsIt() throws InterruptedException {
    live.watch(Path.of("model.dbc"));
    // More rounds than there are threads: work that went on would starve the last.
    for (int round = 0; round < 3; round++) {
      String text = ENDLESS + "const x = y" + round;
      models.with("model.dbc", text);
      assertThat(await("unresolved").document().text()).isEqualTo(text);
    }
    models.with("model.dbc", TestWorkspaces.CART + "design D for Cart { goal poles [2 0] }");
    assertThat(await("unstable").document().text()).contains("poles");
  }

  @Test
  void aProofOverRangesHoldsUpNoLaterDesign() throws InterruptedException {
    String text =
        """
        const x = 1
        plant P { A = [2/(1 + ((x - 1.7131)/1e-7)^2)]  B = [1] }
        design Narrow for P { goal deadbeat  vary x in [1, 2]  require stable }
        design Later for P { goal poles [2] }
        """;
    models.with("model.dbc", text);
    live.watch(Path.of("model.dbc"));
    await("unstable");
    assertThat(reports.take().codes()).containsExactly("requirement", "unstable");
  }

  @Test
  void aDocumentKeepsItsMomentAndSharesSolutions() {
    String text = TestWorkspaces.CART + "design D for Cart { goal deadbeat }";
    Document old = models.with("model.dbc", text).document();
    Design first = old.designAt(text.length()).orElseThrow().design().orElseThrow();
    Document commented = models.with("model.dbc", text + " // note").document();
    assertThat(commented.designAt(text.length()).orElseThrow().design()).containsSame(first);
    models.workspace.remove(old.file());
    assertThat(models.document().designs()).isEmpty();
    assertThat(old.designs()).hasSize(1);
  }

  @Test
  void anInterruptCancelsAndLeavesNoTrace() {
    Document document = models.with("model.dbc", "const x = y").document();
    Thread.currentThread().interrupt();
    assertThatThrownBy(document::diagnostics).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(document.diagnostics())
        .extracting(each -> each.code().id())
        .containsExactly("unresolved");
  }
}
