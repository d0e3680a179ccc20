package org.deadbeat.ui.editor;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deadbeat.dsl.ide.OutlineEntry;
import org.deadbeat.ui.Icon;
import org.deadbeat.ui.model.OpenModel;
import org.deadbeat.ui.model.Scan;
import org.eclipse.core.runtime.IAdapterFactory;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.IPostSelectionProvider;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.jspecify.annotations.Nullable;

/** The declarations of a model and their statements, in step with the cursor. */
public final class Outline extends ContentOutlinePage {
  /** Gives an editor that shows a model its outline. */
  public static final class Factory implements IAdapterFactory {
    @Override
    public <T> @Nullable T getAdapter(Object part, Class<T> type) {
      return part instanceof ITextEditor editor && OpenModel.in(editor).isPresent()
          ? type.cast(new Outline(editor))
          : null;
    }

    @Override
    public Class<?>[] getAdapterList() {
      return new Class<?>[] {IContentOutlinePage.class};
    }
  }

  private final ITextEditor editor;
  private final ISelectionChangedListener onCursor = event -> followCursor();
  private final ViewerFeature follower = new Follower();
  private boolean updating;

  private Outline(ITextEditor editor) {
    this.editor = editor;
  }

  @Override
  public void createControl(Composite parent) {
    super.createControl(parent);
    TreeViewer tree = getTreeViewer();
    tree.setContentProvider(new Content());
    tree.setLabelProvider(new DelegatingStyledCellLabelProvider(new Labels()));
    IPostSelectionProvider cursor = (IPostSelectionProvider) editor.getSelectionProvider();
    cursor.addPostSelectionChangedListener(onCursor);
    follower.install(editor.getAdapter(ITextViewer.class));
    tree.getTree()
        .addDisposeListener(
            event -> {
              follower.uninstall();
              cursor.removePostSelectionChangedListener(onCursor);
            });
  }

  @Override
  public void selectionChanged(SelectionChangedEvent event) {
    super.selectionChanged(event);
    if (!updating
        && event.getStructuredSelection().getFirstElement() instanceof OutlineEntry symbol) {
      editor.selectAndReveal(symbol.nameSpan().offset(), symbol.nameSpan().length());
    }
  }

  private void show(List<OutlineEntry> symbols) {
    TreeViewer tree = getTreeViewer();
    Set<String> expanded =
        Stream.of(tree.getExpandedElements())
            .map(symbol -> ((OutlineEntry) symbol).name())
            .collect(Collectors.toSet());
    updating = true;
    tree.getTree().setRedraw(false);
    tree.setInput(symbols.toArray());
    tree.setExpandedElements(
        symbols.stream().filter(symbol -> expanded.contains(symbol.name())).toArray());
    tree.getTree().setRedraw(true);
    updating = false;
    followCursor();
  }

  private void followCursor() {
    TreeViewer tree = getTreeViewer();
    if (tree.getInput() instanceof Object[] symbols
        && !tree.getTree().isFocusControl()
        && editor.getSelectionProvider().getSelection() instanceof ITextSelection cursor) {
      Object[] around =
          Stream.of(symbols)
              .filter(symbol -> ((OutlineEntry) symbol).span().contains(cursor.getOffset()))
              .limit(1)
              .toArray();
      updating = true;
      tree.setSelection(new StructuredSelection(around), true);
      updating = false;
    }
  }

  private final class Follower extends ViewerFeature {
    @Override
    public void scanned(Scan scan) {
      show(scan.outline());
    }
  }

  private static final class Content implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object symbols) {
      return (Object[]) symbols;
    }

    @Override
    public Object[] getChildren(Object symbol) {
      return ((OutlineEntry) symbol).children().toArray();
    }

    @Override
    public @Nullable Object getParent(Object symbol) {
      return null;
    }

    @Override
    public boolean hasChildren(Object symbol) {
      return !((OutlineEntry) symbol).children().isEmpty();
    }
  }

  private static final class Labels extends LabelProvider
      implements DelegatingStyledCellLabelProvider.IStyledLabelProvider {
    @Override
    public StyledString getStyledText(Object element) {
      OutlineEntry symbol = (OutlineEntry) element;
      return described(symbol.name(), symbol.detail());
    }

    @Override
    public Image getImage(Object element) {
      Icon icon =
          switch (((OutlineEntry) element).kind()) {
            case PACKAGE -> Icon.PACKAGE;
            case CONSTANT -> Icon.CONSTANT;
            case PLANT -> Icon.PLANT;
            case OUTPUT -> Icon.OUTPUT;
            case WEIGHTING -> Icon.WEIGHTING;
            case DESIGN -> Icon.DESIGN;
            case STATEMENT -> Icon.KEYWORD;
          };
      return icon.image();
    }
  }

  /** A name with its detail in grey. */
  static StyledString described(String name, String detail) {
    StyledString label = new StyledString(name);
    return detail.isEmpty() ? label : label.append("  " + detail, StyledString.QUALIFIER_STYLER);
  }
}
