package org.deadbeat.builder;

/**
 * Hears a build as it goes. Messages and designs arrive on the thread that called the builder, in
 * the same order on every run.
 */
public interface BuildListener {
  /** Ignores everything. */
  BuildListener NONE = new BuildListener() {};

  /**
   * Tells what is being done; called from any thread.
   *
   * @param done the part of the designs that is finished, from 0 to 1
   */
  default void progress(String task, double done) {}

  default void message(Message message) {}

  /** A design was solved and, unless this is only a check, its files are in place. */
  default void built(BuiltDesign design) {}
}
