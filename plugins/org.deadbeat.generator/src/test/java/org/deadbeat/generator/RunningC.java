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
import java.util.Arrays;
import java.util.List;
import org.deadbeat.core.Design;

/** The generated C, compiled with every warning on, in a process that steps on request. */
record RunningC(Process process) implements Running {
  private static final int RESET = 0;
  private static final int STEP = 1;
  private static final int STEP_IN_PLACE = 2;
  private static final int START = 3;
  private static final int LIMIT = 4;
  private static final int ESTIMATE = 5;

  /** Each request is a kind, two lengths and the arguments; each answer the result and an array. */
  private static final String DRIVER =
      """
      #include <stdio.h>
      #include "Main.h"
      #ifdef Main_REFERENCES
      #define GIVEN in, in + Main_MEASUREMENTS
      #define KNOWN (Main_MEASUREMENTS + Main_REFERENCES)
      #else
      #define GIVEN in
      #define KNOWN Main_MEASUREMENTS
      #endif
      static double get(void) {
        double x;
        return fread(&x, sizeof x, 1, stdin) == 1 ? x : -1;
      }
      static void put(double x) { fwrite(&x, sizeof x, 1, stdout); }
      int main(void) {
        static Main_state state;
        static NUMBER in[4096], out[4096];
        Main_reset(&state);
        for (int kind; (kind = (int)get()) >= 0; fflush(stdout)) {
          int given = (int)get(), wanted = (int)get();
          NUMBER *result = kind == 2 ? in : out;
          bool accepted = true;
          for (int i = 0; i < given; i++) in[i] = (NUMBER)get();
          if (kind == 0) Main_reset(&state);
          if (kind == 1 || kind == 2) accepted = Main_step(&state, GIVEN, result);
          if (kind == 3) accepted = Main_start(&state, GIVEN, in + KNOWN);
          if (kind == 4) accepted = Main_limit(&state, in, in + Main_COMMANDS);
      #ifdef Main_ESTIMATES
          if (kind == 5) Main_estimate(&state, result);
      #endif
          put(accepted);
          for (int i = 0; i < wanted; i++) put((double)result[i]);
        }
        return 0;
      }
      """;

  static RunningC of(Design design, Path folder) throws Exception {
    Path source = write(Stub.named("", "Main"), design, folder);
    Path driver = Files.writeString(source.resolveSibling("driver.c"), DRIVER);
    Path program = folder.resolve("driver");
    String number = design.problem().precision().typeName();
    compile("cc", "-std=c99", "-O1", "-DNUMBER=" + number, "-o", program, source, driver);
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
    command.addAll(List.of("-Wshadow", "-Wconversion", "-Wdouble-promotion", "-Werror"));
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
    return ask(measured == command ? STEP_IN_PLACE : STEP, command, measured, reference);
  }

  @Override
  public boolean start(double[] measured, double[] reference, double[] applied) {
    return ask(START, new double[0], measured, reference, applied);
  }

  @Override
  public boolean limit(double[] low, double[] high) {
    return ask(LIMIT, new double[0], low, high);
  }

  @Override
  public void estimate(double[] estimates) {
    ask(ESTIMATE, estimates);
  }

  @Override
  public void reset() {
    ask(RESET, new double[0]);
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }

  private boolean ask(int kind, double[] result, double[]... arguments) {
    double[] given = Arrays.stream(arguments).flatMapToDouble(Arrays::stream).toArray();
    try {
      send(kind, given.length, result.length);
      send(given);
      byte[] bytes = process.getInputStream().readNBytes(Double.BYTES * (1 + result.length));
      ByteBuffer answer = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
      boolean accepted = answer.getDouble() == 1;
      answer.asDoubleBuffer().get(result);
      return accepted;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void send(double... values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().put(values);
    process.getOutputStream().write(bytes.array());
    process.getOutputStream().flush();
  }
}
