package org.deadbeat.dsl.analysis;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.dbc.Statement;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.linking.FileScope;
import org.deadbeat.dsl.linking.Linker;
import org.deadbeat.dsl.linking.Links;
import org.deadbeat.dsl.linking.Target;
import org.deadbeat.dsl.mapping.MappedBlocks;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.ParsedFile;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.vocabulary.DeclarationKind;
import org.eclipse.emf.ecore.EObject;

/**
 * Warnings and notes about text that has one meaning, but was likely written with another in mind.
 */
final class LikelyMistakes {
  private static final Pattern DENOMINATOR = Pattern.compile("//\\d+");
  private static final int MOST_NOTES = 20;

  private final ParsedFile document;
  private final MappedBlocks blocks;
  private final List<Diagnostic> warnings = new ArrayList<>();

  private LikelyMistakes(ParsedFile document, MappedBlocks blocks) {
    this.document = document;
    this.blocks = blocks;
  }

  static List<Diagnostic> on(ParsedFile document, MappedBlocks blocks) {
    LikelyMistakes advice = new LikelyMistakes(document, blocks);
    for (Symbol symbol : document.symbols()) {
      if (symbol.declaration().isPresent()) {
        advice.decimalComma(symbol);
      }
      if (symbol.declaration().orElse(null) instanceof Block block) {
        block.getStatements().forEach(advice::hiddenConstant);
      }
      if (symbol.kind() == DeclarationKind.OUTPUT) {
        advice.outputOfRealisation(symbol);
      }
      if (symbol.kind() == DeclarationKind.WEIGHTING || symbol.kind() == DeclarationKind.NOISE) {
        advice.weightOnRealisation(symbol);
      }
    }
    advice.juliaFractions();
    return advice.warnings;
  }

  /** Text that is unread counts too, as such a comment takes the closing bracket with it. */
  private void juliaFractions() {
    Tokens tokens = document.parsed().tokens();
    IntStream.range(1, tokens.size())
        .filter(
            index ->
                tokens.kind(index) == TokenKind.COMMENT && tokens.kind(index - 1).endsOperand())
        .mapToObj(
            index ->
                DENOMINATOR.matcher(tokens.source()).region(tokens.start(index), tokens.end(index)))
        .filter(Matcher::lookingAt)
        .limit(MOST_NOTES)
        .map(found -> new Place(document, found.start(), found.group().length()))
        .forEach(
            place ->
                warnings.add(
                    place.diagnostic(
                        Finding.Severity.NOTE,
                        DiagnosticCode.DOUBLE_SLASH,
                        quote(place.text()) + " starts a comment, and does not divide",
                        "Write '/' for a fraction, or put a space before a comment.")));
  }

  /** {@code [1,5 0,25]}: whole numbers joined by a bare comma, and set off by a space. */
  private void decimalComma(Symbol symbol) {
    Tokens tokens = document.parsed().tokens();
    int last = tokens.indexAt(symbol.offset() + symbol.length() - 1);
    for (int comma = tokens.indexAt(symbol.offset()); comma < last; comma++) {
      if (tokens.kind(comma) != TokenKind.COMMA
          || !isDigits(tokens, comma - 1)
          || !isDigits(tokens, comma + 1)) {
        continue;
      }
      int before = tokens.kind(comma - 2).isSign() ? comma - 3 : comma - 2;
      String decimals = tokens.text(comma + 1);
      if (tokens.kind(before) == TokenKind.GAP
          || tokens.kind(comma + 2) == TokenKind.GAP
          || (decimals.length() > 1 && decimals.startsWith("0"))) {
        int start = tokens.start(comma - 1);
        Place place = new Place(document, start, tokens.end(comma + 1) - start);
        String message = quote(place.text()) + " is read as two numbers";
        String remedy =
            "Write decimals with a point. If two are meant, put a space after the comma.";
        warnings.add(place.warning(DiagnosticCode.DECIMAL_COMMA, message, remedy));
        return;
      }
    }
  }

  private static boolean isDigits(Tokens tokens, int index) {
    return tokens.kind(index) == TokenKind.NUMBER
        && tokens.text(index).chars().allMatch(Character::isDigit);
  }

  private void hiddenConstant(Statement statement) {
    FileScope scope = blocks.evaluators().numbers().linker().links(document).scope();
    Links.variableAround(statement)
        .filter(name -> !scope.find(name, Set.of(DeclarationKind.CONSTANT)).symbols().isEmpty())
        .ifPresent(
            name ->
                warnings.add(
                    Place.of(statement)
                        .firstToken()
                        .warning(
                            DiagnosticCode.SHADOWED,
                            quote(name) + " is the variable here, not the constant of that name",
                            "Rename the constant.")));
  }

  private void outputOfRealisation(Symbol output) {
    realisedOutput(output)
        .filter(own -> !isGivenByTransfer(output, "C"))
        .ifPresent(
            own ->
                warnings.add(
                    output
                        .namePlace()
                        .warning(
                            DiagnosticCode.REALISATION,
                            "the states of "
                                + quote(own.name())
                                + " are those of one realisation among many",
                            "Use the plant's name for its output, or give the plant by A and B.")));
  }

  private void weightOnRealisation(Symbol block) {
    Optional<Output> own = realisedOutput(block);
    if (own.isEmpty() || isGivenByTransfer(block, "Q") || isGivenByTransfer(block, "H")) {
      return;
    }
    boolean noise = block.kind() == DeclarationKind.NOISE;
    String plant = own.get().name();
    int order = own.get().c().columns();
    Failure.orEmpty(() -> noise ? blocks.noise(block).q() : blocks.weighting(block).q())
        .filter(q -> q.rowRange(0, Math.min(order, q.rows())).maxAbs() > 0)
        .ifPresent(
            q ->
                warnings.add(
                    block
                        .namePlace()
                        .diagnostic(
                            Finding.Severity.NOTE,
                            DiagnosticCode.REALISATION,
                            quote(block.name())
                                + " bears on the states of "
                                + quote(plant)
                                + ", which are those of one realisation among many",
                            noise
                                ? "For noise at the input, write Q = %1$s.B*%1$s.B' times its variance."
                                    .formatted(plant)
                                : "To weigh the output, write Q = %1$s.C'*%1$s.C."
                                    .formatted(plant))));
  }

  /**
   * The output of a block's plant, if that is a transfer function whose states are not its outputs.
   */
  private Optional<Output> realisedOutput(Symbol block) {
    return Failure.orEmpty(() -> blocks.output(blocks.plantOf(block)))
        .filter(own -> !own.c().equals(Matrix.identity(own.size())));
  }

  /**
   * Whether this matrix of a block is computed from such as P.C, and so moves with the realisation.
   */
  private boolean isGivenByTransfer(Symbol block, String matrix) {
    Linker linker = blocks.evaluators().numbers().linker();
    Deque<EObject> open = new ArrayDeque<>();
    for (Statement statement : ((Block) block.declaration().orElseThrow()).getStatements()) {
      if (statement instanceof Property property && property.getName().equals(matrix)) {
        open.add(property);
      }
    }
    Set<EObject> seen = new HashSet<>(open);
    while (!open.isEmpty() && !(open.peek() instanceof Transfer)) {
      EObject user = open.pop();
      linker.linksAround(user).uses(user).stream()
          .map(Target.Declared::object)
          .filter(seen::add)
          .forEach(open::add);
    }
    return !open.isEmpty();
  }
}
