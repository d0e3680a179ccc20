package org.deadbeat.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.deadbeat.core.Matrix;
import org.jspecify.annotations.Nullable;

/** Reads the text that Octave's {@code save} writes unless told otherwise, even into a .mat. */
final class OctaveFiles {
  private static final Pattern START =
      Pattern.compile("\\s*+(# Created by .*\\R++)?# name: .*\\R++# type: ");
  private static final String REMEDY = "Save it again with save -v7.";

  private OctaveFiles() {}

  static boolean recognises(String sample) {
    return START.matcher(sample).lookingAt();
  }

  static Matrix read(Path path, Encoding encoding, @Nullable String variable, String file)
      throws IOException, DataException {
    List<OctaveVariable> variables;
    try (TextLines lines = new TextLines(path, encoding, file, REMEDY)) {
      variables = OctaveVariable.index(lines);
    }
    if (variable != null && !names(variables).contains(variable)) {
      variables.addAll(onlyField(variables, variable));
    }
    List<String> parts = Variables.path(names(variables), variable, file);
    OctaveVariable value = variables.get(names(variables).lastIndexOf(parts.get(0)));
    String what = Places.quoted(value.name()) + " in " + file;
    for (String field : parts.subList(1, parts.size())) {
      value = field(value, field, what);
      what = Variables.field(field, what);
    }
    refuseObject(value, what);
    if (value.type().endsWith("struct")) {
      throw Variables.structure(what, parts);
    }
    try (TextLines lines = new TextLines(path, encoding, file, REMEDY)) {
      while (lines.line() < value.headerEnd() && lines.next() != null) {}
      return Variables.checkFinite(matrix(value, lines, what), what);
    }
  }

  private static List<String> names(List<OctaveVariable> values) {
    return values.stream().map(OctaveVariable::name).toList();
  }

  /** A field may go by its name alone, if nothing else in the file has that name. */
  private static List<OctaveVariable> onlyField(List<OctaveVariable> variables, String name) {
    List<OctaveVariable> all = new ArrayList<>(variables);
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).parts());
    }
    all.removeIf(value -> !value.name().equals(name));
    return all.size() == 1 ? all : List.of();
  }

  private static OctaveVariable field(OctaveVariable structure, String name, String what)
      throws DataException {
    refuseObject(structure, what);
    if (!structure.type().endsWith("struct") || structure.elements() != 1) {
      throw Variables.notAStructure(what, name);
    }
    List<OctaveVariable> fields = structure.parts();
    OctaveVariable field = fields.get(Variables.chooseField(names(fields), name, what));
    // An array of structures, even of one, keeps each field as a cell array.
    boolean wrapped = structure.type().equals("struct") && field.type().equals("cell");
    if (wrapped && field.parts().size() != 1) {
      throw Variables.notAStructure(what, name);
    }
    return wrapped ? field.parts().get(0) : field;
  }

  private static void refuseObject(OctaveVariable value, String what) throws DataException {
    if (value.type().equals("class")) {
      throw Variables.object(what, value.className(), value.name());
    }
  }

  private static Matrix matrix(OctaveVariable value, TextLines lines, String what)
      throws IOException, DataException {
    String type = value.type();
    long[] size = value.size();
    if (!type.matches("scalar|(diagonal |sparse )?matrix") || size.length < 2) {
      throw new DataException(
          what + " is not a plain real matrix in Octave's text format",
          "Save it again with save -v7, as a real matrix of two dimensions.");
    }
    Variables.checkShape(size, what);
    int rows = (int) size[0];
    int columns = (int) size[1];
    double[][] entries = new double[rows][columns];
    if (type.equals("sparse matrix")) {
      for (long k = value.count("nnz"); k > 0; k--) {
        double[] entry = lines.numbers(3);
        entries[lines.index(entry[0], rows)][lines.index(entry[1], columns)] = entry[2];
      }
    } else if (type.equals("diagonal matrix")) {
      for (int i = 0; i < Math.min(rows, columns); i++) {
        entries[i][i] = lines.nextNumber();
      }
    } else {
      for (int k = 0; k < rows * columns; k++) {
        int row = value.isListed() ? k % rows : k / columns;
        entries[row][value.isListed() ? k / rows : k % columns] = lines.nextNumber();
      }
    }
    String after = lines.nextData();
    if (after != null && !after.startsWith("#")) {
      throw lines.fault("holds more numbers than the size of " + what + " allows");
    }
    return Matrix.of(entries);
  }
}
