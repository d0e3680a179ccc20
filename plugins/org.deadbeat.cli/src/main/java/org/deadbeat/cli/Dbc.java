package org.deadbeat.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CancellationException;
import java.util.function.ToIntFunction;
import java.util.regex.PatternSyntaxException;
import org.deadbeat.builder.BuildResult;
import org.deadbeat.builder.Builder;
import org.deadbeat.builder.Failures;
import org.deadbeat.builder.Layout;
import org.deadbeat.builder.ModelSet;
import org.deadbeat.builder.Rewriter;
import org.deadbeat.dsl.ide.Formatter;
import org.deadbeat.dsl.ide.server.Server;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** One run of the command. */
final class Dbc {
  private static final int SUCCESS = 0;
  private static final int ERROR_IN_MODEL = 1;
  private static final int WRONG_CALL = 2;
  private static final int INTERRUPTED = 130;

  private final Streams streams;
  private final PrintWriter out;
  private final PrintWriter err;

  private Dbc(Streams streams) {
    this.streams = streams;
    this.out = new PrintWriter(streams.out(), true, streams.charset());
    this.err = new PrintWriter(streams.err(), true, streams.charset());
  }

  /** Runs the command, and gives its exit status. */
  static int run(Streams streams, String... args) {
    Dbc dbc = new Dbc(streams);
    try {
      ParserWarmUp warmUp = new ParserWarmUp(args);
      ParseResult parsed = Usage.commandLine().parseArgs(args);
      warmUp.await();
      return dbc.execute(parsed);
    } catch (ParameterException e) {
      dbc.err.println("dbc: " + e.getMessage());
      UnmatchedArgumentException.printSuggestions(e, dbc.err);
      dbc.err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return WRONG_CALL;
    } catch (CancellationException e) {
      return INTERRUPTED;
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      dbc.err.println("dbc: " + Failures.unexpected(e) + ". " + Failures.remedy(e));
      return ERROR_IN_MODEL;
    } finally {
      dbc.out.flush();
      dbc.err.flush();
    }
  }

  private int execute(ParseResult parsed) throws IOException {
    ParseResult call = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    CommandLine command = call.commandSpec().commandLine();
    if (parsed.isUsageHelpRequested() || call.isUsageHelpRequested()) {
      command.usage(out, Ansi.OFF);
      return SUCCESS;
    }
    if (parsed.isVersionHelpRequested()) {
      out.println("dbc " + version());
      return SUCCESS;
    }
    return switch (call.commandSpec().name()) {
      case "build" -> withConsole(call, console -> build(call, console));
      case "check" ->
          withConsole(call, console -> status(call, new Builder().check(models(call), console)));
      case "format" -> withConsole(call, console -> format(call, console));
      case "lsp" -> Server.run(streams.in(), streams.out(), editor(call));
      default -> {
        command.usage(err, Ansi.OFF);
        yield WRONG_CALL;
      }
    };
  }

  /** Inside a container the number may name no process, or this one; then none is watched. */
  private static Optional<ProcessHandle> editor(ParseResult call) {
    long id = call.matchedOptionValue(Usage.CLIENT_PROCESS, 0L);
    return id > 0 && id != ProcessHandle.current().pid() ? ProcessHandle.of(id) : Optional.empty();
  }

  private int withConsole(ParseResult call, ToIntFunction<Console> work) {
    try (Console console =
        new Console(out, err, streams.terminal(), call.hasMatchedOption(Usage.QUIET))) {
      return work.applyAsInt(console);
    }
  }

  private static int build(ParseResult call, Console console) {
    Path folder = path(call, call.matchedOptionValue(Usage.OUT, ""));
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw wrongCall(call, folder + " is a file, but " + Usage.OUT + " needs a folder");
    }
    return status(call, new Builder().build(models(call), Layout.under(folder), console));
  }

  private static int format(ParseResult call, Console console) {
    boolean onlyCheck = call.hasMatchedOption(Usage.CHECK);
    Rewriter rewriter = new Rewriter(Formatter::format);
    BuildResult result =
        onlyCheck ? rewriter.preview(models(call), console) : rewriter.apply(models(call), console);
    result
        .changedFiles()
        .forEach(file -> console.say((onlyCheck ? "would format " : "formatted ") + file));
    return onlyCheck && !result.changedFiles().isEmpty() ? ERROR_IN_MODEL : status(call, result);
  }

  private static int status(ParseResult call, BuildResult result) {
    if (result.models().isEmpty() && result.changedFiles().isEmpty() && !result.hasErrors()) {
      throw wrongCall(call, "there is no model in " + String.join(", ", paths(call)));
    }
    boolean strict = call.hasMatchedOption(Usage.FAIL_ON_WARNING);
    return result.hasErrors() || (strict && result.hasWarnings()) ? ERROR_IN_MODEL : SUCCESS;
  }

  private static ModelSet models(ParseResult call) {
    try {
      return ModelSet.find(
          paths(call).stream().map(name -> path(call, name)).toList(), excludes(call));
    } catch (PatternSyntaxException e) {
      throw wrongCall(call, "'" + e.getPattern() + "' is no valid glob: " + e.getDescription());
    } catch (IOException e) {
      String file = e instanceof FileSystemException known ? known.getFile() : "the models";
      throw wrongCall(call, "cannot read " + file + ": " + Failures.reason(e));
    }
  }

  /** The command prompt of Windows passes single quotes on. */
  private static List<String> excludes(ParseResult call) {
    List<String> globs = call.matchedOptionValue(Usage.EXCLUDE, List.of());
    return globs.stream().map(glob -> glob.replaceFirst("^'(.+)'$", "$1")).toList();
  }

  private static List<String> paths(ParseResult call) {
    return call.matchedPositionalValue(0, List.of());
  }

  private static Path path(ParseResult call, String name) {
    // An unset variable in a script gives an empty path, which must not mean the current folder.
    if (name.isEmpty()) {
      throw wrongCall(call, "a path is empty");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw wrongCall(call, Failures.unexpected(e) + ". " + Failures.remedy(e));
    }
  }

  private static ParameterException wrongCall(ParseResult call, String message) {
    return new ParameterException(call.commandSpec().commandLine(), message);
  }

  private static String version() throws IOException {
    Properties properties = new Properties();
    try (InputStream in = Dbc.class.getResourceAsStream("version.properties")) {
      properties.load(Objects.requireNonNull(in));
    }
    return properties.getProperty("version", "");
  }
}
