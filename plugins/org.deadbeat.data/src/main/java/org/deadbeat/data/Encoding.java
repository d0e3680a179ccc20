package org.deadbeat.data;

import java.nio.charset.Charset;

/**
 * How a text was saved.
 *
 * @param charset a character set that neither reads nor writes a byte-order mark by itself
 * @param marked whether the file starts with such a mark
 */
public record Encoding(Charset charset, boolean marked) {
  /** The bytes of this text, saved the same way. */
  public byte[] encode(String text) {
    return (marked ? '\uFEFF' + text : text).getBytes(charset);
  }

  int markLength() {
    return encode("").length;
  }
}
