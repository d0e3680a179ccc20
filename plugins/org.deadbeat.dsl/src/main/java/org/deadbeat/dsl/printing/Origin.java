package org.deadbeat.dsl.printing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.Model;
import org.deadbeat.dsl.linking.Mention;
import org.deadbeat.dsl.syntax.ParsedText;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/**
 * The text that a part of a model was read from, and whether the part has changed since. A part is
 * the model, a declaration, a statement, an item of one, or a whole expression.
 */
public final class Origin extends AdapterImpl {
  /** Where an inner part stands in the text, or the name in an object's cross-reference. */
  record Hole(EObject object, boolean isName, int start, int end) {}

  private final EObject root;
  private final String text;
  private final Tokens tokens;
  private final int start;
  private final int end;
  private final List<Hole> holes = new ArrayList<>();
  private final Map<EObject, String> names = new HashMap<>();
  private final List<EObject> referrers = new ArrayList<>();
  private final Set<EObject> redirected = new HashSet<>();
  private boolean changed;

  private Origin(EObject root, String text, Tokens tokens, int start, int end) {
    this.root = root;
    this.text = text;
    this.tokens = tokens;
    this.start = start;
    this.end = end;
    cover(root);
    holes.sort(Comparator.comparingInt(Hole::start));
  }

  /** Lets a model that was just parsed remember its text. */
  public static void remember(ParsedText parsed, String text) {
    new Origin(parsed.model(), text, parsed.tokens(), 0, text.length());
  }

  /** Whether a model remembers its text, as those do that resources hand out to be changed. */
  public static boolean isRemembered(Model model) {
    return of(model).isPresent();
  }

  /** That of the part in which an object was read; absent for an object that was made. */
  static Optional<Origin> around(EObject object) {
    return Optional.ofNullable((Origin) EcoreUtil.getExistingAdapter(object, Origin.class));
  }

  /** Present if the object was read as a part of its own. */
  static Optional<Origin> of(EObject object) {
    return around(object).filter(origin -> origin.root.equals(object));
  }

  @Override
  public boolean isAdapterForType(Object type) {
    return Origin.class.equals(type);
  }

  /** Linking sets the cross-references, and their names are looked at whenever they are printed. */
  @Override
  public void notifyChanged(Notification change) {
    boolean link = change.getFeature() instanceof EReference feature && !feature.isContainment();
    changed |= !change.isTouch() && !link;
    if (link
        && change.getEventType() == Notification.SET
        && change.getNewValue() instanceof EObject target
        && !isLazyLink(target)) {
      redirected.add((EObject) change.getNotifier());
    }
  }

  private static boolean isLazyLink(EObject target) {
    return target.eIsProxy() && String.valueOf(EcoreUtil.getURI(target).fragment()).startsWith("|");
  }

  /** Whether its text still holds, but for the holes. */
  boolean isIntact() {
    return !changed
        && referrers.stream()
            .allMatch(
                holder ->
                    holder.eIsSet(Mention.featureOf(holder.eClass()).orElseThrow())
                        == names.containsKey(holder));
  }

  String text() {
    return text;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  List<Hole> holes() {
    return holes;
  }

  /** The name that an object's cross-reference was written with. */
  Optional<String> name(EObject holder) {
    return Optional.ofNullable(names.get(holder));
  }

  /** Whether an object's cross-reference was given another target after it was read. */
  boolean isRedirected(EObject holder) {
    return redirected.contains(holder);
  }

  /** The comments and blank lines that lead up to the part, from the line end before them. */
  String lead() {
    return leadOf(tokens.indexAt(start));
  }

  /** The same before the closing brace of a block, or the end of a model. */
  String closingLead() {
    return leadOf(root instanceof Model ? tokens.size() : tokens.indexAt(end - 1));
  }

  /** The rest of the line after a block's opening brace, if no statement stands there. */
  Optional<String> restOfHead() {
    return restOfLine(
        IntStream.range(tokens.indexAt(start), tokens.size())
            .filter(index -> tokens.is(index, "{"))
            .map(tokens::end)
            .findFirst()
            .orElse(end));
  }

  /** The rest of the line from the end of a token, if it holds only separators and comments. */
  Optional<String> restOfLine(int offset) {
    int index = tokens.indexAt(offset - 1) + 1;
    while (isFiller(index) && !isLineEnd(index)) {
      index++;
    }
    return index >= tokens.size() || isLineEnd(index)
        ? Optional.of(text.substring(offset, tokens.start(index)))
        : Optional.empty();
  }

  private String leadOf(int token) {
    int first = token;
    int lineEnd = -1;
    while (isFiller(first - 1)) {
      first--;
      lineEnd = isLineEnd(first) ? first : lineEnd;
    }
    if (first > 0 && lineEnd < 0 && token == tokens.size()) {
      return "";
    }
    return text.substring(
        tokens.start(first > 0 && lineEnd >= 0 ? lineEnd : first), tokens.start(token));
  }

  private boolean isFiller(int index) {
    return tokens.kind(index).isLayout() || tokens.is(index, ";") || tokens.is(index, ",");
  }

  private boolean isLineEnd(int index) {
    return tokens.kind(index) == TokenKind.NEWLINE || tokens.kind(index) == TokenKind.LINE_BREAK;
  }

  private void cover(EObject object) {
    object.eAdapters().add(this);
    Mention.featureOf(object.eClass()).ifPresent(feature -> coverName(object, feature));
    for (EObject child : object.eContents()) {
      if (root instanceof Expression) {
        cover(child);
      } else {
        INode node = NodeModelUtils.findActualNodeFor(child);
        Origin inner = new Origin(child, text, tokens, node.getOffset(), node.getEndOffset());
        holes.add(new Hole(child, false, inner.start, inner.end));
      }
    }
  }

  private void coverName(EObject holder, EReference feature) {
    referrers.add(holder);
    for (INode node : NodeModelUtils.findNodesForFeature(holder, feature)) {
      holes.add(new Hole(holder, true, node.getOffset(), node.getEndOffset()));
      names.put(
          holder,
          tokens.joined(tokens.indexAt(node.getOffset()), tokens.indexAt(node.getEndOffset() - 1)));
    }
  }
}
