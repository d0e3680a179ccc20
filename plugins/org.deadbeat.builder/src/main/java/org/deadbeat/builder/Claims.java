package org.deadbeat.builder;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Severity;
import org.deadbeat.dsl.analysis.ModelDesign;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.generator.DesignInfo;
import org.deadbeat.generator.Portability;

/** Gives each path to the first design that asks, comparing as Windows and macOS do. */
final class Claims {
  private static final String IGNORE_CASE =
      "Windows and macOS do not tell capitals from small letters.";

  private final Map<String, String> owners = new HashMap<>();
  private final Map<String, String> packages = new HashMap<>();

  /** Claims these for a design. Gives an error if another has one of them, and else any notes. */
  List<Diagnostic> claim(ModelDesign design, List<String> paths) {
    DesignInfo info = design.info();
    String name = info.qualifiedName();
    Optional<String> rival =
        paths.stream()
            .map(path -> owners.computeIfAbsent(folded(path), unused -> name))
            .filter(owner -> !owner.equals(name))
            .findFirst();
    if (rival.isPresent()) {
      return List.of(
          design.error(
              DiagnosticCode.COLLISION,
              "'" + name + "' and '" + rival.get() + "' would write the same file on some systems",
              "Rename one of them; " + IGNORE_CASE));
    }
    List<Portability.Concern> concerns = new ArrayList<>(Portability.concerns(info, paths));
    sharedFolder(info.packageSegments()).ifPresent(concerns::add);
    return concerns.stream()
        .map(
            concern ->
                design
                    .symbol()
                    .namePlace()
                    .diagnostic(
                        Severity.NOTE,
                        DiagnosticCode.PORTABILITY,
                        concern.message(),
                        concern.remedy()))
        .toList();
  }

  /** Java finds no class in a folder that is spelled otherwise than its package. */
  private Optional<Portability.Concern> sharedFolder(List<String> segments) {
    for (int depth = 1; depth <= segments.size(); depth++) {
      String own = String.join(".", segments.subList(0, depth));
      String first = packages.computeIfAbsent(folded(own), unused -> own);
      if (!first.equals(own)) {
        return Optional.of(
            new Portability.Concern(
                "the packages '" + own + "' and '" + first + "' are one folder on some systems",
                "Spell them alike, or rename one; " + IGNORE_CASE));
      }
    }
    return Optional.empty();
  }

  private static String folded(String path) {
    boolean ascii = path.chars().allMatch(c -> c < 0x80);
    String composed = ascii ? path : Normalizer.normalize(path, Normalizer.Form.NFC);
    return composed.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }
}
