package org.deadbeat.ui.editor;

import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.deadbeat.dsl.ide.Tuning;
import org.deadbeat.generator.GeneratedFile;
import org.deadbeat.ui.Plugin;
import org.deadbeat.ui.model.ModelFiles;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Platform;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;

/**
 * Opens a design's file with the ending "html", "java" or "c", for the text as it is now: the
 * builder's if that is the same, and else a copy outside the project.
 */
public final class OpenGeneratedCommand extends DesignCommand {
  @Override
  void run(ITextEditor editor, Tuning design, String ending) throws InterruptedException {
    Optional<Path> found = busyWith(() -> locate(design, "." + ending));
    if (found.isEmpty()) {
      refuse(editor, NO_CONTROLLER);
      return;
    }
    URI file = found.get().toUri();
    try {
      if (ending.equals("html")) {
        PlatformUI.getWorkbench().getBrowserSupport().getExternalBrowser().openURL(file.toURL());
      } else {
        IDE.openInternalEditorOnFileStore(
            editor.getSite().getPage(), EFS.getLocalFileSystem().getStore(file));
      }
    } catch (PartInitException | MalformedURLException failure) {
      refuse(editor, found.get() + " could not be opened: " + failure.getMessage());
    }
  }

  private static Optional<Path> locate(Tuning design, String ending) throws IOException {
    Optional<GeneratedFile> wanted =
        design.files().stream().filter(file -> file.path().endsWith(ending)).findFirst();
    if (wanted.isEmpty()) {
      return Optional.empty();
    }
    byte[] content = wanted.get().content();
    for (IFile model : ModelFiles.at(design.document().file())) {
      Path built =
          ModelFiles.path(ModelFiles.output(model.getProject())).resolve(wanted.get().path());
      if (Files.isRegularFile(built) && Arrays.equals(Files.readAllBytes(built), content)) {
        return Optional.of(built);
      }
    }
    Path state = Platform.getStateLocation(Platform.getBundle(Plugin.ID)).toPath();
    Path copy = state.resolve("preview").resolve(wanted.get().path());
    Files.createDirectories(copy.getParent());
    return Optional.of(Files.write(copy, content));
  }
}
