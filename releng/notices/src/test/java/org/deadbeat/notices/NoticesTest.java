package org.deadbeat.notices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticesTest {
  @TempDir Path repository;
  @TempDir Path out;

  @Test
  void keepsEachNoticeAndAddsTheLicenceThatAParentDeclares() throws IOException {
    library("base", licence("The Apache License, Version 2.0"));
    String parent =
        "<parent><groupId>a.b</groupId><artifactId>base</artifactId><version>1</version></parent>";
    Path gears = library("gears", parent, "META-INF/NOTICE", "a/LicenseCheck.class");
    Path belts = library("belts", licence("MIT &lt;2020>"), "META-INF/LICENSE.txt");

    Notices.write(out, List.of(gears, belts));
    assertThat(out.resolve("about.html"))
        .content()
        .containsSubsequence("a.b:belts:1", "MIT &lt;2020>", "a.b:gears:1", "The Apache License")
        .contains("href=\"about_files/gears/META-INF/NOTICE\"")
        .doesNotContain("LicenseCheck");
    assertThat(out.resolve("about_files/belts/META-INF/LICENSE.txt")).hasContent("of belts");
    assertThat(out.resolve("about_files/Apache-2.0.txt")).content().contains("Redistribution");

    Notices.write(out, List.of(belts));
    assertThat(out.resolve("about_files/gears")).doesNotExist();
  }

  @Test
  void refusesALibraryWhoseTermsAreNowhere() throws IOException {
    Path gears = library("gears", licence("BSD-3-Clause"), "a/Gear.class");
    assertThatIOException()
        .isThrownBy(() -> Notices.write(out, List.of(gears)))
        .withMessageContainingAll("a.b:gears:1", "gears.txt");
  }

  private static String licence(String name) {
    return "<licenses><license><name>" + name + "</name></license></licenses>";
  }

  private Path library(String name, String pom, String... entries) throws IOException {
    Path folder = Files.createDirectories(repository.resolve("a/b/" + name + "/1"));
    Files.writeString(
        folder.resolve(name + "-1.pom"), "<project><groupId>a.b</groupId>" + pom + "</project>");
    Path jar = folder.resolve(name + "-1.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String entry : entries) {
        zip.putNextEntry(new ZipEntry(entry));
        zip.write(("of " + name).getBytes(UTF_8));
      }
    }
    return jar;
  }
}
