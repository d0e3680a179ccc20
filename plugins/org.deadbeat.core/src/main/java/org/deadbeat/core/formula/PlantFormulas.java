package org.deadbeat.core.formula;

import java.util.List;
import java.util.Optional;

/**
 * A plant and its sensors, as formulas in the varied constants.
 *
 * @param system from the inputs to the readings, with no delay
 * @param sampleTime in seconds; present just if the system is continuous
 * @param delays in samples, one for each input
 */
public record PlantFormulas(
    SystemFormulas system, Optional<Formula> sampleTime, List<Formula> delays) {

  /** What the model of a variation must also be, if anything is to be proved over its ranges. */
  public interface Source {
    /**
     * The plants that the model gives.
     *
     * @throws EnclosureException if they cannot be written so
     */
    PlantFormulas formulas();
  }

  public Tape tape() {
    return delays.get(0).tape();
  }
}
