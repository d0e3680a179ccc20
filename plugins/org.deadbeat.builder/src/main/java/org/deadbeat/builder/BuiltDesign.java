package org.deadbeat.builder;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Design;
import org.deadbeat.core.text.Figures;

/**
 * A design that succeeded.
 *
 * @param name with its package
 * @param written whether this build changed any of its files
 */
public record BuiltDesign(String name, Design design, boolean written) {
  /** Such as {@code demo.Loop: 2 steps, gain 25.4, residual 3.1e-16}. */
  public String summary() {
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
