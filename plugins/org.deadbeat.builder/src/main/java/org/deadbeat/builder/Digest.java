package org.deadbeat.builder;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * Tells whether a file is still as it was written, by two 32-bit checksums with different
 * polynomials. They guard against accident, and cost nothing at start-up, unlike the JDK's hashes.
 */
final class Digest extends OutputStream {
  private final CRC32 first = new CRC32();
  private final CRC32C second = new CRC32C();

  static String of(Path file) throws IOException {
    Digest digest = new Digest();
    try (InputStream in = Files.newInputStream(file)) {
      in.transferTo(digest);
    }
    return digest.text();
  }

  static String of(byte[] bytes) {
    Digest digest = new Digest();
    digest.write(bytes, 0, bytes.length);
    return digest.text();
  }

  @Override
  public void write(int value) {
    first.update(value);
    second.update(value);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    first.update(bytes, offset, length);
    second.update(bytes, offset, length);
  }

  String text() {
    return HexFormat.of().toHexDigits(first.getValue() << 32 | second.getValue());
  }
}
