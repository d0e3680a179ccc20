package org.deadbeat.core.internal.design;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Certificate;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Finding;
import org.deadbeat.core.GainSchedule;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.RangeProof;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Sweep;
import org.deadbeat.core.Variation;
import org.deadbeat.core.code.Realisation;

/**
 * A design with a schedule.
 *
 * @param nominal the design at the nominal value, with the schedule's code as it is there
 * @param steps the most at any point
 * @param variation the varied constants and the scheduled one, over which the nominal was swept
 */
record ScheduledDesign(
    CertifiedDesign nominal, GainSchedule gains, OptionalInt steps, Variation variation)
    implements Design {

  /** With a column of zeros for the scheduled constant, which is the last measurement. */
  static Controller withConstant(Controller table) {
    return new Controller(
        table.a(),
        table.b().beside(Matrix.zeros(table.order(), 1)),
        table.c(),
        table.d().beside(Matrix.zeros(table.commandCount(), 1)),
        table.br(),
        table.dr(),
        table.e());
  }

  @Override
  public Optional<GainSchedule> schedule() {
    return Optional.of(gains);
  }

  @Override
  public Design proveRanges(Progress progress) {
    boolean radius =
        problem().requirements().stream().anyMatch(one -> one.kind() == Requirement.Kind.RADIUS);
    if (problem().variation().isEmpty() && gains.proof().stable() && !radius) {
      return this;
    }
    CertifiedDesign proved =
        Designer.guarded(
            () -> RangeStage.prove(nominal, variation, gains.proof().runtime(), progress));
    return new ScheduledDesign(proved, gains, steps, variation);
  }

  @Override
  public Optional<Controller> controller() {
    return nominal.controller().map(ScheduledDesign::withConstant);
  }

  /** No bound on the lasting error is proved between the points. */
  @Override
  public Optional<Certificate> certificate() {
    return nominal
        .certificate()
        .map(
            exact ->
                new RuntimeCertificate(exact, gains.proof().runtime(), OptionalDouble.empty()));
  }

  @Override
  public Optional<Sweep> sweep() {
    return problem().variation().flatMap(unused -> nominal.sweep());
  }

  @Override
  public Optional<RangeProof> rangeProof() {
    return problem().variation().flatMap(unused -> nominal.rangeProof());
  }

  @Override
  public Problem problem() {
    return nominal.problem();
  }

  @Override
  public Optional<Matrix> gain() {
    return nominal.gain();
  }

  @Override
  public List<Integer> reachabilityIndices() {
    return nominal.reachabilityIndices();
  }

  @Override
  public Optional<Realisation> realisation() {
    return nominal.realisation();
  }

  @Override
  public List<Detail> details() {
    return nominal.details();
  }

  @Override
  public List<Complex> poles() {
    return nominal.poles();
  }

  @Override
  public List<Finding> findings() {
    return nominal.findings();
  }

  @Override
  public Optional<Margins> margins() {
    return nominal.margins();
  }
}
