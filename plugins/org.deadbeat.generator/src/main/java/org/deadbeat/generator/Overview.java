package org.deadbeat.generator;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deadbeat.core.Design;
import org.deadbeat.generator.internal.table.GainTable;
import org.deadbeat.generator.internal.text.Literals;
import org.deadbeat.generator.internal.text.Summary;

/** A design in plain text, worded as in its report, for a view to show. */
public final class Overview {
  private final Summary summary;
  private final GainTable gains;

  private Overview(DesignInfo info, Design design) {
    summary = new Summary(info, design);
    gains = GainTable.of(design);
  }

  public static Overview of(DesignInfo info, Design design) {
    return new Overview(info, design);
  }

  /** The {@link Headlines}. */
  public List<Fact> headlines() {
    return Headlines.of(summary.design()).facts();
  }

  /** The plant, its timing, the goal, and what is measured and tracked. */
  public List<Fact> facts() {
    return summary.facts();
  }

  /** How the gains give the command, such as {@code u = -K x}. */
  public String law() {
    return gains.law();
  }

  /** A name for each row of gains. */
  public List<String> rows() {
    return gains.rows();
  }

  /** A name for each column of gains. */
  public List<String> columns() {
    return gains.columns();
  }

  /** The gains with all their digits, as a MATLAB statement. */
  public String asMatlab() {
    return variable() + " = [" + rowsJoined(" ", ";\n  ") + "];\n";
  }

  /** The same for NumPy. */
  public String asNumPy() {
    return variable() + " = np.array([[" + rowsJoined(", ", "],\n  [") + "]])\n";
  }

  private String variable() {
    return gains.symbol().replace(" ", "");
  }

  private String rowsJoined(String betweenEntries, String betweenRows) {
    return IntStream.range(0, rows().size())
        .mapToObj(row -> String.join(betweenEntries, Literals.literals(gains.values(), row)))
        .collect(Collectors.joining(betweenRows));
  }

  /** One gain, to six digits or as a fraction. */
  public String gain(int row, int column) {
    return gains.readable(row, column);
  }
}
