package org.deadbeat.generator.internal.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.deadbeat.core.Design;
import org.deadbeat.core.Matrix;
import org.deadbeat.generator.DesignInfo;
import org.deadbeat.generator.internal.text.Escapes;
import org.deadbeat.generator.internal.text.Literals;

/** The parts that {@code JavaTemplate} fills in. */
public final class JavaSource extends Source {
  /** A string constant holds 65,535 bytes, and a line with its comment less than 200. */
  private static final int MOST_STRING_BYTES = 60_000;

  private static final int NUMBERS_PER_LINE = 4;

  public JavaSource(DesignInfo info, Design design) {
    super(info, design);
  }

  /** Below the source root. */
  public String path() {
    List<String> steps = new ArrayList<>(segments());
    steps.add(Identifiers.javaClass(info().name()));
    return String.join("/", steps) + ".java";
  }

  public String packageName() {
    return Identifiers.ascii(String.join(".", segments()));
  }

  public String className() {
    return Identifiers.ascii(Identifiers.javaClass(info().name()));
  }

  public List<String> description() {
    return description("<p>");
  }

  /** The fields of a small controller. */
  public List<String> fields() {
    List<String> fields = new ArrayList<>();
    for (int i = 0; i < law().order(); i++) {
      fields.add(stored("state", i));
    }
    for (int i = 0; i < law().commandCount(); i++) {
      fields.add(stored("last", i));
    }
    return fields;
  }

  public List<String> outputTable() {
    return arguments(law().output());
  }

  public List<String> updateTable() {
    return arguments(law().update());
  }

  public List<String> boundsTable() {
    return arguments(law().bounds());
  }

  @Override
  String escape(String text) {
    return Escapes.javaComment(text);
  }

  @Override
  String remark(String text) {
    return "// " + escape(text);
  }

  @Override
  String constant(String type) {
    return type;
  }

  @Override
  String truthType() {
    return "boolean";
  }

  @Override
  String stored(String vector, int index) {
    return vector + index;
  }

  private List<String> segments() {
    return info().packageSegments().stream().map(Identifiers::javaPackage).toList();
  }

  /**
   * A matrix as the string arguments of a call. As an array initialiser each number would take
   * seven bytes of a method's 65,535 and two of the class's 65,535 constants.
   */
  private static List<String> arguments(Matrix matrix) {
    List<String> lines = new ArrayList<>();
    int room = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      List<String> row = Arrays.asList(Literals.literals(matrix, i));
      for (int j = 0; j < row.size(); j += NUMBERS_PER_LINE) {
        String numbers =
            String.join(" ", row.subList(j, Math.min(row.size(), j + NUMBERS_PER_LINE)));
        String ending = j == 0 ? " \" // row " + i : " \"";
        lines.add((room > 0 ? "+ \"" : ", \"") + numbers + ending);
        room = (room > 0 ? room : MOST_STRING_BYTES) - numbers.length() - 1;
      }
    }
    return lines;
  }
}
