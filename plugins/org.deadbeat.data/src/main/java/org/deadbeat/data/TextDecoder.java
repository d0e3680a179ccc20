package org.deadbeat.data;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * Tells how a text was saved, and decodes it. A byte-order mark decides; without one, zero bytes in
 * every other place mean UTF-16, valid UTF-8 is UTF-8, and the rest is Windows-1252.
 */
public final class TextDecoder {
  private static final int HEAD = 64;

  private interface Bytes {
    InputStream open() throws IOException;
  }

  private TextDecoder() {}

  /** The text without its byte-order mark. Line ends stay as they are. */
  public static String decode(byte[] bytes) {
    Encoding encoding = encodingOf(bytes);
    int start = encoding.markLength();
    return new String(bytes, start, bytes.length - start, encoding.charset());
  }

  /** The encoding that {@link #decode} reads these bytes in, to save a changed text in. */
  public static Encoding encodingOf(byte[] bytes) {
    try {
      return detect(() -> new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Encoding encodingOf(Path file) throws IOException {
    return detect(() -> Files.newInputStream(file));
  }

  /** Reads a file from after its byte-order mark, without holding it in memory. */
  static Reader open(Path file, Encoding encoding) throws IOException {
    InputStream in = Files.newInputStream(file);
    try {
      in.skipNBytes(encoding.markLength());
    } catch (IOException e) {
      in.close();
      throw e;
    }
    return new InputStreamReader(in, encoding.charset());
  }

  private static Encoding detect(Bytes bytes) throws IOException {
    try (InputStream in = bytes.open()) {
      Optional<Encoding> shown = shownBy(in.readNBytes(HEAD));
      if (shown.isPresent()) {
        return shown.get();
      }
    }
    try (Reader strict = new InputStreamReader(bytes.open(), UTF_8.newDecoder())) {
      strict.transferTo(Writer.nullWriter());
      return new Encoding(UTF_8, false);
    } catch (CharacterCodingException notUtf8) {
      return new Encoding(Charset.forName("windows-1252"), false);
    }
  }

  private static Optional<Encoding> shownBy(byte[] head) {
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      return Optional.of(new Encoding(UTF_8, true));
    }
    if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return Optional.of(
          new Encoding(Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE"), true));
    }
    if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
      return Optional.of(new Encoding(head[0] == (byte) 0xFF ? UTF_16LE : UTF_16BE, true));
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (Math.min(zeros[0], zeros[1]) == 0 && 4 * Math.max(zeros[0], zeros[1]) > head.length) {
      return Optional.of(new Encoding(zeros[1] > 0 ? UTF_16LE : UTF_16BE, false));
    }
    return Optional.empty();
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && Arrays.mismatch(prefix, unsigned(bytes, prefix.length)) < 0;
  }

  private static int[] unsigned(byte[] bytes, int count) {
    int[] values = new int[count];
    Arrays.setAll(values, i -> Byte.toUnsignedInt(bytes[i]));
    return values;
  }
}
