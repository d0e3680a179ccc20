package org.deadbeat.generator.internal.code;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Design;
import org.deadbeat.generator.DesignInfo;
import org.deadbeat.generator.Fact;
import org.deadbeat.generator.internal.text.Literals;
import org.deadbeat.generator.internal.text.SignalNames;
import org.deadbeat.generator.internal.text.Summary;

/** What the Java and the C of a controller share. Every text that it returns is escaped. */
public abstract class Source {
  private final Summary summary;
  private final Law law;

  Source(DesignInfo info, Design design) {
    summary = new Summary(info, design);
    law = new Law(design);
  }

  /** Text made safe inside a comment. */
  abstract String escape(String text);

  /** A whole comment on one line. */
  abstract String remark(String text);

  /** The type of a local variable that is assigned once. */
  abstract String constant(String type);

  abstract String truthType();

  /** Where a small controller keeps one entry of its {@code state} or its {@code last} command. */
  abstract String stored(String vector, int index);

  public final Law law() {
    return law;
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

  /** A line for each entry of each array that {@code step} takes. */
  public final List<String> signals() {
    List<String> commands = new ArrayList<>();
    for (int i = 0; i < law.commandCount(); i++) {
      String range = SignalNames.range(law.limits().get(i));
      commands.add(law.commands().get(i) + (range.isEmpty() ? "" : ", " + range));
    }
    List<String> lines = new ArrayList<>();
    addSignals(lines, "measured", law.measurements());
    addSignals(lines, "reference", law.references());
    addSignals(lines, "command", commands);
    return lines;
  }

  /** The lines that explain the signs and lead to {@link #equations}. */
  public final List<String> convention(String paragraphMark) {
    String text =
        "The command goes to the plant as it is: the minus sign of u = -K x is already in the"
            + " gains. With m the measurement"
            + (law.tracks() ? ", r the reference" : "")
            + (law.remembers() ? ", c what the controller remembers" : "")
            + " and the matrices of its JSON table, a step computes";
    return LineFiller.wrap(paragraphMark + text, "");
  }

  public final List<String> equations() {
    return law.equations();
  }

  /** The body of a small controller's {@code step}. */
  public final List<String> statements() {
    return Statements.of(this);
  }

  /** The body of a small controller's {@code reset}. */
  public final List<String> resets() {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < law.order(); i++) {
      lines.add(stored("state", i) + " = 0.0;");
    }
    for (int i = 0; i < law.commandCount(); i++) {
      lines.add(stored("last", i) + " = " + Literals.literal(law.idleCommand(i)) + ";");
    }
    return lines;
  }

  private void addSignals(List<String> lines, String array, List<String> names) {
    int width = "reference[]".length() + Integer.toString(law.knownCount()).length() + 2;
    for (int i = 0; i < names.size(); i++) {
      String entry = array + "[" + i + "]";
      lines.add(entry + " ".repeat(Math.max(1, width - entry.length())) + escape(names.get(i)));
    }
  }
}
