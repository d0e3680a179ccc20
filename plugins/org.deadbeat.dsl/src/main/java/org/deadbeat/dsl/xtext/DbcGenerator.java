package org.deadbeat.dsl.xtext;

import java.io.ByteArrayInputStream;
import java.util.List;
import org.deadbeat.core.Progress;
import org.deadbeat.dsl.analysis.ModelDesign;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.generator.GeneratedFile;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.generator.AbstractGenerator;
import org.eclipse.xtext.generator.IFileSystemAccess2;
import org.eclipse.xtext.generator.IGeneratorContext;
import org.eclipse.xtext.util.CancelIndicator;
import org.jspecify.annotations.Nullable;

/** Writes the files of each design that has no error: the same as every other front end writes. */
public final class DbcGenerator extends AbstractGenerator {
  @Override
  public void doGenerate(
      Resource resource, IFileSystemAccess2 files, @Nullable IGeneratorContext context) {
    CancelIndicator cancel = context == null ? null : context.getCancelIndicator();
    for (ModelDesign design :
        ResourceAnalysis.fileOf(resource).map(ModelFile::designs).orElse(List.of())) {
      if (cancel != null && cancel.isCanceled()) {
        return;
      }
      for (GeneratedFile file :
          design.solve(Progress.NONE).design().map(design::files).orElse(List.of())) {
        files.generateFile(file.path(), new ByteArrayInputStream(file.content()));
      }
    }
  }
}
