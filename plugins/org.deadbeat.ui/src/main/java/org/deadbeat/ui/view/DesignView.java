package org.deadbeat.ui.view;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.deadbeat.dsl.ide.Document;
import org.deadbeat.dsl.ide.Location;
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

  private record Choice(Document document, Optional<Location> design) {}

  private final Background locating = new Background();
  private final Background solving = new Background();
  private final IPartListener2 parts = new Parts();
  private final OpenModel.Listener changes = new Changes();
  private final ISelectionListener cursor = (part, selection) -> followCursor();
  private @Nullable DesignPanel panel;
  private @Nullable ITextEditor editor;
  private @Nullable OpenModel model;
  private @Nullable Choice chosen;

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
    show(ViewContent.NO_DESIGN);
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
      if (next == null) {
        show(ViewContent.NO_DESIGN);
      } else {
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
            return new Choice(
                document, ViewContent.nearest(document.designs(), selection.getOffset()));
          },
          this::choose);
    }
  }

  private void choose(Choice choice) {
    if (chosen != null && chosen.design().equals(choice.design())) {
      return;
    }
    chosen = choice;
    solving.request(
        () ->
            choice
                .design()
                .flatMap(design -> choice.document().designAt(design.span().offset()))
                .map(ViewContent::of)
                .orElse(ViewContent.NO_DESIGN),
        this::show);
    solving.ifSlow(PATIENCE, () -> show(ViewContent.note("", "Solving…")));
  }

  private void show(ViewContent content) {
    requireNonNull(panel).show(content);
  }

  @Override
  public void setFocus() {
    requireNonNull(panel).setFocus();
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
