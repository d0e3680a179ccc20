package org.deadbeat.builder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.analysis.ModelDesign;

/**
 * A hash of all that a design's files and messages depend on: the program, the whole text of each
 * model that it uses, and the numbers loaded. All are taken as the analysis holds them, so a file
 * that changes during a build cannot lend its name to an older result.
 */
final class DesignInputs {
  private final MessageDigest hash;

  private DesignInputs() {
    try {
      hash = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  /** Nothing for a design with an error, which may lie in a model that it does not use. */
  static Optional<String> of(ModelDesign design, Analysis analysis, String program) {
    if (design.problem().isEmpty()) {
      return Optional.empty();
    }
    DesignInputs inputs = new DesignInputs();
    inputs.add(program);
    for (Path model : design.modelFiles()) {
      inputs.add(model.toString());
      inputs.add(analysis.file(model).orElseThrow().source().text());
    }
    design.loaded().forEach(matrix -> matrix.ifPresentOrElse(inputs::add, () -> inputs.add("")));
    return Optional.of(HexFormat.of().formatHex(inputs.hash.digest()));
  }

  private void add(String text) {
    hash.update((text.length() + ":").getBytes(UTF_8));
    hash.update(text.getBytes(UTF_8));
  }

  private void add(Matrix matrix) {
    add(matrix.rows() + " by " + matrix.columns());
    ByteBuffer row = ByteBuffer.allocate(Double.BYTES * matrix.columns());
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        row.putDouble(Double.BYTES * j, matrix.get(i, j));
      }
      hash.update(row.array());
    }
  }
}
