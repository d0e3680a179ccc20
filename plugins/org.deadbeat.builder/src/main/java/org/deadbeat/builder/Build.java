package org.deadbeat.builder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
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

    Message error(DiagnosticCode code, String message, String remedy) {
      return Message.of(declared.error(code, message, remedy), file.source().text());
    }
  }

  private final Analysis analysis;
  private final Optional<OutputFolder> output;
  private final Map<String, Written> written;
  private final BuildLog report;
  private final Claims claims = new Claims();
  private final Set<Replacement> open = ConcurrentHashMap.newKeySet();
  private final Activity activity;

  Build(Analysis analysis, Optional<Layout> layout, Map<String, Written> written, BuildLog report) {
    this.analysis = analysis;
    this.output = layout.map(OutputFolder::new);
    this.written = written;
    this.report = report;
    activity =
        new Activity(
            analysis.files().stream().mapToInt(file -> file.designs().size()).sum(),
            report::progress);
  }

  void run(ModelSet models, int threads) {
    // First, since where case is ignored an old file and a new one may be the same.
    output.ifPresent(folder -> removeLeftovers(folder, models));
    try (Workers workers = new Workers(threads)) {
      Queue<Supplier<Runnable>> steps = new ArrayDeque<>();
      for (Path model : models.files()) {
        analysis.file(model).ifPresent(file -> start(file, workers, steps));
      }
      while (!steps.isEmpty()) {
        steps.remove().get().run();
      }
    } finally {
      open.forEach(Replacement::close);
      output.ifPresent(folder -> report.addChangedFiles(folder.finish()));
    }
  }

  private void removeLeftovers(OutputFolder folder, ModelSet models) {
    Leftovers leftovers = new Leftovers(models, analysis);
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
    steps.add(
        workers.start(
            () -> check(file),
            failure -> () -> report.add(Message.unexpected(file.path(), failure))));
    for (ModelDesign declared : file.designs()) {
      Job job = new Job(file, declared);
      steps.add(workers.start(() -> solve(job), failure -> () -> fail(job, failure)));
    }
  }

  private Runnable check(ModelFile file) {
    activity.report("checking " + file.path().getFileName());
    List<Diagnostic> diagnostics = file.diagnostics();
    Set<Path> dataFiles = file.dataFiles();
    return () -> {
      report(file, diagnostics);
      report.addDataFiles(dataFiles);
    };
  }

  private Runnable solve(Job job) {
    try (Activity.Task task = activity.start(job.name())) {
      Solution solution = job.declared().solve(task);
      output.ifPresent(folder -> task.report("writing its files", 0));
      Runnable last = solution.design().map(design -> prepare(job, design)).orElse(() -> {});
      return () -> {
        report(job.file(), solution.diagnostics());
        last.run();
      };
    }
  }

  private Runnable prepare(Job job, Design design) {
    DesignInfo info = job.declared().info();
    List<GeneratedFile> files = job.declared().files(design);
    List<String> paths = files.stream().map(GeneratedFile::path).toList();
    try {
      Optional<Staged> staged = stage(job, info, design, files);
      return () ->
          claims
              .claim(job.name(), paths)
              .ifPresentOrElse(
                  rival -> collide(job, rival), () -> commit(job, info, design, staged));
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
    Path model = Locations.inRealFolder(job.file().path());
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

  private void commit(Job job, DesignInfo info, Design design, Optional<Staged> staged) {
    boolean changed = false;
    if (staged.isPresent()) {
      try (Replacement replacement = staged.get().replacement()) {
        open.remove(replacement);
        changed = output.orElseThrow().commit(staged.get());
        written.put(job.name(), new Written(info, design, staged.get().manifest()));
      } catch (IOException e) {
        cannotWrite(job, e);
        return;
      }
    }
    report.add(new BuiltDesign(job.name(), design, changed));
  }

  private void report(ModelFile file, List<Diagnostic> diagnostics) {
    diagnostics.forEach(diagnostic -> report.add(Message.of(diagnostic, file.source().text())));
  }

  private void collide(Job job, String rival) {
    report.add(
        job.error(
            DiagnosticCode.COLLISION,
            "'" + job.name() + "' and '" + rival + "' would write the same file on some systems",
            "Rename one of them; Windows and macOS do not tell capitals from small letters."));
  }

  private void cannotWrite(Job job, IOException failure) {
    String message =
        failure instanceof Replacement.Failure
            ? String.valueOf(failure.getMessage())
            : "cannot bring the files of '"
                + job.name()
                + "' up to date: "
                + Failures.reason(failure);
    report.add(job.error(DiagnosticCode.OUTPUT, message, Failures.CHECK_THE_DISK));
  }

  private void fail(Job job, Throwable failure) {
    report.add(
        job.error(Failures.code(failure), Failures.unexpected(failure), Failures.remedy(failure)));
  }
}
