package org.deadbeat.dsl.values;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as people write them, the same in every locale. */
public final class Display {
  private Display() {}

  /** A number to twelve digits, with no needless zeros. */
  public static String number(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(12)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-5 && Math.abs(value) < 1e12);
    return plain ? rounded.toPlainString() : rounded.toString().replace('E', 'e');
  }

  /** The decimal that a double spells: 0.1 for the double nearest to 1/10. */
  public static BigDecimal decimal(double number) {
    BigDecimal whole = new BigDecimal(number);
    int digits = 15;
    while (digits < 17 && whole.round(new MathContext(digits)).doubleValue() != number) {
      digits++;
    }
    return whole.round(new MathContext(digits));
  }

  /** A count with its noun, as "1 row" or "2 rows". */
  public static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
