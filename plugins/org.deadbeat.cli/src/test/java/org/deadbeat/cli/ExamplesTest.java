package org.deadbeat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.deadbeat.core.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From the examples' text, through the command and the Java compiler, to plants at rest. */
class ExamplesTest {
  /** Small enough that no input reaches its limit. */
  private static final double START = 1e-9;

  private record Plant(double[][] A, double[][] B) {}

  private record Controller(double[][] D, double[][] Dr) {}

  private record Measure(double[][] C) {}

  private record Table(
      String goal,
      Integer steps,
      Plant plant,
      Controller controller,
      Measure measure,
      List<Object> feedforward,
      Object schedule) {}

  @TempDir Path out;

  @Test
  void everyDeadbeatControllerBringsItsPlantToRestInTheStatedSteps() throws Exception {
    Run run = Run.dbc("build", "../../examples", "--out", out);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).hasLineCount(files("tables", ".json").size());

    List<String> driven = new ArrayList<>();
    try (URLClassLoader classes = compile()) {
      for (Path file : files("tables", ".json")) {
        Table table = new Gson().fromJson(Files.readString(file), Table.class);
        if (table.controller() != null
            && table.schedule() == null
            && table.steps() != null
            && table.goal().matches("(robust )?deadbeat.*")) {
          String path = out.resolve("tables").relativize(file).toString();
          String name = path.replaceFirst("\\.json$", "").replaceAll("[/\\\\]", ".");
          drive(table, classes.loadClass(name).getConstructor().newInstance(), name);
          driven.add(name);
        }
      }
    }
    assertThat(driven).contains("example.carriage.Parking");
  }

  private static void drive(Table table, Object controller, String name) throws Exception {
    Matrix a = Matrix.of(table.plant().A());
    Matrix b = Matrix.of(table.plant().B());
    int measurements = table.controller().D()[0].length;
    int disturbances = table.feedforward() == null ? 0 : table.feedforward().size();
    Matrix c =
        table.measure() == null
            ? Matrix.identity(measurements - disturbances)
            : Matrix.of(table.measure().C());
    Random random = new Random(1);
    // Past commands, which follow the plant's own states, start at zero as in a fresh controller.
    Matrix state =
        Matrix.generate(a.rows(), 1, (i, j) -> i < c.columns() ? START * random.nextGaussian() : 0);
    double peak = state.norm();
    for (int step = 0; step < table.steps() + 3; step++) {
      if (step >= table.steps()) {
        assertThat(state.norm()).as("%s at step %d", name, step).isLessThan(1e-7 * peak);
      }
      double[] command = new double[b.columns()];
      double[] measured =
          Arrays.copyOf(c.times(state.rowRange(0, c.columns())).toRowMajor(), measurements);
      assertThat(step(controller, table.controller().Dr(), measured, command)).isEqualTo(true);
      state = a.times(state).plus(b.times(Matrix.column(command)));
      peak = Math.max(peak, state.norm());
    }
  }

  private static Object step(Object controller, double[][] dr, double[] measured, double[] command)
      throws ReflectiveOperationException {
    Class<?> type = controller.getClass();
    return dr == null
        ? type.getMethod("step", double[].class, double[].class)
            .invoke(controller, measured, command)
        : type.getMethod("step", double[].class, double[].class, double[].class)
            .invoke(controller, measured, new double[dr[0].length], command);
  }

  private URLClassLoader compile() throws IOException {
    Path classes = Files.createDirectory(out.resolve("classes"));
    List<String> arguments =
        new ArrayList<>(List.of("-Xlint:all", "-Werror", "-cp", "" + classes, "-d", "" + classes));
    files("java", ".java").forEach(file -> arguments.add(file.toString()));
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, said, said, arguments.toArray(String[]::new));
    assertThat(status).as("%s", said).isZero();
    return new URLClassLoader(new URL[] {classes.toUri().toURL()}, null);
  }

  private List<Path> files(String kind, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(out.resolve(kind))) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }
}
