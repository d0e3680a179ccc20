package org.deadbeat.builder;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/** The model files of one build, and which earlier output that build may remove. */
public final class ModelSet {
  /** The same on every system, whatever its separator and its regard for case. */
  private static final Comparator<Path> ORDER =
      Comparator.comparing(path -> path.toString().replace('\\', '/'));

  private final List<Path> files;
  private final Predicate<Path> gone;

  private ModelSet(Collection<Path> files, Predicate<Path> gone) {
    Set<Path> seen = new HashSet<>();
    this.files = files.stream().filter(file -> seen.add(Locations.real(file))).toList();
    this.gone = gone;
  }

  /** All the models that write into a layout: output of any other is removed from it. */
  public static ModelSet all(Collection<Path> files) {
    return new ModelSet(files.stream().sorted(ORDER).toList(), model -> true);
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
      Search search = new Search(path, excludes);
      if (Files.isDirectory(path)) {
        Files.walkFileTree(
            path, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, search);
        search.found.stream().sorted(ORDER).forEach(files::add);
        trees.add(Locations.real(path));
      } else if (!Files.exists(path)) {
        throw new NoSuchFileException(path.toString());
      } else if (!search.excludes(path)) {
        files.add(path);
        folders.add(Locations.inRealFolder(path).getParent());
      }
    }
    return new ModelSet(
        files,
        model ->
            (folders.contains(model.getParent()) || trees.stream().anyMatch(model::startsWith))
                && Files.notExists(model));
  }

  /** Each file once, in the order of the messages. */
  public List<Path> files() {
    return files;
  }

  /** Whether the output of a model that is not among the files is to be removed. */
  boolean isGone(Path model) {
    return gone.test(model);
  }

  private static final class Search extends SimpleFileVisitor<Path> {
    private final List<Path> found = new ArrayList<>();
    private final List<PathMatcher> matchers = new ArrayList<>();
    private final Path root;

    Search(Path root, List<String> excludes) {
      this.root = root;
      for (String exclude : excludes) {
        String glob = exclude.replaceFirst("^\\./", "").replaceFirst("/(\\*\\*)?$", "");
        matchers.add(root.getFileSystem().getPathMatcher("glob:" + glob));
        // As in Maven and Git, a leading **/ also stands for no folder at all.
        matchers.add(
            root.getFileSystem().getPathMatcher("glob:" + glob.replaceFirst("^\\*\\*/", "")));
      }
    }

    boolean excludes(Path path) {
      List<Path> spellings = List.of(path.getFileName(), root.relativize(path), path.normalize());
      return matchers.stream().anyMatch(matcher -> spellings.stream().anyMatch(matcher::matches));
    }

    private boolean skips(Path path) {
      return !path.equals(root)
          && (path.getFileName().toString().startsWith(".") || excludes(path));
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      return skips(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (file.toString().toLowerCase(Locale.ROOT).endsWith(".dbc") && !skips(file)) {
        found.add(file);
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path path, IOException failure) throws IOException {
      if (failure instanceof FileSystemLoopException || skips(path)) {
        return FileVisitResult.CONTINUE;
      }
      throw failure;
    }
  }
}
