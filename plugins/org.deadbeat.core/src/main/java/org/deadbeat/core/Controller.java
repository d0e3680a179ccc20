package org.deadbeat.core;

/**
 * The realisation in which every goal ends. With m the measurement, r the reference and c the
 * controller's own state, which starts at zero:
 *
 * <pre>
 * u       = C c + D m + Dr r
 * applied = u clamped to the input limits
 * c[k+1]  = A c + B m + Br r + E (applied - u)
 * </pre>
 *
 * <p>Br and Dr have no columns when nothing is tracked. E makes observers, remembered commands and
 * integrators see what was applied; it has no effect inside the limits.
 *
 * @param a from state to state
 * @param b from measurement to state
 * @param c from state to command
 * @param d from measurement to command
 * @param br from reference to state
 * @param dr from reference to command
 * @param e from the change made by clamping to state
 */
public record Controller(Matrix a, Matrix b, Matrix c, Matrix d, Matrix br, Matrix dr, Matrix e) {
  /** The number of values that the controller remembers. */
  public int order() {
    return a.rows();
  }

  public int measurementCount() {
    return d.columns();
  }

  public int referenceCount() {
    return dr.columns();
  }

  public int commandCount() {
    return d.rows();
  }
}
