package org.deadbeat.builder;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Severity;
import org.deadbeat.dsl.source.Diagnostic;

/**
 * What solving a design said, kept beside its manifest so that a later process can repeat it and
 * solve nothing. It holds only for the same {@link DesignInputs} and the same files.
 */
record Receipt(String summary, List<Diagnostic> diagnostics) {
  static Path location(Layout layout, String design) {
    Path manifest = Manifest.location(layout, design);
    return manifest.resolveSibling(manifest.getFileName() + ".solved");
  }

  /** Nothing if it is missing or damaged, or was written for other inputs or other files. */
  static Optional<Receipt> read(Layout layout, Manifest manifest, String inputs) {
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(Files.newInputStream(location(layout, manifest.design()))))) {
      if (!in.readUTF().equals(key(layout, manifest, inputs))) {
        return Optional.empty();
      }
      String summary = in.readUTF();
      List<Diagnostic> diagnostics = new ArrayList<>();
      while (in.readBoolean()) {
        diagnostics.add(readDiagnostic(in));
      }
      return Optional.of(new Receipt(summary, diagnostics));
    } catch (IOException | IllegalArgumentException unusable) {
      return Optional.empty();
    }
  }

  void write(Layout layout, Manifest manifest, String inputs) {
    try (Replacement replacement = new Replacement()) {
      replacement.stage(
          location(layout, manifest.design()), out -> write(out, key(layout, manifest, inputs)));
      replacement.commit();
    } catch (IOException unwritable) {
      // The design will only be solved again.
    }
  }

  private void write(OutputStream stream, String key) throws IOException {
    DataOutputStream out = new DataOutputStream(stream);
    out.writeUTF(key);
    out.writeUTF(summary);
    for (Diagnostic each : diagnostics) {
      out.writeBoolean(true);
      out.writeUTF(each.file().toString());
      for (int number : new int[] {each.line(), each.column(), each.offset(), each.length()}) {
        out.writeInt(number);
      }
      for (String text :
          List.of(each.severity().name(), each.code().id(), each.message(), each.remedy())) {
        out.writeUTF(text);
      }
    }
    out.writeBoolean(false);
  }

  /** With no data for quick fixes, which no build offers. */
  private static Diagnostic readDiagnostic(DataInputStream in) throws IOException {
    return new Diagnostic(
        Path.of(in.readUTF()),
        in.readInt(),
        in.readInt(),
        in.readInt(),
        in.readInt(),
        Severity.valueOf(in.readUTF()),
        DiagnosticCode.of(in.readUTF()),
        in.readUTF(),
        in.readUTF(),
        List.of());
  }

  private static String key(Layout layout, Manifest manifest, String inputs) {
    return inputs + " " + Digest.of(manifest.bytes(layout));
  }
}
