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
    Problem problem = design.problem();
    if (problem.variation().isEmpty() || design.rangeProof().isPresent()) {
      return design;
    }
    Variation variation = problem.variation().get();
    Loop loop = design.loop().orElseThrow();
    Sweep sweep = design.sweep().orElseThrow();
    boolean stable = sweep.worstRadius() < 1;
    RangeRequirements.Result result =
        new RangeRequirements(
                problem.requirements(),
                variation,
                loop,
                design.realisation().orElseThrow(),
                design.certificate().orElseThrow().runtime(),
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
