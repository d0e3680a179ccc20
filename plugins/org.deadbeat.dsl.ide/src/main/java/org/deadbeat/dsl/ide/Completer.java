package org.deadbeat.dsl.ide;

import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Method;
import org.deadbeat.core.Observer;
import org.deadbeat.core.Output;
import org.deadbeat.core.Weighting;
import org.deadbeat.dsl.ide.Completion.Kind;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.ParsedText;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.syntax.Vocabulary;

/**
 * Decides from the tokens before the cursor what may come next. A blank word is first put at the
 * cursor, so that the text after it reads as it will once the user has typed on.
 */
final class Completer {
  private static final List<String> REPEATABLE = List.of("vary", "require");
  private static final Matrix ONE = Matrix.identity(1);

  /** One of each goal, to be asked for its methods. */
  private static final List<Goal> GOALS =
      List.of(
          new Goal.Deadbeat(),
          new Goal.RobustDeadbeat(),
          new Goal.OutputDeadbeat(new Output("Y", ONE, ONE), 1),
          new Goal.Poles(List.of(), false),
          new Goal.Invariants(List.of()),
          new Goal.Lq(Weighting.of("W", ONE, ONE)),
          new Goal.MinimumVariance(Weighting.of("W", ONE, ONE)));

  private final Tokens tokens;
  private final int cursor;
  private final Phrase declaration;
  private final Optional<Phrase> statement;
  private final Proposals proposals;
  private final NameProposals names;

  private Completer(Document document, TextRange typed) {
    String patched = Edit.apply(document.text(), List.of(new Edit(typed, "_")));
    tokens = Tokens.of(patched);
    cursor = tokens.indexAt(typed.offset());
    declaration = Phrase.before(Phrase.all(tokens), cursor).orElseThrow();
    statement = Phrase.before(declaration.statements(), cursor - 1).filter(found -> isInBraces());
    proposals = new Proposals(document.text(), typed);
    names = new NameProposals(document, proposals);
  }

  static List<Completion> complete(Document document, int offset) {
    String text = document.text();
    if (offset < 0 || offset > text.length() || text.length() > ParsedText.MAX_CHARACTERS) {
      return List.of();
    }
    Tokens tokens = Tokens.of(text);
    int last = tokens.indexAt(offset - 1);
    TokenKind kind = tokens.kind(last);
    boolean closedComment = tokens.text(last).startsWith("/*") && offset == tokens.end(last);
    boolean inText =
        switch (kind) {
          case COMMENT -> !closedComment;
          case NUMBER, STRING, CONTINUATION -> true;
          default -> offset > 0 && (kind == TokenKind.INVALID || isInOpenComment(tokens, last));
        };
    if (inText) {
      return List.of();
    }
    Completer completer =
        new Completer(
            document, TextRange.between(kind.isWord() ? tokens.start(last) : offset, offset));
    completer.propose();
    return completer.proposals.list();
  }

  private static boolean isInOpenComment(Tokens tokens, int index) {
    return IntStream.range(0, index).anyMatch(before -> tokens.is(before, "/*"));
  }

  private boolean isInBraces() {
    return declaration.holdsInBraces(cursor);
  }

  private void propose() {
    int first = Names.first(tokens, cursor);
    int before = tokens.previous(first);
    TokenKind kind = tokens.kind(before);
    int depth = statement.orElse(declaration).depthAt(first);
    if (first < cursor) {
      String qualifier = Names.text(tokens, first, tokens.previous(tokens.previous(cursor)));
      names.members(qualifier, kindsAfter(before));
    } else if (tokens.kind(cursor - 1) == TokenKind.NUMBER) {
      unit();
    } else if (kind == TokenKind.KEYWORD) {
      afterKeyword(before);
    } else if (kind == TokenKind.OPEN_PARENTHESIS && variables(tokens.previous(before))) {
      return;
    } else if (kind == TokenKind.COMMA && depth == 0) {
      return; // A new state or input is being named.
    } else if (depth > 0 || isValueDue(before)) {
      expression();
    } else if (!isInBraces() && before == tokens.next(declaration.first()) && !isImport()) {
      afterDeclaredName();
    } else {
      afterWhole();
    }
  }

  private boolean isImport() {
    return declaration.keyword().equals("import") || declaration.keyword().equals("package");
  }

  private boolean isValueDue(int before) {
    TokenKind kind = tokens.kind(before);
    return kind == TokenKind.EQUALS
        || kind == TokenKind.AT_MOST
        || (kind.isOperator() && !isImport())
        || (kind == TokenKind.CLOSE_PARENTHESIS
            && isIn("goal")
            && !tokens.startsLine(cursor)
            && tokens.kind(tokens.previous(tokens.previous(tokens.previous(before))))
                == TokenKind.KEYWORD);
  }

  private boolean isIn(String keyword) {
    return statement.filter(found -> found.keyword().equals(keyword)).isPresent();
  }

  /** What a name after this token may stand for; anything with a value if it is no keyword. */
  private Set<Symbol.Kind> kindsAfter(int before) {
    return switch (tokens.kind(before) == TokenKind.KEYWORD ? tokens.text(before) : "") {
      case "package" -> Set.of();
      case "import" -> EnumSet.allOf(Symbol.Kind.class);
      case "of", "for" -> Set.of(Symbol.Kind.PLANT);
      case "measure", "track", "deadbeat" -> Set.of(Symbol.Kind.OUTPUT);
      case "lq", "variance" -> Set.of(Symbol.Kind.WEIGHTING);
      case "vary" -> Set.of(Symbol.Kind.CONSTANT);
      default -> NameProposals.VALUES;
    };
  }

  private void afterKeyword(int keyword) {
    String earlier = tokens.text(tokens.previous(keyword));
    switch (tokens.text(keyword)) {
      case "goal" -> proposals.words(Kind.KEYWORD, "goal", Vocabulary.GOALS);
      case "robust" -> proposals.keywords("deadbeat");
      case "minimum" -> proposals.keywords("variance");
      case "output" ->
          proposals.words(Kind.KEYWORD, "", isIn("goal") ? List.of("deadbeat") : List.of());
      case "require" -> proposals.words(Kind.KEYWORD, "", Vocabulary.FIGURES);
      case "method" -> methods();
      case "observer" ->
          proposals.words(
              Kind.OPTION,
              "observer",
              Stream.of(Observer.values()).map(Observer::keyword).toList());
      case "import" -> names.imports();
      case "of", "for", "vary" -> names.symbols(kindsAfter(keyword));
      case "measure", "track", "lq", "variance" -> names.parts(kindsAfter(keyword), plantName());
      case "deadbeat" -> {
        if (earlier.equals("output")) {
          names.parts(kindsAfter(keyword), plantName());
        } else {
          afterWhole();
        }
      }
      case "sample", "delay", "in", "within", "poles", "modulo", "perturb", "trials" ->
          expression();
      case "continuous", "exact", "integral", "stable" -> afterWhole();
      default -> {}
    }
  }

  private String plantName() {
    return tokens.text(declaration.endOfHeader());
  }

  /** Proposes the variables if this keyword takes one in parentheses. */
  private boolean variables(int keyword) {
    List<String> variables =
        switch (tokens.kind(keyword) == TokenKind.KEYWORD ? tokens.text(keyword) : "") {
          case "transfer" -> List.of("s", "z", "d");
          case "invariants" -> List.of("z");
          case "poles" -> List.of("s");
          default -> List.of();
        };
    proposals.words(Kind.OPTION, "variable", variables);
    return !variables.isEmpty();
  }

  private void expression() {
    names.symbols(NameProposals.VALUES);
    proposals.words(Kind.CONSTANT, "built in", List.of("pi"));
    Vocabulary.FUNCTIONS.forEach(proposals::function);
  }

  private void methods() {
    String goal = declaration.statement("goal").map(this::keywordsOf).orElse("");
    List<Method> methods =
        GOALS.stream()
            .filter(known -> goal.startsWith(known.keyword()))
            .map(Goal::methods)
            .findFirst()
            .orElse(List.of(Method.values()));
    proposals.words(Kind.OPTION, "method", methods.stream().map(Method::keyword).toList());
  }

  /** The keywords that follow a statement's first, such as "robust deadbeat". */
  private String keywordsOf(Phrase phrase) {
    return IntStream.iterate(
            tokens.next(phrase.first()),
            index -> index <= phrase.last() && tokens.kind(index) == TokenKind.KEYWORD,
            tokens::next)
        .mapToObj(tokens::text)
        .collect(Collectors.joining(" "));
  }

  private void afterDeclaredName() {
    switch (declaration.keyword()) {
      case "output", "weighting" -> proposals.keywords("of");
      case "design" -> proposals.keywords("for");
      default -> {}
    }
  }

  /** What stands before the cursor is complete: it may go on, or something new may start. */
  private void afterWhole() {
    if (!tokens.startsLine(cursor)) {
      statement.ifPresent(this::continuations);
    }
    if (isInBraces()) {
      statements();
    } else if (tokens.startsLine(cursor) || tokens.is(tokens.previous(cursor), ";")) {
      proposals.words(Kind.KEYWORD, "", Vocabulary.DECLARATIONS);
      names.templates();
    }
  }

  private void continuations(Phrase current) {
    unit();
    boolean afterName = tokens.kind(tokens.previous(cursor)) == TokenKind.NAME;
    String optional =
        switch (current.keyword()) {
          case "inputs", "vary" -> afterName ? "in" : "";
          case "goal" -> keywordsOf(current).equals("output deadbeat") ? "within" : "";
          case "exact" -> "modulo";
          case "perturb" -> "trials";
          default -> "";
        };
    boolean given =
        !current.keyword().equals("inputs")
            && IntStream.rangeClosed(current.first(), current.last())
                .anyMatch(i -> tokens.kind(i) == TokenKind.KEYWORD && tokens.is(i, optional));
    if (!optional.isEmpty() && !given && current.last() >= cursor) {
      proposals.keywords(optional);
    }
  }

  private void unit() {
    if (statement
        .filter(found -> isIn("sample") && found.depthAt(cursor) == 0)
        .filter(found -> found.find(TokenKind.UNIT).isEmpty())
        .isPresent()) {
      proposals.words(Kind.OPTION, "unit", Vocabulary.UNITS);
    }
  }

  private void statements() {
    Set<String> given =
        declaration.statements().stream()
            .map(Phrase::keyword)
            .collect(Collectors.toCollection(HashSet::new));
    List<String> matrices = Vocabulary.propertiesOf(declaration.keyword());
    // A plant is given by its matrices or by its transfer function.
    if (given.contains("transfer")) {
      given.addAll(matrices);
    } else if (!Collections.disjoint(given, matrices)) {
      given.add("transfer");
    }
    REPEATABLE.forEach(given::remove);
    String equals = tokens.kind(tokens.next(cursor)) == TokenKind.EQUALS ? "" : " = ";
    for (String word : Vocabulary.statementsOf(declaration.keyword())) {
      if (given.contains(word)) {
        continue;
      }
      if (matrices.contains(word)) {
        proposals.add(Kind.PROPERTY, word, "matrix", word + equals);
      } else {
        proposals.keywords(word);
      }
    }
  }
}
