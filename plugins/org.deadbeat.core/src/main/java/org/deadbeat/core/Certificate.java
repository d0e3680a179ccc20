package org.deadbeat.core;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The proof that a loop is stable, with plant and controller taken as the doubles that they are.
 * With M the matrix of the whole loop and S a diagonal scaling, the Frobenius norm of {@code S^-1
 * M^power S} is below one, every rounding error in that power included.
 */
public interface Certificate {
  /** The power of the loop matrix that was bounded. */
  long power();

  /** An upper bound, below one, on the norm of that power. */
  double powerBound();

  /** An upper bound on the magnitude of every pole, which follows from the two above. */
  double radiusBound();

  /** The bits of precision that the proof took; 53 is that of a double. */
  int precision();

  /**
   * For a design with {@link Design#steps}: an upper bound on the Frobenius norm of the map from
   * the initial state to what should be at rest after them, in the plant's own units.
   */
  OptionalDouble residual();

  /** Further residuals and margins, which depend on the goal and the method. */
  List<Detail> details();

  /**
   * Whether the loop is proved stable with each operation of the code, and each reading, rounded.
   */
  default boolean runtime() {
    return false;
  }

  /**
   * For a design that tracks: an upper bound on the error that the rounded code leaves for ever in
   * the tracked output, for references of at most one. Absent without {@link #runtime}.
   */
  default OptionalDouble roundoff() {
    return OptionalDouble.empty();
  }
}
