package org.deadbeat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.text.AbstractInformationControl;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControl;
import org.eclipse.jface.text.IInformationControlExtension2;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContentAssistant;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.jface.text.source.SourceViewerConfiguration;
import org.eclipse.jface.text.source.TextInvocationContext;
import org.eclipse.jface.text.source.inlined.LineHeaderAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.AbstractTextEditor;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/** An open editor, with the extensions that Eclipse itself has chosen for it. */
record Editor(ITextEditor part) {
  static Editor on(IFile file) throws PartInitException {
    Editor editor = new Editor((ITextEditor) IDE.openEditor(Ui.page(), file));
    Ui.dispatch();
    return editor;
  }

  ProjectionViewer viewer() {
    return (ProjectionViewer) part.getAdapter(ITextViewer.class);
  }

  IDocument document() {
    return viewer().getDocument();
  }

  String text() {
    return document().get();
  }

  int offsetOf(String piece) {
    assertThat(text()).contains(piece);
    return text().indexOf(piece);
  }

  String at(Position position) {
    return text().substring(position.offset, position.offset + position.length);
  }

  void putCursorAt(String piece) {
    part.selectAndReveal(offsetOf(piece), 0);
  }

  String selection() {
    return ((ITextSelection) part.getSelectionProvider().getSelection()).getText();
  }

  void replace(String piece, String by) throws BadLocationException {
    document().replace(offsetOf(piece), piece.length(), by);
  }

  /** Sends characters through the widget, as keys arrive. */
  void type(String keys) {
    for (char key : keys.toCharArray()) {
      Event event = new Event();
      event.character = key == '\n' ? SWT.CR : key;
      event.keyCode = event.character;
      viewer().getTextWidget().notifyListeners(SWT.KeyDown, event);
    }
  }

  @Nullable StyleRange styleOf(String piece) {
    int offset = viewer().modelOffset2WidgetOffset(offsetOf(piece));
    return viewer().getTextWidget().getStyleRangeAtOffset(offset);
  }

  /** Each underlined error, as the text under it and its message. */
  List<String> errors() {
    List<String> errors = new ArrayList<>();
    IAnnotationModel model = viewer().getAnnotationModel();
    for (Annotation annotation : annotations(model)) {
      if (annotation.getType().equals("org.eclipse.ui.workbench.texteditor.error")) {
        errors.add(at(model.getPosition(annotation)) + ": " + annotation.getText());
      }
    }
    return errors;
  }

  static List<Annotation> annotations(IAnnotationModel model) {
    List<Annotation> all = new ArrayList<>();
    model.getAnnotationIterator().forEachRemaining(all::add);
    return all;
  }

  /** The labels of the code minings, by the text of the line that they stand above. */
  Map<String, String> minings() throws BadLocationException {
    Map<String, String> labels = new LinkedHashMap<>();
    IAnnotationModel model = viewer().getAnnotationModel();
    for (Annotation annotation : annotations(model)) {
      if (annotation instanceof LineHeaderAnnotation header) {
        IRegion line = document().getLineInformationOfOffset(header.getPosition().offset);
        List<?> minings = field(header.getClass(), "fMinings", header, List.class);
        labels.put(
            document().get(line.getOffset(), line.getLength()),
            ((ICodeMining) minings.get(0)).getLabel());
      }
    }
    return labels;
  }

  List<ICompletionProposal> completions(int offset) {
    IContentAssistant assistant =
        field(SourceViewer.class, "fContentAssistant", viewer(), IContentAssistant.class);
    IContentAssistProcessor processor =
        assistant.getContentAssistProcessor(IDocument.DEFAULT_CONTENT_TYPE);
    return List.of(processor.computeCompletionProposals(viewer(), offset));
  }

  List<ICompletionProposal> fixes(String piece) {
    return List.of(
        viewer()
            .getQuickAssistAssistant()
            .getQuickAssistProcessor()
            .computeQuickAssistProposals(new TextInvocationContext(viewer(), offsetOf(piece), 0)));
  }

  /** The text in the control that a hover over {@code piece} would show. */
  String hover(String piece) {
    ITextHover hover =
        field(AbstractTextEditor.class, "fConfiguration", part, SourceViewerConfiguration.class)
            .getTextHover(viewer(), IDocument.DEFAULT_CONTENT_TYPE);
    IRegion region = hover.getHoverRegion(viewer(), offsetOf(piece));
    Object info = ((ITextHoverExtension2) hover).getHoverInfo2(viewer(), region);
    assertThat(info).isNotNull();
    IInformationControl control =
        ((ITextHoverExtension) hover)
            .getHoverControlCreator()
            .createInformationControl(part.getSite().getShell());
    try {
      ((IInformationControlExtension2) control).setInput(info);
      return Ui.all(StyledText.class, ((AbstractInformationControl) control).getShell())
          .get(0)
          .getText();
    } finally {
      control.dispose();
    }
  }

  /** Eclipse shows these only in pop-ups, which need the keyboard's focus, and has no getters. */
  static <T> T field(Class<?> owner, String name, Object of, Class<T> type) {
    try {
      Field field = owner.getDeclaredField(name);
      field.setAccessible(true);
      return type.cast(field.get(of));
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError("This Eclipse has no field " + name, missing);
    }
  }
}
