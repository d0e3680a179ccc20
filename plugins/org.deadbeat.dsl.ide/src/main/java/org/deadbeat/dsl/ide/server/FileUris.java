package org.deadbeat.dsl.ide.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the addresses of files as editors write them, which is often not quite as URIs. */
final class FileUris {
  private static final Pattern FILE = Pattern.compile("(?is)file:(?://localhost(?=/))?(.*)");
  private static final Pattern UNESCAPED = Pattern.compile("[^\\w/:.~%-]+|%(?!\\p{XDigit}{2})");
  private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%");

  private FileUris() {}

  /** The file on this machine, with its letters composed or decomposed as they were given. */
  static Optional<Path> path(String uri) {
    Matcher file = FILE.matcher(uri);
    if (!file.matches()) {
      return Optional.empty();
    }
    String escaped =
        UNESCAPED
            .matcher(file.group(1))
            .replaceAll(raw -> ESCAPES.formatHex(raw.group().getBytes(UTF_8)));
    try {
      return Optional.of(Path.of(URI.create("file:" + escaped)).normalize());
    } catch (IllegalArgumentException elsewhere) {
      return Optional.empty();
    }
  }
}
