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
import javax.tools.ToolProvider;
import org.deadbeat.core.Design;

/** The generated Java, compiled with every warning on. */
record RunningJava(URLClassLoader loader, Object controller) implements Running {
  static RunningJava of(DesignInfo info, Design design, Path folder) throws Exception {
    Path source = write(info, design, folder);
    Path classes = compile(List.of(source), folder);
    String file = folder.resolve("java").relativize(source).toString();
    String name = file.substring(0, file.length() - ".java".length()).replaceAll("[/\\\\]", ".");
    URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, null);
    return new RunningJava(loader, loader.loadClass(name).getConstructor().newInstance());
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
    return (Boolean)
        (reference.length == 0
            ? call("step", measured, command)
            : call("step", measured, reference, command));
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

  private Object call(String method, Object... arrays) {
    Class<?>[] types = new Class<?>[arrays.length];
    Arrays.fill(types, double[].class);
    try {
      return controller.getClass().getMethod(method, types).invoke(controller, arrays);
    } catch (InvocationTargetException e) {
      throw (RuntimeException) e.getCause();
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }
}
