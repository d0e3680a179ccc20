package org.deadbeat.generator.internal.text;

import java.io.IOException;
import java.io.Writer;
import java.util.function.Supplier;
import org.eclipse.xtend2.lib.StringConcatenationClient;

/** The text of a file, made as it is written. */
@FunctionalInterface
public interface FileContent {
  void writeTo(Writer out) throws IOException;

  /** What a template expands to. */
  static FileContent of(Supplier<StringConcatenationClient> template) {
    return out -> new Expansion(template.get()).writeTo(out);
  }
}
