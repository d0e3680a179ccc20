package org.deadbeat.builder;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.deadbeat.dsl.source.ModelSearch;
import org.deadbeat.dsl.source.SavedModels;

/** The model files of one build, and which earlier output that build may remove. */
public final class ModelSet {
  private final List<Path> files;
  private final List<Path> imported;
  private final Predicate<Path> gone;

  private ModelSet(Collection<Path> files, Collection<Path> imported, Predicate<Path> gone) {
    this.files = ModelSearch.distinct(files);
    List<Path> all =
        ModelSearch.distinct(Stream.concat(files.stream(), imported.stream()).toList());
    this.imported = all.stream().skip(this.files.size()).toList();
    this.gone = gone;
  }

  /** All the models that write into a layout: output of any other is removed from it. */
  public static ModelSet all(Collection<Path> files) {
    return new ModelSet(
        files.stream().sorted(ModelSearch.ORDER).toList(), List.of(), model -> true);
  }

  /**
   * The files named, and the {@code .dbc} files in and below the folders named, hidden ones apart.
   * Output of another model is removed only if that model lay in one of these places and is gone.
   *
   * @param excludes globs; one leaves out each file or folder that it matches, by name or by path
   *     from the folder named
   * @throws IOException if a path is missing or a folder cannot be listed
   * @throws IllegalArgumentException if a glob is malformed
   */
  public static ModelSet find(List<Path> paths, List<String> excludes) throws IOException {
    List<Path> files = new ArrayList<>();
    List<Path> trees = new ArrayList<>();
    Set<Path> folders = new HashSet<>();
    for (Path path : paths) {
      Predicate<Path> excluded = matcher(path, excludes);
      if (Files.isDirectory(path)) {
        files.addAll(ModelSearch.all(path, excluded));
        trees.add(SavedModels.realPath(path));
      } else if (!Files.exists(path)) {
        throw new NoSuchFileException(path.toString());
      } else if (!excluded.test(path)) {
        files.add(path);
        folders.add(Locations.inRealFolder(path).getParent());
      }
    }
    return new ModelSet(
        files,
        List.of(),
        model ->
            (folders.contains(model.getParent()) || trees.stream().anyMatch(model::startsWith))
                && Files.notExists(model));
  }

  /** The same, seeing these models too, whose designs are not built. */
  public ModelSet importing(Collection<Path> others) {
    return new ModelSet(files, others.stream().sorted(ModelSearch.ORDER).toList(), gone);
  }

  List<Path> imported() {
    return imported;
  }

  /** Each file to build once, in the order of the messages. */
  public List<Path> files() {
    return files;
  }

  /** Whether the output of a model that is not among the files is to be removed. */
  boolean isGone(Path model) {
    return gone.test(model);
  }

  private static Predicate<Path> matcher(Path root, List<String> excludes) {
    FileSystem system = root.getFileSystem();
    List<PathMatcher> matchers = new ArrayList<>();
    for (String exclude : excludes) {
      String glob =
          exclude
              .replace(system.getSeparator(), "/")
              .replaceFirst("^\\./", "")
              .replaceFirst("/(\\*\\*)?$", "");
      matchers.add(system.getPathMatcher("glob:" + glob));
      // As in Maven and Git, a leading **/ also stands for no folder at all.
      matchers.add(system.getPathMatcher("glob:" + glob.replaceFirst("^\\*\\*/", "")));
    }
    return path ->
        Stream.of(path.getFileName(), root.relativize(path), path.normalize())
            .anyMatch(spelling -> matchers.stream().anyMatch(each -> each.matches(spelling)));
  }
}
