package org.deadbeat.dsl.xtext;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Progress;
import org.deadbeat.dsl.dbc.DbcPackage;
import org.deadbeat.dsl.dbc.Model;
import org.deadbeat.dsl.printing.Printout;
import org.deadbeat.dsl.source.Diagnostic;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.xtext.validation.AbstractDeclarativeValidator;
import org.eclipse.xtext.validation.Check;
import org.eclipse.xtext.validation.CheckType;

/** Reports what a build would say of a model as it is now. A fast check solves nothing. */
public final class DbcValidator extends AbstractDeclarativeValidator {
  /** Xtext's message is one text. */
  static String wording(Diagnostic found) {
    return found.message() + (found.remedy().isEmpty() ? "" : ". " + found.remedy());
  }

  @Override
  protected List<EPackage> getEPackages() {
    return List.of(DbcPackage.eINSTANCE);
  }

  @Check(CheckType.FAST)
  public void checkWithoutSolving(Model model) {
    ResourceAnalysis.fileOf(model.eResource()).ifPresent(file -> report(model, file.diagnostics()));
  }

  @Check(CheckType.NORMAL)
  public void solve(Model model) {
    ResourceAnalysis.fileOf(model.eResource()).stream()
        .flatMap(file -> file.designs().stream())
        .forEach(design -> report(model, design.solve(Progress.NONE).diagnostics()));
  }

  private void report(Model model, List<Diagnostic> diagnostics) {
    DbcResource resource = (DbcResource) model.eResource();
    Printout now = ResourceAnalysis.of(resource).printout(resource).orElseThrow();
    boolean inPlace = resource.wasReadFrom(now.text());
    for (Diagnostic found : diagnostics) {
      Optional<Printout.Flaw> flaw =
          now.flaws().stream().filter(one -> one.offset() == found.offset()).findFirst();
      if (flaw.isPresent()) {
        error(flaw.get().message(), flaw.get().object(), null, DiagnosticCode.INCOMPLETE.id());
      } else if (inPlace) {
        atItsPlace(found, now.objectAt(found.offset()));
      } else {
        onItsObject(found, now.objectAt(found.offset()));
      }
    }
  }

  private void atItsPlace(Diagnostic found, EObject object) {
    String[] data = found.data().toArray(String[]::new);
    String code = found.code().id();
    switch (found.severity()) {
      case ERROR -> acceptError(wording(found), object, found.offset(), found.length(), code, data);
      case WARNING ->
          acceptWarning(wording(found), object, found.offset(), found.length(), code, data);
      case NOTE -> acceptInfo(wording(found), object, found.offset(), found.length(), code, data);
    }
  }

  /** The offsets of a changed model are not those of its file. */
  private void onItsObject(Diagnostic found, EObject object) {
    String[] data = found.data().toArray(String[]::new);
    switch (found.severity()) {
      case ERROR -> error(wording(found), object, null, found.code().id(), data);
      case WARNING -> warning(wording(found), object, null, found.code().id(), data);
      case NOTE -> info(wording(found), object, null, found.code().id(), data);
    }
  }
}
