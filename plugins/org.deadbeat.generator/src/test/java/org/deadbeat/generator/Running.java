package org.deadbeat.generator;

/**
 * A generated controller, compiled and ready to step. One in floats is given its numbers rounded.
 */
interface Running extends AutoCloseable {
  /** The reference is empty for a controller that tracks nothing. */
  boolean step(double[] measured, double[] reference, double[] command);

  boolean start(double[] measured, double[] reference, double[] applied);

  boolean limit(double[] low, double[] high);

  void estimate(double[] estimates);

  void reset();

  @Override
  void close();
}
