package org.deadbeat.ui.editor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.deadbeat.dsl.ide.DesignResult;
import org.deadbeat.dsl.ide.Document;
import org.deadbeat.dsl.ide.Location;
import org.deadbeat.ui.Background;
import org.deadbeat.ui.Plugin;
import org.deadbeat.ui.model.OpenModel;
import org.deadbeat.ui.view.DesignView;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.ICodeMiningProvider;
import org.eclipse.jface.text.codemining.LineHeaderCodeMining;
import org.eclipse.jface.text.source.ISourceViewerExtension5;
import org.jspecify.annotations.Nullable;

/** Puts each design's steps and gain size above it, whenever the model has been checked. */
public final class Minings extends AbstractCodeMiningProvider {
  private static final Duration PATIENCE = Duration.ofMillis(300);

  /** The summaries are of the designs that have been solved so far. */
  private record Captions(Document of, List<Location> designs, List<String> summaries) {
    boolean isComplete() {
      return summaries.size() == designs.size();
    }

    String caption(int index) {
      return index < summaries.size() ? summaries.get(index) : "solving…";
    }

    Captions withNextSolved() {
      int next = designs.get(summaries.size()).span().offset();
      String summary = of.designAt(next).map(DesignResult::summary).orElse("");
      return new Captions(
          of, designs, Stream.concat(summaries.stream(), Stream.of(summary)).toList());
    }
  }

  private final Background solving = new Background();
  private final ViewerFeature follower = new Follower();
  private @Nullable Captions captions;
  private boolean installed;
  private boolean disposed;

  @Override
  public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
      ITextViewer viewer, IProgressMonitor monitor) {
    // Eclipse draws on the thread that answers, and answers from two threads can cross.
    CompletableFuture<List<? extends ICodeMining>> answer = new CompletableFuture<>();
    Plugin.onUiThread(
        () -> {
          if (!disposed && viewer.getTextWidget() != null) {
            install(viewer);
            // No answer leaves the last minings in place; an empty one would make the lines jump.
            minings().ifPresent(answer::complete);
          }
        });
    return answer;
  }

  private Optional<List<ICodeMining>> minings() {
    Captions latest = captions;
    OpenModel model = follower.model().orElse(null);
    if (latest == null || model == null || !model.isCurrent(latest.of())) {
      return Optional.empty();
    }
    List<ICodeMining> minings = new ArrayList<>();
    try {
      for (int index = 0; index < latest.designs().size(); index++) {
        int line = model.text().getLineOfOffset(latest.designs().get(index).span().offset());
        minings.add(new Mining(line, model.text(), latest.caption(index), this));
      }
    } catch (BadLocationException outside) {
      throw new IllegalStateException("The designs are of another text", outside);
    }
    return Optional.of(minings);
  }

  private void install(ITextViewer viewer) {
    if (!installed) {
      installed = true;
      follower.install(viewer);
      follower.model().ifPresent(model -> solving.request(model::document, this::locate));
    }
  }

  private void locate(Document document) {
    solving.request(() -> new Captions(document, document.designs(), List.of()), this::solveRest);
  }

  private void solveRest(Captions soFar) {
    if (soFar.isComplete()) {
      show(soFar);
    } else {
      solving.request(soFar::withNextSolved, this::solveRest);
      solving.ifSlow(PATIENCE, () -> show(soFar));
    }
  }

  private void show(Captions latest) {
    captions = latest;
    if (follower.viewer() instanceof ISourceViewerExtension5 viewer) {
      viewer.updateCodeMinings();
    }
  }

  @Override
  public void dispose() {
    disposed = true;
    solving.cancel();
    if (installed) {
      follower.uninstall();
    }
    super.dispose();
  }

  private final class Follower extends ViewerFeature {
    @Override
    public void edited() {
      solving.cancel();
    }

    @Override
    public void checked(Document document) {
      locate(document);
    }
  }

  private static final class Mining extends LineHeaderCodeMining {
    Mining(int line, IDocument text, String caption, ICodeMiningProvider provider)
        throws BadLocationException {
      super(line, text, provider, click -> DesignView.reveal());
      setLabel(caption);
    }
  }
}
