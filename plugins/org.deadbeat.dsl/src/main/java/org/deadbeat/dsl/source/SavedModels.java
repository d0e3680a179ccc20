package org.deadbeat.dsl.source;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;
import java.util.Optional;
import org.deadbeat.data.TextDecoder;
import org.deadbeat.dsl.syntax.ParsedText;

/** Reads models from the disk, in the same way for builds and for editors. */
public final class SavedModels {
  public static final int MOST_BYTES = ParsedText.MAX_CHARACTERS;

  /** A file of more than {@link #MOST_BYTES}. */
  public static final class TooLargeException extends IOException {
    private static final long serialVersionUID = 1L;
  }

  private SavedModels() {}

  /** Whether a file's name or path is that of a model, or else of a CAN database. */
  public static boolean hasExtension(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".dbc");
  }

  /** Refuses a pipe or a device, whose reading might never end. */
  public static byte[] bytes(Path model) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(model, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new FileSystemException(model.toString(), null, "it is not an ordinary file");
    }
    if (attributes.size() > MOST_BYTES) {
      throw new TooLargeException();
    }
    return Files.readAllBytes(model);
  }

  /** The text of a model, unless it is gone, unreadable or too large to be one. */
  public static Optional<String> text(Path model) {
    try {
      return Optional.of(TextDecoder.decode(bytes(model)));
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  /** The path with links followed, as far as it exists. Spellings of one file have the same. */
  public static Path realPath(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      Path whole = path.toAbsolutePath().normalize();
      Path parent = whole.getParent();
      return parent == null ? whole : realPath(parent).resolve(whole.getFileName());
    }
  }
}
