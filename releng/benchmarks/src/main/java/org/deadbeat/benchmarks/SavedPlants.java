package org.deadbeat.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.data.DataException;
import org.deadbeat.data.DataFiles;

/** The plants that the run script wrote, so that both sides of a comparison solve the same ones. */
final class SavedPlants {
  private SavedPlants() {}

  /** The plant with so many states and inputs, as in {@code 200x40}. */
  static Plant read(String size) throws IOException {
    return Plant.discrete(matrix("A" + size), matrix("B" + size)).build();
  }

  private static Matrix matrix(String name) throws IOException {
    try {
      return DataFiles.load(Path.of(System.getProperty("plants", "."), name + ".csv"));
    } catch (DataException e) {
      throw new IOException(e);
    }
  }
}
