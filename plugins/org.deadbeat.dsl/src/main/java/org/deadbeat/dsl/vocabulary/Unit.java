package org.deadbeat.dsl.vocabulary;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.core.text.Figures;
import org.jspecify.annotations.Nullable;

/** A unit of time or of frequency. */
public enum Unit {
  SECOND("s", 0),
  MILLISECOND("ms", -3),
  MICROSECOND("us", -6),
  MICROSECOND_SIGN("µs", -6),
  NANOSECOND("ns", -9),
  HERTZ("Hz", 0),
  KILOHERTZ("kHz", 3);

  public static final List<Unit> TIMES = Stream.of(values()).filter(one -> !one.isRate()).toList();
  public static final List<Unit> RATES = Stream.of(values()).filter(Unit::isRate).toList();

  private final String symbol;
  private final int powerOfTen;

  Unit(String symbol, int powerOfTen) {
    this.symbol = symbol;
    this.powerOfTen = powerOfTen;
  }

  /** The Greek mu counts as the micro sign. */
  public static Optional<Unit> of(String symbol) {
    String plain = symbol.replace('\u03bc', '\u00b5');
    return Stream.of(values()).filter(unit -> unit.symbol.equals(plain)).findFirst();
  }

  /** A time, or the period of a rate, in seconds; with no symbol it is in seconds already. */
  public static double seconds(double number, @Nullable String symbol) {
    Unit unit = symbol == null ? SECOND : of(symbol).orElseThrow();
    return unit.isRate() ? 1 / unit.scale(number) : unit.scale(number);
  }

  public String symbol() {
    return symbol;
  }

  public boolean isRate() {
    return symbol.endsWith("Hz");
  }

  /**
   * A number of this unit in seconds or hertz. The decimal point is shifted, so that 0.1 ms is the
   * same double as 1e-4.
   */
  public double scale(double number) {
    return Figures.decimal(number).scaleByPowerOfTen(powerOfTen).doubleValue();
  }
}
