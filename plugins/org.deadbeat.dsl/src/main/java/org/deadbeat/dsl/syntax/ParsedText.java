package org.deadbeat.dsl.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.deadbeat.dsl.dbc.Model;
import org.deadbeat.dsl.syntax.StrictParser.Rejection;
import org.eclipse.xtext.parser.IParseResult;

/**
 * The text of one model, parsed. Each declaration is either read exactly as written or is an {@code
 * UnreadText} in the model, with one error that says why.
 */
public final class ParsedText {
  /** The length of the longest model. */
  public static final int MAX_CHARACTERS = 16 << 20;

  /** An unread section takes the room of about this many terminals. */
  private static final int UNREAD_TERMINALS = 4;

  private final Tokens tokens;
  private final List<Section> sections;
  private final Map<Integer, Section> unread = new HashMap<>();
  private final List<SyntaxError> errors = new ArrayList<>();
  private final IParseResult result;

  private ParsedText(String text) {
    Optional<SyntaxError> refusal = Screening.ofText(text);
    tokens = Tokens.of(refusal.isPresent() ? "" : text);
    refusal = refusal.or(() -> Screening.ofFormat(tokens));
    if (refusal.isPresent()) {
      errors.add(refusal.get());
      sections = List.of();
      if (tokens.size() > 0) {
        unread.put(0, new Section(tokens, 0, tokens.size() - 1));
      }
    } else {
      sections = Section.of(tokens);
      screen();
    }
    result = parse();
    errors.sort(Comparator.comparingInt(SyntaxError::offset));
  }

  public static ParsedText of(String text) {
    return new ParsedText(text);
  }

  /** The tokens; none for a text that is too long or binary. */
  public Tokens tokens() {
    return tokens;
  }

  public Model model() {
    return (Model) result.getRootASTElement();
  }

  /** The model with Xtext's tree of nodes. */
  public IParseResult result() {
    return result;
  }

  /** In the order of the text. */
  public List<SyntaxError> errors() {
    return List.copyOf(errors);
  }

  /** The section that holds an offset; none in a file that is no model. */
  public Optional<Section> sectionAt(int offset) {
    int low = 0;
    int high = sections.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sections.get(middle).offset() <= offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low == 0 ? Optional.empty() : Optional.of(sections.get(low - 1));
  }

  private void screen() {
    int terminals = 0;
    boolean inComment = false;
    for (int index = 0; index < sections.size(); index++) {
      Section section = sections.get(index);
      Optional<SyntaxError> error = inComment ? Optional.empty() : Screening.ofSection(section);
      terminals += inComment || error.isPresent() ? UNREAD_TERMINALS : Terminals.count(section);
      if (terminals > Screening.MAX_TERMINALS) {
        giveUp(index, Screening.tooManyTerminals(section));
      } else if (error.isPresent()) {
        setAside(index, error.get());
        inComment =
            IntStream.rangeClosed(section.first(), section.last())
                .anyMatch(tokens::opensEndlessComment);
      } else if (inComment) {
        unread.put(section.first(), section);
      }
    }
  }

  private IParseResult parse() {
    try {
      return StrictParser.parse(tokens, 0, tokens.size(), unread);
    } catch (Rejection first) {
      for (int index = 0; index < sections.size(); index++) {
        tryAlone(index);
      }
    }
    try {
      return StrictParser.parse(tokens, 0, tokens.size(), unread);
    } catch (Rejection second) {
      throw new IllegalStateException("sections that parse alone do not parse together", second);
    }
  }

  private void tryAlone(int index) {
    Section section = sections.get(index);
    try {
      if (!unread.containsKey(section.first())) {
        StrictParser.parse(tokens, section.first(), section.last() + 1, Map.of());
      }
    } catch (Rejection rejection) {
      setAside(index, SyntaxExplainer.of(section, rejection.offset));
    }
  }

  private void setAside(int index, SyntaxError error) {
    Section section = sections.get(index);
    if (errors.size() >= Screening.MAX_ERRORS) {
      giveUp(index, Screening.tooManyErrors(section));
    } else {
      unread.put(section.first(), section);
      errors.add(error);
    }
  }

  /** Makes one unread section of this one and all after it. */
  private void giveUp(int index, SyntaxError error) {
    Section rest = new Section(tokens, sections.get(index).first(), tokens.previous(tokens.size()));
    sections.subList(index, sections.size()).clear();
    sections.add(rest);
    unread.put(rest.first(), rest);
    errors.removeIf(earlier -> earlier.offset() >= rest.offset());
    errors.add(error);
  }
}
