package org.deadbeat.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.deadbeat.dsl.analysis.TestModels.problem;

import java.util.List;
import java.util.Random;
import org.deadbeat.core.Design;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Finding;
import org.deadbeat.core.GainSchedule;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.code.Execution;
import org.deadbeat.core.code.Realisation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleTest {
  private static final String MOTOR =
      """
      const Lq = 1.5e-3
      plant P {
        continuous  sample 100 us  delay 1
        A = [-300, w*Lq/1e-3; -w*1e-3/Lq, -0.3/Lq]  B = diag([1e3, 1/Lq])
      }
      output Y of P { C = eye(2) }
      weighting W of P { Q = 1  R = 0.01 }
      """;

  private static final String WINDING =
      """
      plant P { continuous  sample 100 us  delay %s  A = [-100]  B = [400] }
      output Y of P { C = [1] }
      """;

  private static String model(String plant, double value, String statements) {
    String declared =
        switch (plant) {
          case "motor" -> MOTOR;
          case "winding" -> WINDING.formatted(1);
          case "late" -> WINDING.formatted("w");
          case "lag" -> "plant P { sample 0.3  transfer(s) = 1/((w*s + 1)*(s + 4)) }";
          default -> plant;
        };
    return "const w = %s\n%s\ndesign D for P { %s }".formatted(value, declared, statements);
  }

  private static Finding refusal(String model) {
    return catchThrowableOfType(DesignException.class, problem(model)::solve).findings().get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "motor | -3000 | 3000 | goal deadbeat track Y precision single",
        "motor | -1000 | 1000 | goal deadbeat track Y integral",
        "motor | 0 | 500 | goal poles [0.5 0.4 0.2 0.1] track Y",
        "motor | 0 | 500 | goal deadbeat in 3 steps track Y",
        "motor | 0 | 500 | goal deadbeat measure Y observer polynomial track Y",
        "motor | 0 | 500 | goal lq W measure Y observer full track Y",
        "winding | 45 | 65 | goal deadbeat track Y reject step, sine w Hz observer poles [0 0.8 0.9 0.95]",
        "winding | 0.1 | 0.6 | goal poles [w 0] track Y",
        "late | 0 | 1 | goal deadbeat track Y",
        "lag | 0.5 | 3 | goal deadbeat measure P track P",
        "lag | 0.5 | 3 | goal poles [0.3 0.4] measure P observer poles [0.1 0.2] track P"
      })
  void betweenItsPointsTheCodeHasTheResponseOfTheDesignForThatValue(
      String plant, double low, double high, String statements) {
    String schedule = "%s schedule w in [%s, %s]".formatted(statements, low, high);
    Design design = problem(model(plant, (low + high) / 2, schedule)).solve();
    GainSchedule gains = design.schedule().orElseThrow();
    assertThat(gains.proof().stable()).isTrue();
    assertThat(design.certificate().orElseThrow().runtime()).isTrue();
    assertThat(design.sweep()).isEmpty();
    for (double value : new Random(1).doubles(4, low, high).toArray()) {
      Design exact = problem(model(plant, value, statements)).solve();
      Matrix wanted = stepResponse(exact, exact.realisation().orElseThrow(), 0, 60);
      Matrix found = stepResponse(exact, gains.code().at(value), 0, 60);
      assertThat(found.minus(wanted).maxAbs()).isLessThan(1e-3 * wanted.maxAbs());
    }
  }

  @Test
  void integralActionStaysExactBetweenThePoints() {
    String statements = "goal lq W track Y integral observer kalman";
    Design design = problem(model("motor", 0, statements + " schedule w in [0, 2000]")).solve();
    Design other = problem(model("motor", 777, statements)).solve();
    Matrix response = stepResponse(other, design.schedule().orElseThrow().code().at(777), 3, 2000);
    assertThat(response.rowRange(1999, 2000).minus(Matrix.row(1, 0)).maxAbs()).isLessThan(1e-12);
  }

  /** The realisation of this plant scales its states by powers of two that change with w. */
  @Test
  void statesWhoseMeaningJumpsAreGivenCoordinatesThatAgree() {
    String statements = "goal poles [0.3 0.4] measure P observer poles [0.1 0.2] track P";
    Design design = problem(model("lag", 1, statements + " schedule w in [0.3, 3]")).solve();
    assertThat(design.realisation().orElseThrow().next().get(0).name()).startsWith("state 1");
    assertThat(design.schedule().orElseThrow().proof().runtime()).isTrue();
  }

  @Test
  void pointsGatherWhereTheLawBends() {
    String plant = "plant P { A = [0.5]  B = [w] }";
    List<Double> values =
        problem(model(plant, 50, "goal deadbeat schedule w in [1, 16]"))
            .solve()
            .schedule()
            .orElseThrow()
            .code()
            .values();
    double last = values.get(values.size() - 1) - values.get(values.size() - 2);
    assertThat(values).startsWith(1.0).endsWith(16.0).isSorted();
    assertThat(last / (values.get(1) - values.get(0))).isBetween(7.0, 33.0);
  }

  @Test
  void theScheduleIsProvedTogetherWithWhatVaries() {
    String statements =
        "goal deadbeat track Y schedule w in [-3000, 3000] require proved vary Lq in ";
    Design design = problem(model("motor", 0, statements + "[0.7*Lq, 1.2*Lq]")).solve();
    assertThat(design.rangeProof().orElseThrow().runtime()).isTrue();
    assertThat(design.sweep().orElseThrow().worstPoint()).hasSize(2);

    // The error e matters only within 1e-4 of one value of w.
    String plant = "const e = 0\nplant P { A = [w + e/(1 + ((w - 0.7131)/1e-4)^2)]  B = [1] }";
    String narrow = "goal deadbeat schedule w in [0, 1] vary e in [0, 1.1] require stable";
    assertThat(refusal(model(plant, 0, narrow)).message())
        .startsWith("the loop is unstable at e = ")
        .contains("w = 0.7131");
  }

  @Test
  void aNarrowBendThatNoTrialMeetsIsFoundByTheProof() {
    String plant = "plant P { A = [w + 2/(1 + ((w - 0.7131)/1e-5)^2)]  B = [1] }";
    GainSchedule gains =
        problem(model(plant, 0, "goal deadbeat schedule w in [0, 1]"))
            .solve()
            .schedule()
            .orElseThrow();
    assertThat(gains.proof().stable()).isTrue();
    assertThat(
            gains.points().stream()
                .mapToDouble(one -> one.gain().orElseThrow().get(0, 0))
                .max()
                .orElseThrow())
        .isBetween(2.71, 2.72);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "plant P { A = [1.1 1; 0 0.9] B = [0; w - 0.3173] } | goal deadbeat | not-controllable"
            + " | loses controllability at w = 0.3173",
        "plant P { A = [1.1, (w - 0.3)^2; 0 0] B = [0; 1] } | goal deadbeat precision single"
            + " | not-controllable | w = 0.3",
        "plant P { A = [1.1] B = [w - 0.25] } | goal deadbeat | not-controllable | at w = 0.25, ",
        "plant P { A = [1, w - 0.4; 0 1] B = eye(2) } output Y of P { C = [1 0] }"
            + " | goal deadbeat measure Y | not-constructible | loses observability at w = 0.4",
        "plant P { A = [0.5] B = [1] } output Y of P { C = [w - 0.4] } | goal deadbeat track Y"
            + " | not-trackable | w = 0.4",
        "plant P { continuous sample 1 delay 0.7 + w A = [-1] B = [1] } | goal deadbeat"
            + " | unsupported | jumps at w = 0.3",
        "plant P { inputs u in [-2, 1 + w] A = [w] B = [1] } | goal deadbeat | unsupported | limits",
        "plant P { A = [1/w] B = [1] } | goal deadbeat | not-finite | at w = 0, ",
        "plant P { A = [2] B = [1] } | goal deadbeat | invalid | does not depend on 'w'",
        "plant P { A = [w] B = [1] } | goal deadbeat exact | unsupported | not exact",
        "plant P { A = [w] B = [1] } output Y of P { C = [1] } | goal deadbeat track Y move 1"
            + " | unsupported | a move",
        "plant P { A = [2 - w] B = [1] } | goal deadbeat require gain <= 1.5 | requirement"
            + " | at w = 0, the gain's norm is 2",
        "plant P { A = [1] B = [1] } | goal poles [0.9 - 0.5*w] require radius <= 0.8 | requirement"
            + " | reaches 0.9"
      })
  void whatCannotBeScheduledIsAnErrorThatNamesItsPlace(
      String plant, String statements, String code, String words) {
    Finding error = refusal(model(plant, 1, statements + " schedule w in [0, 1]"));
    assertThat(error.message()).contains(words);
    assertThat(error.code()).isEqualTo(code);
  }

  @Test
  void aConstantIsNotBothVariedAndScheduled() {
    assertThat(
            TestModels.codes(
                model("motor", 0, "goal deadbeat vary w in [0, 1] schedule w in [0, 1]")))
        .containsExactly("duplicate");
    String derived = model("motor", 0, "goal deadbeat vary Lq in [1, 2] schedule w in [0, 1]");
    assertThat(TestModels.codes(derived.replace("w = 0.0", "w = 2*Lq")))
        .containsExactly("unsupported");
  }

  /** The tracked output of the design's plant under this code, with a load on every input. */
  private static Matrix stepResponse(Design design, Realisation code, double load, int samples) {
    Plant plant = design.plant();
    Output tracked = design.problem().tracked().orElseThrow();
    Matrix sensors =
        design.problem().measured().map(Output::c).orElse(Matrix.identity(plant.ownOrder()));
    double[] reference = Matrix.identity(tracked.size()).rowRange(0, 1).toRowMajor();
    Execution controller = new Execution(code);
    Matrix state = Matrix.zeros(plant.order(), 1);
    Matrix outputs = Matrix.zeros(0, tracked.size());
    for (int k = 0; k < samples; k++) {
      Matrix own = state.rowRange(0, plant.ownOrder());
      double[] measured = sensors.times(own).toRowMajor();
      double[] command = controller.commands(measured, reference);
      controller.advance(measured, command);
      outputs = outputs.above(tracked.c().times(own).transpose());
      Matrix input = Matrix.generate(command.length, 1, (i, j) -> command[i] + load);
      state = plant.a().times(state).plus(plant.b().times(input));
    }
    return outputs;
  }
}
