package org.deadbeat.ui.view;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.deadbeat.dsl.ide.Document;
import org.deadbeat.dsl.ide.Tuning;
import org.deadbeat.ui.Background;
import org.deadbeat.ui.Plugin;
import org.deadbeat.ui.model.OpenModel;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.ISelectionListener;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/** Shows the design at the cursor of the model's editor, and follows both as they change. */
public final class DesignView extends ViewPart {
  static final String ID = Plugin.ID + ".design";
  private static final Duration PATIENCE = Duration.ofMillis(300);

  /** A design of a text, with the names of all its designs. */
  private record Choice(Optional<Tuning> design, List<String> names) {
    Optional<Integer> offset() {
      return design.map(Tuning::offset);
    }
  }

  private final Background locating = new Background();
  private final Background solving = new Background();
  private final Background listing = new Background();
  private final IPartListener2 parts = new Parts();
  private final OpenModel.Listener changes = new Changes();
  private final ISelectionListener cursor = (part, selection) -> followCursor();
  private @Nullable DesignPanel panel;
  private @Nullable ITextEditor editor;
  private @Nullable OpenModel model;
  private @Nullable Choice chosen;

  /** The design of this model whose plots are on show. */
  private @Nullable String plotted;

  /** Shows the view without taking the keys from the editor. */
  public static void reveal() {
    try {
      PlatformUI.getWorkbench()
          .getActiveWorkbenchWindow()
          .getActivePage()
          .showView(ID, null, IWorkbenchPage.VIEW_VISIBLE);
    } catch (PartInitException failure) {
      Plugin.log("The Design view could not be opened", failure);
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    panel = new DesignPanel(parent);
    clear(ViewContent.NO_DESIGN);
    getSite().getPage().addPartListener(parts);
    getSite().getPage().addPostSelectionListener(cursor);
    follow(getSite().getPage().getActiveEditor());
  }

  private void follow(@Nullable IWorkbenchPart part) {
    OpenModel next = OpenModel.in(part).orElse(null);
    editor = next == null ? null : (ITextEditor) part;
    if (!Objects.equals(next, model)) {
      release();
      model = next;
      clear(ViewContent.NO_DESIGN);
      if (next != null) {
        next.addListener(changes);
      }
    }
    followCursor();
  }

  private void release() {
    forget();
    if (model != null) {
      model.removeListener(changes);
    }
  }

  private void forget() {
    locating.cancel();
    solving.cancel();
    listing.cancel();
    chosen = null;
  }

  private void followCursor() {
    OpenModel source = model;
    if (source != null
        && editor != null
        && editor.getSelectionProvider() != null
        && editor.getSelectionProvider().getSelection() instanceof ITextSelection selection) {
      locating.request(
          () -> {
            Document document = source.document();
            return new Choice(document.tuningNear(selection.getOffset()), document.designNames());
          },
          choice -> choose(choice, source));
    }
  }

  private void choose(Choice choice, OpenModel source) {
    if (chosen != null && chosen.offset().equals(choice.offset())) {
      return;
    }
    chosen = choice;
    solving.cancel();
    listing.cancel();
    Tuning tuning = choice.design().orElse(null);
    // A design whose name has gone is being retyped, and is still the one to show.
    if (tuning != null
        && plotted != null
        && choice.names().contains(plotted)
        && !tuning.info().name().equals(plotted)) {
      plotted = null;
      panel().clearSliders();
    }
    if (tuning == null) {
      fallBack(
          plotted == null ? ViewContent.NO_DESIGN : ViewContent.note("", "there is no design"));
      return;
    }
    solving.request(
        () -> ViewContent.of(tuning, tuning.preview()),
        content -> {
          show(content, tuning);
          listing.request(() -> new Tuner.Target(source, tuning, tuning.knobs()), panel()::show);
          solving.request(
              () -> tuning.completed().map(result -> ViewContent.of(tuning, result)),
              proved -> proved.ifPresent(whole -> show(whole, tuning)));
        });
    solving.ifSlow(PATIENCE, () -> fallBack(ViewContent.note("", "Solving…")));
  }

  private void show(ViewContent content, Tuning tuning) {
    if (content.overview().isPresent()) {
      plotted = tuning.info().name();
      panel().show(content, tuning);
    } else {
      fallBack(content);
    }
  }

  /** The last good design stays on show, with the note as the reason. */
  private void fallBack(ViewContent note) {
    if (plotted == null) {
      panel().show(note, null);
    } else {
      panel().markOutOfDate(note.note());
    }
  }

  private void clear(ViewContent note) {
    plotted = null;
    panel().clearSliders();
    panel().show(note, null);
  }

  private DesignPanel panel() {
    return requireNonNull(panel);
  }

  @Override
  public void setFocus() {
    panel().setFocus();
  }

  @Override
  public void dispose() {
    getSite().getPage().removePartListener(parts);
    getSite().getPage().removePostSelectionListener(cursor);
    release();
    super.dispose();
  }

  private final class Changes implements OpenModel.Listener {
    @Override
    public void edited() {
      forget();
    }

    @Override
    public void checked(Document document) {
      forget();
      followCursor();
    }
  }

  private final class Parts implements IPartListener2 {
    @Override
    public void partActivated(IWorkbenchPartReference part) {
      partBroughtToTop(part);
    }

    @Override
    public void partBroughtToTop(IWorkbenchPartReference part) {
      if (part instanceof IEditorReference) {
        follow(part.getPart(false));
      }
    }

    @Override
    public void partInputChanged(IWorkbenchPartReference part) {
      follow(getSite().getPage().getActiveEditor());
    }

    @Override
    public void partClosed(IWorkbenchPartReference part) {
      if (Objects.equals(part.getPart(false), editor)) {
        follow(null);
      }
    }
  }
}
