package org.deadbeat.core.internal.ranges;

import java.util.List;
import org.deadbeat.core.internal.taylor.TaylorModel;

/** A loop for each point of some boxes. */
interface LoopFamily {
  /** The boxes that cover all the points. */
  List<Box> boxes();

  /**
   * Encloses the loops of a box that lies within one of {@link #boxes}.
   *
   * @throws org.deadbeat.core.formula.EnclosureException if that cannot be done
   */
  LoopEnclosure enclose(Box box, List<TaylorModel> constants);

  /** The spectral radius at a point, from the plant as it is sampled for a design. */
  double radius(List<Double> point);

  /** About the operations that one enclosure takes, each on a pair of Taylor models. */
  double cost();
}
