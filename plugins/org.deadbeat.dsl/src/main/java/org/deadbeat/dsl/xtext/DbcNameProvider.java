package org.deadbeat.dsl.xtext;

import java.util.List;
import org.deadbeat.dsl.dbc.Element;
import org.deadbeat.dsl.dbc.Model;
import org.deadbeat.dsl.dbc.Named;
import org.deadbeat.dsl.dbc.PackageClause;
import org.deadbeat.dsl.dbc.Property;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.naming.IQualifiedNameProvider;
import org.eclipse.xtext.naming.QualifiedName;
import org.jspecify.annotations.Nullable;

/** The qualified names of declarations and of their matrices, as the index holds them. */
public final class DbcNameProvider extends IQualifiedNameProvider.AbstractImpl {
  @Override
  public @Nullable QualifiedName getFullyQualifiedName(EObject object) {
    List<String> names = namesOf(object);
    return names.isEmpty()
        ? null
        : QualifiedName.create(names.get(names.size() - 1).split("\\.", -1));
  }

  /** The names that may lead to an object, the shortest first; none if nothing can refer to it. */
  static List<String> namesOf(EObject object) {
    if (!(object instanceof Named named) || named.getName() == null) {
      return List.of();
    }
    String name = named.getName();
    if (object instanceof Property && object.eContainer() != null) {
      return namesOf(object.eContainer()).stream().map(block -> block + "." + name).toList();
    }
    if (object.eContainer() instanceof Model model) {
      for (Element element : model.getElements()) {
        if (element instanceof PackageClause clause) {
          return List.of(name, clause.getName() + "." + name);
        }
      }
    }
    return List.of(name);
  }
}
