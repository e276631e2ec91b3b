package org.wormbench.cli;

import java.io.IOException;
import java.util.List;
import org.wormbench.api.InputException;
import org.wormbench.workflow.Failures;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Release;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.Workflows;
import org.wormbench.workflow.plugins.Dropins;
import org.wormbench.workflow.settings.Settings;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Turns arguments into a job, and its outcome into messages and an exit status. */
public record Commands(
    Services services, Dropins dropins, Terminal terminal, ProgressBar progress) {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  /**
   * Runs a command line, and returns 0 for success, 1 for a failed run or 2 for bad usage or input.
   */
  public int run(String... arguments) {
    try {
      return dispatch(arguments);
    } catch (ParameterException e) {
      String command = e.getCommandLine().getCommandSpec().qualifiedName();
      return fail(BAD_INPUT, e.getMessage() + ". See '" + command + " --help'.", e);
    } catch (InputException e) {
      return fail(BAD_INPUT, e.getMessage(), e);
    } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
      return fail(FAILED, Failures.explain(e, dropins), e);
    }
  }

  private int dispatch(String[] arguments) throws IOException {
    List<Workflow<?>> workflows = Workflows.all(services, dropins);
    CommandSpec root =
        CommandSpec.create()
            .name("wormbench")
            .version("Wormbench " + Release.version())
            .addOption(Flags.help())
            .addOption(
                OptionSpec.builder("-v", "-V", "--version")
                    .versionHelp(true)
                    .description("Show the version.")
                    .build());
    root.usageMessage().description("Posture and behaviour of C. elegans from video.");
    workflows.forEach(workflow -> add(root, workflow));
    // An argument that starts with @ is a file's name, and not a file of more arguments.
    CommandLine line =
        new CommandLine(root).setExpandAtFiles(false).setOut(terminal.out()).setErr(terminal.err());
    ParseResult parsed = line.parseArgs(arguments);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return 0;
    }
    while (parsed.hasSubcommand()) {
      parsed = parsed.subcommand();
    }
    if (!parsed.commandSpec().subcommands().isEmpty()) {
      parsed.commandSpec().commandLine().usage(terminal.err());
      return BAD_INPUT;
    }
    String name = parsed.commandSpec().qualifiedName().replaceFirst("\\S+ ", "");
    if (!"plugins".equals(name)) {
      dropins.warnings().forEach(warning -> terminal.say("warning: " + warning));
    }
    Outcome outcome =
        execute(
            workflows.stream()
                .filter(workflow -> workflow.name().equals(name))
                .findAny()
                .orElseThrow(),
            parsed);
    progress.clear();
    outcome.warnings().forEach(warning -> terminal.say("warning: " + warning));
    outcome.listing().forEach(each -> terminal.out().println(Terminal.oneLine(each)));
    outcome.summary().forEach(terminal::say);
    return 0;
  }

  /** A name of two words is that of a command within a family. */
  private void add(CommandSpec root, Workflow<?> workflow) {
    String[] words = workflow.name().split(" ");
    if (words.length > 1 && !root.subcommands().containsKey(words[0])) {
      CommandSpec family = CommandSpec.create().addOption(Flags.help());
      family.usageMessage().description(Workflows.FAMILIES.get(words[0]));
      root.addSubcommand(words[0], family);
    }
    (words.length > 1 ? root.subcommands().get(words[0]).getCommandSpec() : root)
        .addSubcommand(words[words.length - 1], Flags.of(workflow, services));
  }

  private <S extends Record> Outcome execute(Workflow<S> workflow, ParseResult parsed)
      throws IOException {
    return workflow.run(
        Settings.read(workflow.settings(), field -> Flags.given(parsed, field)), progress);
  }

  private int fail(int status, String message, Throwable cause) {
    progress.clear();
    terminal.say("error: " + message);
    if (System.getenv("WORMBENCH_DEBUG") != null) {
      cause.printStackTrace(terminal.err());
    }
    return status;
  }
}
