package org.deadbeat.generator.internal.code;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.generator.internal.text.SignalNames;

/**
 * A {@link Controller} as two products with the one vector v = [c; m; r; applied - u]:
 *
 * <pre>
 * u      = [C D Dr] v
 * c[k+1] = [A B Br E] v
 * </pre>
 *
 * <p>Java and C both add each row up from left to right, so they round alike.
 */
public final class Law {
  /**
   * The most terms that are written out, a variable counting as several. It keeps {@code step}
   * below the 8,000 bytes of code past which HotSpot will not compile a method.
   */
  private static final int MOST_TERMS = 700;

  private static final int TERMS_PER_VARIABLE = 8;

  private final Design design;
  private final Controller controller;

  Law(Design design) {
    this.design = design;
    controller = design.controller().orElseThrow();
  }

  public int order() {
    return controller.order();
  }

  public int measurementCount() {
    return controller.measurementCount();
  }

  public int referenceCount() {
    return controller.referenceCount();
  }

  public int commandCount() {
    return controller.commandCount();
  }

  public boolean tracks() {
    return referenceCount() > 0;
  }

  public boolean remembers() {
    return order() > 0;
  }

  public boolean clamps() {
    return !limits().stream().allMatch(Plant.Limits.NONE::equals);
  }

  /** The length of [c; m; r]. */
  public int knownCount() {
    return order() + measurementCount() + referenceCount();
  }

  /** Whether the products are written out term by term, rather than as loops over tables. */
  public boolean isSmall() {
    int variables = TERMS_PER_VARIABLE * (knownCount() + commandCount());
    return variables <= MOST_TERMS
        && variables + nonZeros(output()) + nonZeros(update()) <= MOST_TERMS;
  }

  List<String> measurements() {
    return SignalNames.measurements(design);
  }

  List<String> references() {
    return SignalNames.references(design);
  }

  List<String> commands() {
    return design.plant().inputs();
  }

  List<Plant.Limits> limits() {
    return design.plant().limits();
  }

  /** The command before any step: the one nearest to zero within the limits. */
  double idleCommand(int input) {
    Plant.Limits range = limits().get(input);
    return Math.max(range.low(), Math.min(range.high(), 0));
  }

  /** [C D Dr]. */
  Matrix output() {
    return join(controller.c(), controller.d(), controller.dr());
  }

  /** [A B Br E]. */
  Matrix update() {
    return join(controller.a(), controller.b(), controller.br(), controller.e());
  }

  /** A row for each input: its least, its greatest and its idle command, all finite. */
  Matrix bounds() {
    double[][] rows = new double[commandCount()][];
    for (int i = 0; i < rows.length; i++) {
      double low = Math.max(limits().get(i).low(), -Double.MAX_VALUE);
      double high = Math.min(limits().get(i).high(), Double.MAX_VALUE);
      rows[i] = new double[] {low, high, idleCommand(i)};
    }
    return Matrix.of(rows);
  }

  /** The equations as they apply to this controller. */
  List<String> equations() {
    List<String> lines = new ArrayList<>();
    lines.add("u       = " + (remembers() ? "C c + " : "") + "D m" + (tracks() ? " + Dr r" : ""));
    lines.add("command = u" + (clamps() ? " clamped to the limits" : ""));
    if (remembers()) {
      String windup = clamps() ? " + E (command - u)" : "";
      lines.add("next c  = A c + B m" + (tracks() ? " + Br r" : "") + windup);
    }
    return lines;
  }

  /** Side by side as doubles alone; {@link Matrix#beside} would carry fractions along. */
  private static Matrix join(Matrix... parts) {
    Matrix joined = Matrix.zeros(parts[0].rows(), 0);
    for (Matrix part : parts) {
      joined = joined.beside(part.isExact() ? part.times(1) : part);
    }
    return joined;
  }

  private static int nonZeros(Matrix matrix) {
    int count = 0;
    for (double entry : matrix.toRowMajor()) {
      count += entry == 0 ? 0 : 1;
    }
    return count;
  }
}
