package org.deadbeat.builder;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.data.Encoding;
import org.deadbeat.data.TextDecoder;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.ModelSource;
import org.deadbeat.dsl.source.SavedModels;

/** Changes the text of models in place, each in one step and in the encoding that it has. */
public final class Rewriter {
  private final Function<String, Optional<String>> edit;

  /**
   * A rewriter for one kind of edit.
   *
   * @param edit gives a model's new text, or nothing for a text with a syntax error
   */
  public Rewriter(Function<String, Optional<String>> edit) {
    this.edit = edit;
  }

  /** Rewrites the models; one that the edit refuses stays as it is, and its errors are reported. */
  public BuildResult apply(ModelSet models, BuildListener listener) {
    return run(models, listener, true);
  }

  /** The result of {@link #apply}, with nothing written. */
  public BuildResult preview(ModelSet models, BuildListener listener) {
    return run(models, listener, false);
  }

  private BuildResult run(ModelSet models, BuildListener listener, boolean write) {
    BuildLog report = new BuildLog(models, listener);
    if (write) {
      models.files().stream()
          .map(model -> SavedModels.realPath(model).getParent())
          .distinct()
          .forEach(folder -> TemporaryFiles.sweep(folder, 1));
    }
    for (Path model : models.files()) {
      Workers.checkCancelled();
      try {
        Optional<byte[]> changed =
            ModelBytes.read(model, report::add).flatMap(bytes -> edited(model, bytes, report));
        if (changed.isPresent()) {
          if (write) {
            replace(model, changed.get());
          }
          report.addChangedFiles(List.of(model));
        }
      } catch (IOException e) {
        String reason = Failures.reason(e);
        report.add(
            Message.error(
                model,
                DiagnosticCode.OUTPUT,
                "cannot write this model: " + reason,
                Failures.CHECK_THE_DISK));
      } catch (RuntimeException | VirtualMachineError e) {
        Workers.checkCancelled();
        report.add(Message.unexpected(model, e));
      }
    }
    return report.result();
  }

  /** The new bytes, if there are any that differ. */
  private Optional<byte[]> edited(Path model, byte[] bytes, BuildLog report) {
    String text = TextDecoder.decode(bytes);
    Optional<String> edited = edit.apply(text);
    if (edited.isEmpty()) {
      List<Diagnostic> errors = Analysis.syntax(new ModelSource(model, text)).syntaxDiagnostics();
      errors.forEach(error -> report.add(Message.of(error, text)));
      if (errors.isEmpty()) {
        throw new IllegalStateException("a sound model was refused");
      }
    }
    if (edited.isEmpty() || edited.get().equals(text)) {
      return Optional.empty();
    }
    Encoding encoding = TextDecoder.encodingOf(bytes);
    if (!Arrays.equals(encoding.encode(text), bytes)) {
      report.add(
          Message.error(
              model,
              DiagnosticCode.UNREADABLE,
              "some bytes of this model are not " + encoding.charset() + ", and would be lost",
              "Open it in an editor, and save it as UTF-8."));
      return Optional.empty();
    }
    return Optional.of(encoding.encode(edited.get()));
  }

  /** A link stays a link, and a file that is marked read-only is not renamed over. */
  private static void replace(Path model, byte[] bytes) throws IOException {
    if (!Files.isWritable(model)) {
      throw new AccessDeniedException(model.toString());
    }
    try (Replacement replacement = new Replacement()) {
      replacement.stage(model.toRealPath(), out -> out.write(bytes));
      replacement.commit();
    }
  }
}
