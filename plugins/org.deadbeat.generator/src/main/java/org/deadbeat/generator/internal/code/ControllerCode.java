package org.deadbeat.generator.internal.code;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.core.Design;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.GainSchedule;
import org.deadbeat.core.LengthLimit;
import org.deadbeat.core.Plant;
import org.deadbeat.core.code.Clamp;
import org.deadbeat.core.code.Numbering;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.ScheduledCode;
import org.deadbeat.generator.internal.text.SignalNames;

/** A design's {@link Realisation} with its names and limits, whatever the language. */
public final class ControllerCode {
  /**
   * The most terms that are written out in a method, a variable counting as several. It keeps
   * {@code step} below the 8,000 bytes of code past which HotSpot will not compile a method.
   */
  private static final int MOST_TERMS = 700;

  private static final int TERMS_PER_VARIABLE = 8;

  private final Design design;
  private final Realisation realisation;
  private final Optional<ScheduledCode> schedule;
  private final Clamp clamp;
  private final boolean small;

  ControllerCode(Design design) {
    this.design = design;
    schedule = design.schedule().map(GainSchedule::code);
    realisation = schedule.map(ScheduledCode::pattern).or(design::realisation).orElseThrow();
    clamp = new Clamp(design.plant(), realisation.format());
    int room = MOST_TERMS - TERMS_PER_VARIABLE * (realisation.variableCount() + commandCount());
    small =
        Stream.of(realisation.step(), realisation.rest().stream(), realisation.estimates().stream())
            .allMatch(
                sums ->
                    sums.mapToInt(sum -> sum.size() * (sum.isScheduled() ? 2 : 1)).sum() <= room);
  }

  public Realisation realisation() {
    return realisation;
  }

  public Numbering numbering() {
    return realisation.numbering();
  }

  public int measurementCount() {
    return numbering().measurements();
  }

  public int referenceCount() {
    return numbering().references();
  }

  public int commandCount() {
    return numbering().commands();
  }

  public int estimateCount() {
    return realisation.estimates().size();
  }

  public boolean tracks() {
    return referenceCount() > 0;
  }

  public boolean estimates() {
    return estimateCount() > 0;
  }

  /** Whether some factors follow the last measurement. */
  public boolean isScheduled() {
    return schedule.isPresent();
  }

  ScheduledCode schedule() {
    return schedule.orElseThrow();
  }

  int pointCount() {
    return schedule().values().size();
  }

  int slotCount() {
    return schedule().factors().columns();
  }

  /** The variable that holds the scheduled constant in a step. */
  int scheduledVariable() {
    return numbering().reference(0) - 1;
  }

  public boolean isSingle() {
    return realisation.format() == FloatFormat.SINGLE;
  }

  /** Whether the sums are written out term by term, rather than as loops over tables. */
  public boolean isSmall() {
    return small;
  }

  List<String> measurements() {
    return SignalNames.measurements(design);
  }

  List<String> references() {
    return SignalNames.references(design);
  }

  List<String> commands() {
    return design.plant().inputs();
  }

  List<Plant.Limits> limits() {
    return design.plant().limits();
  }

  public List<LengthLimit> lengthLimits() {
    return design.plant().lengthLimits();
  }

  int rootSteps() {
    return clamp.rootSteps();
  }

  double low(int input) {
    return clamp.range(input).low();
  }

  double high(int input) {
    return clamp.range(input).high();
  }

  /** The least upper limit that a caller may set, which under a length limit is a radius. */
  double leastHigh(int input) {
    return lengthLimits().stream().anyMatch(limit -> limit.covers(input)) ? 0 : low(input);
  }

  /** The command before any step: the one nearest to zero within the limits. */
  double idleCommand(int input) {
    return Math.max(low(input), Math.min(high(input), 0));
  }
}
