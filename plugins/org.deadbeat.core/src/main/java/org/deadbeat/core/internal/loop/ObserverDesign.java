package org.deadbeat.core.internal.loop;

import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Matrix;

/**
 * An observer, and what there is to say of it.
 *
 * @param steps until what the readings show is known exactly, for a deadbeat observer
 * @param sensors the readings that it uses
 * @param details results for the table
 * @param margins for the certificate
 */
record ObserverDesign(
    StateObserver equations,
    OptionalInt steps,
    Sensors sensors,
    List<Detail> details,
    List<Detail> margins,
    List<Finding> findings) {

  static Detail gain(Matrix gain) {
    return new Detail.Grid("observerGain", "the observer's gain L", gain);
  }

  static Detail poles(List<Complex> poles) {
    return new Detail.Roots("observerPoles", "the poles of the estimate's error", poles);
  }
}
