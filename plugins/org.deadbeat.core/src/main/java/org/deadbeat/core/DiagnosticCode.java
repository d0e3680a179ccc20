package org.deadbeat.core;

import static org.deadbeat.core.Finding.Severity.ERROR;
import static org.deadbeat.core.Finding.Severity.NOTE;
import static org.deadbeat.core.Finding.Severity.WARNING;

import java.util.Locale;
import org.deadbeat.core.Finding.Severity;

/** Every kind of error, warning and note that the tools give. Later releases may add some. */
public enum DiagnosticCode {
  SYNTAX(ERROR, "text that is not in the language, or a paste that could be misread"),
  NOT_A_MODEL(ERROR, "a CAN database or a binary file"),
  UNRESOLVED(
      ERROR,
      "a name, import, function, property, method or observer that does not exist, or a "
          + "name of the wrong kind"),
  AMBIGUOUS(ERROR, "a name that two imports, or an import and the package, both give"),
  DUPLICATE(
      ERROR, "a name, statement, state or input given twice; designs that differ only in case"),
  MISPLACED(ERROR, "a statement in the wrong block, or beside one that excludes it"),
  INCOMPLETE(ERROR, "a block without its A, B, C, Q or goal"),
  MISSING_SAMPLE(
      ERROR, "`continuous`, `transfer(s)`, `poles(s)`, `settling` or a sine with no sample time"),
  DIMENSION(ERROR, "sizes that do not fit, or rows of unequal length"),
  NOT_FINITE(
      ERROR,
      "division by zero, a singular inverse, NaN, or a number beyond the range of doubles, "
          + "also after sampling"),
  CYCLE(ERROR, "a value that depends on itself"),
  INVALID(
      ERROR,
      "a value of the wrong sort: a complex plant, an empty range, a modulus that is not "
          + "prime, an output of another plant, a varied constant that the plant does not use"),
  NOT_RATIONAL(ERROR, "under `exact`, a value such as `pi`"),
  IMPROPER(ERROR, "a transfer function whose output would precede its input"),
  SINGULAR(ERROR, "a transfer function whose denominator has no inverse"),
  DATA(ERROR, "a data file that is missing, ambiguous or has a gap"),
  LIMIT(ERROR, "one of the limits, or runaway growth of exact numbers"),
  NOT_CONTROLLABLE(ERROR, "no input moves a mode that does not die out in finitely many steps"),
  NOT_CONSTRUCTIBLE(ERROR, "the measured output does not reveal such a mode"),
  NOT_STABILIZABLE(ERROR, "no input moves an unstable mode"),
  NOT_ASSIGNABLE(
      ERROR,
      "a wrong number of poles, a missing conjugate, or a Jordan structure that the plant "
          + "does not allow"),
  NO_OUTPUT_DEADBEAT(ERROR, "a mode keeps the output from rest, or lies outside the radius"),
  NO_LQ_SOLUTION(ERROR, "a pole stays on the unit circle, or the cost does not fix the input"),
  NOT_TRACKABLE(
      ERROR, "a zero at 1 or at the frequency of a sine, or fewer inputs than tracked outputs"),
  TOO_FEW_STEPS(ERROR, "`in N steps` asks for fewer than the plant, or its limits, allow"),
  OUT_OF_REACH(
      ERROR,
      "the limits cannot hold the rest at which a `move` starts or ends; a warning for a known constant"),
  UNSTABLE(ERROR, "the goal itself gives an unstable loop"),
  ILL_CONDITIONED(ERROR, "with the gain as rounded, the loop is not proved stable"),
  REQUIREMENT(ERROR, "a `require` is not met"),
  UNSUPPORTED(ERROR, "a method or statement that does not apply to this plant or goal"),
  UNREADABLE(ERROR, "a model cannot be read, or `format` cannot save it in its encoding"),
  OUTPUT(
      ERROR,
      "a file cannot be written or removed: an unwritable folder, a full disk, or a name "
          + "that the system refuses"),
  COLLISION(
      ERROR,
      "two designs would write the same file, here or on a system that ignores case; the "
          + "later one is not written"),
  OUT_OF_MEMORY(ERROR, "the design does not fit in Java's heap, even when it runs alone"),
  INTERNAL(ERROR, "a fault in Deadbeat; please report it with the model"),
  DECIMAL_COMMA(WARNING, "`1,5` in a matrix is read as two numbers"),
  SHADOWED(WARNING, "the variable of a transfer function or of invariants hides a constant"),
  REALISATION(WARNING, "an `output` picks states of a transfer plant, which have no fixed meaning"),
  CLOSE_RANK(
      WARNING, "a rank decision was close, so the structure hangs on the last digits of the model"),
  NOT_AT_REST(WARNING, "the loop is stable, but rounding leaves it far from rest after its steps"),
  ROUNDOFF(
      WARNING,
      "the code's rounding leaves more than 1e-3 of the reference; "
          + "a note where it leaves less, but that is not proved"),
  UNSTABLE_IN_RANGE(
      WARNING,
      "the loop is unstable somewhere in the `vary` ranges; `require stable` makes this an "
          + "error"),
  NO_RESERVE(
      WARNING,
      "a `move` rides on the limits, and the feedback cannot make up the least error there"),
  RINGING(WARNING, "a cancelled zero makes the input ring; `within` keeps such zeros"),
  CONTINUOUS_POLES(WARNING, "the poles look meant for `poles(s)`"),
  ALIASED_POLE(WARNING, "a pole given in s lies beyond the Nyquist frequency"),
  SENSITIVE_POLES(WARNING, "rounding alone moves a placed pole noticeably"),
  INDEFINITE_COST(
      WARNING, "the cost rewards some input, so the gain makes it stationary and not least"),
  ASYMMETRIC_WEIGHT(WARNING, "only the symmetric part of Q or R counts"),
  UNUSED_WEIGHT(WARNING, "`minimum variance` ignores R and N"),
  DOUBLE_SLASH(NOTE, "`1//2` is the number 1 and a comment, not Julia's fraction"),
  DEPENDENT_OUTPUT(NOTE, "a measured output that the others determine is ignored"),
  SENSITIVE_ESTIMATE(
      NOTE, "several sines are told apart within a few samples, which magnifies noise"),
  QUICKER_OBSERVER(NOTE, "another deadbeat observer brings the loop to rest in fewer steps"),
  PORTABILITY(NOTE, "the name of a design or a package troubles Windows, macOS or C"),
  FEEDTHROUGH(NOTE, "a measurement with a D that is not zero is used a sample late"),
  FREE_INPUT(NOTE, "some directions of the input have no effect on the cost"),
  FRAGILE(NOTE, "the sensitivity peaks above 4, because of the observer or of the feedback"),
  UNSTABLE_CONTROLLER(
      NOTE, "the controller is unstable by itself, and runs away while the actuator is off"),
  NOT_PROVED(
      NOTE,
      "a requirement holds at the points tried, and is not proved between them; `require proved` "
          + "makes this an error. Or a move is not proved to be the fastest"),
  SLOW_MODE(NOTE, "a pole of the loop lies within 1e-9 of the unit circle"),
  WIDE_UNITS(NOTE, "the plant's units lie so far apart that the gain is least in closer ones");

  private final Severity severity;
  private final String help;

  DiagnosticCode(Severity severity, String help) {
    this.severity = severity;
    this.help = help;
  }

  /**
   * The code with this {@link #id}.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static DiagnosticCode of(String id) {
    return valueOf(id.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** The stable name for scripts, such as {@code not-controllable}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The most that it can matter. A mild case may be given as a note. */
  public Severity severity() {
    return severity;
  }

  /** What causes it, in a line of Markdown. */
  public String help() {
    return help;
  }

  @Override
  public String toString() {
    return id();
  }
}
