package org.deadbeat.generator.internal.code;

import java.util.List;
import java.util.Locale;
import org.deadbeat.core.Design;
import org.deadbeat.generator.DesignInfo;
import org.deadbeat.generator.internal.text.Escapes;

/** The parts that {@code CTemplate} fills in. */
public final class CSource extends ControllerSource {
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

  /** The standard header with the same name where case is ignored; empty if there is none. */
  public String hiddenHeader() {
    return Identifiers.isStandardHeader(info().name()) ? headerName().toLowerCase(Locale.ROOT) : "";
  }

  /** Differs between packages, so two designs of one name clash aloud and neither is skipped. */
  public String guard() {
    return "DEADBEAT_" + Identifiers.cPrefix(info().qualifiedName().replace('.', '_')) + "_H";
  }

  public List<String> description() {
    return description("");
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
  public String member(String name) {
    return "self->" + name;
  }

  @Override
  String entry(String vector, int index) {
    return member(vector) + "[" + index + "]";
  }

  @Override
  public String store(String target, String value) {
    return "store(&" + target + ", " + value + ");";
  }

  @Override
  public String length(String name) {
    return prefix() + "_" + name;
  }

  @Override
  String selfArgument() {
    return "self, ";
  }

  @Override
  String largest() {
    return code().isSingle() ? "FLT_MAX" : "DBL_MAX";
  }

  public List<String> initialiser(SumTables.NumberTable table) {
    return LineFiller.fill(table.values().stream().map(x -> spelled(table, x) + ",").toList(), "");
  }
}
