package org.deadbeat.dsl.ide;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.core.Design;
import org.deadbeat.core.Progress;
import org.deadbeat.dsl.analysis.ModelDesign;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.dsl.analysis.Solution;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.generator.DesignInfo;
import org.deadbeat.generator.Headlines;

/**
 * What became of a design.
 *
 * @param info its names and comments; the plant's name is empty if that is not known
 * @param span its whole declaration
 * @param design absent if it has an error, or needs something that has one
 * @param diagnostics those within the span
 */
public record DesignResult(
    DesignInfo info, TextRange span, Optional<Design> design, List<Diagnostic> diagnostics) {

  static DesignResult of(ModelDesign design, ModelFile file) {
    return of(design, file, design.solve(Progress.NONE));
  }

  /** For what must not wait for a proof over ranges. */
  static DesignResult previewOf(ModelDesign design, ModelFile file) {
    return of(design, file, design.preview(Progress.NONE));
  }

  private static DesignResult of(ModelDesign design, ModelFile file, Solution solution) {

    TextRange span = spanOf(design);

    List<Diagnostic> diagnostics =
        Stream.concat(file.diagnostics().stream(), solution.diagnostics().stream())
            .filter(diagnostic -> span.contains(diagnostic.offset()))
            .toList();
    return new DesignResult(design.info(), span, solution.design(), diagnostics);
  }

  static TextRange spanOf(ModelDesign design) {
    return new TextRange(design.symbol().offset(), design.symbol().length());
  }

  public String name() {
    return info.name();
  }

  /** One line to show above the design: its {@link Headlines#line}, or why there is none. */
  public String summary() {
    if (design.isEmpty()) {
      return diagnostics.stream()
          .filter(Diagnostic::isError)
          .map(error -> "no controller: " + error.code())
          .findFirst()
          .orElse("no controller: something that it needs has an error");
    }
    return Headlines.of(design.get()).line();
  }
}
