package org.deadbeat.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.deadbeat.core.Design;
import org.deadbeat.core.Feedforward;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Move;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Moves and feedback with memory, in the generated code and in the report. */
class ActuatorsTest {
  @TempDir Path folder;

  private static Plant.Builder mass() {
    return Plant.continuous(Matrix.ofRowMajor(2, 2, 0, 1, 0, 0), Matrix.column(0, 50), 1e-3)
        .limits(0, -12, 12);
  }

  private static Problem.Builder tracking(Plant plant, Goal goal) {
    return Problem.of(plant, goal).track(Output.of("Y", plant, Matrix.row(1, 0)));
  }

  private static Document report(Problem.Builder problem) {
    return Jsoup.parse(Stub.text(Stub.INFO, problem.build().solve(), ".html"));
  }

  /** Takes over a mass that rests at 2, and moves it to 3. */
  private void assertMoves(Language language, Design design, int steps, double tolerance)
      throws Exception {
    Plant plant = design.plant();
    Matrix state = Matrix.column(2, 0);
    double[] command = new double[1];
    int readings = design.controller().orElseThrow().measurementCount();
    try (Running running = language.start(design, folder)) {
      assertThat(running.start(state.rowRange(0, readings).toRowMajor(), new double[] {2}, command))
          .isTrue();
      for (int k = -5; k < steps + 50; k++) {
        if (k <= 0 || k >= steps) {
          assertThat(state.get(0, 0)).isCloseTo(k <= 0 ? 2 : 3, within(tolerance));
        }
        running.step(
            state.rowRange(0, readings).toRowMajor(), new double[] {k < 0 ? 2 : 3}, command);
        state = plant.a().times(state).plus(plant.b().times(Matrix.column(command)));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aStartedControllerMovesFromWhereItRests(Language language) throws Exception {
    Problem.Builder problem = tracking(mass().build(), new Goal.Deadbeat());
    assertMoves(language, problem.move(Move.fastest(1.0)).build().solve(), 82, 1e-10);
  }

  @ParameterizedTest
  @EnumSource
  void aMoveAndAMemoryRunInFloatsFromOneReading(Language language) throws Exception {
    Plant plant = mass().build();
    Design design =
        tracking(plant, new Goal.DeadbeatInSteps(30))
            .measure(Output.of("Y", plant, Matrix.row(1, 0)))
            .precision(FloatFormat.SINGLE)
            .move(Move.fastest(1.0).in(Move.MAX_STEPS))
            .build()
            .solve();
    assertMoves(language, design, Move.MAX_STEPS, 1e-4);
  }

  /** Two steps take 1 / (50 T^2) = 20,000 V for each metre. */
  @Test
  void theReportFindsTheOvershootThatASmallStepHides() {
    Document page = report(tracking(mass().build(), new Goal.Deadbeat()));
    assertThat(page.text())
        .contains("never clamped is 0.0006.", "A step of 0.06 overshoots badly", "Add 'move'");
  }

  @Test
  void theLargestStepLeavesRoomForAKnownLoad() {
    Plant lift = mass().disturbances(List.of("g"), Matrix.column(0, -50)).build();
    Document page =
        report(tracking(lift, new Goal.Deadbeat()).feedforward(new Feedforward.Constant("g", 8)));
    assertThat(page.text()).contains("never clamped is 0.0002.");
  }

  @Test
  void theLargestStepKeepsWithinACircle() {
    Plant plant =
        Plant.discrete(Matrix.identity(2), Matrix.ofRowMajor(2, 2, 0.6, 0.8, -0.8, 0.6))
            .within(0, 2, 5)
            .build();
    Document page =
        report(
            Problem.of(plant, new Goal.Deadbeat())
                .track(Output.of("Y", plant, Matrix.identity(2))));
    assertThat(page.text()).contains("never clamped is 5.", "No step tried overshoots");
  }

  @Test
  void theReportSaysWhichMovesAreClamped() {
    Document page = report(tracking(mass().build(), new Goal.Deadbeat()).move(Move.fastest(1.0)));
    assertThat(page.select("h2").eachText()).contains("Move of 1 in Y");
    assertThat(page.select("dd").eachText()).contains("82 steps");
    assertThat(page.select("tr").eachText())
        .anyMatch(row -> row.startsWith("the move 1 no 0%"))
        .anyMatch(row -> row.startsWith("larger 1.5 yes"))
        .anyMatch(row -> row.startsWith("interrupted 1, and 0 again after 41 samples yes"));
    page = report(tracking(mass().build(), new Goal.Deadbeat()).move(Move.fastest(1.0).in(200)));
    assertThat(page.text()).contains("None of these runs is clamped");
  }

  @Test
  void theReportPlotsEffortAgainstSteps() {
    Document page = report(tracking(mass().build(), new Goal.DeadbeatInSteps(20)));
    assertThat(page.select("figcaption").eachText())
        .contains("Peak command", "Noise gain", "Phase margin");
    assertThat(page.select("svg text").eachText()).contains("this design");
  }
}
