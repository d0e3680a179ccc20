package org.deadbeat.builder;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Design;
import org.deadbeat.core.text.Figures;

/**
 * A design that succeeded.
 *
 * @param name with its package
 * @param summary such as {@code demo.Loop: 2 steps, gain 25.4, residual 3.1e-16}
 * @param design absent if it was left as an earlier process solved it
 * @param written whether this build changed any of its files
 */
public record BuiltDesign(String name, String summary, Optional<Design> design, boolean written) {
  static BuiltDesign of(String name, Design design, boolean written) {
    return new BuiltDesign(name, summary(name, design), Optional.of(design), written);
  }

  private static String summary(String name, Design design) {
    List<String> parts = new ArrayList<>();
    design.steps().ifPresent(steps -> parts.add(Figures.count(steps, "step")));
    if (design.certificate().isEmpty()) {
      parts.add("exact in a prime field");
    } else {
      var certificate = design.certificate().get();
      design.gain().ifPresent(gain -> parts.add("gain " + Figures.of(gain.norm())));
      if (certificate.residual().isPresent()) {
        double residual = certificate.residual().getAsDouble();
        parts.add("residual " + Figures.bound(residual));
      } else {
        parts.add("proved stable");
      }
    }
    return name + ": " + String.join(", ", parts);
  }
}
