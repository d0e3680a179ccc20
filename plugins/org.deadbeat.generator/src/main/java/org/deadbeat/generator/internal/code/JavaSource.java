package org.deadbeat.generator.internal.code;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Design;
import org.deadbeat.generator.DesignInfo;
import org.deadbeat.generator.internal.text.Escapes;

/** The parts that {@code JavaTemplate} fills in. */
public final class JavaSource extends ControllerSource {
  /** A string constant holds 65,535 bytes, and a line less than 200. */
  private static final int MOST_STRING_BYTES = 60_000;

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
  public String member(String name) {
    return "this." + name;
  }

  @Override
  String entry(String vector, int index) {
    return vector + index;
  }

  @Override
  public String store(String target, String value) {
    return target + " = " + value + ";";
  }

  @Override
  public String length(String name) {
    return name;
  }

  @Override
  String selfArgument() {
    return "";
  }

  @Override
  String largest() {
    return boxed() + ".MAX_VALUE";
  }

  /** The class of the controller's numbers. */
  String boxed() {
    return code().isSingle() ? "java.lang.Float" : "java.lang.Double";
  }

  private List<String> segments() {
    return info().packageSegments().stream().map(Identifiers::javaPackage).toList();
  }

  /**
   * A table as the string arguments of a call. As an array initialiser each number would take seven
   * bytes of a method's 65,535 and two of the class's 65,535 constants.
   */
  public List<String> arguments(SumTables.NumberTable table) {
    List<String> numbers = table.values().stream().map(value -> spelled(table, value)).toList();
    List<String> lines = new ArrayList<>();
    int room = 0;
    for (String line : LineFiller.fill(numbers, "")) {
      String opening = lines.isEmpty() ? "\"" : room > 0 ? "+ \"" : ", \"";
      lines.add(opening + line + " \"");
      room = (room > 0 ? room : MOST_STRING_BYTES) - line.length() - 1;
    }
    return lines;
  }
}
