package org.deadbeat.builder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.deadbeat.data.TextDecoder;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.source.ModelSource;

/**
 * Builds models. Designs are solved in parallel, with the same files and messages for any number of
 * threads. A builder that is kept parses, solves and writes only what depends on a model or a data
 * file that has changed since its last build, and finds that out by itself.
 *
 * <p>Nothing that goes wrong in a model or a design is thrown: it is a message. Interrupting the
 * calling thread ends a build with a {@link java.util.concurrent.CancellationException}, leaving
 * each design's files all old or all new.
 */
public final class Builder {
  private final int threads;
  private final Optional<String> program;
  private final Map<String, Build.Written> written = new ConcurrentHashMap<>();
  private Analysis analysis = Analysis.of(List.of());

  public Builder() {
    this(Runtime.getRuntime().availableProcessors());
  }

  Builder(int threads) {
    this(threads, Optional.empty());
  }

  private Builder(int threads, Optional<String> program) {
    this.threads = threads;
    this.program = program;
  }

  /**
   * A builder that also leaves alone what an earlier process built, if its models, data and files
   * are still the same, and repeats its messages.
   *
   * @param program a text that differs whenever the code that builds does
   */
  public static Builder resuming(String program) {
    return new Builder(Runtime.getRuntime().availableProcessors(), Optional.of(program));
  }

  /** Writes the files of every design that succeeds, and removes those of designs that are gone. */
  public BuildResult build(ModelSet models, Layout layout, BuildListener listener) {
    return run(models, Optional.of(layout), listener);
  }

  /** Gives the messages of a build, and writes nothing. */
  public BuildResult check(ModelSet models, BuildListener listener) {
    return run(models, Optional.empty(), listener);
  }

  /** Removes what builds wrote into a layout and nobody has edited, and gives those files. */
  public static List<Path> clean(Layout layout) throws IOException {
    OutputFolder output = new OutputFolder(layout);
    for (Manifest manifest : output.manifests()) {
      output.remove(manifest);
    }
    return output.finish();
  }

  private synchronized BuildResult run(
      ModelSet models, Optional<Layout> layout, BuildListener listener) {
    BuildLog report = new BuildLog(models, listener);
    listener.progress("reading the models", 0);
    List<ModelSource> sources = new ArrayList<>();
    for (Path model : Stream.concat(models.files().stream(), models.imported().stream()).toList()) {
      ModelBytes.read(model, report::add)
          .ifPresent(bytes -> sources.add(new ModelSource(model, TextDecoder.decode(bytes))));
    }
    try (Workers workers = new Workers(1)) {
      analysis = parse(sources, workers, report);
    }
    new Build(analysis, layout, written, program, report).run(threads);
    return report.result();
  }

  /** If parsing them all together fails, they are added one by one to find those at fault. */
  private Analysis parse(List<ModelSource> sources, Workers workers, BuildLog report) {
    Analysis earlier = analysis;
    return workers
        .start(() -> earlier.withOnly(sources), failure -> parseEach(sources, workers, report))
        .get();
  }

  private static Analysis parseEach(List<ModelSource> sources, Workers workers, BuildLog report) {
    Analysis parsed = Analysis.of(List.of());
    for (ModelSource source : sources) {
      Analysis before = parsed;
      Function<Throwable, Analysis> leaveOut =
          failure -> {
            report.add(Message.unexpected(source.path(), failure));
            return before;
          };
      parsed = workers.start(() -> before.with(source), leaveOut).get();
    }
    return parsed;
  }
}
