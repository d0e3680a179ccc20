package org.deadbeat.data;

import java.util.List;
import java.util.stream.Collectors;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.jspecify.annotations.Nullable;

/** The choices and refusals that all files of named variables share. */
final class Variables {
  static final String SAVE_MAT = "save(file, '-v7')";

  private static final int MOST_LISTED = 12;
  private static final int MOST_NESTED = 100;

  private Variables() {}

  /** The variable to read: the one asked for, or the only one when none was. */
  static String choose(List<String> names, @Nullable String wanted, String file)
      throws DataException {
    if (wanted == null ? names.size() == 1 : names.contains(wanted)) {
      return wanted == null ? names.get(0) : wanted;
    }
    if (names.isEmpty()) {
      throw new DataException(file + " holds no variables", "Save the matrix into it again.");
    }
    throw new DataException(
        file + (wanted == null ? " holds several variables" : " has no " + Places.quoted(wanted)),
        "Name one of these as the second argument of load: " + listed(names));
  }

  /** The variable to read and then the fields inside it, for a name such as {@code plant.A}. */
  static List<String> path(List<String> names, @Nullable String wanted, String file)
      throws DataException {
    if (wanted == null) {
      return List.of(choose(names, null, file));
    }
    List<String> parts = List.of(wanted.split("\\.", MOST_NESTED));
    choose(names, parts.get(0), file);
    return parts;
  }

  /** The index of a field among those of a structure. */
  static int chooseField(List<String> names, String wanted, String structure) throws DataException {
    if (names.contains(wanted)) {
      return names.lastIndexOf(wanted);
    }
    throw new DataException(
        structure + " has no " + Places.quoted(wanted),
        names.isEmpty() ? "Save it again with its fields." : "Its fields are " + listed(names));
  }

  private static String listed(List<String> names) {
    return names.stream().limit(MOST_LISTED).map(Places::quoted).collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? " and more." : ".");
  }

  static String field(String field, String structure) {
    return "field " + Places.quoted(field) + " of " + structure;
  }

  /** Refuses any size but that of a matrix within the limit. */
  static void checkShape(long[] size, String what) throws DataException {
    if (size.length > 2) {
      throw notAMatrix(what, "an array of " + size.length + " dimensions");
    }
    if (size[0] <= 0 || size[1] <= 0) {
      throw empty(what);
    }
    if (size[0] > DataFiles.MOST_ELEMENTS / size[1]) {
      throw DataException.tooManyElements(what);
    }
  }

  static Matrix checkFinite(Matrix matrix, String what) throws DataException {
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        if (!Double.isFinite(matrix.get(i, j))) {
          throw new DataException(
              DiagnosticCode.NOT_FINITE,
              Places.cell(what, i + 1, j + 1) + " is " + matrix.get(i, j),
              "Mend the calculation that gave it, and save the file again.");
        }
      }
    }
    return matrix;
  }

  static DataException empty(String what) {
    return new DataException(what + " is empty", "Give it its value, and save the file again.");
  }

  static DataException notAMatrix(String what, String found) {
    return new DataException(
        what + " is " + found + ", not a real matrix",
        "Save each matrix on its own, as real numbers in two dimensions.");
  }

  static DataException structure(String what, List<String> path) {
    return new DataException(
        what + " is a structure, not a matrix",
        "Name its field too, as in \"" + String.join(".", path) + ".A\".");
  }

  static DataException notAStructure(String what, String field) {
    return new DataException(what + " is not a single structure", "Leave out '." + field + "'.");
  }

  /** An object of MATLAB or Octave, whose content only its class can tell. */
  static DataException object(String what, String type, String variable) {
    String name = variable.matches("\\w+") ? variable : "sys";
    String remedy =
        switch (type) {
          case "ss", "idss", "genss", "uss", "idgrey" ->
              "Save its matrices: [A, B, C, D] = ssdata(%s); save(file, 'A', 'B', 'C', 'D', '-v7').";
          case "tf", "zpk", "idtf", "idpoly", "idproc", "pid", "pidstd" ->
              "Save its matrices: [A, B, C, D] = ssdata(%1$s); save(file, 'A', 'B', 'C', 'D',"
                  + " '-v7'). For a transfer plant, save [num, den] = tfdata(%1$s, 'v').";
          case "table", "timetable" -> "Save its numbers: A = %s{:, :}; save(file, 'A', '-v7').";
          default -> "Take the matrix out of it, and save that with save(file, 'A', '-v7').";
        };
    return new DataException(
        what + " is an object of class " + Places.quoted(type) + ", not a matrix",
        remedy.formatted(name));
  }

  static DataException damaged(String file, String command) {
    return new DataException(
        file + " is damaged or cut short",
        "Copy it again as a binary file, or save it again with " + command + ".");
  }
}
