package org.deadbeat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Follows a page as its reader would. A block is saved under the file name in the paragraph before
 * it. A model's block with no such name replaces the declarations of the last model that have the
 * same names, and adds the others. Each command of a console block must print what follows it.
 */
@DisabledOnOs(OS.WINDOWS)
class ManualTest {
  private static final Pattern BLOCK =
      Pattern.compile("((?:^.+\\n)+)\\n```(\\w+)\\n((?s:.*?))^```$", Pattern.MULTILINE);
  private static final Pattern FILE_NAME = Pattern.compile("`(\\w+\\.(?:dbc|java|c))`");
  private static final Pattern DECLARATION =
      Pattern.compile("^(\\w+ \\w+) [^{\\n]*\\{[^}]*}\\n", Pattern.MULTILINE);

  @TempDir Path folder;
  private Path model;
  private boolean built = true;

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/tutorial.md"})
  void eachCommandPrintsWhatThePageSays(String page) throws Exception {
    String text = Files.readString(Path.of("../..", page));
    // A block that follows another has no paragraph; a dash stands for one.
    List<MatchResult> blocks =
        BLOCK.matcher(text.replace("```\n\n```", "```\n\n-\n\n```")).results().toList();
    assertThat(blocks)
        .hasSize((int) text.lines().filter(line -> line.matches("```\\w+")).count())
        .anyMatch(block -> block.group(2).equals("console"));

    for (MatchResult block : blocks) {
      if (block.group(2).equals("console")) {
        converse(block.group(3));
      } else {
        save(block.group(1), block.group(2), block.group(3));
      }
    }
    assertThat(built).as("the last model is built").isTrue();
  }

  private void save(String paragraph, String language, String text) throws IOException {
    Matcher name = FILE_NAME.matcher(paragraph);
    if (language.equals("dbc")) {
      assertThat(built).as("the model before this is built:%n%s", text).isTrue();
      built = false;
    }
    if (name.find()) {
      Path file = Files.writeString(folder.resolve(name.group(1)), text);
      model = language.equals("dbc") ? file : model;
      return;
    }
    assertThat(language).as("a block with no file name:%n%s", text).isEqualTo("dbc");
    String whole = Files.readString(model);
    for (MatchResult given : DECLARATION.matcher(text).results().toList()) {
      String before = whole;
      whole =
          DECLARATION
              .matcher(before)
              .results()
              .filter(old -> old.group(1).equals(given.group(1)))
              .map(old -> before.replace(old.group(), given.group()))
              .findFirst()
              .orElse(before + "\n" + given.group());
    }
    Files.writeString(model, whole);
  }

  private void converse(String session) throws Exception {
    for (String exchange : session.substring(2).split("(?m)^\\$ ", -1)) {
      String[] parts = exchange.split("\n", 2);
      String said = parts[0].startsWith("./dbc ") ? dbc(parts[0]) : shell(parts[0]);
      assertThat(said).as(parts[0]).isEqualTo(parts[1]);
    }
  }

  /** In this process, so the words that name files are made absolute, and the messages relative. */
  private String dbc(String command) {
    List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
    for (int i = 2; i < words.size(); i++) {
      if (!words.get(i).startsWith("-")) {
        words.set(i, folder.resolve(words.get(i)).toString());
      }
    }
    Run run = Run.dbc(words.subList(1, words.size()).toArray());
    built = true;
    // A slow machine adds lines of progress.
    return (run.err().replaceAll("(?m)^dbc: \\[.*\n", "") + run.out())
        .replace(folder + File.separator, "");
  }

  private String shell(String command) throws IOException, InterruptedException {
    Path said = folder.resolve("said.txt");
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(said.toFile());
    String tools = Path.of(System.getProperty("java.home"), "bin") + File.pathSeparator;
    builder.environment().merge("PATH", tools, (path, first) -> first + path);
    builder.environment().put("LC_ALL", "C");
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = builder.start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as(command).isTrue();
    } finally {
      process.destroyForcibly();
    }
    String text = Files.readString(said, UTF_8);
    assertThat(process.exitValue()).as("%s%n%s", command, text).isZero();
    return text;
  }
}
