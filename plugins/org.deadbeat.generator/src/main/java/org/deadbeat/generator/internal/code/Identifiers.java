package org.deadbeat.generator.internal.code;

import java.util.Locale;
import java.util.Set;
import org.deadbeat.generator.internal.text.Escapes;

/** A model's names as identifiers of Java and C. */
public final class Identifiers {
  /** Keywords and literals; and {@code java}, a class of which name would hide the JDK. */
  private static final Set<String> RESERVED =
      Set.of(
          """
          abstract assert boolean break byte case catch char class const continue default do \
          double else enum extends false final finally float for goto if implements import \
          instanceof int interface java long native new null package private protected public \
          return short static strictfp super switch synchronized this throw throws transient true \
          try void volatile while"""
              .split(" "));

  private static final Set<String> NOT_TYPES =
      Set.of("permits", "record", "sealed", "var", "yield");

  /** Those of C23, and a few that the usual libraries include from them. */
  private static final Set<String> HEADERS =
      Set.of(
          """
          assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal \
          stdalign stdarg stdatomic stdbit stdbool stdckdint stddef stdint stdio stdlib \
          stdnoreturn string tgmath threads time uchar wchar wctype \
          alloca endian features newlib strings"""
              .split(" "));

  private Identifiers() {}

  /** Whether a design's header has the name of one of C's, where case is ignored. */
  public static boolean isStandardHeader(String name) {
    return HEADERS.contains(name.toLowerCase(Locale.ROOT));
  }

  static String javaClass(String name) {
    return NOT_TYPES.contains(stem(name)) ? name + "_" : javaPackage(name);
  }

  /** A reserved word gains an underscore, as do its forms that have some, so no two names meet. */
  static String javaPackage(String segment) {
    String stem = stem(segment);
    return stem.isEmpty() || RESERVED.contains(stem) ? segment + "_" : spell(segment, true);
  }

  /** Always used with a suffix, so it cannot be a keyword. */
  static String cPrefix(String name) {
    return spell(name, false);
  }

  /** Java source that means the same in every encoding. */
  static String ascii(String identifier) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < identifier.length(); i++) {
      char c = identifier.charAt(i);
      text.append(c < 128 ? String.valueOf(c) : "\\u" + Escapes.hex(c));
    }
    return text.toString();
  }

  /** Writes each character that an identifier cannot hold as its code. */
  private static String spell(String name, boolean unicode) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < name.length(); i = name.offsetByCodePoints(i, 1)) {
      int c = name.codePointAt(i);
      boolean fits = c == '_' || Character.isLetter(c) || (i > 0 && Character.isDigit(c));
      if (fits && (unicode || c < 128)) {
        text.appendCodePoint(c);
      } else {
        text.append(i == 0 ? "u" : "_u").append(Escapes.hex(c));
      }
    }
    return text.toString();
  }

  private static String stem(String name) {
    int end = name.length();
    while (end > 0 && name.charAt(end - 1) == '_') {
      end--;
    }
    return name.substring(0, end);
  }
}
