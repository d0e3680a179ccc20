package org.deadbeat.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonParser;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.deadbeat.core.Design;
import org.deadbeat.core.Plant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a model's names and comments are, they stay names and comments. */
class AwkwardTextTest {
  private static final String COMMENT =
      """
      Ends */ early \\u002a/ \\user /* again ??/
      @deprecated {@link Nowhere} <script>alert(1)</script> & so on\\

      # Größe 電流 😀 | [x](y) *\\
      /"""
          + (char) 0x202E
          + (char) 0;

  private static final List<String> STATES =
      List.of("=1+1", "*/ \\u000a", "a,\"b\"", "<i>|θ", "??/", "/");

  private static final List<String> NAMES =
      List.of(
          ("class class_ Math String java Double System Object Arrays IllegalArgumentException var"
                  + " record _ __ step reset COMMANDS null int main float self")
              .split(" "));

  @TempDir Path folder;

  private static Design design(int order) {
    Plant plant = Stub.plant(6, 2).states(STATES).inputs(List.of("@x", "-y\\")).build();
    return Stub.random(plant, order, 6, 1, 0);
  }

  private static DesignInfo info(String packageName, String name) {
    return new DesignInfo(packageName, name, "*/", "c:\\users*/.dbc", COMMENT, COMMENT);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 40})
  void javaOfAllNamesCompilesInOnePackage(int order) throws Exception {
    List<Path> sources = new ArrayList<>();
    for (String name : NAMES) {
      sources.add(RunningJava.write(info("java.int.var", name), design(order), folder));
    }
    assertThat(sources).doesNotHaveDuplicates();
    Path classes = RunningJava.compile(sources, folder);
    assertThat(classes.resolve("java_/int_/var/class_.class")).exists();
    assertThat(classes.resolve("java_/int_/var/String.class")).exists();
  }

  @Test
  void namesOutsideAsciiAreKept() throws Exception {
    Charset fileNames = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    DesignInfo info = info("régler", "Größe");
    assertThat(Stub.text(info, design(2), "java/régler/Größe.java"))
        .contains("package r\\u00E9gler;", "final class Gr\\u00F6\\u00DFe {");
    assertThat(Stub.text(info, design(2), ".h")).contains("Gr_u00F6_u00DFe_step(");
    assumeTrue(fileNames.newEncoder().canEncode("régler Größe"), "such files cannot be named here");
    try (RunningJava running = RunningJava.of(info, design(2), folder)) {
      assertThat(running.controller().getClass().getName()).isEqualTo("régler.Größe");
    }
    RunningC.compile("cc", "-std=c99", "-fsyntax-only", RunningC.write(info, design(2), folder));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 40})
  void cOfAllNamesCompiles(int order) throws Exception {
    List<Object> arguments = new ArrayList<>(List.of("-std=c99", "-fsyntax-only"));
    for (String name : NAMES) {
      arguments.add(RunningC.write(info("a.b", name), design(order), folder));
    }
    RunningC.compile("cc", arguments.toArray());
  }

  @Test
  void cLinksIntoCPlusPlus() throws Exception {
    Path source = RunningC.write(info("", "class"), design(2), folder);
    Path object = folder.resolve("controller.o");
    Path user =
        Files.writeString(
            source.resolveSibling("user.cpp"),
            """
            #include "class.h"
            #include "class.h"
            int main() {
              class_state state;
              double measured[class_MEASUREMENTS] = {}, reference[class_REFERENCES] = {};
              double command[class_COMMANDS];
              class_reset(&state);
              return class_step(&state, measured, reference, command) ? 0 : 1;
            }
            """);
    Path program = folder.resolve("user");
    RunningC.compile("cc", "-std=c99", "-c", "-o", object, source);
    RunningC.compile("c++", "-std=c++11", "-o", program, user, object);
    assertThat(new ProcessBuilder(program.toString()).start().waitFor()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"stdbool", "Float", "math"})
  void aHeaderNamedAsAStandardOneCompilesOnTheIncludePath(String name) throws Exception {
    Path source = RunningC.write(info("", name), design(2), folder);
    // As Windows and macOS see it.
    Path folded = source.resolveSibling(name.toLowerCase(Locale.ROOT) + ".h");
    if (!Files.exists(folded)) {
      Files.copy(source.resolveSibling(name + ".h"), folded);
    }
    String use = "bool f(double x) { return fabs(x) < DBL_MAX; }\n";
    Path user =
        Files.writeString(
            folder.resolve("user.c"),
            "#include <math.h>\n#include <float.h>\n#include \"" + name + ".h\"\n" + use);
    RunningC.compile("cc", "-std=c99", "-fsyntax-only", "-I", source.getParent(), source, user);
    RunningC.compile("cc", "-std=c99", "-fsyntax-only", source);
  }

  @Test
  void csvCellsAreNeverFormulas() {
    List<String> lines = Stub.text(Stub.INFO, design(0), ".csv").lines().toList();
    assertThat(lines.get(0))
        .isEqualTo((char) 0xFEFF + "K,'=1+1,*/ \\u000a,\"a,\"\"b\"\"\",<i>|θ,??/,/");
    assertThat(lines.get(1)).startsWith("'@x,");
    assertThat(lines.get(2)).startsWith("'-y\\,");
  }

  @Test
  void markdownIsEscaped() {
    assertThat(Stub.text(info("", "a_b_"), design(0), ".md"))
        .contains("# a\\_b\\_\n", "\\<script\\>", "\n\\# Größe", "\\[x\\](y)", "| \\<i\\>\\|θ |");
  }

  @Test
  void jsonKeepsNamesAsTheyAre() {
    String json = Stub.text(info("", "N"), design(0), ".json");
    assertThat(
            JsonParser.parseString(json)
                .getAsJsonObject()
                .getAsJsonObject("plant")
                .getAsJsonArray("states"))
        .map(name -> name.getAsString())
        .isEqualTo(STATES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "..", "a/b", "a\\b", "a\"b", "a\nb"})
  void aNameCannotLeaveItsFolder(String name) {
    assertThatIllegalArgumentException().isThrownBy(() -> Stub.named("", name));
    assertThatIllegalArgumentException().isThrownBy(() -> Stub.named("a." + name, "N"));
  }
}
