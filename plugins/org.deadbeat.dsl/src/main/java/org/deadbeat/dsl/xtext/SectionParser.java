package org.deadbeat.dsl.xtext;

import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import org.deadbeat.dsl.printing.Origin;
import org.deadbeat.dsl.syntax.ParsedText;
import org.deadbeat.dsl.syntax.SyntaxError;
import org.eclipse.xtext.ParserRule;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.nodemodel.impl.NodeModelBuilder;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.parser.ParseResult;
import org.eclipse.xtext.util.ReplaceRegion;

/** The parser of resources. It reads whole files only, as a token depends on what holds it. */
public final class SectionParser implements IParser {
  /** What Xtext keeps of a parse, with all else that came of it. */
  static final class Result extends ParseResult {
    final String text;
    final ParsedText parsed;

    private Result(String text, ParsedText parsed) {
      super(parsed.model(), parsed.result().getRootNode(), !parsed.errors().isEmpty());
      this.text = text;
      this.parsed = parsed;
    }
  }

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
    StringBuilder text = new StringBuilder(((Result) previous).text);
    change.applyTo(text);
    return parse(text.toString());
  }

  private static IParseResult parse(String text) {
    ParsedText parsed = ParsedText.of(text);
    for (SyntaxError error : parsed.errors()) {
      INode node =
          NodeModelUtils.findLeafNodeAtOffset(parsed.result().getRootNode(), error.offset());
      if (node != null) {
        new NodeModelBuilder()
            .setSyntaxError(node, new SyntaxErrorMessage(error.message(), error.code().id()));
      }
    }
    Origin.remember(parsed, text);
    return new Result(text, parsed);
  }
}
