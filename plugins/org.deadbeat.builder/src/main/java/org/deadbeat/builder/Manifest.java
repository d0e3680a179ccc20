package org.deadbeat.builder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.dsl.source.SavedModels;

/**
 * The record of what one design wrote. Each design has a file of its own, replaced together with
 * its output, so builds into one folder need no lock and an interrupted one loses nothing.
 *
 * <pre>
 * deadbeat-manifest 1
 * design demo.Loop
 * model ../../models/loop.dbc
 * 3f2a9c0d1b7e4455 tables/demo/Loop.json
 * </pre>
 *
 * @param model where the design was declared, absolute here and relative in the file
 * @param digests by path within the layout
 */
record Manifest(String design, Path model, Map<String, String> digests) {
  private static final String VERSION = "deadbeat-manifest 1";
  private static final String ENDING = ".manifest";

  /**
   * Named by a digest, since a design's name may be too long or differ from another only in case.
   */
  static Path location(Layout layout, String design) {
    return layout.manifests().resolve(Digest.of(design.getBytes(UTF_8)) + ENDING);
  }

  /** The manifests of a layout. Those that are damaged or of another version are passed over. */
  static List<Manifest> readAll(Layout layout) {
    Path base = SavedModels.realPath(layout.manifests());
    try (Stream<Path> files = Files.list(layout.manifests())) {
      return files
          .sorted()
          .flatMap(
              file ->
                  read(file, base)
                      .filter(read -> location(layout, read.design).equals(file))
                      .stream())
          .toList();
    } catch (IOException | UncheckedIOException none) {
      return List.of();
    }
  }

  private static Optional<Manifest> read(Path file, Path base) {
    try {
      List<String> lines = Files.isRegularFile(file) ? Files.readAllLines(file) : List.of();
      if (lines.size() < 3 || !lines.get(0).equals(VERSION)) {
        return Optional.empty();
      }
      Map<String, String> digests = new LinkedHashMap<>();
      for (String line : lines.subList(3, lines.size())) {
        digests.put(value(line), line.substring(0, line.indexOf(' ')));
      }
      Path model = base.resolve(value(lines.get(2))).normalize();
      return Optional.of(new Manifest(value(lines.get(1)), model, digests));
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException damaged) {
      return Optional.empty();
    }
  }

  private static String value(String line) {
    return URLDecoder.decode(line.substring(line.indexOf(' ') + 1), UTF_8);
  }

  byte[] bytes(Layout layout) {
    Path base = SavedModels.realPath(layout.manifests());
    Path from = base.getRoot().equals(model.getRoot()) ? base.relativize(model) : model;
    List<String> lines = new ArrayList<>();
    lines.add(VERSION);
    lines.add(line("design", design));
    lines.add(line("model", from.toString().replace(from.getFileSystem().getSeparator(), "/")));
    digests.forEach((path, digest) -> lines.add(line(digest, path)));
    return (String.join("\n", lines) + "\n").getBytes(UTF_8);
  }

  private static String line(String key, String value) {
    return key
        + " "
        + value.replace("%", "%25").replace("+", "%2B").replace("\n", "%0A").replace("\r", "%0D");
  }
}
