package org.deadbeat.generator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.deadbeat.core.Design;
import org.deadbeat.core.FloatFormat;

/** The generated Java, compiled with every warning on. */
record RunningJava(URLClassLoader loader, Object controller, FloatFormat format)
    implements Running {
  static RunningJava of(DesignInfo info, Design design, Path folder) throws Exception {
    Path source = write(info, design, folder);
    Path classes = compile(List.of(source), folder);
    String file = folder.resolve("java").relativize(source).toString();
    String name = file.substring(0, file.length() - ".java".length()).replaceAll("[/\\\\]", ".");
    URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, null);
    return load(loader, name, design);
  }

  static RunningJava load(URLClassLoader loader, String name, Design design)
      throws ReflectiveOperationException {
    Object controller = loader.loadClass(name).getConstructor().newInstance();
    return new RunningJava(loader, controller, design.problem().precision());
  }

  static Path write(DesignInfo info, Design design, Path folder) throws IOException {
    GeneratedFile file =
        Generators.files(info, design).stream()
            .filter(candidate -> candidate.path().startsWith("java/"))
            .findFirst()
            .orElseThrow();
    Path source = folder.resolve(file.path());
    Files.createDirectories(source.getParent());
    return Files.write(source, file.content());
  }

  static Path compile(List<Path> sources, Path folder) {
    Path classes = folder.resolve("classes");
    List<String> arguments =
        new ArrayList<>(List.of("-Xlint:all", "-Xdoclint:all/protected", "-Werror", "-proc:none"));
    arguments.addAll(List.of("-encoding", "US-ASCII", "-cp", folder.toString()));
    arguments.addAll(List.of("-d", classes.toString()));
    sources.forEach(source -> arguments.add(source.toString()));
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, said, said, arguments.toArray(String[]::new));
    assertThat(said.toString(StandardCharsets.UTF_8)).isEmpty();
    assertThat(status).isZero();
    return classes;
  }

  @Override
  public boolean step(double[] measured, double[] reference, double[] command) {
    return call("step", measured, reference, command);
  }

  @Override
  public boolean start(double[] measured, double[] reference, double[] applied) {
    return call("start", measured, reference, applied);
  }

  @Override
  public boolean limit(double[] low, double[] high) {
    return call("limit", low, high);
  }

  @Override
  public void estimate(double[] estimates) {
    call("estimate", estimates);
  }

  @Override
  public void reset() {
    call("reset");
  }

  @Override
  public void close() {
    try {
      loader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Leaves out an empty reference, and copies the last array back. */
  private boolean call(String method, double[]... given) {
    Object[] arrays =
        IntStream.range(0, given.length)
            .filter(i -> i != 1 || given[i].length > 0)
            .mapToObj(i -> format == FloatFormat.SINGLE ? floats(given[i]) : given[i])
            .toArray();
    Class<?>[] types = Arrays.stream(arrays).map(Object::getClass).toArray(Class<?>[]::new);
    try {
      Object result = controller.getClass().getMethod(method, types).invoke(controller, arrays);
      if (arrays.length > 0 && arrays[arrays.length - 1] instanceof float[] last) {
        Arrays.setAll(given[given.length - 1], i -> last[i]);
      }
      return Boolean.TRUE.equals(result);
    } catch (InvocationTargetException e) {
      throw (RuntimeException) e.getCause();
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  private static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }
}
