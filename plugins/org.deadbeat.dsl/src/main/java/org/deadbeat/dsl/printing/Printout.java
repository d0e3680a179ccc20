package org.deadbeat.dsl.printing;

import java.util.List;
import org.eclipse.emf.ecore.EObject;

/**
 * The text of a model, or of a part of one.
 *
 * @param spans where each declaration, statement and whole expression stands, the inner ones first
 * @param flaws what could not be written, each of which stands in the text as a question mark
 * @param copied whether every object in it still is as it was read, so that none was written anew
 */
public record Printout(String text, List<Extent> spans, List<Flaw> flaws, boolean copied) {
  /** The stretch of text that an object became. */
  public record Extent(EObject object, int start, int end) {}

  /** Something that an object lacks, or holds in a form that the language does not have. */
  public record Flaw(EObject object, int offset, String message) {}

  /** The innermost object that holds an offset, or else the whole. */
  public EObject objectAt(int offset) {
    return spans.stream()
        .filter(span -> span.start() <= offset && offset < span.end())
        .findFirst()
        .orElse(spans.get(spans.size() - 1))
        .object();
  }
}
