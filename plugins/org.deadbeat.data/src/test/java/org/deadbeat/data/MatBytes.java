package org.deadbeat.data;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Lays out by hand what only MATLAB writes. */
record MatBytes(boolean bigEndian) {
  Path save(Path folder, byte[]... variables) throws IOException {
    String header = "%-124s".formatted("MATLAB 5.0 MAT-file") + (bigEndian ? "\1\0MI" : "\0\1IM");
    return Files.write(folder.resolve("p.mat"), join(header.getBytes(US_ASCII), join(variables)));
  }

  byte[] object(String name, String type) {
    return array(17, text(name), text("MCOS"), text(type), scalar("", 1));
  }

  byte[] scalar(String name, int value) {
    return array(6, integers(1, 1), text(name), integers(value));
  }

  byte[] array(int flags, byte[]... parts) {
    return element(14, join(element(6, words(flags, 0)), join(parts)));
  }

  byte[] text(String text) {
    return element(1, text.getBytes(US_ASCII));
  }

  byte[] integers(int... values) {
    return element(5, words(values));
  }

  byte[] element(int type, byte[] content) {
    return join(words(type, content.length), content, new byte[-content.length & 7]);
  }

  private byte[] words(int... values) {
    ByteBuffer buffer = ByteBuffer.allocate(4 * values.length);
    buffer.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    buffer.asIntBuffer().put(values);
    return buffer.array();
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      all.writeBytes(part);
    }
    return all.toByteArray();
  }
}
