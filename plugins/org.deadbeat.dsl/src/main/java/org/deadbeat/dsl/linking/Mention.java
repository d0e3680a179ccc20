package org.deadbeat.dsl.linking;

import java.util.Optional;
import java.util.Set;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.vocabulary.DeclarationKind;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;

/**
 * A cross-reference as it is written. Analyses share parsed models, so they leave the references in
 * them unset, and {@link Links} has their meanings.
 *
 * @param holder the declaration, statement or expression that has the reference
 * @param type what it may refer to
 * @param name with no layout between its parts
 * @param place that of the name
 */
public record Mention(EObject holder, EClass type, String name, Place place) {
  /** The cross-reference of an object; absent if its rule has none, or it is left out. */
  public static Optional<Mention> in(EObject holder) {
    return featureOf(holder.eClass())
        .flatMap(
            feature -> Place.ofFeature(holder, feature).map(place -> at(place, holder, feature)));
  }

  /** The one cross-reference that a rule may have. */
  public static Optional<EReference> featureOf(EClass type) {
    for (EReference feature : type.getEAllReferences()) {
      if (!feature.isContainment()) {
        return Optional.of(feature);
      }
    }
    return Optional.empty();
  }

  private static Mention at(Place place, EObject holder, EReference feature) {
    Tokens tokens = place.tokens();
    String name = tokens.joined(tokens.indexAt(place.offset()), tokens.indexAt(place.end() - 1));
    return new Mention(holder, feature.getEReferenceType(), name, place);
  }

  Set<DeclarationKind> kinds() {
    return DeclarationKind.within(type);
  }
}
