package org.deadbeat.dsl.xtext;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.deadbeat.data.Encoding;
import org.deadbeat.data.TextDecoder;
import org.deadbeat.dsl.dbc.Model;
import org.deadbeat.dsl.printing.Printout;
import org.deadbeat.dsl.source.ModelSource;
import org.deadbeat.dsl.source.ParsedFile;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.linking.lazy.LazyLinkingResource;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.resource.XtextSyntaxDiagnostic;
import org.eclipse.xtext.util.LazyStringInputStream;
import org.jspecify.annotations.Nullable;

/** A model as an EMF resource. It is decoded as every front end decodes it, and saved alike. */
public final class DbcResource extends LazyLinkingResource {
  private byte[] bytes = new byte[0];
  private @Nullable ParsedFile own;

  /** What diagnostics call it, and what {@code load} is relative to. */
  Path path() {
    URI location =
        getResourceSet() == null ? uri : getResourceSet().getURIConverter().normalize(uri);
    return Path.of(
        location.isFile() ? location.toFileString() : String.join("/", location.segments()));
  }

  Optional<Model> model() {
    return getContents().stream()
        .limit(1)
        .filter(Model.class::isInstance)
        .map(Model.class::cast)
        .findFirst();
  }

  /** Whether this is the text that was read. */
  boolean wasReadFrom(String text) {
    return getParseResult() instanceof SectionParser.Result read && read.text.equals(text);
  }

  /** The resource's own objects as a parsed file, if they still are what this printout says. */
  Optional<ParsedFile> asRead(Printout now) {
    return Optional.ofNullable(own)
        .filter(file -> now.copied() && file.source().equals(new ModelSource(path(), now.text())))
        .filter(file -> model().equals(Optional.of(file.parsed().model())));
  }

  @Override
  protected Reader createReader(InputStream stream) throws IOException {
    if (stream instanceof LazyStringInputStream) {
      return super.createReader(stream);
    }
    bytes = stream.readAllBytes();
    return new StringReader(TextDecoder.decode(bytes));
  }

  @Override
  protected void addSyntaxErrors() {
    if (getParseResult() instanceof SectionParser.Result read) {
      own = new ParsedFile(new ModelSource(path(), read.text), read.parsed);
      own.diagnostics()
          .forEach(
              found ->
                  getErrors().add(new SyntaxDiagnostic(found, getParseResult().getRootNode())));
    }
  }

  @Override
  public void doSave(OutputStream stream, @Nullable Map<?, ?> options) throws IOException {
    Printout now =
        ResourceAnalysis.of(this)
            .printout(this)
            .orElseThrow(() -> new IOException(uri + " holds no model"));
    if (!now.flaws().isEmpty()) {
      throw new IOException(uri + " cannot be saved: " + now.flaws().get(0).message());
    }
    Encoding encoding = TextDecoder.encodingOf(bytes);
    if (TextDecoder.decode(bytes).equals(now.text())) {
      stream.write(bytes);
    } else if (encoding.charset().newEncoder().canEncode(now.text())) {
      stream.write(encoding.encode(now.text()));
    } else {
      stream.write(now.text().getBytes(UTF_8));
    }
  }

  /**
   * Tries first, since EMF empties the file before it asks for the text, and a model that cannot be
   * written would take the old one with it.
   */
  @Override
  public void save(@Nullable Map<?, ?> options) throws IOException {
    doSave(OutputStream.nullOutputStream(), options);
    super.save(options);
  }

  /** Unlike a node, it covers the mistake and not its whole declaration. */
  private static final class SyntaxDiagnostic extends XtextSyntaxDiagnostic {
    private final org.deadbeat.dsl.source.Diagnostic found;

    SyntaxDiagnostic(org.deadbeat.dsl.source.Diagnostic found, INode root) {
      super(root);
      this.found = found;
    }

    @Override
    public String getMessage() {
      return DbcValidator.wording(found);
    }

    @Override
    public String getCode() {
      return found.code().id();
    }

    @Override
    public String[] getData() {
      return new String[0];
    }

    @Override
    public int getOffset() {
      return found.offset();
    }

    @Override
    public int getLength() {
      return found.length();
    }

    @Override
    public int getLine() {
      return found.line();
    }

    @Override
    public int getColumn() {
      return found.column();
    }

    @Override
    public int getLineEnd() {
      return found.line();
    }

    @Override
    public int getColumnEnd() {
      return found.column() + found.length();
    }
  }
}
