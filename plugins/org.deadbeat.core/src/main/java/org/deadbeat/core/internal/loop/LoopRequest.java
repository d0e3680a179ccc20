package org.deadbeat.core.internal.loop;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Feedforward;
import org.deadbeat.core.ObserverGoal;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Exosystem;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Ports;

/**
 * What is asked of a controller, besides its state feedback. The outputs are over the whole state
 * of the plant.
 *
 * @param measured the readings
 * @param measuresState whether no output was named, so that the readings are the own states
 * @param references what the tracked output follows; empty with no such output
 * @param rejected the unmeasured disturbances that must leave no lasting error
 * @param feedforward the known disturbances
 * @param passed the names of those that follow the readings
 * @param held what the goal brings to rest, if that is an output
 */
public record LoopRequest(
    Plant plant,
    Output measured,
    boolean measuresState,
    ObserverGoal observer,
    Optional<Output> tracked,
    List<Exosystem> references,
    List<Exosystem> rejected,
    List<Feedforward> feedforward,
    List<String> passed,
    Optional<Output> held) {

  /** The same with another observer. */
  public LoopRequest with(ObserverGoal other) {
    return new LoopRequest(
        plant,
        measured,
        measuresState,
        other,
        tracked,
        references,
        rejected,
        feedforward,
        passed,
        held);
  }

  /** Whether steps are rejected, and nothing else. */
  boolean rejectsOnlySteps() {
    return rejected.equals(List.of(Exosystem.STEP));
  }

  /** Whether that is so and steps are followed too, so that no rest leaves an error. */
  boolean integratesOnly() {
    return rejectsOnlySteps() && Exosystem.STEP.isPartOf(references);
  }

  /** A law with this controller's arguments, and no equations yet. */
  ControlLaw emptyLaw(Precision precision) {
    return new ControlLaw(
        precision, new Ports(measured.rowNames(plant), passed, trackedNames(), plant.inputs()));
  }

  List<String> trackedNames() {
    return tracked.map(output -> output.rowNames(plant)).orElse(List.of());
  }
}
