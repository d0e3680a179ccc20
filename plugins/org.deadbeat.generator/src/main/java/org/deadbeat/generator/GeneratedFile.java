package org.deadbeat.generator;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.deadbeat.generator.internal.text.FileContent;

/**
 * One file of a design. Its content is made each time it is asked for, always with the same bytes,
 * so the files of a large design need never be in memory together.
 */
public final class GeneratedFile {
  private final String path;
  private final FileContent content;

  GeneratedFile(String path, FileContent content) {
    this.path = path;
    this.content = content;
  }

  /**
   * Relative, joined by {@code /}, under {@code tables}, {@code java}, {@code c} or {@code report}.
   */
  public String path() {
    return path;
  }

  /** Writes the content, in UTF-8 with line feeds. The stream is flushed and left open. */
  public void writeTo(OutputStream stream) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    content.writeTo(writer);
    writer.flush();
  }

  /** The bytes that {@link #writeTo} writes. */
  public byte[] content() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      writeTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  @Override
  public String toString() {
    return path;
  }
}
