package org.deadbeat.dsl.syntax;

import com.google.common.base.Throwables;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.antlr.runtime.BitSet;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.IntStream;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.deadbeat.dsl.parser.antlr.internal.InternalDbcParser;
import org.deadbeat.dsl.vocabulary.Rules;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.util.InternalEList;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.impl.NodeModelBuilder;
import org.eclipse.xtext.parser.IAstFactory;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.antlr.AntlrDatatypeRuleToken;
import org.eclipse.xtext.parser.antlr.XtextTokenStream;
import org.jspecify.annotations.Nullable;

/** The generated parser, made to stop at the first error and never to guess. */
final class StrictParser extends InternalDbcParser {
  /** The text is not in the language from this offset on. */
  static final class Rejection extends Exception {
    private static final long serialVersionUID = 1;

    final int offset;

    Rejection(int offset) {
      super(null, null, false, false);
      this.offset = offset;
    }
  }

  private @Nullable Token rejected;

  private StrictParser(XtextTokenStream stream, Tokens tokens) {
    super(stream, Rules.GRAMMAR);
    setSemanticModelBuilder(new Verbatim(tokens));
    setNodeModelBuilder(new NodeModelBuilder());
    setTokenTypeMap(Terminals.NAMES);
  }

  /** Parses the tokens from first to before end, passing over the unread sections. */
  static IParseResult parse(Tokens tokens, int first, int end, Map<Integer, Section> unread)
      throws Rejection {
    XtextTokenStream stream =
        new XtextTokenStream(new Terminals(tokens, first, end, unread), () -> Terminals.NAMES);
    stream.setInitialHiddenTokens("RULE_SPACE", "RULE_COMMENT");
    StrictParser parser = new StrictParser(stream, tokens);
    try {
      return parser.parse();
    } catch (RecognitionException | RuntimeException failure) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      if (Throwables.getRootCause(failure) instanceof VirtualMachineError wrapped) {
        throw wrapped;
      }
      if (parser.rejected instanceof CommonToken token) {
        boolean atEnd = token.getType() == Token.EOF;
        throw new Rejection(atEnd ? tokens.start(end) : token.getStartIndex());
      }
      throw new IllegalStateException(failure);
    }
  }

  @Override
  public void recover(IntStream stream, RecognitionException failure) {
    throw stop(failure.token);
  }

  @Override
  protected Object recoverFromMismatchedToken(IntStream stream, int type, BitSet follow) {
    throw stop(input.LT(1));
  }

  private RuntimeException stop(Token token) {
    rejected = token;
    return new IllegalArgumentException("not in the language");
  }

  /**
   * Values are their text; a dotted name drops the layout between its parts, and a line break that
   * ends a row keeps the comma before it.
   */
  private record Verbatim(Tokens tokens) implements IAstFactory {
    @Override
    public EObject create(EClassifier type) {
      return EcoreUtil.create((EClass) type);
    }

    @Override
    public void set(
        EObject owner, String feature, Object value, @Nullable String rule, INode node) {
      owner.eSet(owner.eClass().getEStructuralFeature(feature), convert(value));
    }

    @Override
    @SuppressWarnings("unchecked") // The grammar adds only to lists, and only what they hold.
    public void add(
        EObject owner, String feature, Object value, @Nullable String rule, INode node) {
      var list = (InternalEList<Object>) owner.eGet(owner.eClass().getEStructuralFeature(feature));
      list.addUnique(convert(value));
    }

    private Object convert(Object value) {
      if (value instanceof CommonToken end && end.getType() == RULE_LINE_BREAK) {
        return tokens.is(tokens.previous(tokens.indexAt(end.getStartIndex())), ",") ? ",\n" : "\n";
      }
      if (value instanceof AntlrDatatypeRuleToken name) {
        Tokens parts = Scanner.scan(name.getText());
        return parts.joined(0, parts.size() - 1);
      }
      return value instanceof Token token ? token.getText() : value;
    }
  }
}
