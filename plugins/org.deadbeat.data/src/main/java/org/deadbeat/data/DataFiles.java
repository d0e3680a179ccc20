package org.deadbeat.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.deadbeat.core.Matrix;

/** Reads a matrix from a data file. */
public final class DataFiles {
  private DataFiles() {}

  /** The matrix in a table of numbers. */
  public static Matrix load(Path file) throws DataException {
    try {
      return Matrix.of(
          TextDecoder.decode(Files.readAllBytes(file))
              .lines()
              .filter(line -> !line.isBlank())
              .map(line -> java.util.Arrays.stream(line.strip().split("[,\\s]+", -1)))
              .map(cells -> cells.mapToDouble(Double::parseDouble).toArray())
              .toArray(double[][]::new));
    } catch (IOException | IllegalArgumentException e) {
      throw new DataException("cannot read '" + file.getFileName() + "'", "Check the file.");
    }
  }

  /** The named matrix in a MAT file. */
  public static Matrix load(Path file, String variable) throws DataException {
    throw new DataException(
        "cannot read '" + variable + "' from '" + file.getFileName() + "'", "Save it as CSV.");
  }
}
