package org.deadbeat.generator.internal.code;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Design;
import org.deadbeat.core.LengthLimit;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.WeightedSum;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.DesignInfo;
import org.deadbeat.generator.Fact;
import org.deadbeat.generator.internal.text.Literals;
import org.deadbeat.generator.internal.text.SignalNames;
import org.deadbeat.generator.internal.text.Summary;

/** What the Java and the C of a controller share. Every text that it returns is escaped. */
public abstract class ControllerSource {
  private final Summary summary;
  private final ControllerCode code;

  ControllerSource(DesignInfo info, Design design) {
    summary = new Summary(info, design);
    code = new ControllerCode(design);
  }

  /** Text made safe inside a comment. */
  abstract String escape(String text);

  /** A whole comment on one line. */
  abstract String remark(String text);

  /** The type of a local variable that is assigned once. */
  abstract String constant(String type);

  abstract String truthType();

  /** How a method names a field of the controller. */
  public abstract String member(String name);

  /** Where a small controller keeps one input's {@code low}, {@code high} or {@code last}. */
  abstract String entry(String vector, int index);

  /** A statement that stores one number of a large controller. */
  public abstract String store(String target, String value);

  /** How the code names one of its public lengths, such as {@code COMMANDS}. */
  public abstract String length(String name);

  /** The name of the greatest finite number. */
  abstract String largest();

  /** What a call of one of the controller's own methods starts with. */
  abstract String selfArgument();

  public final ControllerCode code() {
    return code;
  }

  /** The type of the controller's numbers. */
  public final String type() {
    return code.realisation().format().typeName();
  }

  /** A number of that type. */
  public final String literal(double value) {
    return code.isSingle() ? Literals.literal((float) value) + "f" : Literals.literal(value);
  }

  /** The same, by name where it stands for no limit. */
  final String limit(double value) {
    boolean none = Math.abs(value) == code.realisation().format().largest();
    return none ? (value < 0 ? "-" : "") + largest() : literal(value);
  }

  public final StraightLines straightLines() {
    return new StraightLines(this);
  }

  public final List<SumTables.NumberTable> tables() {
    return SumTables.of(code);
  }

  public final List<SumTables.NumberTable> scheduleTables() {
    return SumTables.scheduled(code);
  }

  public final List<SumTables.Index> indices() {
    return SumTables.indices(code);
  }

  final DesignInfo info() {
    return summary.info();
  }

  public final String origin() {
    return remark(summary.origin());
  }

  public final boolean hasSampleTime() {
    return summary.design().plant().sampleTime().isPresent();
  }

  public final String sampleTime() {
    return Literals.literal(summary.design().plant().sampleTime().orElseThrow());
  }

  /** The lines of the design's comment, or of a sentence in its place. */
  final List<String> description(String paragraphMark) {
    List<String> paragraphs = summary.paragraphs();
    if (paragraphs.isEmpty()) {
      paragraphs = List.of("The controller " + info().name() + " for " + info().plantName() + ".");
    }
    List<String> lines = new ArrayList<>();
    for (String paragraph : paragraphs) {
      lines.addAll(LineFiller.wrap((lines.isEmpty() ? "" : paragraphMark) + escape(paragraph), ""));
      lines.add("");
    }
    return lines;
  }

  /** The lines of a list of the design's facts. */
  public final List<String> facts(String bullet) {
    List<String> lines = new ArrayList<>();
    String indent = " ".repeat(bullet.length());
    for (Fact fact : summary.facts()) {
      lines.addAll(LineFiller.wrap(bullet + fact.label() + ": " + escape(fact.value()), indent));
    }
    return lines;
  }

  /** A line for each entry of each array that the methods take. */
  public final List<String> signals() {
    List<String> commands = new ArrayList<>();
    for (int i = 0; i < code.commandCount(); i++) {
      String range = SignalNames.range(code.limits().get(i));
      commands.add(code.commands().get(i) + (range.isEmpty() ? "" : ", " + range));
    }
    for (LengthLimit limit : code.lengthLimits()) {
      String vector = String.join(", ", code.commands().subList(limit.first(), limit.end()));
      String within = "; (" + vector + ") no longer than " + Figures.of(limit.radius(), 6);
      for (int i = limit.first(); i < limit.end(); i++) {
        commands.set(i, code.commands().get(i) + within);
      }
    }
    List<String> lines = new ArrayList<>();
    addSignals(lines, "measured", code.measurements());
    addSignals(lines, "reference", code.references());
    addSignals(lines, "command", commands);
    List<WeightedSum> estimates = code.realisation().estimates();
    addSignals(lines, "estimates", estimates.stream().map(WeightedSum::name).toList());
    return lines;
  }

  /** The lines that explain the signs and the form. */
  public final List<String> convention(String paragraphMark) {
    Realisation realisation = code.realisation();
    String text =
        "The command goes to the plant as it is: the minus sign of u = -K x is already in the"
            + " gains. The code has the response of the controller in its JSON table, in the "
            + realisation.form().keyword()
            + " form, with "
            + Figures.count(realisation.multiplications(), "multiplication")
            + " a step. It remembers the commands as they were applied, so nothing winds up."
            + summary
                .design()
                .schedule()
                .map(
                    gains ->
                        " The gains follow "
                            + escape(gains.name())
                            + ", the last measurement; beyond its range they are those of the nearer end.")
                .orElse("");
    return LineFiller.wrap(paragraphMark + text, "");
  }

  final String spelled(SumTables.NumberTable table, double value) {
    return table.whole() ? Long.toString((long) value) : literal(value);
  }

  private void addSignals(List<String> lines, String array, List<String> names) {
    int width =
        "reference[]".length() + Integer.toString(code.realisation().variableCount()).length() + 2;
    for (int i = 0; i < names.size(); i++) {
      String entry = array + "[" + i + "]";
      lines.add(entry + " ".repeat(Math.max(1, width - entry.length())) + escape(names.get(i)));
    }
  }
}
