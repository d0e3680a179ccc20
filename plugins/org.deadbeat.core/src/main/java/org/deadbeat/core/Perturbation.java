package org.deadbeat.core;

import java.util.List;

/**
 * Asks for the spectral radius of the loop under seeded random perturbations.
 *
 * @param sizes the Frobenius norms of the perturbations
 * @param trials how many of each size
 */
public record Perturbation(List<Double> sizes, int trials) {
  /** The number of trials in Lam's table. */
  public static final int DEFAULT_TRIALS = 1000;

  public Perturbation {
    sizes = List.copyOf(sizes);
  }
}
