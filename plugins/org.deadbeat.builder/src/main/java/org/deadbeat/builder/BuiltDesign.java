package org.deadbeat.builder;

import java.util.Optional;
import org.deadbeat.core.Design;
import org.deadbeat.generator.Headlines;

/**
 * A design that succeeded.
 *
 * @param name with its package
 * @param summary the name and its {@link Headlines#line}
 * @param design absent if it was left as an earlier process solved it
 */
public record BuiltDesign(String name, String summary, Optional<Design> design) {
  static BuiltDesign of(String name, Design design) {
    String summary = name + ": " + Headlines.of(design).line();
    return new BuiltDesign(name, summary, Optional.of(design));
  }
}
