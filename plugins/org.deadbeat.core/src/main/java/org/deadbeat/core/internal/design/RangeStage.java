package org.deadbeat.core.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Sweep;
import org.deadbeat.core.Variation;
import org.deadbeat.core.internal.analysis.Diagnosis;
import org.deadbeat.core.internal.analysis.RangeRequirements;
import org.deadbeat.core.internal.analysis.Requirements;
import org.deadbeat.core.internal.analysis.Sweeper;
import org.deadbeat.core.internal.certificate.Loop;

/** The last stage of a design: the proof over its ranges, which an editor need not wait for. */
final class RangeStage {
  private RangeStage() {}

  static CertifiedDesign prove(CertifiedDesign design, Progress progress) {
    return design
        .problem()
        .variation()
        .map(
            variation ->
                prove(design, variation, design.certificate().orElseThrow().runtime(), progress))
        .orElse(design);
  }

  /** Over the variation that the design was swept over. */
  static CertifiedDesign prove(
      CertifiedDesign design, Variation variation, boolean runtime, Progress progress) {
    if (design.rangeProof().isPresent()) {
      return design;
    }
    Problem problem = design.problem();
    Loop loop = design.loop().orElseThrow();
    Sweep sweep = design.sweep().orElseThrow();
    boolean stable = sweep.worstRadius() < 1;
    RangeRequirements.Result result =
        new RangeRequirements(
                problem.requirements(),
                variation,
                loop,
                design.realisation().orElseThrow(),
                runtime,
                progress)
            .prove(stable);
    List<Finding> findings = new ArrayList<>(design.findings());
    findings.addAll(result.notes());
    if (result.broken().isEmpty()) {
      return design.with(sweep, result.proof(), findings);
    }
    Sweep closer = Sweeper.sweep(variation, loop, List.of(result.broken().get()), progress);
    Diagnosis diagnosis = Designer.diagnosis(problem, design.gain(), progress);
    if (stable) {
      findings.addAll(Requirements.unrequired(diagnosis, closer));
    }
    CertifiedDesign broken = design.with(closer, result.proof(), findings);
    Requirements.check(broken, Optional.of(loop), diagnosis);
    return broken;
  }
}
