package org.deadbeat.generator;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Certificate;
import org.deadbeat.core.Design;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Waveform;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static Document report(DesignInfo info, Design design) {
    Parser parser = Parser.htmlParser().setTrackErrors(10);
    Document page = parser.parseInput(Stub.text(info, design, ".html"), "");
    assertThat(parser.getErrors()).isEmpty();
    assertThat(page.select("script, link, img, [src], [href]")).isEmpty();
    return page;
  }

  /** The same object, but for the result of one method. */
  private static <T> T but(Class<T> type, T object, String name, Object result) {
    InvocationHandler handler =
        (proxy, method, arguments) ->
            method.getName().equals(name) ? result : method.invoke(object, arguments);
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @Test
  void showsWhatAnEngineerAsksOfAWinding() {
    Document page = report(Stub.INFO, Machines.variedCurrentLoop());
    assertThat(page.select("dd").eachText()).contains("proved stable", "2 steps", "62.3°");
    // One ampere in a sample takes R / (1 - exp(-RT/L)) = 36.3 V, so 48 V give 1.32 A.
    assertThat(page.select("h2").eachText())
        .contains(
            "Step of 1 in Current",
            "Step of 5 in Current, into the limits",
            "Certificate and round-off");
    assertThat(page.select("tr").eachText())
        .contains("voltage 0.6 36.3 -48 to 48 76%", "voltage 3 48 -48 to 48 clamped");
    assertThat(page.select("figcaption").eachText())
        .contains("Output Current", "Input voltage", "Radius across L", "Poles in the z-plane");
    assertThat(page.select("svg text").eachText())
        .contains("time (µs)", "voltage", "limit", "unit circle", "spectral radius");
    assertThat(page.text())
        .contains("about 1.32 no command is clamped", "The ranges are only sampled", "scatter")
        .containsPattern("\\(0\\.4[89]\\d* × nominal\\)");
  }

  @Test
  void marginsAndDisturbancesComeBeforeTheRounding() {
    Plant plant = Plant.discrete(Matrix.row(1), Matrix.row(1)).build();
    Problem.Builder problem =
        Problem.of(plant, new Goal.Deadbeat()).track(Output.of("Y", plant, Matrix.row(1)));
    problem.require(new Requirement(Requirement.Kind.PHASE_MARGIN, 45));
    Document page = report(Stub.INFO, problem.build().solve());
    assertThat(page.select("h2").eachText())
        .containsExactly(
            "Step of 1 in Y",
            "Margins",
            "Load step of 1 at u1",
            "Sensor noise of 1 on every reading",
            "Poles",
            "Further results",
            "Matrices",
            "Certificate and round-off");
    assertThat(page.select("figcaption").eachText())
        .contains("Bode plot: magnitude", "Bode plot: phase", "Nyquist plot", "Sensitivity");
    // L = 1 / (z - 1) crosses at 60 degrees, which is 1.05 radians.
    assertThat(page.select("svg text").eachText()).contains("margin 60°", "gain × 2", "peak 2");
    assertThat(page.select("tr").eachText())
        .contains(
            "u1 never × 2 (6 dB) 60° at 1.05 rad/sample 1 sample 0.667",
            "Y 0% 1 sample",
            "phase margin ≥ 45° met: 60°");
    assertThat(page.text()).contains("The code is proved stable.", "What round-off leaves.");
  }

  @Test
  void aStepMarksItsOwnCountAndASmallControllerShowsItsTransferFunction() {
    Plant plant = Plant.discrete(Matrix.row(1), Matrix.row(1)).build();
    Output output = Output.of("Y", plant, Matrix.row(1));
    Document page =
        report(
            Stub.INFO,
            Problem.of(plant, new Goal.Deadbeat()).track(output).integral().build().solve());
    assertThat(page.select("dd").eachText()).contains("2 steps");
    assertThat(page.select("svg").get(0).select("text").eachText()).contains("1 step");
    // (z - 1)^2 + 2z - 1 = z^2.
    assertThat(page.select("tr").eachText())
        .contains("x1 to u1 −2 z + 1", "reference Y to u1 z", "each over z − 1");
  }

  @Test
  void onlyAProofOfTheCodeIsCalledProvedStable() {
    Design design = Machines.currentLoop().build().solve();
    assertThat(Headlines.of(design).line())
        .matches("2 steps, gain .*, phase margin 62.3 deg, noise gain .*, proved stable");

    Certificate exactOnly =
        but(Certificate.class, design.certificate().orElseThrow(), "runtime", false);
    Design unproved = but(Design.class, design, "certificate", Optional.of(exactOnly));
    assertThat(Headlines.of(unproved).line()).endsWith("stable in exact arithmetic");
    assertThat(report(Stub.INFO, unproved).select("dd").eachText()).doesNotContain("proved stable");
  }

  @Test
  void aTransferFunctionShowsItsOutputAndNoStates() {
    Output output = new Output("G", Matrix.row(2, 3), Matrix.row(0));
    Design design = Machines.deadbeat(Machines.doubleIntegrator().realises(output)).build().solve();
    assertThat(report(Stub.INFO, design).select("figcaption").eachText())
        .startsWith("Output G", "Input force")
        .noneMatch(title -> title.startsWith("State"));
  }

  @Test
  void aDesignForASineIsShownASine() {
    Plant plant = Plant.discrete(Matrix.row(0.9), Matrix.row(1)).sampleTime(1e-3).build();
    Problem.Builder problem = Problem.of(plant, new Goal.Deadbeat());
    problem.track(Output.of("Y", plant, Matrix.row(1)), List.of(new Waveform.Sine(50)));
    Document page = report(Stub.INFO, problem.build().solve());
    assertThat(page.select("h2").eachText())
        .startsWith("Sine of 1 in Y", "Following sine 50 Hz in Y", "Margins");
    // Two samples tell a sine, and the plant takes one to follow.
    assertThat(page.select("svg").get(0).select("text").eachText())
        .contains("reference", "2 steps");
  }

  @Test
  void saysWhenClampingLosesTheLoop() {
    Plant.Builder unstable = Plant.discrete(Matrix.row(3), Matrix.row(1)).limits(0, -3, 3);
    Document page = report(Stub.INFO, Machines.deadbeat(unstable).build().solve());
    assertThat(page.text()).contains("Release from 5 in every state, into", "did not come to rest");
    assertThat(page.html()).doesNotContain("NaN", "Infinity");
  }

  @Test
  void aRunawayIsCutOffBeforeItOverflows() {
    Matrix a = Matrix.diagonal(1e3, 0.999);
    Plant plant = Plant.discrete(a, Matrix.identity(2)).limits(0, -1e3, 1e3).build();
    Goal slow = new Goal.Poles(List.of(Complex.ZERO, Complex.ofCartesian(0.98, 0)), false);
    Document page = report(Stub.INFO, Problem.of(plant, slow).build().solve());
    assertThat(page.text()).contains("did not come to rest", "clamped").doesNotContain("undefined");
  }

  @Test
  void saysWhenItLeavesTheLimitsOut() {
    Design design = Machines.deadbeat(Machines.doubleIntegrator().limits(0, 0, 1)).build().solve();
    assertThat(report(Stub.INFO, design).text()).contains("the limits are left out");
  }

  @Test
  void plotsTheOutputThatAGoalHolds() {
    Plant plant = Machines.doubleIntegrator().build();
    Goal goal = new Goal.OutputDeadbeat(Output.of("Mix", plant, Matrix.row(1, 1)), 1);
    Document page = report(Stub.INFO, Problem.of(plant, goal).build().solve());
    assertThat(page.select("figcaption").eachText()).startsWith("Output Mix", "Input force");
  }

  @Test
  void gainsWithLongNamesGetTheWholePage() {
    Plant.Builder plant = Machines.doubleIntegrator();
    assertThat(report(Stub.INFO, Machines.deadbeat(plant).build().solve()).select(".wide"))
        .isEmpty();
    plant.states(List.of("position".repeat(5), "speed".repeat(5)));
    assertThat(report(Stub.INFO, Machines.deadbeat(plant).build().solve()).select(".wide"))
        .hasSize(1);
  }

  @Test
  void usersTextStaysText() {
    String text = "</title></svg><script>\"'&amp;";
    Plant.Builder plant =
        Machines.doubleIntegrator().states(List.of(text, "b")).inputs(List.of(text));
    DesignInfo info = new DesignInfo("p", "a&b", text, text, text, text);
    Document page = report(info, Machines.deadbeat(plant).build().solve());
    assertThat(page.select("header p").eachText()).contains(text);
    assertThat(page.select("svg").eachAttr("aria-label")).contains("Input " + text);
    assertThat(page.select("h1").text()).isEqualTo("a&b");
  }

  @Test
  void showsDetailsOfEveryShape() {
    Stub stub = Stub.random(Stub.plant(2, 1).build(), 1, 2, 0, 0);
    Design design = new Stub(stub.problem(), stub.gain(), stub.controller(), TablesTest.DETAILS);
    Document page = report(Stub.INFO, design);
    assertThat(page.select("tr").eachText())
        .contains("The <b>margin infinity", "The zeros 0.5 - 2i", "1 -1/3", "Its dimension 1");
    assertThat(page.select("h3").eachText())
        .contains("The family: its basis (1 of 1)", "Perturbed");
  }

  @Test
  void aLargeDesignIsAbridged() {
    Document page = report(Stub.INFO, Stub.random(Stub.plant(300, 60).build(), 300, 20, 20, 0));
    assertThat(page.text())
        .contains("A corner of 60x300", "600 poles, too many", "The first 8 of 60");
    assertThat(page.html()).hasSizeLessThan(1_000_000);
  }

  @Test
  void theOverviewSaysWhatTheReportDoes() {
    Overview overview =
        Overview.of(Stub.INFO, Machines.deadbeat(Machines.doubleIntegrator()).build().solve());
    assertThat(overview.headlines()).contains(new Fact("Size of the gain", "1.803"));
    assertThat(overview.facts()).contains(new Fact("Settles in", "2 steps"));
    assertThat(overview.law()).isEqualTo("u = -K x");
    assertThat(overview.rows()).containsExactly("force");
    assertThat(overview.columns()).containsExactly("position", "speed");
    assertThat(overview.gain(0, 1)).isEqualTo("1.5");
  }
}
