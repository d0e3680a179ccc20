package org.deadbeat.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;

/** The generated C, compiled with every warning on, in a process that steps on request. */
record RunningC(Process process) implements Running {
  /** Each request is a kind, then the arguments; each answer is the result, then the command. */
  private static final String DRIVER =
      """
      #include <stdio.h>
      #include "Main.h"
      int main(void) {
        static Main_state state;
        static double in[1 + ARGUMENTS + Main_COMMANDS], out[Main_COMMANDS];
        Main_reset(&state);
        while (fread(in, sizeof(double), 1, stdin) == 1) {
          double *command = in[0] == 2 ? in + 1 : out, accepted;
          if (in[0] == 0) {
            Main_reset(&state);
            continue;
          }
          if (fread(in + 1, sizeof(double), ARGUMENTS, stdin) != ARGUMENTS) return 1;
      #ifdef Main_REFERENCES
          accepted = Main_step(&state, in + 1, in + 1 + Main_MEASUREMENTS, command);
      #else
          accepted = Main_step(&state, in + 1, command);
      #endif
          fwrite(&accepted, sizeof(double), 1, stdout);
          fwrite(command, sizeof(double), Main_COMMANDS, stdout);
          fflush(stdout);
        }
        return 0;
      }
      """;

  static RunningC of(Design design, Path folder) throws Exception {
    Controller controller = design.controller().orElseThrow();
    Path source = write(Stub.named("", "Main"), design, folder);
    Path driver = Files.writeString(source.resolveSibling("driver.c"), DRIVER);
    Path program = folder.resolve("driver");
    int arguments = controller.measurementCount() + controller.referenceCount();
    compile("cc", "-std=c99", "-O1", "-DARGUMENTS=" + arguments, "-o", program, source, driver);
    return new RunningC(new ProcessBuilder(program.toString()).start());
  }

  /** Writes the header and the source, and returns the latter. */
  static Path write(DesignInfo info, Design design, Path folder) throws IOException {
    Path last = folder;
    for (GeneratedFile file : Generators.files(info, design)) {
      if (file.path().startsWith("c/")) {
        last = folder.resolve(file.path());
        Files.createDirectories(last.getParent());
        Files.write(last, file.content());
      }
    }
    return last;
  }

  static void compile(String compiler, Object... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(compiler, "-pedantic", "-Wall", "-Wextra"));
    command.addAll(List.of("-Wshadow", "-Wconversion", "-Werror", "-ffp-contract=off"));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      String message = "SKIPPED: no '" + compiler + "' on the path; generated C is NOT TESTED";
      System.err.println("*** " + message + " ***");
      process = abort(message);
    }
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEmpty();
    assertThat(process.waitFor()).isZero();
  }

  @Override
  public boolean step(double[] measured, double[] reference, double[] command) {
    try {
      send(measured == command ? 2 : 1);
      send(measured);
      send(reference);
      byte[] bytes = process.getInputStream().readNBytes(Double.BYTES * (1 + command.length));
      ByteBuffer answer = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
      boolean accepted = answer.getDouble() == 1;
      answer.asDoubleBuffer().get(command);
      return accepted;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void reset() {
    try {
      send(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }

  private void send(double... values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().put(values);
    process.getOutputStream().write(bytes.array());
    process.getOutputStream().flush();
  }
}
