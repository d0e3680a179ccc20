package org.deadbeat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The motor example's generated code, through a ramp of speed into the voltage limit and back. */
class MotorRampTest {
  private static final double R = 0.35;
  private static final double LD = 1.6e-3;
  private static final double LQ = 2.4e-3;
  private static final double RADIUS = 320 / Math.sqrt(3);
  private static final double SAMPLE = 1e-4;
  private static final double WANTED = 20;
  private static final int SAMPLES = 4000;

  @TempDir static Path out;

  @BeforeAll
  static void build() {
    Run run = Run.dbc("build", "../../examples/machines/pmsm.dbc", "--out", out);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out().lines()).hasSize(2).allMatch(line -> line.contains("proved stable"));
  }

  /**
   * The magnets of the second motor are a tenth weaker than the model has them. Its integrator
   * follows the ramp with a lag, which must stay below one percent.
   */
  @ParameterizedTest
  @CsvSource({"DqCurrentLoop, 0.06, 0.1", "DqCurrentLoopWithIntegral, 0.054, 0.2"})
  void itHoldsTheCurrentWhereverTheVoltageAllows(String name, double flux, double amperes)
      throws Exception {
    Path source = out.resolve("java/machines/pmsm/" + name + ".java");
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
        .isZero();
    try (URLClassLoader classes =
        new URLClassLoader(new URL[] {out.resolve("java").toUri().toURL()}, null)) {
      Class<?> type = classes.loadClass("machines.pmsm." + name);
      Object controller = type.getConstructor().newInstance();
      Method step = type.getMethod("step", float[].class, float[].class, float[].class);
      double[] current = {0, 0};
      float[] acting = {0, 0};
      int limited = 0;
      int sinceLimited = 0;
      for (int k = 0; k < SAMPLES; k++) {
        float[] measured = {(float) current[0], (float) current[1], (float) speed(k)};
        float[] command = new float[2];
        assertThat(step.invoke(controller, measured, new float[] {0, (float) WANTED}, command))
            .isEqualTo(true);
        double length = Math.hypot(command[0], command[1]);
        assertThat(length).isLessThan(RADIUS * (1 + 1e-6));
        boolean atLimit = length > RADIUS * (1 - 1e-6);
        limited += atLimit ? 1 : 0;
        sinceLimited = atLimit ? 0 : sinceLimited + 1;
        double error = Math.hypot(current[0], current[1] - WANTED);
        if (sinceLimited > 40) {
          assertThat(error).as("at sample %d", k).isLessThan(amperes);
        }
        if (k > 100) {
          assertThat(Math.hypot(current[0], current[1])).as("at %d", k).isLessThan(1.05 * WANTED);
        }
        advance(current, acting, k, flux);
        acting = command;
      }
      assertThat(limited).isBetween(SAMPLES / 20, SAMPLES / 2);
      assertThat(sinceLimited).isGreaterThan(SAMPLES / 4);
    }
  }

  /** From -1500 radians a second up to 2900, and back. */
  private static double speed(double sample) {
    return 2900 - 4400 * Math.abs(2 * sample / SAMPLES - 1);
  }

  /** The motor's own equations, with the speed changing within the sample too. */
  private static void advance(double[] current, float[] voltage, int sample, double flux) {
    int parts = 200;
    for (int i = 0; i < parts; i++) {
      double w = speed(sample + (i + 0.5) / parts);
      current[0] += SAMPLE / parts * (voltage[0] - R * current[0] + w * LQ * current[1]) / LD;
      current[1] +=
          SAMPLE / parts * (voltage[1] - R * current[1] - w * (LD * current[0] + flux)) / LQ;
    }
  }
}
