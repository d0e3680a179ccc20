package org.deadbeat.data;

import java.util.List;
import java.util.stream.Collectors;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.jspecify.annotations.Nullable;

/** The choices and refusals that all files of named variables share. */
final class Variables {
  private static final int MOST_LISTED = 12;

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
    String listed =
        names.stream().limit(MOST_LISTED).map(Places::quoted).collect(Collectors.joining(", "));
    throw new DataException(
        file + (wanted == null ? " holds several variables" : " has no " + Places.quoted(wanted)),
        "Name one of these as the second argument of load: "
            + listed
            + (names.size() > MOST_LISTED ? " and more." : "."));
  }

  static void checkSize(long rows, long columns, String what) throws DataException {
    if (rows <= 0 || columns <= 0) {
      throw new DataException(what + " is empty", "Give it its value, and save the file again.");
    }
    if (rows * columns > DataFiles.MOST_ELEMENTS) {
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

  static DataException notAMatrix(String what, String found) {
    return new DataException(
        what + " is " + found + ", not a real matrix",
        "Save plain matrices; those of a model are [A, B, C, D] = ssdata(sys).");
  }

  static DataException damaged(String file) {
    return new DataException(
        file + " is damaged or cut short",
        "Copy it again as a binary file, or save it again with save(file, '-v7').");
  }
}
