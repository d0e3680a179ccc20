package org.deadbeat.dsl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Progress;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.dsl.dbc.DbcPackage;
import org.deadbeat.dsl.dbc.Model;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.ModelSource;
import org.eclipse.emf.common.notify.Notifier;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.validation.AbstractDeclarativeValidator;
import org.eclipse.xtext.validation.Check;

/** Reports to Xtext what the analysis of a resource set finds, the core's findings included. */
public final class DbcValidator extends AbstractDeclarativeValidator {
  /** Keeps the analysis with its resource set, so that nothing is solved twice. */
  private static final class Kept extends AdapterImpl {
    private Analysis analysis = Analysis.of(List.of());

    @Override
    public boolean isAdapterForType(Object type) {
      return Kept.class.equals(type);
    }
  }

  @Override
  protected List<EPackage> getEPackages() {
    return List.of(DbcPackage.eINSTANCE);
  }

  @Check
  public void check(Model model) {
    Resource resource = model.eResource();
    Optional<ModelFile> file = analysis(resource).file(path(resource));
    List<Diagnostic> found = new ArrayList<>(file.map(ModelFile::diagnostics).orElse(List.of()));
    file.stream()
        .flatMap(known -> known.designs().stream())
        .forEach(design -> found.addAll(design.solve(Progress.NONE).diagnostics()));
    found.forEach(diagnostic -> report(model, diagnostic));
  }

  private void report(Model model, Diagnostic found) {
    String message = found.message() + (found.remedy().isEmpty() ? "" : ". " + found.remedy());
    String[] data = found.data().toArray(String[]::new);
    switch (found.severity()) {
      case ERROR ->
          acceptError(message, model, found.offset(), found.length(), found.code().id(), data);
      case WARNING ->
          acceptWarning(message, model, found.offset(), found.length(), found.code().id(), data);
      case NOTE ->
          acceptInfo(message, model, found.offset(), found.length(), found.code().id(), data);
    }
  }

  private static Analysis analysis(Resource resource) {
    ResourceSet set = resource.getResourceSet();
    Notifier owner = set == null ? resource : set;
    Kept kept = (Kept) EcoreUtil.getExistingAdapter(owner, Kept.class);
    if (kept == null) {
      kept = new Kept();
      owner.eAdapters().add(kept);
    }
    List<ModelSource> sources = new ArrayList<>();
    for (Resource other : set == null ? List.of(resource) : set.getResources()) {
      if (!other.getContents().isEmpty() && other.getContents().get(0) instanceof Model model) {
        sources.add(new ModelSource(path(other), SectionParser.textOf(model)));
      }
    }
    kept.analysis = kept.analysis.withOnly(sources);
    return kept.analysis;
  }

  private static Path path(Resource resource) {
    URI uri = resource.getURI();
    return Path.of(uri.isFile() ? uri.toFileString() : String.join("/", uri.segments()));
  }
}
