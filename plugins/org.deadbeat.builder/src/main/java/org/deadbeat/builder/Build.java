package org.deadbeat.builder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.deadbeat.builder.OutputFolder.Staged;
import org.deadbeat.core.Design;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.analysis.ModelDesign;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.dsl.analysis.Solution;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.generator.DesignInfo;
import org.deadbeat.generator.GeneratedFile;

/**
 * One build of an analysis. Workers check, solve and write temporary files in any order. Each hands
 * back a last step, which reports and renames; the calling thread takes these in the order of the
 * models, so nothing that can be seen depends on timing.
 */
final class Build {
  /** What a design's files were made from, which lets a later build leave them be. */
  record Written(DesignInfo info, Design design, Manifest manifest) {}

  /** A design and the file that declares it. */
  private record Job(ModelFile file, ModelDesign declared) {
    String name() {
      return declared.symbol().qualifiedName();
    }

    Path model() {
      return Locations.inRealFolder(file.path());
    }

    Message error(DiagnosticCode code, String message, String remedy) {
      return Message.of(declared.error(code, message, remedy), file.source().text());
    }
  }

  private final Analysis analysis;
  private final Optional<OutputFolder> output;
  private final Map<String, Written> written;
  private final Optional<String> program;
  private final BuildLog report;
  private final Claims claims = new Claims();
  private final Set<Replacement> open = ConcurrentHashMap.newKeySet();
  private final List<ModelFile> built;
  private final Activity activity;

  /** With the name of a program, it keeps a {@link Receipt} of each design and honours it. */
  Build(
      Analysis analysis,
      Optional<Layout> layout,
      Map<String, Written> written,
      Optional<String> program,
      BuildLog report) {
    this.analysis = analysis;
    this.output = layout.map(OutputFolder::new);
    this.written = written;
    this.program = program.filter(name -> layout.isPresent());
    this.report = report;
    built = parsed(report.models().files());
    activity =
        new Activity(
            built.stream().mapToInt(file -> file.designs().size()).sum(), report::progress);
  }

  private List<ModelFile> parsed(List<Path> models) {
    return models.stream().flatMap(model -> analysis.file(model).stream()).toList();
  }

  void run(int threads) {
    // First, since where case is ignored an old file and a new one may be the same.
    output.ifPresent(this::removeLeftovers);
    try (Workers workers = new Workers(threads)) {
      Queue<Supplier<Runnable>> steps = new ArrayDeque<>();
      for (ModelFile file : parsed(report.models().imported())) {
        steps.add(workers.start(() -> checkImported(file), failure -> unexpected(file, failure)));
      }
      built.forEach(file -> start(file, workers, steps));
      while (!steps.isEmpty()) {
        steps.remove().get().run();
      }
    } finally {
      open.forEach(Replacement::close);
      output.ifPresent(folder -> report.addChangedFiles(folder.finish()));
    }
  }

  private void removeLeftovers(OutputFolder folder) {
    Leftovers leftovers = new Leftovers(report.models(), built);
    for (Manifest manifest : folder.manifests()) {
      try {
        if (leftovers.includes(manifest)) {
          written.remove(manifest.design());
          folder.remove(manifest);
        }
      } catch (IOException e) {
        String message = "cannot remove the files of '" + manifest.design() + "': ";
        report.add(
            Message.error(
                manifest.model(),
                DiagnosticCode.OUTPUT,
                message + Failures.reason(e),
                Failures.CHECK_THE_DISK));
      }
    }
  }

  private void start(ModelFile file, Workers workers, Queue<Supplier<Runnable>> steps) {
    steps.add(workers.start(() -> check(file), failure -> unexpected(file, failure)));
    for (ModelDesign declared : file.designs()) {
      Job job = new Job(file, declared);
      steps.add(workers.start(() -> solve(job), failure -> () -> fail(job, failure)));
    }
  }

  private Runnable unexpected(ModelFile file, Throwable failure) {
    return () -> report.add(Message.unexpected(file.path(), failure));
  }

  /**
   * Its warnings are for the build that it belongs to. Its errors may stop a design of this one.
   */
  private Runnable checkImported(ModelFile file) {
    List<Diagnostic> errors = file.diagnostics().stream().filter(Diagnostic::isError).toList();
    return () -> report(errors);
  }

  private Runnable check(ModelFile file) {
    activity.report("checking " + file.path().getFileName());
    List<Diagnostic> diagnostics = file.diagnostics();
    Set<Path> dataFiles = file.dataFiles();
    return () -> {
      report(diagnostics);
      report.addDataFiles(dataFiles);
    };
  }

  private Runnable solve(Job job) {
    try (Activity.Task task = activity.start(job.name())) {
      Optional<String> inputs =
          program.flatMap(name -> DesignInputs.of(job.declared(), analysis, name));
      return inputs.flatMap(same -> repeat(job, same)).orElseGet(() -> solve(job, task, inputs));
    }
  }

  /** The last step for a design that an earlier process built from the same inputs. */
  private Optional<Runnable> repeat(Job job, String inputs) {
    OutputFolder folder = output.orElseThrow();
    Optional<Manifest> manifest =
        folder.manifest(job.name()).filter(earlier -> earlier.model().equals(job.model()));
    return manifest
        .flatMap(earlier -> Receipt.read(folder.layout(), earlier, inputs))
        .filter(receipt -> folder.holds(manifest.get()))
        .map(
            receipt ->
                () -> {
                  report(receipt.diagnostics());
                  if (claim(job, List.copyOf(manifest.get().digests().keySet()))) {
                    report.add(new BuiltDesign(job.name(), receipt.summary(), Optional.empty()));
                  }
                });
  }

  private Runnable solve(Job job, Activity.Task task, Optional<String> inputs) {
    Solution solution = job.declared().solve(task);
    output.ifPresent(folder -> task.report("writing its files", 0));
    Supplier<Optional<BuiltDesign>> last =
        solution.design().map(design -> prepare(job, design)).orElse(Optional::empty);
    return () -> {
      report(solution.diagnostics());
      Optional<BuiltDesign> done = last.get();
      if (done.isPresent() && inputs.isPresent()) {
        Manifest manifest = Objects.requireNonNull(written.get(job.name())).manifest();
        new Receipt(done.get().summary(), solution.diagnostics())
            .write(output.orElseThrow().layout(), manifest, inputs.get());
      }
      done.ifPresent(report::add);
    };
  }

  /** Gives the step that puts the files in place, unless it must report why not. */
  private Supplier<Optional<BuiltDesign>> prepare(Job job, Design design) {
    DesignInfo info = job.declared().info();
    List<GeneratedFile> files = job.declared().files(design);
    List<String> paths = files.stream().map(GeneratedFile::path).toList();
    try {
      Optional<Staged> staged = stage(job, info, design, files);
      return () -> claim(job, paths) ? commit(job, info, design, staged) : Optional.empty();
    } catch (IOException e) {
      return () -> cannotWrite(job, e);
    }
  }

  /** Nothing for a check, or if the files on the disk were made from this very design. */
  private Optional<Staged> stage(Job job, DesignInfo info, Design design, List<GeneratedFile> files)
      throws IOException {
    if (output.isEmpty()) {
      return Optional.empty();
    }
    Path model = job.model();
    Written before = written.get(job.name());
    if (before != null
        && before.design().equals(design)
        && before.info().equals(info)
        && before.manifest().model().equals(model)
        && output.get().holds(before.manifest())) {
      return Optional.empty();
    }
    Staged staged = output.get().stage(job.name(), model, files);
    open.add(staged.replacement());
    return Optional.of(staged);
  }

  private Optional<BuiltDesign> commit(
      Job job, DesignInfo info, Design design, Optional<Staged> staged) {
    if (staged.isPresent()) {
      try (Replacement replacement = staged.get().replacement()) {
        open.remove(replacement);
        output.orElseThrow().commit(staged.get());
        written.put(job.name(), new Written(info, design, staged.get().manifest()));
      } catch (IOException e) {
        return cannotWrite(job, e);
      }
    }
    return Optional.of(BuiltDesign.of(job.name(), design));
  }

  private void report(List<Diagnostic> diagnostics) {
    for (Diagnostic diagnostic : diagnostics) {
      String text = analysis.file(diagnostic.file()).map(file -> file.source().text()).orElse("");
      report.add(Message.of(diagnostic, text));
    }
  }

  /** Reports what is wrong with the names of a design's files, and tells if it may write them. */
  private boolean claim(Job job, List<String> paths) {
    List<Diagnostic> found = claims.claim(job.declared(), paths);
    report(found);
    return found.stream().noneMatch(Diagnostic::isError);
  }

  private Optional<BuiltDesign> cannotWrite(Job job, IOException failure) {
    String message =
        failure instanceof Replacement.Failure
            ? String.valueOf(failure.getMessage())
            : "cannot bring the files of '"
                + job.name()
                + "' up to date: "
                + Failures.reason(failure);
    report.add(job.error(DiagnosticCode.OUTPUT, message, Failures.CHECK_THE_DISK));
    return Optional.empty();
  }

  private void fail(Job job, Throwable failure) {
    report.add(
        job.error(Failures.code(failure), Failures.unexpected(failure), Failures.remedy(failure)));
  }
}
