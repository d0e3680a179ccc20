package org.deadbeat.generator.internal.code;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.generator.internal.text.Literals;

/** One step of a small controller, written out term by term with the zeros left out. */
final class Statements {
  private static final String CONTINUED = "    ";

  private final Law law;
  private final Source source;
  private final Matrix output;
  private final Matrix update;

  /** A name for each entry of [c; m; r; applied - u]; empty for one that is always zero. */
  private final List<String> vector = new ArrayList<>();

  private final List<String> lines = new ArrayList<>();

  private Statements(Source source) {
    this.source = source;
    law = source.law();
    output = law.output();
    update = law.update();
    vector.addAll(numbered("c", law.order()));
    vector.addAll(numbered("m", law.measurementCount()));
    vector.addAll(numbered("r", law.referenceCount()));
    for (int i = 0; i < law.commandCount(); i++) {
      vector.add(isLimited(i) ? "(applied" + i + " - u" + i + ")" : "");
    }
  }

  /** The body of {@code step}. */
  static List<String> of(Source source) {
    Statements statements = new Statements(source);
    statements.read();
    statements.compute();
    statements.check();
    statements.commit();
    return statements.lines;
  }

  private void read() {
    for (int i = 0; i < law.order(); i++) {
      if (isUsed(i)) {
        declare("c" + i, source.stored("state", i), "");
      }
    }
    read("m", "measured", law.measurements());
    read("r", "reference", law.references());
  }

  private void read(String prefix, String array, List<String> names) {
    for (int i = 0; i < names.size(); i++) {
      declare(prefix + i, array + "[" + i + "]", names.get(i));
    }
  }

  private void compute() {
    lines.add("");
    for (int i = 0; i < law.commandCount(); i++) {
      lines.add(source.remark(law.commands().get(i)));
      assign(source.constant("double") + " u" + i, terms(output, i));
      if (isLimited(i)) {
        declare("applied" + i, clamped(i), "");
      }
    }
    if (law.remembers()) {
      lines.add("");
    }
    for (int i = 0; i < law.order(); i++) {
      assign(source.constant("double") + " next" + i, terms(update, i));
    }
  }

  /** A bad argument spoils each sum that it is in, so only those in no sum are checked apart. */
  private void check() {
    List<String> values = new ArrayList<>(numbered("u", law.commandCount()));
    values.addAll(numbered("next", law.order()));
    for (int j = law.order(); j < law.knownCount(); j++) {
      if (!isUsed(j)) {
        values.add(vector.get(j));
      }
    }
    List<String> tests = new ArrayList<>();
    for (String value : values) {
      tests.add((tests.isEmpty() ? "" : "&& ") + "isFinite(" + value + ")");
    }
    lines.add("");
    lines.add(source.remark("A NaN or an infinity in the arguments reaches one of these values."));
    assign(source.constant(source.truthType()) + " accepted", tests);
  }

  private void commit() {
    lines.add("if (accepted) {");
    for (int i = 0; i < law.order(); i++) {
      lines.add("  " + source.stored("state", i) + " = next" + i + ";");
    }
    for (int i = 0; i < law.commandCount(); i++) {
      lines.add("  " + source.stored("last", i) + (isLimited(i) ? " = applied" : " = u") + i + ";");
    }
    lines.add("}");
    for (int i = 0; i < law.commandCount(); i++) {
      lines.add("command[" + i + "] = " + source.stored("last", i) + ";");
    }
    lines.add("return accepted;");
  }

  private String clamped(int input) {
    Plant.Limits range = law.limits().get(input);
    String u = "u" + input;
    return limit(u + " < ", range.low()) + limit(u + " > ", range.high()) + u;
  }

  private static String limit(String comparison, double limit) {
    String literal = Literals.literal(limit);
    return Double.isFinite(limit) ? comparison + literal + " ? " + literal + " : " : "";
  }

  private List<String> terms(Matrix matrix, int row) {
    List<String> terms = new ArrayList<>();
    for (int j = 0; j < matrix.columns(); j++) {
      double gain = matrix.get(row, j);
      if (gain != 0 && !vector.get(j).isEmpty()) {
        String sign = terms.isEmpty() ? (gain < 0 ? "-" : "") : (gain < 0 ? "- " : "+ ");
        String factor = Math.abs(gain) == 1 ? "" : Literals.literal(Math.abs(gain)) + " * ";
        terms.add(sign + factor + vector.get(j));
      }
    }
    return terms.isEmpty() ? List.of("0.0") : terms;
  }

  private void declare(String name, String value, String remark) {
    String ending = remark.isEmpty() ? ";" : "; " + source.remark(remark);
    lines.add(source.constant("double") + " " + name + " = " + value + ending);
  }

  private void assign(String target, List<String> pieces) {
    List<String> all = new ArrayList<>(pieces);
    all.set(0, target + " = " + all.get(0));
    all.set(all.size() - 1, all.get(all.size() - 1) + ";");
    lines.addAll(LineFiller.fill(all, CONTINUED));
  }

  private boolean isUsed(int column) {
    return output.columnRange(column, column + 1).maxAbs() > 0
        || update.columnRange(column, column + 1).maxAbs() > 0;
  }

  private boolean isLimited(int input) {
    return !law.limits().get(input).equals(Plant.Limits.NONE);
  }

  private static List<String> numbered(String prefix, int count) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      names.add(prefix + i);
    }
    return names;
  }
}
