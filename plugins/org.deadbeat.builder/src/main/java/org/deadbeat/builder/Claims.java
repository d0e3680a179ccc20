package org.deadbeat.builder;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Gives each path to the first design that asks, comparing as Windows and macOS do. */
final class Claims {
  private final Map<String, String> owners = new HashMap<>();

  /** Claims these for a design, and gives another design that has one of them already. */
  Optional<String> claim(String design, List<String> paths) {
    return paths.stream()
        .map(path -> owners.computeIfAbsent(folded(path), unused -> design))
        .filter(owner -> !owner.equals(design))
        .findFirst();
  }

  private static String folded(String path) {
    boolean ascii = path.chars().allMatch(c -> c < 0x80);
    String composed = ascii ? path : Normalizer.normalize(path, Normalizer.Form.NFC);
    return composed.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }
}
