package org.deadbeat.maven;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.deadbeat.dsl.source.SavedModels;

/** Puts models and their data among a module's classes, and finds them there or in its jar. */
final class SharedModels {
  private static final String FOLDER = "META-INF/dbc/";

  private SharedModels() {}

  /** Where the models of one source folder go. */
  static Path folder(Path classes, String name) {
    return classes.resolve(FOLDER + "from-" + name);
  }

  /** The files keep their places among each other, so that {@code load("../a.csv")} still holds. */
  static void pack(Path folder, Collection<Path> files) throws IOException {
    List<Path> present =
        files.stream()
            .map(file -> file.toAbsolutePath().normalize())
            .filter(Files::isRegularFile)
            .toList();
    Path common = present.isEmpty() ? folder : present.get(0).getParent();
    for (Path file : present) {
      while (common != null && !file.startsWith(common)) {
        common = common.getParent();
      }
    }
    if (common == null) {
      throw new IOException("the models and their data lie on different drives");
    }
    Mirror.update(folder, common, present);
  }

  /** The models in a folder of classes, or in a jar, whose own are first copied to {@code into}. */
  static List<Path> unpack(Path artifact, Path into) throws IOException {
    if (Files.isDirectory(artifact)) {
      return modelsIn(artifact.resolve(FOLDER));
    }
    if (!holdsAny(artifact)) {
      return List.of();
    }
    try (FileSystem jar = FileSystems.newFileSystem(artifact)) {
      Path folder = jar.getPath("/" + FOLDER);
      Mirror.update(into, folder, Mirror.filesIn(folder));
    }
    return modelsIn(into);
  }

  private static boolean holdsAny(Path artifact) throws IOException {
    if (!Files.isRegularFile(artifact)) {
      return false;
    }
    try (ZipFile jar = new ZipFile(artifact.toFile())) {
      return jar.stream().anyMatch(entry -> entry.getName().startsWith(FOLDER));
    } catch (ZipException noJar) {
      return false;
    }
  }

  private static List<Path> modelsIn(Path folder) throws IOException {
    return Mirror.filesIn(folder).stream()
        .filter(file -> SavedModels.hasExtension(file.toString()))
        .toList();
  }
}
