package org.deadbeat.dsl.ide;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.deadbeat.core.Design;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Requirement;
import org.deadbeat.dsl.analysis.ModelDesign;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.generator.DesignInfo;
import org.deadbeat.generator.GeneratedFile;

/**
 * One design of a document, for a view in which it is tuned. Thread-safe. Its methods solve, and an
 * interrupt ends them as it does those of a {@link Document}.
 */
public final class Tuning {
  private final Document document;
  private final ModelDesign design;

  Tuning(Document document, ModelDesign design) {
    this.document = document;
    this.design = design;
  }

  public Document document() {
    return document;
  }

  public DesignInfo info() {
    return design.info();
  }

  /** Where the design starts. */
  public int offset() {
    return design.symbol().offset();
  }

  /** Does not wait for a proof over ranges. */
  public DesignResult preview() {
    return DesignResult.previewOf(design, document.model());
  }

  /** With that proof; absent for a design that has no ranges, as its preview is all. */
  public Optional<DesignResult> completed() {
    return design
        .problem()
        .filter(asked -> asked.variation().isPresent() || asked.schedule().isPresent())
        .map(asked -> DesignResult.of(design, document.model()));
  }

  public List<Requirement> requirements() {
    return design.problem().map(Problem::requirements).orElse(List.of());
  }

  /** The design of a result, or else the one that was refused only for missing a requirement. */
  public Optional<Design> toPlot(DesignResult result) {
    boolean missed =
        result.diagnostics().stream().anyMatch(one -> one.code() == DiagnosticCode.REQUIREMENT);
    if (result.design().isPresent() || !missed) {
      return result.design();
    }
    try {
      return design.problem().map(asked -> asked.withoutRequirements().solveSampled(Progress.NONE));
    } catch (DesignException refusal) {
      return Optional.empty();
    }
  }

  public List<Knob> knobs() {
    return design.problem().isPresent() ? Knobs.of(document.analysis(), design) : List.of();
  }

  /**
   * The nominal design with another number at a knob. No text is changed.
   *
   * @throws RefusedException if there is none, saying why
   */
  public Design with(Knob knob, String number) throws RefusedException {
    ModelDesign changed = Knobs.changed(document.analysis(), design, knob.setTo(number));
    try {
      return changed
          .problem()
          .orElseThrow(() -> new RefusedException("the model has an error with this number"))
          .nominal()
          .solve();
    } catch (DesignException refusal) {
      throw new RefusedException(refusal.findings().get(0).message());
    }
  }

  /** The other designs for its plant that can be plotted, in any file, by their names. */
  public Map<String, Design> rivals() {
    Map<String, Design> rivals = new LinkedHashMap<>();
    for (ModelFile file : document.analysis().files()) {
      for (ModelDesign other : file.designs()) {
        if (!other.equals(design) && other.plant().equals(design.plant())) {
          Tuning rival = new Tuning(document.other(file.path()), other);
          rival
              .toPlot(rival.preview())
              .ifPresent(
                  found -> rivals.put(Names.seenFrom(design.symbol(), other.symbol()), found));
        }
      }
    }
    return rivals;
  }

  /** What a build would write; nothing if the design has an error. */
  public List<GeneratedFile> files() {
    return design.solve(Progress.NONE).design().map(design::files).orElse(List.of());
  }
}
