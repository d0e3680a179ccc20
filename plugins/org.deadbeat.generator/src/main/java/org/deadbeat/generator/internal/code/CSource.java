package org.deadbeat.generator.internal.code;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Design;
import org.deadbeat.core.Matrix;
import org.deadbeat.generator.DesignInfo;
import org.deadbeat.generator.internal.text.Escapes;
import org.deadbeat.generator.internal.text.Literals;

/** The parts that {@code CTemplate} fills in. */
public final class CSource extends Source {
  public CSource(DesignInfo info, Design design) {
    super(info, design);
  }

  /** What every public name starts with. */
  public String prefix() {
    return Identifiers.cPrefix(info().name());
  }

  public String headerName() {
    return info().name() + ".h";
  }

  /** Differs between packages, so two designs of one name clash aloud and neither is skipped. */
  public String guard() {
    return "DEADBEAT_" + Identifiers.cPrefix(info().qualifiedName().replace('.', '_')) + "_H";
  }

  public List<String> description() {
    return description("");
  }

  public List<String> outputTable() {
    return initialiser(law().output());
  }

  public List<String> updateTable() {
    return initialiser(law().update());
  }

  public List<String> boundsTable() {
    return initialiser(law().bounds());
  }

  @Override
  String escape(String text) {
    return Escapes.cComment(text);
  }

  @Override
  String remark(String text) {
    return "/* " + escape(text) + " */";
  }

  @Override
  String constant(String type) {
    return "const " + type;
  }

  @Override
  String truthType() {
    return "bool";
  }

  @Override
  String stored(String vector, int index) {
    return "self->" + vector + "[" + index + "]";
  }

  private static List<String> initialiser(Matrix matrix) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < matrix.rows(); i++) {
      String[] row = Literals.literals(matrix, i);
      row[0] = "{" + row[0];
      for (int j = 0; j < row.length; j++) {
        row[j] = row[j].concat(j + 1 < row.length ? "," : "},");
      }
      lines.addAll(LineFiller.fill(List.of(row), " "));
    }
    return lines;
  }
}
