package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.deadbeat.core.TestPlants.gaussian;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.code.Execution;
import org.deadbeat.core.code.Form;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.WeightedSum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The operations of the code: their response, their rest, and what is proved of them. */
class RealisationTest {
  @Test
  void everyFormHasTheResponseOfTheTableWhateverIsApplied() {
    Set<Form> forms = EnumSet.noneOf(Form.class);
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed);
      Design design = mixed(seed, random).build().solve();
      Controller table = design.controller().orElseThrow();
      Execution code = new Execution(design.realisation().orElseThrow());
      forms.add(design.realisation().orElseThrow().form());
      Matrix state = Matrix.zeros(table.order(), 1);
      for (int k = 0; k < 30; k++) {
        Matrix m = gaussian(random, table.measurementCount(), 1);
        Matrix r = gaussian(random, table.referenceCount(), 1);
        Matrix applied = gaussian(random, table.commandCount(), 1);
        Matrix wanted = table.c().times(state).plus(table.d().times(m)).plus(table.dr().times(r));
        assertThat(code.commands(m.toRowMajor(), r.toRowMajor()))
            .as("seed %d", seed)
            .containsExactly(wanted.toRowMajor(), within(1e-7 * (1 + wanted.norm())));
        code.advance(m.toRowMajor(), applied.toRowMajor());
        state =
            table
                .a()
                .times(state)
                .plus(table.b().times(m))
                .plus(table.br().times(r))
                .plus(table.e().times(applied.minus(wanted)));
      }
    }
    assertThat(forms).contains(Form.DIRECT, Form.DIFFERENCES, Form.DELTA);
  }

  /** The rest is where the equations themselves end up, and the estimates there fit the plant. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 5, 7, 9, 11})
  void aStartLeavesTheControllerAtRest(int seed) {
    Random random = new Random(seed);
    Design design = mixed(seed, random).build().solve();
    Realisation code = design.realisation().orElseThrow();
    Plant plant = design.plant();
    double[] readings = random.doubles(code.numbering().measurements()).toArray();
    double[] applied = random.doubles(plant.inputCount()).toArray();
    double[] variables = new double[code.variableCount()];
    System.arraycopy(readings, 0, variables, code.numbering().measured(0), readings.length);
    System.arraycopy(applied, 0, variables, code.numbering().applied(0), applied.length);
    double[] rest = evaluated(code.rest(), variables);
    System.arraycopy(rest, 0, variables, 0, rest.length);

    Execution settled = new Execution(code);
    double[] reference = new double[code.numbering().references()];
    for (int k = 0; k < 3000; k++) {
      settled.commands(readings, reference);
      settled.advance(readings, applied);
    }
    for (int i = 0; i < code.early().size(); i++) {
      variables[code.numbering().value(i)] = code.early().get(i).evaluate(variables, code.format());
    }
    assertThat(evaluated(code.commands(), variables))
        .containsExactly(settled.commands(readings, reference), within(1e-8));
    Matrix state = Matrix.column(evaluated(code.estimates(), variables)).rowRange(0, 3);
    assertThat(design.problem().measured().orElseThrow().c().times(state).toRowMajor())
        .containsExactly(readings, within(1e-8));
  }

  /** Factors rounded to floats would leave 1e-7 of a load that is a thousand times the command. */
  @ParameterizedTest
  @EnumSource(names = {"REDUCED", "FULL", "POLYNOMIAL"})
  void integralActionInFloatsHoldsAnyCommandAtWhichTheErrorIsZero(Observer observer) {
    Plant plant =
        Plant.continuous(
                Matrix.ofRowMajor(2, 2, -1.3, 0.7, 0.2, -2.9), Matrix.column(0.3, 1.7), 0.3)
            .delay(1)
            .build();
    Output y = Output.of("Y", plant, Matrix.row(0.9, 0.1));
    Problem.Builder problem = Problem.of(plant, new Goal.Deadbeat()).measure(y).track(y).integral();
    Design design = problem.observer(observer).precision(FloatFormat.SINGLE).build().solve();
    Execution code = new Execution(design.realisation().orElseThrow());
    double[] level = {0.7f};
    double[] held = {1234.567f};
    for (int k = 0; k < 20; k++) {
      code.commands(level, level);
      code.advance(level, held);
    }
    assertThat(code.commands(level, level)).containsExactly(held);
  }

  /** An error e in each step of x = a x moves x by e / (1 - a), which takes 1e8 samples to show. */
  @Test
  void aVerySlowLoopIsProvedWithoutBeingSimulatedToItsEnd() {
    Plant plant = Plant.discrete(Matrix.row(0.5), Matrix.row(1)).build();
    Goal slow = new Goal.Poles(List.of(Complex.ofCartesian(1 - 1e-7, 0)), false);
    Design design =
        Problem.of(plant, slow).track(Output.of("Y", plant, Matrix.row(1))).build().solve();

    double atLeast = Math.ulp(1.0) * 0.5 / 1e-7;
    assertThat(design.certificate().orElseThrow().roundoff().orElseThrow())
        .isBetween(atLeast, 20 * atLeast);
  }

  @Test
  void floatsThatStallAreToldOf() {
    Plant plant = Plant.discrete(Matrix.row(0.5), Matrix.row(1)).build();
    Goal slow = new Goal.Poles(List.of(Complex.ofCartesian(1 - 2e-6, 0)), false);
    Problem.Builder problem = Problem.of(plant, slow).track(Output.of("Y", plant, Matrix.row(1)));
    Design design = problem.precision(FloatFormat.SINGLE).build().solve();

    assertThat(design.findings())
        .anySatisfy(
            finding -> {
              assertThat(finding.is(DiagnosticCode.ROUNDOFF)).isTrue();
              assertThat(finding.severity()).isEqualTo(Finding.Severity.WARNING);
              assertThat(finding.message()).contains("the feedback's gains", "floats");
            });
  }

  /** Each correction is below the last bit of the command, but not of a distance from rest. */
  @Test
  void aVerySlowIntegratorInFloatsDoesNotStall() {
    Plant plant = Plant.discrete(Matrix.row(0.5), Matrix.row(0.5)).build();
    Output y = Output.of("Y", plant, Matrix.row(1));
    List<Complex> slow = List.of(Complex.ofCartesian(1 - 1e-5, 0));
    Design design =
        Problem.of(plant, new Goal.Poles(List.of(Complex.ofCartesian(0.5, 0)), false))
            .measure(y)
            .observer(new ObserverGoal.Poles(slow, false))
            .track(y)
            .integral()
            .precision(FloatFormat.SINGLE)
            .build()
            .solve();

    assertThat(design.certificate().orElseThrow().roundoff().orElseThrow()).isLessThan(1e-5);
    assertThat(design.realisation().orElseThrow().form()).isEqualTo(Form.DELTA);
  }

  @Test
  void aRefusalNamesTheObserverWhereTheFeedbackIsSoundAndItsRemedyWorks() {
    double[] rates = new double[8];
    Arrays.setAll(rates, i -> -1.0 / (10 + 2 * i));
    Plant plant = Plant.continuous(Matrix.diagonal(rates), Matrix.column(rates), 0.05).build();
    Output sum = Output.of("Y", plant, Matrix.generate(1, 8, (i, j) -> 1));
    Goal gentle = new Goal.Lq(Weighting.of("W", Matrix.identity(8), Matrix.identity(1)));
    Problem.Builder problem =
        Problem.of(plant, gentle).measure(sum).track(sum).precision(FloatFormat.SINGLE);

    Finding refusal =
        catchThrowableOfType(DesignException.class, problem.build()::solve).findings().get(0);
    assertThat(refusal.is(DiagnosticCode.ILL_CONDITIONED)).isTrue();
    assertThat(refusal.message()).contains("the observer's gains");
    assertThat(refusal.remedy()).contains("'observer kalman'");
    Design remedied = problem.observer(ObserverGoal.Kalman.untuned()).build().solve();
    assertThat(remedied.certificate().orElseThrow().runtime()).isTrue();
  }

  /** A weak coupling is no dust, whether the model's units show that or only balanced ones do. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-20, 1e20})
  void aSmallFactorOfALargeStateIsKept(double unit) {
    Plant plant =
        Plant.discrete(Matrix.ofRowMajor(2, 2, 1, 1 / unit, 0, 1), Matrix.column(0.5, unit))
            .build();
    Design design = Problem.of(plant, new Goal.Deadbeat()).build().solve();

    Execution code = new Execution(design.realisation().orElseThrow());
    assertThat(code.commands(new double[] {1, unit}, new double[0])[0])
        .isCloseTo(-2.5, within(1e-14));
  }

  /** Odd seeds have integral action; inputs to spare, delays and observers take turns. */
  private static Problem.Builder mixed(int seed, Random random) {
    int outputs = 1 + seed / 2 % 2;
    Plant plant =
        Plant.continuous(gaussian(random, 3, 3), gaussian(random, 3, 2), 0.5)
            .delay(seed % 5 / 2.0)
            .build();
    Output y = Output.of("Y", plant, gaussian(random, outputs, 3));
    List<ObserverGoal> observers =
        List.of(Observer.REDUCED, Observer.FULL, ObserverGoal.Kalman.untuned());
    Goal goal = new Goal.Lq(Weighting.of("W", Matrix.identity(3), Matrix.identity(2)));
    Problem.Builder problem =
        Problem.of(plant, goal).measure(y).track(y).observer(observers.get(seed % 3));
    return seed % 2 == 1 ? problem.integral() : problem;
  }

  private static double[] evaluated(List<WeightedSum> sums, double[] variables) {
    return sums.stream().mapToDouble(sum -> sum.evaluate(variables, FloatFormat.DOUBLE)).toArray();
  }
}
