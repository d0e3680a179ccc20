package org.deadbeat.core.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Records operations, each once and after its operands. One thread writes it before any reads. */
public final class Tape {
  private static final int MOST_LINES = 200_000;

  /**
   * One operation.
   *
   * @param operation what is done
   * @param left the line of its first operand, if it has one
   * @param right the line of its second
   * @param number for constants and variables
   */
  public record Line(Operation operation, int left, int right, double number) {}

  private final List<Line> lines = new ArrayList<>();
  private final Map<Line, Formula> formulas = new HashMap<>();

  public Formula constant(double value) {
    return record(new Line(Operation.CONSTANT, 0, 0, value + 0.0), value);
  }

  /** A constant that is no double, by the nearest one. */
  public Formula rounded(double nearest) {
    return record(new Line(Operation.ROUNDED, 0, 0, nearest), nearest);
  }

  /** The constant of this range, counted from zero. */
  public Formula variable(int index, double nominal) {
    return record(new Line(Operation.VARIABLE, 0, 0, index), nominal);
  }

  public List<Line> lines() {
    return Collections.unmodifiableList(lines);
  }

  Formula record(Line line, double nominal) {
    Formula known = formulas.get(line);
    if (known != null) {
      return known;
    }
    if (lines.size() == MOST_LINES) {
      throw new EnclosureException("the plant's expressions take too many operations");
    }
    Formula formula = new Formula(this, lines.size(), nominal);
    lines.add(line);
    formulas.put(line, formula);
    return formula;
  }
}
