package org.deadbeat.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginIT {
  private static final String MODEL = "src/main/dbc/carriage.dbc";
  private static final String JAVA = "target/generated-sources/dbc/";
  private static final String TABLES = "target/dbc/tables/";
  private static final String TANK = "plant Tank { A = [0.5] B = [2] }\n";
  private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000_000_000L);

  @TempDir Path folder;

  @Test
  void theExampleBuildsElsewhereAndPassesItsTests() throws Exception {
    Project project = Project.copyOfExample(folder.resolve("my carriage"));

    assertThat(project.succeed("verify"))
        .contains("example.carriage.Parking: 2 steps, gain")
        .contains("Tests run: 2, Failures: 0");
    assertThat(project.file("target/classes/example/carriage/Parking.class")).exists();
    assertThat(project.file(TABLES + "example/carriage/Parking.json")).exists();
    assertThat(project.file("target/dbc/c/example/carriage/Parking.c")).exists();
  }

  @Test
  void rewritesOnlyWhatChangedAndRemovesOnlyItsOwn() throws Exception {
    Project project = Project.copyOfExample(folder);
    project.write("src/main/dbc/a.csv", "0.5\n");
    project.write(
        "src/main/dbc/tank.dbc",
        "plant Tank { A = load(\"a.csv\") B = [2] }\ndesign Level for Tank { goal deadbeat }\n");
    project.succeed("generate-sources");
    project.write(JAVA + "Mine.java", "class Mine {}\n");
    for (Path file : output(project)) {
      Files.setLastModifiedTime(file, LONG_AGO);
    }

    assertThat(project.succeed("generate-sources"))
        .contains("Level: 1 step, gain 0.25", "not solved again: 2");
    assertThat(rewritten(project)).isEmpty();

    project.write("src/main/dbc/a.csv", "0.75\n");
    assertThat(project.succeed("generate-sources")).contains("not solved again: 1");
    assertThat(project.file(TABLES + "Level.csv")).content().contains("0.375");
    assertThat(rewritten(project)).isNotEmpty().noneMatch(name -> name.startsWith("Parking"));

    Files.delete(project.file("src/main/dbc/tank.dbc"));
    project.replace(MODEL, "design Parking", "design Docking");
    project.succeed("generate-sources");
    assertThat(output(project))
        .map(file -> file.getFileName().toString())
        .contains("Mine.java", "Docking.java", "Docking.json")
        .noneMatch(name -> name.startsWith("Parking") || name.startsWith("Level"));
  }

  @Test
  void anErrorFailsTheBuildInTheWordsOfTheCommandUnlessSkipped() throws Exception {
    Project project = Project.copyOfExample(folder);
    project.replace(MODEL, "1/mass", "1/weight");

    assertThat(project.fail("generate-sources"))
        .contains("carriage.dbc:13:13: error[unresolved]: ")
        .containsPattern("\\[ERROR] {5}B = \\[0; 1/weight]\\R\\[ERROR] {15}\\^~{5}\\R");
    assertThat(project.succeed("generate-sources", "-Ddbc.skip")).doesNotContain("error[");
  }

  @Test
  void checkWritesNothingAndLeavesOutWhatIsExcluded() throws Exception {
    Project project = Project.copyOfExample(folder);
    project.write("src/main/dbc/can/bus.dbc", "VERSION \"\"\n\nNS_ :\n\nBS_:\n\nBU_: Drive\n");
    assertThat(project.fail("dbc:check")).contains("bus.dbc:1:1: error[not-a-model]");

    project.replace(
        "pom.xml",
        "<executions>",
        "<configuration><excludes><exclude>can</exclude></excludes></configuration><executions>");
    assertThat(project.succeed("dbc:check")).contains("Parking: 2 steps");
    assertThat(project.file("target")).doesNotExist();
  }

  @Test
  void aWarningFailsTheBuildOnlyWhenAsked() throws Exception {
    Project project = Project.copyOfExample(folder);
    project.write(
        "src/main/dbc/ringing.dbc",
        """
        plant P { A = [0 1; 0 0.5] B = [0; 1] }
        output Y of P { C = [0.99 1] }
        design Ringing for P { goal output deadbeat Y }
        """);

    assertThat(project.succeed("generate-sources")).containsPattern("\\[WARNING] .*: warning\\[");
    assertThat(project.fail("generate-sources", "-Ddbc.failOnWarning"))
        .contains("failOnWarning is set", "not solved again: 2");
  }

  @Test
  void anotherSourceFolderTakesTheOldClassesAwayAndAMistypedOneWarns() throws Exception {
    Project project = Project.withOnlyThePlugin(folder, "tanks", "", "");
    project.write("src/main/dbc/a.dbc", TANK + "design Old for Tank { goal deadbeat }");
    project.write("models/a.dbc", TANK + "design New for Tank { goal deadbeat }");
    project.succeed("compile");

    project.succeed("compile", "-Ddbc.sourceDirectory=models");
    assertThat(output(project))
        .map(file -> file.getFileName().toString())
        .contains("New.class")
        .noneMatch(name -> name.startsWith("Old"));

    assertThat(project.succeed("compile", "-Ddbc.sourceDirectory=modles"))
        .containsPattern("WARNING.* sourceDirectory is .*modles, which does not exist");
  }

  @Test
  void modulesBuildSideBySideAndImportWhatTheirDependenciesShare() throws Exception {
    String uses =
        "<dependency><groupId>example</groupId><artifactId>plants</artifactId><version>1</version>"
            + "</dependency>";
    Project plants =
        Project.withOnlyThePlugin(
            folder.resolve("plants"), "plants", "", "<shareModels>true</shareModels>");
    plants.write("src/main/data/a.csv", "0.5\n");
    plants.write(
        "src/main/dbc/tank.dbc",
        "package plants plant Tank { A = load(\"../data/a.csv\") B = [2] }"
            + " design Own for Tank { goal deadbeat }");
    for (String name : List.of("left", "right")) {
      Project module = Project.withOnlyThePlugin(folder.resolve(name), name, uses, "");
      module.write(
          "src/main/dbc/a.dbc", "const pole = 0.25 design Level for plants.Tank { goal deadbeat }");
      module.write("src/test/dbc/b.dbc", "design Trial for plants.Tank { goal poles [pole] }");
    }
    Project root = Project.empty(folder);
    root.write(
        "pom.xml",
        """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>example</groupId><artifactId>all</artifactId><version>1.0</version>
          <packaging>pom</packaging>
          <modules><module>left</module><module>right</module><module>plants</module></modules>
        </project>
        """);

    assertThat(root.succeed("-T3", "generate-sources")).doesNotContain("thread-safe");
    assertThat(root.file("right/" + JAVA + "Level.java"))
        .hasSameBinaryContentAs(root.file("left/" + JAVA + "Level.java"));
    assertThat(root.file("left/" + JAVA + "plants")).doesNotExist();

    plants.write("src/main/data/a.csv", "0.75\n");
    assertThat(root.succeed("package", "-pl", "left,plants"))
        .contains("Level: 1 step, gain 0.375", "Trial: gain 0.25");
    assertThat(root.file("left/target/test-classes/Trial.class")).exists();
    try (ZipFile jar = new ZipFile(root.file("left/target/left-1.jar").toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .contains("Level.class")
          .noneMatch(name -> name.contains("Trial") || name.contains("dbc"));
    }

    Project right = Project.empty(folder.resolve("right"));
    plants.installAs("plants");
    assertThat(right.succeed("generate-sources")).contains("Level: 1 step, gain 0.375");
  }

  private static List<Path> output(Project project) throws IOException {
    try (Stream<Path> files = Files.walk(project.file("target"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  private static List<String> rewritten(Project project) throws IOException {
    return output(project).stream()
        .filter(file -> file.toFile().lastModified() != LONG_AGO.toMillis())
        .map(file -> file.getFileName().toString())
        .toList();
  }
}
