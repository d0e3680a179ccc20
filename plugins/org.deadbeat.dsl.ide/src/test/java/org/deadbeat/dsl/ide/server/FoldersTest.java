package org.deadbeat.dsl.ide.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceFoldersChangeEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FoldersTest extends Connected {
  @Test
  void foldersComeAndGoAndDoNotSeeEachOther() throws IOException, InterruptedException {
    write("one/lib/plant.dbc", CART);
    write("one/.history/plant.dbc", CART);
    write("two/plant.dbc", CART);
    editor.start(TestClient.modern(), root.resolve("two"));
    var file = open("one/loop.dbc", LOOP);
    assertThat(editor.await(file, "unresolved")).hasSize(1);
    List<WorkspaceFolder> one = List.of(TestClient.folder(root.resolve("one")));
    changeFolders(one, List.of());
    editor.await(file);
    changeFolders(List.of(), one);
    editor.await(file, "unresolved");
  }

  private void changeFolders(List<WorkspaceFolder> added, List<WorkspaceFolder> removed) {
    var event = new WorkspaceFoldersChangeEvent(added, removed);
    editor
        .server
        .getWorkspaceService()
        .didChangeWorkspaceFolders(new DidChangeWorkspaceFoldersParams(event));
  }

  @Test
  void aFileOutsideSeesItsNeighboursAndAnUnsavedOneStandsAlone()
      throws IOException, InterruptedException {
    write("größe a/plant.dbc", CART);
    editor.start(TestClient.modern());
    assertThat(editor.await(open("größe a/loop.dbc", LOOP))).isEmpty();
    assertThat(editor.await(editor.open("untitled:Untitled-1", LOOP), "unresolved")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "file://localhost,plain",
    "FILE:,a b",
    "file://,rig [2]",
    "file://,100% #1?",
    "file://,moteur e\u0301teint"
  })
  @DisabledOnOs(OS.WINDOWS)
  void findsTheNeighboursHoweverAnAddressIsSpelled(String start, String folder)
      throws IOException, InterruptedException {
    write(folder + "/plant.dbc", CART);
    editor.start(TestClient.modern());
    assertThat(editor.await(editor.open(start + root + "/" + folder + "/loop.dbc", LOOP)))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"lib,more", "more,lib"})
  @DisabledOnOs(OS.WINDOWS)
  void aFileWithTwoPathsCountsOnce(String first, String second)
      throws IOException, InterruptedException {
    write("lib/plant.dbc", CART);
    Files.createSymbolicLink(root.resolve("more"), root.resolve("lib"));
    editor.start(TestClient.modern(), root);
    var loop = open("loop.dbc", LOOP);
    assertThat(editor.await(loop)).isEmpty();

    var stuck = open(first + "/plant.dbc", CART.replace("[0.5; 1]", "[1; 0]"));
    editor.await(loop, "not-controllable");
    var renamed = open(second + "/plant.dbc", CART.replace("Cart", "Car"));
    editor.await(loop, "unresolved");
    editor.text().didClose(new DidCloseTextDocumentParams(renamed));
    editor.await(loop, "not-controllable");
    editor.text().didClose(new DidCloseTextDocumentParams(stuck));
    editor.await(loop);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aWorkspaceReachedThroughALinkHoldsItsFiles() throws IOException, InterruptedException {
    write("real/lib/plant.dbc", CART);
    write("real/loop.dbc", LOOP);
    editor.start(
        TestClient.modern(), Files.createSymbolicLink(root.resolve("link"), root.resolve("real")));
    assertThat(editor.await(open("real/loop.dbc", LOOP))).isEmpty();
  }

  @Test
  void anOpenFileHidesTheDiskUntilItIsClosed() throws IOException, InterruptedException {
    write("plant.dbc", CART);
    editor.start(TestClient.modern(), root);
    var loop = open("loop.dbc", LOOP);
    var plant = open("plant.dbc", CART.replace("[0.5; 1]", "[1; 0]"));
    assertThat(editor.await(loop, "not-controllable").get(0).getRange())
        .isEqualTo(range(0, 23, 36));
    editor.text().didClose(new DidCloseTextDocumentParams(plant));
    editor.await(loop);
  }

  @Test
  void followsWhatAWatchingClientReports() throws IOException, InterruptedException {
    editor.start(TestClient.modern(), root);
    assertThat(editor.registrations.take().getRegistrations().get(0).getMethod())
        .isEqualTo("workspace/didChangeWatchedFiles");
    var loop = open("loop.dbc", LOOP);
    editor.await(loop, "unresolved");
    Path plant = write("plant.dbc", CART);
    report(plant, FileChangeType.Created);
    editor.await(loop);
    Files.delete(plant);
    report(plant, FileChangeType.Deleted);
    editor.await(loop, "unresolved");
  }

  private void report(Path file, FileChangeType type) {
    var params =
        new DidChangeWatchedFilesParams(List.of(new FileEvent(TestClient.uri(file), type)));
    editor.server.getWorkspaceService().didChangeWatchedFiles(params);
  }

  @Test
  void noticesModelsAndDataByItself() throws IOException, InterruptedException {
    Files.createDirectory(root.resolve("models"));
    editor.start(new ClientCapabilities(), root.resolve("models"));
    var file = open("models/a.dbc", "plant Cart { A = dynamics B = load(\"../b.csv\") }\n" + LOOP);
    editor.await(file, "unresolved", "data");
    write("models/b.dbc", "const dynamics = [1 1; 0 1]");
    write("b.csv", "1\n0\n");
    assertThat(editor.await(file, "not-controllable")).hasSize(1);
    write("b.csv", "0.5\n1\n");
    editor.await(file);
  }

  @Test
  void aCanDatabaseGetsNoErrors() throws InterruptedException {
    editor.start(TestClient.modern(), root);
    assertThat(editor.await(open("bus.dbc", "VERSION \"\"\n\nBU_: Motor\n"))).isEmpty();
  }
}
