package org.deadbeat.builder;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.function.Consumer;
import org.deadbeat.core.DiagnosticCode;

/** Reads a model from the disk. */
final class ModelBytes {
  private static final int MOST = 16 << 20;

  private ModelBytes() {}

  /** The bytes of a model, or else nothing and one message. */
  static Optional<byte[]> read(Path model, Consumer<Message> messages) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(model, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        throw new FileSystemException(model.toString(), null, "it is not an ordinary file");
      }
      if (attributes.size() <= MOST) {
        return Optional.of(Files.readAllBytes(model));
      }
      messages.accept(
          Message.error(
              model,
              DiagnosticCode.LIMIT,
              "this file is larger than 16 MiB, the most that a model may be",
              "Move large matrices into data files, and read them with load."));
    } catch (IOException e) {
      Workers.checkCancelled();
      messages.accept(
          Message.error(
              model,
              DiagnosticCode.UNREADABLE,
              "cannot read this model: " + Failures.reason(e),
              "Check that the file is there, and that you may read it."));
    }
    return Optional.empty();
  }
}
