package org.deadbeat.benchmarks;

/** One sample of a controller. A law that tracks nothing ignores the reference. */
public interface Step {
  boolean step(double[] measured, double[] reference, double[] command);
}
