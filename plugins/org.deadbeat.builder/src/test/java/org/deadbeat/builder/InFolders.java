package org.deadbeat.builder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a folder of models and one for their output. */
abstract class InFolders {
  @TempDir Path models;
  @TempDir Path out;

  /** The gain of this design is a / 2. */
  static String design(String name, String a) {
    return "plant %sPlant { A = %s B = [2] }\ndesign %s for %sPlant { goal deadbeat }\n"
        .formatted(name, a, name, name);
  }

  static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(folder.relativize(file).toString().replace('\\', '/'), Files.readString(file));
      }
    }
    return contents;
  }

  Path write(String name, String text) throws IOException {
    Files.createDirectories(models.resolve(name).getParent());
    return Files.writeString(models.resolve(name), text);
  }

  ModelSet all() throws IOException {
    return ModelSet.find(List.of(models), List.of());
  }

  BuildResult build() throws IOException {
    return build(new Builder());
  }

  BuildResult build(Builder builder) throws IOException {
    return builder.build(all(), Layout.under(out), BuildListener.NONE);
  }
}
