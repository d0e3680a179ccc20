package org.deadbeat.dsl;

import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import org.deadbeat.dsl.dbc.Model;
import org.deadbeat.dsl.syntax.ParsedText;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.ParserRule;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.util.ReplaceRegion;

/**
 * The parser of Xtext resources. It reads whole files only, as a token depends on what holds it. It
 * leaves syntax errors to {@link DbcValidator}, which words them.
 */
public final class SectionParser implements IParser {
  @Override
  public IParseResult parse(Reader reader) {
    try {
      return parse(CharStreams.toString(reader));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public IParseResult parse(ParserRule rule, Reader reader) {
    if (!rule.getName().equals("Model")) {
      throw new UnsupportedOperationException("only a whole model can be parsed");
    }
    return parse(reader);
  }

  @Override
  public IParseResult parse(RuleCall call, Reader reader, int lookAhead) {
    return parse((ParserRule) call.getRule(), reader);
  }

  @Override
  public IParseResult reparse(IParseResult previous, ReplaceRegion change) {
    StringBuilder text = new StringBuilder(textOf((Model) previous.getRootASTElement()));
    change.applyTo(text);
    return parse(text.toString());
  }

  /** The text that a model came from. Its nodes hold none if it is binary or too long. */
  static String textOf(Model model) {
    return EcoreUtil.getExistingAdapter(model, Text.class) instanceof Text kept ? kept.text : "";
  }

  private static IParseResult parse(String text) {
    ParsedText parsed = ParsedText.of(text);
    parsed.model().eAdapters().add(new Text(text));
    return parsed.result();
  }

  private static final class Text extends AdapterImpl {
    private final String text;

    Text(String text) {
      this.text = text;
    }

    @Override
    public boolean isAdapterForType(Object type) {
      return Text.class.equals(type);
    }
  }
}
