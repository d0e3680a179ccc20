package org.deadbeat.core;

/** Hears how long work is going, possibly from several threads. */
@FunctionalInterface
public interface Progress {
  /** Ignores every report. */
  Progress NONE = (stage, done) -> {};

  /**
   * Reports a stage of the work.
   *
   * @param stage what is being done, such as "proving stability"
   * @param done the part of that stage that is finished, from 0 to 1
   */
  void report(String stage, double done);
}
