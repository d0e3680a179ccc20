package org.deadbeat.maven;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A project on which real Maven runs. The plugin comes from the repository that this build filled,
 * and all else from the local repository of this build, so no run needs a network.
 */
final class Project {
  private static final Path EXAMPLE = Path.of("../../examples/maven");

  record Run(int status, String log) {}

  private final Path folder;

  private Project(Path folder) {
    this.folder = folder;
  }

  static Project copyOfExample(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(EXAMPLE)) {
      for (Path file : files.filter(Files::isRegularFile).map(EXAMPLE::relativize).toList()) {
        if (!file.startsWith("target")) {
          Files.createDirectories(folder.resolve(file).getParent());
          Files.copy(EXAMPLE.resolve(file), folder.resolve(file));
        }
      }
    }
    return new Project(folder);
  }

  /** A module with no source yet, which runs both generating goals, with the example's plugins. */
  static Project withOnlyThePlugin(
      Path folder, String name, String dependencies, String configuration) throws IOException {
    String example = Files.readString(EXAMPLE.resolve("pom.xml"));
    String build =
        example
            .substring(example.indexOf("<build>"))
            .replace("<goal>generate</goal>", "<goal>generate</goal><goal>testGenerate</goal>")
            .replace(
                "<executions>", "<configuration>" + configuration + "</configuration><executions>");
    Project project = new Project(folder);
    project.write(
        "pom.xml",
        """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>example</groupId><artifactId>%s</artifactId><version>1</version>
          <properties><maven.compiler.release>17</maven.compiler.release></properties>
          <dependencies>%s</dependencies>
        """
                .formatted(name, dependencies)
            + build);
    return project;
  }

  static Project empty(Path folder) {
    return new Project(folder);
  }

  /** Puts what it packaged into the tests' repository, as version 1 in the group example. */
  void installAs(String name) throws IOException {
    Path place = Path.of(System.getProperty("it.repository"), "example", name, "1");
    Files.createDirectories(place);
    Files.copy(file("pom.xml"), place.resolve(name + "-1.pom"), REPLACE_EXISTING);
    Files.copy(file("target/" + name + "-1.jar"), place.resolve(name + "-1.jar"), REPLACE_EXISTING);
  }

  Path file(String path) {
    return folder.resolve(path);
  }

  void write(String path, String text) throws IOException {
    Files.createDirectories(file(path).getParent());
    Files.writeString(file(path), text);
  }

  void replace(String path, String before, String after) throws IOException {
    String text = Files.readString(file(path));
    assertThat(text).contains(before);
    write(path, text.replace(before, after));
  }

  String succeed(String... arguments) throws IOException, InterruptedException {
    Run run = run(arguments);
    assertThat(run.status()).as(run.log()).isZero();
    return run.log();
  }

  String fail(String... arguments) throws IOException, InterruptedException {
    Run run = run(arguments);
    assertThat(run.status()).as(run.log()).isEqualTo(1);
    assertThat(run.log()).doesNotContain("\tat ");
    return run.log();
  }

  private Run run(String... arguments) throws IOException, InterruptedException {
    write(
        "settings.xml",
        """
        <settings><mirrors><mirror>
          <id>outer</id><mirrorOf>*</mirrorOf><url>%s</url>
        </mirror></mirrors></settings>
        """
            .formatted(Path.of(System.getProperty("outer.repository")).toUri()));
    String launcher = File.separatorChar == '/' ? "mvn" : "mvn.cmd";
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("maven.home"), "bin", launcher).toString());
    command.addAll(List.of("-B", "-ntp", "-c", "-s", "settings.xml", "-gs", "settings.xml"));
    command.add("-Dmaven.repo.local=" + System.getProperty("it.repository"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(file("maven.log").toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -Dfile.encoding=UTF-8");
    builder.environment().keySet().removeAll(List.of("MAVEN_ARGS", "MAVEN_BASEDIR"));
    Process maven = builder.start();
    try {
      assertThat(maven.waitFor(10, TimeUnit.MINUTES)).as("Maven ended").isTrue();
    } finally {
      maven.destroyForcibly();
    }
    return new Run(maven.exitValue(), Files.readString(file("maven.log")));
  }
}
