package org.deadbeat.core.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.SortedSet;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.deadbeat.core.Design;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the core against the signature of each release. {@code -Dapi.record=VERSION} adds one. */
class ReleasedApiTest {
  private static final Path RELEASES = Path.of("src", "test", "api");
  private static final String PACKAGE = Design.class.getPackageName();

  private static final String SAMPLE =
      """
      package sample;
      import java.util.List;
      public class Api {
        public static final int MOST = 3;
        public interface Shape extends Cloneable { int size(); default int twice() { return 2; } }
        public record Pair(int left, int right) {}
        public enum Kind { ONE, TWO }
        public static class Base { public Base() {} public void run(int... all) {} }
        public static List<String> names() { return null; }
        static void hidden() {}
      }
      """;

  @TempDir static Path scratch;
  private static SortedSet<String> sample;

  @BeforeAll
  static void readTheSample() throws Exception {
    sample = signature(SAMPLE);
  }

  @Test
  void noReleasedApiIsBroken() throws Exception {
    Path classes =
        Path.of(Design.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    SortedSet<String> present = ApiSignature.of(classes, PACKAGE);
    String version = System.getProperty("api.record");
    if (version != null) {
      String text = String.join("\n", present) + "\n";
      Files.writeString(RELEASES.resolve(version + ".txt"), text, StandardOpenOption.CREATE_NEW);
    }
    try (Stream<Path> files = Files.list(RELEASES)) {
      assertThat(files.toList())
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(ApiSignature.breaks(Files.readAllLines(file), present))
                      .as("breaks of the API in %s", file)
                      .isEmpty());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          int size(); | int size(); int more(); | new Api.Shape: must implement more()
          default int twice() { return 2; } | int twice(); | new Api.Shape: must implement twice()
          extends Cloneable | extends Cloneable, Runnable | new Api.Shape: must implement run()
          extends Cloneable | '' | lost Api.Shape: is a java.lang.Cloneable
          int size(); | long size(); | lost Api.Shape: int size()
          int size(); | int size() throws Exception; | lost Api.Shape: int size()
          int right | int right, int more | lost Api.Pair: new(int, int)
          int left, int right | int right, int left | lost Api.Pair: components
          ONE, TWO | ONE | lost Api.Kind: static Api.Kind TWO
          public enum | enum | lost Api.Kind: enum
          static class | static final class | lost Api.Base: open to subtypes
          static class | abstract static class | lost Api.Base: new()
          public void run | public final void run | lost Api.Base: may override run
          public void run | protected void run | lost Api.Base: void run
          int... | int[] | lost Api.Base: void run(int...)
          List<String> | List<Integer> | lost Api: static java.util.List<java.lang.String> names()
          static List | List | lost Api: static java.util.List
          MOST = 3 | MOST = 4 | lost Api: static int MOST = 3
          """)
  void catchesABreak(String before, String after, String expected) throws Exception {
    assertThat(breaksAfter(before, after)).anyMatch(line -> line.startsWith(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          int size(); | int size(); default int more() { return 0; }
          int size(); | default int size() { return 0; }
          ONE, TWO | ONE, TWO, THREE
          static void hidden() {} | public interface Fresh { void run(); }
          """)
  void allowsAnAddition(String before, String after) throws Exception {
    assertThat(breaksAfter(before, after)).isEmpty();
  }

  private static List<String> breaksAfter(String before, String after) throws Exception {
    assertThat(SAMPLE).contains(before);
    return ApiSignature.breaks(sample, signature(SAMPLE.replace(before, after)));
  }

  private static SortedSet<String> signature(String source) throws Exception {
    Path folder = Files.createTempDirectory(scratch, "api");
    String file = Files.writeString(folder.resolve("Api.java"), source).toString();
    String[] arguments = {"-proc:none", "-cp", "" + folder, "-d", "" + folder, file};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return ApiSignature.of(folder, "sample");
  }
}
