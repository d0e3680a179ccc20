package org.deadbeat.dsl.ide.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServicesTest extends Connected {
  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void positionsCountUtf16UnitsWithAnyLineEnd(String end) throws InterruptedException {
    editor.start(TestClient.modern(), root);
    var file = open("a.dbc", "const mass = 1" + end + end + "/* 😀 */ const x = mas" + end);
    Diagnostic found = editor.await(file, "unresolved").get(0);
    assertThat(found.getRange()).isEqualTo(range(2, 19, 22));
    assertThat(found.getSeverity()).isEqualTo(DiagnosticSeverity.Error);
    assertThat(found.getMessage().getLeft()).contains("'mas'", "Did you mean 'mass'?");

    var params = new CodeActionParams(file, range(2, 0, 0), new CodeActionContext(List.of()));
    CodeAction fix = editor.text().codeAction(params).join().get(0).getRight();
    assertThat(fix.getEdit().getChanges())
        .isEqualTo(Map.of(file.getUri(), List.of(new TextEdit(range(2, 19, 22), "mass"))));
    editor.type(file, range(2, 22, 999), "s");
    assertThat(editor.await(file)).isEmpty();
  }

  @Test
  void navigatesAndRenamesIntoAFileThatIsNotOpen() throws IOException {
    Path plant = write("sub/plant.dbc", "");
    Files.writeString(plant, "// größe\r\n" + CART, StandardCharsets.UTF_16);
    editor.start(TestClient.modern(), root);
    var file = open("a.dbc", LOOP);
    Position at = new Position(0, 17);
    Location declared = new Location(TestClient.uri(plant), range(1, 6, 10));
    assertThat(editor.text().definition(new DefinitionParams(file, at)).join().getLeft())
        .isEqualTo(List.of(declared));
    assertThat(
            editor
                .text()
                .references(new ReferenceParams(file, at, new ReferenceContext(true)))
                .join())
        .isEqualTo(List.of(new Location(file.getUri(), range(0, 16, 20)), declared));
    assertThat(editor.text().documentHighlight(new DocumentHighlightParams(file, at)).join())
        .hasSize(1);
    assertThat(editor.text().prepareRename(new PrepareRenameParams(file, at)).join().getFirst())
        .isEqualTo(range(0, 16, 20));
    assertThat(editor.text().rename(new RenameParams(file, at, "Car")).join().getChanges())
        .hasSize(2)
        .containsEntry(TestClient.uri(plant), List.of(new TextEdit(range(1, 6, 10), "Car")));
    assertThatThrownBy(editor.text().rename(new RenameParams(file, at, "a b"))::join)
        .hasMessageContaining("is not a name");
  }

  @Test
  void offersRenameOptionsAndFixesToAClientThatReadsThem() {
    var offered = editor.start(TestClient.modern(), root);
    assertThat(offered.getRenameProvider().getRight().getPrepareProvider()).isTrue();
    assertThat(offered.getCodeActionProvider().getRight().getCodeActionKinds())
        .contains("quickfix");
  }

  @Test
  void sendsAClientNothingThatItDidNotOffer() {
    var offered = editor.start(new ClientCapabilities(), root);
    assertThat(offered.getRenameProvider().getLeft()).isTrue();
    assertThat(offered.getCodeActionProvider()).isNull();

    var file = open("a.dbc", "const mass = 1\nconst x = mas\n" + CART + "weighting W of Cart { }");
    var fixes = new CodeActionParams(file, range(1, 0, 0), new CodeActionContext(List.of()));
    assertThat(editor.text().codeAction(fixes).join()).isEmpty();
    assertThat(
            editor
                .text()
                .completion(new CompletionParams(file, new Position(1, 13)))
                .join()
                .getLeft())
        .isNotEmpty()
        .allMatch(item -> item.getKind().getValue() <= 18);
    assertThat(editor.text().documentSymbol(new DocumentSymbolParams(file)).join())
        .hasSize(4)
        .allMatch(symbol -> symbol.getLeft().getKind().getValue() <= 18);
  }

  @Test
  void showsADesignInHoverAndLens() {
    editor.start(TestClient.modern(), root);
    var file = open("a.dbc", CART + LOOP);
    Hover hover = editor.text().hover(new HoverParams(file, new Position(1, 8))).join();
    assertThat(hover.getContents().getRight().getValue())
        .startsWith("**design Loop**")
        .contains("1.5");
    assertThat(editor.text().hover(new HoverParams(file, new Position(2, 0))).join()).isNull();
    CodeLens lens = editor.text().codeLens(new CodeLensParams(file)).join().get(0);
    assertThat(lens.getRange()).isEqualTo(range(1, 0, 11));
    assertThat(editor.text().resolveCodeLens(lens).join().getCommand().getTitle())
        .startsWith("2 steps, gain 1.803");
  }

  @Test
  void givesStructureColoursAndLayout() {
    List<String> types =
        editor
            .start(TestClient.modern(), root)
            .getSemanticTokensProvider()
            .getLegend()
            .getTokenTypes();
    var file = open("a.dbc", "/** a\r\n*/ plant P {\r\nA = 1\r\n}\r\n");
    assertThat(editor.text().semanticTokensFull(new SemanticTokensParams(file)).join().getData())
        .startsWith(
            0,
            0,
            5,
            types.indexOf("comment"),
            1,
            1,
            0,
            2,
            types.indexOf("comment"),
            1,
            0,
            3,
            5,
            types.indexOf("keyword"),
            0);
    assertThat(editor.text().foldingRange(new FoldingRangeRequestParams(file)).join())
        .extracting(FoldingRange::getStartLine, FoldingRange::getEndLine)
        .containsExactly(tuple(0, 1), tuple(1, 3));
    DocumentSymbol plant =
        editor.text().documentSymbol(new DocumentSymbolParams(file)).join().get(0).getRight();
    assertThat(plant.getChildren()).extracting(DocumentSymbol::getName).containsExactly("A");
    var format = new DocumentFormattingParams(file, new FormattingOptions(8, false));
    assertThat(editor.text().formatting(format).join())
        .isEqualTo(
            List.of(new TextEdit(new Range(new Position(1, 12), new Position(2, 0)), "\r\n  ")));
  }

  private String designTemplate(TextDocumentIdentifier file) {
    var items = editor.text().completion(new CompletionParams(file, new Position(1, 3))).join();
    return items.getLeft().get(1).getTextEdit().getLeft().getNewText();
  }

  @Test
  void templatesAreSnippets() {
    editor.start(TestClient.modern(), root);
    assertThat(designTemplate(open("a.dbc", CART + "des")))
        .isEqualTo("design ${1:Loop} for ${2:Cart} {\n  goal ${3:deadbeat}\n}");
  }

  @Test
  void aPlainClientGetsPlainAnswers() {
    editor.start(new ClientCapabilities(), root);
    var file = open("a.dbc", CART + "des");
    assertThat(designTemplate(file)).startsWith("design Loop for Cart {");
    Hover hover = editor.text().hover(new HoverParams(file, new Position(0, 7))).join();
    assertThat(hover.getContents().getRight().getValue()).startsWith("plant Cart");
    assertThat(editor.text().documentSymbol(new DocumentSymbolParams(file)).join().get(0).isLeft())
        .isTrue();
  }
}
