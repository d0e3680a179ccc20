package org.deadbeat.builder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.source.SavedModels;

/** Words why a model cannot be read. */
final class ModelBytes {
  private ModelBytes() {}

  /** The bytes of a model, or else nothing and one message. */
  static Optional<byte[]> read(Path model, Consumer<Message> messages) {
    try {
      return Optional.of(SavedModels.bytes(model));
    } catch (SavedModels.TooLargeException e) {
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
