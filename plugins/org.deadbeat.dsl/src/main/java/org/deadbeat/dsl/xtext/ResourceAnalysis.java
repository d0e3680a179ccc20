package org.deadbeat.dsl.xtext;

import com.google.common.collect.ImmutableList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.DbcFactory;
import org.deadbeat.dsl.dbc.Declaration;
import org.deadbeat.dsl.dbc.Model;
import org.deadbeat.dsl.dbc.Predefined;
import org.deadbeat.dsl.dbc.Statement;
import org.deadbeat.dsl.linking.Links;
import org.deadbeat.dsl.linking.Mention;
import org.deadbeat.dsl.linking.Target;
import org.deadbeat.dsl.printing.ModelPrinter;
import org.deadbeat.dsl.printing.Origin;
import org.deadbeat.dsl.printing.Printout;
import org.deadbeat.dsl.source.ModelSource;
import org.deadbeat.dsl.source.ParsedFile;
import org.deadbeat.dsl.source.Symbol;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.common.notify.Notifier;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;
import org.eclipse.emf.ecore.util.EContentAdapter;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.resource.IResourceDescription;
import org.eclipse.xtext.resource.impl.ResourceDescriptionsData;

/**
 * The analysis of the models in a resource set, as they are now. A model that is as it was read is
 * analysed in place. One that was changed through EMF is analysed as the text that it would be
 * saved as, because layout has meaning in a matrix; so it means what its file will mean.
 */
public final class ResourceAnalysis extends EContentAdapter {
  private final Notifier owner;
  private final Resource predefined = new ResourceImpl(URI.createURI("dbc:/predefined"));
  private final Map<String, Predefined> predefinedByName = new HashMap<>();
  private final Map<DbcResource, Printout> printouts = new HashMap<>();
  private Map<DbcResource, ParsedFile> files = new LinkedHashMap<>();
  private final Map<List<Object>, Declaration> declarations = new HashMap<>();
  private Analysis analysis = Analysis.of(List.of());
  private boolean stale = true;

  private ResourceAnalysis(Notifier owner) {
    this.owner = owner;
  }

  /** A resource's designs and diagnostics, as it and the other models of its set are now. */
  public static Optional<ModelFile> fileOf(Resource resource) {
    if (!(resource instanceof DbcResource own)) {
      return Optional.empty();
    }
    ResourceAnalysis now = of(own);
    // A new analysis looks at the data files again, and keeps what is solved.
    return now.analysis
        .withParsed(now.files.values())
        .file(own.path())
        .filter(file -> now.files.containsKey(own));
  }

  static ResourceAnalysis of(DbcResource resource) {
    Notifier owner = resource.getResourceSet() == null ? resource : resource.getResourceSet();
    ResourceAnalysis found =
        owner.eAdapters().stream()
            .filter(one -> one instanceof ResourceAnalysis kept && kept.owner.equals(owner))
            .map(ResourceAnalysis.class::cast)
            .findFirst()
            .orElseGet(() -> new ResourceAnalysis(owner));
    if (!owner.eAdapters().contains(found)) {
      owner.eAdapters().add(found);
    }
    if (found.stale) {
      found.refresh();
    }
    return found;
  }

  @Override
  public void notifyChanged(Notification change) {
    super.notifyChanged(change);
    int feature = change.getFeatureID(Resource.class);
    boolean bookkeeping =
        change.getNotifier() instanceof Resource
            && feature != Resource.RESOURCE__CONTENTS
            && feature != Resource.RESOURCE__URI;
    stale |= !change.isTouch() && !bookkeeping;
  }

  @Override
  protected void addAdapter(Notifier notifier) {
    if (notifier instanceof DbcResource || notifier instanceof EObject) {
      super.addAdapter(notifier);
    }
  }

  Optional<Printout> printout(DbcResource resource) {
    return Optional.ofNullable(printouts.get(resource));
  }

  List<Symbol> symbols() {
    return analysis.symbols();
  }

  /** The object that a name means in a cross-reference to this type, at a place in a resource. */
  Optional<EObject> resolve(EObject place, EClass type, String name) {
    ParsedFile file = files.get(place.eResource());
    if (file == null || !file.isScopeKnown()) {
      return Optional.empty();
    }
    Optional<String> variable =
        place instanceof Model ? Optional.empty() : Links.variableAround(place);
    return analysis
        .file(file.path())
        .orElseThrow()
        .scope()
        .resolve(name, type, variable)
        .target()
        .map(target -> objectFor(target).filter(type::isInstance).orElseGet(() -> predefined(name)))
        .filter(type::isInstance);
  }

  /** The name as written if that still leads to the target, and else the shortest that does. */
  Optional<String> name(EObject holder, EObject target, Optional<String> written) {
    EClass type = Mention.featureOf(holder.eClass()).orElseThrow().getEReferenceType();
    Optional<String> found =
        Stream.concat(written.stream(), DbcNameProvider.namesOf(target).stream())
            .filter(name -> resolve(holder, type, name).equals(Optional.of(target)))
            .findFirst();
    // What was removed, or is declared twice, keeps a name, for the validator to say so.
    return found.or(
        () ->
            unchecked(target, written)
                .filter(
                    name -> target.eResource() == null || resolve(holder, type, name).isEmpty()));
  }

  /** A name that is chosen with no look at what it leads to. */
  static Optional<String> unchecked(EObject target, Optional<String> written) {
    List<String> names = DbcNameProvider.namesOf(target);
    return written
        .filter(names::contains)
        .or(() -> names.stream().reduce((shorter, longer) -> longer));
  }

  private Optional<EObject> objectFor(Target target) {
    if (!(target instanceof Target.Declared declared)) {
      return Optional.empty();
    }
    Declaration parsed = declared.symbol().declaration().orElseThrow();
    Declaration live = declarations.get(key(declared.symbol().document(), parsed));
    return Optional.ofNullable(
        live instanceof Block block && declared.object() instanceof Statement statement
            ? block.getStatements().get(((Block) parsed).getStatements().indexOf(statement))
            : live);
  }

  private Predefined predefined(String name) {
    return predefinedByName.computeIfAbsent(
        name,
        unused -> {
          Predefined made = DbcFactory.eINSTANCE.createPredefined();
          made.setName(name);
          predefined.getContents().add(made);
          return made;
        });
  }

  /**
   * Scopes depend on declarations alone, so the first pass finds them, and the second the names.
   */
  private void refresh() {
    List<DbcResource> resources = resources();
    analyse(resources, (holder, target, written) -> written.or(() -> unchecked(target, written)));
    analyse(resources, this::name);
    stale = false;
  }

  private void analyse(List<DbcResource> resources, ModelPrinter.Naming naming) {
    Map<DbcResource, ParsedFile> parsed = new LinkedHashMap<>();
    printouts.clear();
    for (DbcResource resource : resources) {
      resource
          .model()
          .map(model -> ModelPrinter.print(model, naming))
          .ifPresent(
              now -> {
                printouts.put(resource, now);
                parsed.put(resource, resource.asRead(now).orElseGet(() -> parse(resource, now)));
              });
    }
    files = parsed;
    analysis = analysis.withParsed(parsed.values());
    declarations.clear();
    parsed.forEach(
        (resource, file) ->
            EcoreUtil2.typeSelect(resource.model().orElseThrow().getElements(), Declaration.class)
                .forEach(live -> declarations.putIfAbsent(key(file, live), live)));
  }

  /**
   * Parses only text that is new, and never takes the resource's own objects, which have changed.
   */
  private ParsedFile parse(DbcResource resource, Printout now) {
    ModelSource source = new ModelSource(resource.path(), now.text());
    ParsedFile last = files.get(resource);
    return last != null
            && last.source().equals(source)
            && !Origin.isRemembered(last.parsed().model())
        ? last
        : new ParsedFile(source);
  }

  /** Those that are loaded, and those that a builder's index knows of. */
  private List<DbcResource> resources() {
    if (!(owner instanceof ResourceSet set)) {
      return List.of((DbcResource) owner);
    }
    ResourceDescriptionsData index =
        ResourceDescriptionsData.ResourceSetAdapter.findResourceDescriptionsData(set);
    if (index != null) {
      for (IResourceDescription known : ImmutableList.copyOf(index.getAllResourceDescriptions())) {
        if ("dbc".equals(known.getURI().fileExtension())) {
          set.getResource(known.getURI(), true);
        }
      }
    }
    return EcoreUtil2.typeSelect(set.getResources(), DbcResource.class);
  }

  private static List<Object> key(ParsedFile file, Declaration declaration) {
    return List.of(file, declaration.eClass(), String.valueOf(declaration.getName()));
  }
}
