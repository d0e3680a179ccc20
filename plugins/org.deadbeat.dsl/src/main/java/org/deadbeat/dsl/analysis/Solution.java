package org.deadbeat.dsl.analysis;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Design;
import org.deadbeat.dsl.source.Diagnostic;

/**
 * What solving a design gave.
 *
 * @param design absent if there is an error, here or among the diagnostics of the files it needs
 * @param diagnostics what the core found, placed in the design's file; none of them is among {@link
 *     ModelFile#diagnostics}
 */
public record Solution(Optional<Design> design, List<Diagnostic> diagnostics) {
  public Solution {
    diagnostics = List.copyOf(diagnostics);
  }
}
