package org.deadbeat.builder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.analysis.ModelFile;

/** Decides which earlier output belongs to no design any more. In doubt, output stays. */
final class Leftovers {
  private final ModelSet models;
  private final Set<String> declared = new HashSet<>();
  private final Map<Path, Boolean> readToItsEnd = new HashMap<>();
  private final List<String> brokenTexts = new ArrayList<>();

  Leftovers(ModelSet models, List<ModelFile> built) {
    this.models = models;
    models.files().forEach(model -> readToItsEnd.put(Locations.inRealFolder(model), false));
    for (ModelFile file : built) {
      file.designs().forEach(design -> declared.add(design.symbol().qualifiedName()));
      if (!file.hasSyntaxErrors()) {
        readToItsEnd.put(Locations.inRealFolder(file.path()), true);
      } else if (file.syntaxDiagnostics().get(0).code() != DiagnosticCode.NOT_A_MODEL) {
        brokenTexts.add(file.source().text());
      }
    }
  }

  boolean includes(Manifest manifest) {
    String design = manifest.design();
    String name = design.substring(design.lastIndexOf('.') + 1);
    if (declared.contains(design) || brokenTexts.stream().anyMatch(text -> text.contains(name))) {
      return false;
    }
    Boolean read = readToItsEnd.get(manifest.model());
    return read != null ? read : models.isGone(manifest.model());
  }
}
