package org.deadbeat.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The commands, their options and their help. Built by hand, which starts faster than annotations.
 */
final class Usage {
  static final String OUT = "--out";
  static final String EXCLUDE = "--exclude";
  static final String QUIET = "--quiet";
  static final String FAIL_ON_WARNING = "--fail-on-warning";
  static final String CHECK = "--check";
  static final String CLIENT_PROCESS = "--clientProcessId";

  private Usage() {}

  static CommandLine commandLine() {
    CommandSpec dbc =
        command("dbc", "Designs discrete-time controllers from .dbc models.")
            .addOption(flag("Show the version.", "-V", "--version").versionHelp(true).build());
    dbc.usageMessage()
        .synopsisSubcommandLabel("COMMAND")
        .footer(
            "",
            "Example: dbc build models --out build",
            "Exit status: 0 for no error, 1 for an error in a model, 2 for a wrong call.");
    CommandSpec build =
        solving(command("build", "Write the tables, Java, C and report of each design."))
            .addOption(
                OptionSpec.builder("-o", OUT)
                    .type(String.class)
                    .paramLabel("DIR")
                    .required(true)
                    .description("The folder to write into.")
                    .build());
    CommandSpec check = solving(command("check", "Solve each design, and write nothing."));
    CommandSpec format =
        reading(command("format", "Rewrite models in the standard layout."))
            .addOption(flag("Change nothing; exit with 1 if a file would change.", CHECK).build());
    CommandSpec lsp =
        command("lsp", "Serve an editor on standard input and output.")
            .addOption(flag("Changes nothing; some editors pass it.", "--stdio").build())
            .addOption(
                OptionSpec.builder(CLIENT_PROCESS)
                    .type(Long.class)
                    .paramLabel("ID")
                    .description("End when this process, the editor, has ended.")
                    .build());
    for (CommandSpec subcommand : List.of(build, check, format, lsp)) {
      dbc.addSubcommand(subcommand.name(), subcommand);
    }
    return new CommandLine(dbc).setExpandAtFiles(false);
  }

  private static CommandSpec command(String name, String description) {
    CommandSpec command =
        CommandSpec.create()
            .name(name)
            .addOption(flag("Show this help.", "-h", "--help").usageHelp(true).build());
    command.usageMessage().description(description).abbreviateSynopsis(!name.equals("build"));
    return command;
  }

  private static CommandSpec reading(CommandSpec command) {
    return command
        .addPositional(
            PositionalParamSpec.builder()
                .type(List.class)
                .auxiliaryTypes(String.class)
                .arity("1..*")
                .required(true)
                .paramLabel("PATH")
                .description("A model, or a folder with models in or below it.")
                .build())
        .addOption(
            OptionSpec.builder(EXCLUDE)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .paramLabel("GLOB")
                .description("Leave out matching files and folders; may be repeated.")
                .build())
        .addOption(flag("Print only diagnostics.", "-q", QUIET).build());
  }

  private static CommandSpec solving(CommandSpec command) {
    return reading(command)
        .addOption(flag("Exit with 1 if there is a warning.", FAIL_ON_WARNING).build());
  }

  private static OptionSpec.Builder flag(String description, String... names) {
    return OptionSpec.builder(names).type(boolean.class).description(description);
  }
}
