package org.deadbeat.ui.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;
import org.deadbeat.data.Encoding;
import org.deadbeat.data.TextDecoder;
import org.deadbeat.dsl.ide.Syntax;
import org.deadbeat.dsl.source.SavedModels;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.core.runtime.content.IContentDescription;
import org.eclipse.core.runtime.content.ITextContentDescriber;
import org.jspecify.annotations.Nullable;

/** Tells a model from a CAN database, and gives Eclipse the encoding that the builder reads. */
public final class ModelDescriber implements ITextContentDescriber {
  @Override
  public int describe(InputStream contents, @Nullable IContentDescription description)
      throws IOException {
    byte[] bytes = contents.readNBytes(SavedModels.MOST_BYTES);
    if (Syntax.isCanDatabase(TextDecoder.decode(bytes))) {
      return INVALID;
    }
    if (description != null) {
      describe(TextDecoder.encodingOf(bytes), description);
    }
    return VALID;
  }

  @Override
  public int describe(Reader contents, @Nullable IContentDescription description)
      throws IOException {
    StringWriter text = new StringWriter();
    contents.transferTo(text);
    return Syntax.isCanDatabase(text.toString()) ? INVALID : VALID;
  }

  private static void describe(Encoding encoding, IContentDescription description) {
    if (!encoding.marked()) {
      description.setProperty(IContentDescription.CHARSET, encoding.charset().name());
      return;
    }
    byte[] mark = encoding.encode("");
    // Eclipse knows its marks by identity, and takes the character set from them.
    Stream.of(
            IContentDescription.BOM_UTF_8,
            IContentDescription.BOM_UTF_16BE,
            IContentDescription.BOM_UTF_16LE)
        .filter(known -> Arrays.equals(known, mark))
        .forEach(known -> description.setProperty(IContentDescription.BYTE_ORDER_MARK, known));
  }

  @Override
  public QualifiedName[] getSupportedOptions() {
    return new QualifiedName[] {IContentDescription.CHARSET, IContentDescription.BYTE_ORDER_MARK};
  }
}
