package org.deadbeat.generator;

/** A generated controller, compiled and ready to step. */
interface Running extends AutoCloseable {
  /** The reference is empty for a controller that tracks nothing. */
  boolean step(double[] measured, double[] reference, double[] command);

  void reset();

  @Override
  void close();
}
