package org.deadbeat.dsl.printing;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.Model;
import org.deadbeat.dsl.dbc.UnreadText;
import org.deadbeat.dsl.linking.Mention;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** Copies the parts of a model that are as they were read, and writes the others anew. */
public final class ModelPrinter {
  /** Chooses how a cross-reference is written. */
  public interface Naming {
    /**
     * A name that leads from the holder to the target; absent if there is none.
     *
     * @param written the name that it was read with, if it was read
     */
    Optional<String> name(EObject holder, EObject target, Optional<String> written);
  }

  private static final String WORD = "[\\p{L}_][\\p{L}\\p{Nd}\\p{Mn}\\p{Mc}_]*+";
  static final Pattern NAME = Pattern.compile(WORD);
  static final Pattern DOTTED_NAME = Pattern.compile(WORD + "(\\." + WORD + ")*+(\\.\\*)?");

  private final StringBuilder out = new StringBuilder();
  private final List<Printout.Extent> spans = new ArrayList<>();
  private final List<Printout.Flaw> flaws = new ArrayList<>();
  private final Naming naming;
  private final String lineEnd;
  private boolean copied = true;

  /** Whether the text ends in what was written anew, which may run into what follows. */
  private boolean fresh;

  private ModelPrinter(Naming naming, String lineEnd) {
    this.naming = naming;
    this.lineEnd = lineEnd;
  }

  public static Printout print(EObject object, Naming naming) {
    boolean windows =
        Origin.around(EcoreUtil.getRootContainer(object))
            .filter(read -> read.text().contains("\r\n"))
            .isPresent();
    ModelPrinter printer = new ModelPrinter(naming, windows ? "\r\n" : "\n");
    printer.part(object);
    return new Printout(printer.out.toString(), printer.spans, printer.flaws, printer.copied);
  }

  void part(EObject object) {
    int start = out.length();
    Optional<Origin> origin = Origin.of(object).filter(Origin::isIntact);
    copied &= origin.isPresent();
    if (origin.isPresent()) {
      copy(origin.get());
    } else if (object instanceof Model model) {
      items(model, model.getElements(), "");
    } else if (object instanceof UnreadText unread) {
      write(String.valueOf(unread.getText()));
    } else if (object instanceof Expression expression) {
      new ExpressionPrinter(this).print(expression);
    } else {
      RulePrinter.print(object, this);
    }
    spans.add(new Printout.Extent(object, start, out.length()));
  }

  void body(Block block) {
    write(" {");
    Origin.of(block).flatMap(Origin::restOfHead).ifPresent(out::append);
    items(block, block.getStatements(), "  ");
    write("}");
  }

  void reference(EObject holder) {
    Optional<String> name = nameIn(holder);
    if (name.isPresent()) {
      value(holder, "name to refer by", name.get(), DOTTED_NAME);
    } else if (holder.eIsSet(Mention.featureOf(holder.eClass()).orElseThrow())) {
      flaw(holder, "refers to something that no name leads to from here");
    } else {
      flaw(holder, "has no " + Mention.featureOf(holder.eClass()).orElseThrow().getName());
    }
  }

  /** Writes the value of an attribute, unless it would be read back as something else. */
  void value(EObject owner, String feature, @Nullable String text, Pattern form) {
    if (text == null) {
      flaw(owner, "has no " + feature);
    } else if (form.matcher(text).matches()) {
      write(text);
    } else {
      flaw(owner, "cannot have " + quote(text) + " as its " + feature);
    }
  }

  void flaw(EObject object, String predicate) {
    flaws.add(
        new Printout.Flaw(
            object, out.length(), "this " + object.eClass().getName() + " " + predicate));
    write("?");
  }

  void write(String text) {
    append(text, true);
  }

  void newLine(int indent) {
    write(lineEnd + " ".repeat(indent));
  }

  int column() {
    return out.length() - out.lastIndexOf("\n") - 1;
  }

  private Optional<String> nameIn(EObject holder) {
    EObject target = (EObject) holder.eGet(Mention.featureOf(holder.eClass()).orElseThrow(), false);
    if (target == null) {
      return Optional.empty();
    }
    Optional<Origin> origin = Origin.around(holder);
    Optional<String> written = origin.flatMap(read -> read.name(holder));
    return target.eIsProxy()
        ? written.filter(name -> !origin.orElseThrow().isRedirected(holder))
        : naming.name(holder, target, written);
  }

  private void copy(Origin origin) {
    int done = origin.start();
    for (Origin.Hole hole : origin.holes()) {
      if (hole.isName() && nameIn(hole.object()).equals(origin.name(hole.object()))) {
        continue;
      }
      append(origin.text().substring(done, hole.start()), false);
      if (hole.isName()) {
        reference(hole.object());
      } else {
        part(hole.object());
      }
      done = hole.end();
    }
    append(origin.text().substring(done, origin.end()), false);
  }

  /** Declarations or statements, a line each, with the comments that they were read with. */
  private void items(EObject owner, List<? extends EObject> items, String indent) {
    for (EObject item : items) {
      Optional<Origin> origin = Origin.of(item);
      startLine(
          origin.map(Origin::lead).orElse(item instanceof Block ? lineEnd + lineEnd : ""), indent);
      part(item);
      origin.flatMap(read -> read.restOfLine(read.end())).ifPresent(out::append);
    }
    startLine(Origin.of(owner).map(Origin::closingLead).orElse(""), "");
  }

  private void startLine(String lead, String indent) {
    if (out.isEmpty()) {
      write(lead.stripLeading());
    } else if (lead.startsWith("\n") || lead.startsWith("\r")) {
      write(lead);
    } else {
      write(lineEnd + indent + lead.replaceFirst("^[\\s;]+", ""));
    }
  }

  private void append(String text, boolean anew) {
    if (text.isEmpty()) {
      return;
    }
    if ((anew || fresh)
        && !out.isEmpty()
        && isWordPart(out.charAt(out.length() - 1))
        && isWordPart(text.charAt(0))) {
      out.append(' ');
    }
    out.append(text);
    fresh = anew;
  }

  private static boolean isWordPart(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }
}
