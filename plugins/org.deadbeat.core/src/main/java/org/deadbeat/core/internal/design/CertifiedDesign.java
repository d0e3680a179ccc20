package org.deadbeat.core.internal.design;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Certificate;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.RangeProof;
import org.deadbeat.core.Sweep;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.linalg.Spectrum;

/** The one implementation of {@link Design}. */
record CertifiedDesign(
    Problem problem,
    Optional<Matrix> gain,
    List<Integer> reachabilityIndices,
    OptionalInt steps,
    Optional<Loop> loop,
    Optional<Controller> controller,
    Optional<Realisation> realisation,
    Optional<Certificate> certificate,
    List<Detail> details,
    Optional<Sweep> sweep,
    Optional<RangeProof> rangeProof,
    Optional<Margins> margins,
    List<Finding> findings)
    implements Design {

  CertifiedDesign {
    details = List.copyOf(details);
    findings = List.copyOf(findings);
  }

  @Override
  public Design proveRanges(Progress progress) {
    return Designer.guarded(() -> RangeStage.prove(this, progress));
  }

  CertifiedDesign with(Sweep newSweep, RangeProof proof, List<Finding> newFindings) {
    return new CertifiedDesign(
        problem,
        gain,
        reachabilityIndices,
        steps,
        loop,
        controller,
        realisation,
        certificate,
        details,
        Optional.of(newSweep),
        Optional.of(proof),
        margins,
        newFindings);
  }

  @Override
  public List<Complex> poles() {
    return loop.map(closed -> Spectrum.of(closed.inOperation())).orElse(List.of());
  }
}
