package org.deadbeat.generator;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.deadbeat.core.Certificate;
import org.deadbeat.core.Design;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Observer;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Weighting;
import org.deadbeat.core.code.Form;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the generated code of ill-conditioned designs against plants in double-doubles. */
class RoundoffTest {
  private static final int DESIGNS = 300;

  @TempDir Path folder;

  @Test
  void noDesignDivergesOrPassesItsBound() throws Exception {
    List<Design> designs =
        IntStream.range(0, DESIGNS)
            .parallel()
            .mapToObj(seed -> solved(closeLags(new Random(7919L * seed))))
            .flatMap(Optional::stream)
            .toList();
    List<Path> sources = new ArrayList<>();
    for (Design design : designs) {
      sources.add(RunningJava.write(Stub.named("", "Case" + sources.size()), design, folder));
    }
    URL classes = RunningJava.compile(sources, folder).toUri().toURL();
    Set<Form> forms = EnumSet.noneOf(Form.class);
    int delicate = 0;
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes}, null)) {
      for (int i = 0; i < designs.size(); i++) {
        Design design = designs.get(i);
        int samples = (int) (80 / (1 - design.poles().get(0).abs())) + 200;
        double error = lastingError(RunningJava.load(loader, "Case" + i, design), design, samples);
        Certificate certificate = design.certificate().orElseThrow();
        boolean told = design.findings().stream().anyMatch(f -> f.is(DiagnosticCode.ROUNDOFF));
        assertThat(told || certificate.runtime()).as("case %d", i).isTrue();
        assertThat(error).as("case %d", i).isLessThanOrEqualTo(certificate.roundoff().orElse(1e6));
        if (error > 1e-3) {
          assertThat(design.findings())
              .as("case %d leaves %s", i, error)
              .anyMatch(
                  f -> f.is(DiagnosticCode.ROUNDOFF) && f.severity() == Finding.Severity.WARNING);
        }
        forms.add(design.realisation().orElseThrow().form());
        delicate += error > 1e3 * design.problem().precision().epsilon() ? 1 : 0;
      }
    }
    assertThat(designs).hasSizeGreaterThan(2 * DESIGNS / 3);
    assertThat(delicate).isGreaterThan(DESIGNS / 6);
    assertThat(forms).contains(Form.DIRECT, Form.DIFFERENCES, Form.BALANCED);
  }

  /** Written as an observer, this controller passes 1e15 within a thousand steps. */
  @ParameterizedTest
  @EnumSource
  void anOvenOfThreeCloseLagsHoldsItsReference(Language language) throws Exception {
    Matrix rates = Matrix.column(1.0 / 10, 1.0 / 12, 1.0 / 14);
    Plant plant =
        Plant.continuous(Matrix.diagonal(rates.negate().toRowMajor()), rates, 0.05).build();
    Output heat = Output.of("Heat", plant, Matrix.row(1, 1, 1));
    Design design =
        Problem.of(plant, lq(plant)).measure(heat).track(heat).integral().build().solve();

    double bound = design.certificate().orElseThrow().roundoff().orElseThrow();
    try (Running running = language.start(design, folder)) {
      assertThat(lastingError(running, design, 16_000)).isLessThan(1e-7).isLessThanOrEqualTo(bound);
    }
    assertThat(bound).isLessThan(1e-5);
  }

  /** Lags with nearly equal time constants, which a sum of them hardly tells apart. */
  private static Problem.Builder closeLags(Random random) {
    int inputs = 1 + random.nextInt(2);
    int outputs = 1 + random.nextInt(inputs);
    int states = outputs + 1 + random.nextInt(3 + outputs);
    double[] rates = new double[states];
    Arrays.setAll(rates, i -> -1 / (10 + 2 * i + random.nextDouble()));
    Matrix b = Matrix.generate(states, inputs, (i, j) -> (j == 0 ? 1 : random.nextGaussian()) / 10);
    Plant plant =
        Plant.continuous(Matrix.diagonal(rates), b, random.nextDouble(0.5, 4))
            .delay(random.nextInt(4) / 2.0)
            .build();
    Matrix c = Matrix.generate(outputs, states, (i, j) -> i == 0 ? 1 : random.nextGaussian());
    Output y = Output.of("Y", plant, c);
    boolean deadbeat = random.nextInt(4) == 0;
    Problem.Builder problem =
        Problem.of(plant, deadbeat ? new Goal.Deadbeat() : lq(plant))
            .measure(y)
            .track(y)
            .observer(Observer.values()[random.nextInt(deadbeat ? 3 : 2)])
            .precision(random.nextInt(3) == 0 ? FloatFormat.SINGLE : FloatFormat.DOUBLE);
    return random.nextBoolean() ? problem.integral() : problem;
  }

  private static Goal lq(Plant plant) {
    return new Goal.Lq(
        Weighting.of("W", Matrix.identity(plant.ownOrder()), Matrix.identity(plant.inputCount())));
  }

  private static Optional<Design> solved(Problem.Builder problem) {
    try {
      return Optional.of(problem.build().solve());
    } catch (DesignException refusal) {
      assertThat(refusal.code()).isEqualTo("ill-conditioned");
      return Optional.empty();
    }
  }

  /** The worst error in the last tenth of a run with every reference at one. */
  private static double lastingError(Running running, Design design, int samples) {
    Plant plant = design.plant();
    Matrix c = design.problem().tracked().orElseThrow().c();
    Matrix both = plant.a().beside(plant.b());
    double[] reference = new double[c.rows()];
    Arrays.fill(reference, 1);
    double[] command = new double[plant.inputCount()];
    DD[] state = new DD[both.columns()];
    Arrays.fill(state, DD.ZERO);
    double worst = 0;
    for (int k = 0; k < samples; k++) {
      DD[] output = times(c, state);
      double[] measured = Arrays.stream(output).mapToDouble(DD::doubleValue).toArray();
      assertThat(running.step(measured, reference, command)).isTrue();
      for (int i = 0; k > 0.9 * samples && i < output.length; i++) {
        worst = Math.max(worst, Math.abs(output[i].subtract(1).doubleValue()));
      }
      for (int i = 0; i < command.length; i++) {
        state[plant.order() + i] = DD.of(command[i]);
      }
      System.arraycopy(times(both, state), 0, state, 0, plant.order());
    }
    return worst;
  }

  private static DD[] times(Matrix matrix, DD[] vector) {
    DD[] product = new DD[matrix.rows()];
    for (int i = 0; i < product.length; i++) {
      product[i] = DD.ZERO;
      for (int j = 0; j < matrix.columns(); j++) {
        product[i] = product[i].add(vector[j].multiply(matrix.get(i, j)));
      }
    }
    return product;
  }
}
