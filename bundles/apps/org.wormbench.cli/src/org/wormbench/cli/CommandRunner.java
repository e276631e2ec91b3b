package org.wormbench.cli;

import java.io.IOException;
import org.wormbench.api.InputException;
import org.wormbench.api.command.Outcome;
import org.wormbench.runtime.QuickCompiler;
import org.wormbench.runtime.services.Dropins;
import org.wormbench.runtime.services.Failures;
import org.wormbench.runtime.services.Services;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Turns arguments into a job, and its outcome into messages and an exit status. */
public record CommandRunner(Terminal terminal, ProgressBar progress) {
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
    } catch (QuickCompiler.LongJob e) {
      return QuickCompiler.LONG_JOB_STATUS;
    } catch (InputException e) {
      return fail(BAD_INPUT, e.getMessage(), e);
    } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
      return fail(FAILED, Failures.explain(e), e);
    }
  }

  private int dispatch(String[] arguments) throws IOException {

    CommandLine line =
        CommandParser.grammar(arguments).setOut(terminal.out()).setErr(terminal.err());
    ParseResult parsed = line.parseArgs(arguments);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return 0;
    }
    parsed = CommandParser.innermost(parsed);
    String name = CommandParser.commandOf(parsed);
    if (name.isEmpty()) {
      parsed.commandSpec().commandLine().usage(terminal.err());
      return BAD_INPUT;
    }

    if (!"plugins".equals(name)) {
      Dropins.warnings().forEach(warning -> terminal.say("warning: " + warning));
    }
    Outcome outcome = CommandParser.execute(Services.command(name), parsed, progress);
    progress.clear();
    outcome.warnings().forEach(warning -> terminal.say("warning: " + warning));
    outcome.listing().forEach(each -> terminal.out().println(Terminal.oneLine(each)));
    outcome.summary().forEach(terminal::say);
    return 0;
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
