package org.deadbeat.dsl.xtext;

import java.io.IOException;
import java.io.Writer;
import org.deadbeat.dsl.dbc.Model;
import org.deadbeat.dsl.printing.ModelPrinter;
import org.deadbeat.dsl.printing.Printout;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.SaveOptions;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.util.ReplaceRegion;

/** The text of a model or of any part of it, in a resource or not. */
public final class DbcSerializer implements ISerializer {
  /**
   * {@inheritDoc}
   *
   * @throws IllegalArgumentException if the object lacks something that its rule needs
   */
  @Override
  public String serialize(EObject object) {
    ModelPrinter.Naming naming =
        object.eResource() instanceof DbcResource resource
            ? ResourceAnalysis.of(resource)::name
            : (holder, target, written) -> ResourceAnalysis.unchecked(target, written);
    Printout printout = ModelPrinter.print(object, naming);
    if (!printout.flaws().isEmpty()) {
      throw new IllegalArgumentException(printout.flaws().get(0).message());
    }
    return printout.text();
  }

  @Override
  public String serialize(EObject object, SaveOptions options) {
    return serialize(object);
  }

  @Override
  public void serialize(EObject object, Writer writer, SaveOptions options) throws IOException {
    writer.write(serialize(object));
    writer.flush();
  }

  @Override
  public ReplaceRegion serializeReplacement(EObject object, SaveOptions options) {
    INode node = NodeModelUtils.findActualNodeFor(object);
    if (node == null) {
      throw new IllegalArgumentException("this object was not read from text");
    }
    return new ReplaceRegion(
        object instanceof Model ? node.getTotalTextRegion() : node.getTextRegion(),
        serialize(object));
  }
}
