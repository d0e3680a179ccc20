package org.deadbeat.dsl.xtext;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.deadbeat.dsl.source.Symbol;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.naming.QualifiedName;
import org.eclipse.xtext.resource.EObjectDescription;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.scoping.impl.AbstractScope;

/**
 * Shows Xtext the scopes by which the analysis links: the package, then imports, then built-ins.
 */
public final class DbcScopeProvider implements IScopeProvider {
  @Override
  public IScope getScope(EObject context, EReference reference) {
    return context.eResource() instanceof DbcResource resource
        ? new Visible(resource, context, reference.getEReferenceType())
        : IScope.NULLSCOPE;
  }

  private static final class Visible extends AbstractScope {
    private final DbcResource resource;
    private final EObject place;
    private final EClass type;

    Visible(DbcResource resource, EObject place, EClass type) {
      super(IScope.NULLSCOPE, false);
      this.resource = resource;
      this.place = place;
      this.type = type;
    }

    @Override
    protected Iterable<IEObjectDescription> getLocalElementsByName(QualifiedName name) {
      return ResourceAnalysis.of(resource)
          .resolve(place, type, name.toString().replace(" ", ""))
          .map(found -> EObjectDescription.create(name, found))
          .stream()
          .toList();
    }

    @Override
    protected Iterable<IEObjectDescription> getAllLocalElements() {
      Set<String> names = new LinkedHashSet<>();
      for (Symbol symbol : ResourceAnalysis.of(resource).symbols()) {
        symbol
            .declaration()
            .ifPresent(
                declaration -> {
                  names.addAll(DbcNameProvider.namesOf(declaration));
                  declaration
                      .eContents()
                      .forEach(statement -> names.addAll(DbcNameProvider.namesOf(statement)));
                });
      }
      names.addAll(List.of("pi", "inf", "s", "z", "d"));
      List<IEObjectDescription> all = new ArrayList<>();
      names.forEach(
          name ->
              getLocalElementsByName(QualifiedName.create(name.split("\\.", -1)))
                  .forEach(all::add));
      return all;
    }
  }
}
