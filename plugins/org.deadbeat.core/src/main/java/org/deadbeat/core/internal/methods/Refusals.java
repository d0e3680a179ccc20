package org.deadbeat.core.internal.methods;

import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Method;
import org.deadbeat.core.internal.field.ReachabilityForm;
import org.deadbeat.core.text.Figures;

/** Why a named method gives no gain, and which other method would. */
final class Refusals {
  private Refusals() {}

  static void requireReachable(ReachabilityForm<?> form, Method method, Method other) {
    if (form.reachable() < form.order()) {
      throw new DesignException(
          DiagnosticCode.UNSUPPORTED,
          Subject.METHOD,
          name(method)
              + " needs a reachable plant, and the inputs reach only "
              + form.reachable()
              + " of the "
              + Figures.count(form.order(), "dimension")
              + " of this one's state",
          use(other) + ", which also takes modes that die by themselves.");
    }
  }

  /**
   * Refuses work that would be unreasonable.
   *
   * @param what is counted, in the plural
   */
  static void requireAtMost(long most, long count, String what, Method method, Method other) {
    if (count > most) {
      throw new DesignException(
          DiagnosticCode.LIMIT,
          Subject.METHOD,
          name(method) + " takes up to " + most + " " + what + ", and this plant has " + count,
          use(other) + ".");
    }
  }

  /**
   * For a gain that failed its check.
   *
   * @param fault what the gain does, with the figure
   */
  static DesignException inaccurate(Method method, String fault, Method other) {
    return new DesignException(
        DiagnosticCode.ILL_CONDITIONED,
        Subject.METHOD,
        name(method) + " loses too many digits on this plant: " + fault,
        use(other) + ", which is the default and more accurate.");
  }

  private static String name(Method method) {
    return "method '" + method.keyword() + "'";
  }

  private static String use(Method method) {
    return "Use 'method " + method.keyword() + "'";
  }
}
