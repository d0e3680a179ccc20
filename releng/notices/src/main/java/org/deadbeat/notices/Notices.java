package org.deadbeat.notices;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Writes an {@code about.html} that lists libraries, and their licences and notices under {@code
 * about_files}. A library whose terms are nowhere to be found fails the build.
 */
public final class Notices {
  private static final String FILES = "about_files";
  private static final Pattern NOTICE =
      Pattern.compile("(?i)(?!.*\\.class$)(about(_.+|\\.html)|.*(licen[cs]e|notice|copying)[^/]*)");

  /** The licences that have one text for all who use them, by what POMs call them. */
  private static final Map<String, String> COMMON =
      Map.of(
          "(?i).*apache.*2\\.0.*", "Apache-2.0.txt",
          "(?i)(.*eclipse public license|EPL).*2\\.0", "EPL-2.0.txt");

  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head><meta charset="utf-8"><title>Libraries in Deadbeat</title></head>
      <body>
      <h1>Libraries in Deadbeat</h1>
      <p>Deadbeat carries these libraries, each under its own terms and with its code unchanged.
      Their source code is available under the same terms, from their authors and from Maven Central
      at the coordinates given. The controllers that Deadbeat generates contain none of them.</p>
      <table>
      <tr><th>Library</th><th>Licence</th><th>Terms and notices</th></tr>
      %s</table>
      </body>
      </html>
      """;

  private Notices() {}

  /** Takes the folder to write into, and the class path of the libraries. */
  public static void main(String[] arguments) throws IOException {
    write(
        Path.of(arguments[0]),
        Pattern.compile(File.pathSeparator).splitAsStream(arguments[1]).map(Path::of).toList());
  }

  static void write(Path folder, List<Path> jars) throws IOException {
    List<Library> libraries = new ArrayList<>();
    for (Path jar : jars) {
      libraries.add(Library.at(jar));
    }
    libraries.sort(Comparator.comparing(Library::coordinates));
    remove(folder.resolve(FILES));
    StringBuilder rows = new StringBuilder();
    for (Library library : libraries) {
      Map<String, byte[]> texts = texts(library);
      for (Map.Entry<String, byte[]> text : texts.entrySet()) {
        Path file = folder.resolve(FILES).resolve(text.getKey());
        Files.createDirectories(file.resolve("..").normalize());
        Files.write(file, text.getValue());
      }
      rows.append(
          "<tr><td>%s</td><td>%s</td><td>%s</td></tr>\n"
              .formatted(
                  escaped(library.coordinates()),
                  escaped(String.join("; ", library.licences())),
                  texts.keySet().stream().map(Notices::link).collect(Collectors.joining(" "))));
    }
    Files.writeString(Files.createDirectories(folder).resolve("about.html"), PAGE.formatted(rows));
  }

  /** What a jar holds, what this module keeps for it, and the common text of its licence. */
  private static Map<String, byte[]> texts(Library library) throws IOException {
    Map<String, byte[]> texts = new TreeMap<>();
    try (ZipFile jar = new ZipFile(library.jar().toFile())) {
      for (ZipEntry entry : jar.stream().toList()) {
        String name = entry.getName();
        if (!entry.isDirectory() && !name.contains("..") && NOTICE.matcher(name).matches()) {
          texts.put(library.artifact() + "/" + name, jar.getInputStream(entry).readAllBytes());
        }
      }
    }
    addKept(library.artifact() + ".txt", texts);
    for (Map.Entry<String, String> common : COMMON.entrySet()) {
      if (library.licences().stream().anyMatch(name -> name.matches(common.getKey()))) {
        addKept(common.getValue(), texts);
      }
    }
    if (texts.isEmpty() && !library.licences().equals(List.of("Public Domain"))) {
      throw new IOException(
          "%s holds no text of its licence %s. Add it to the resources of releng/notices as %s.txt."
              .formatted(library.coordinates(), library.licences(), library.artifact()));
    }
    return texts;
  }

  private static void addKept(String name, Map<String, byte[]> texts) throws IOException {
    try (InputStream in = Notices.class.getResourceAsStream(name)) {
      if (in != null) {
        texts.put(name, in.readAllBytes());
      }
    }
  }

  private static String link(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    return "<a href=\"%s/%s\">%s</a>".formatted(FILES, escaped(path), escaped(name));
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }

  private static void remove(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> tree = Files.walk(folder)) {
        for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
