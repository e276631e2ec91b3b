package org.wormbench.cli;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.services.Failures;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.settings.Settings;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Turns arguments into a call of a registered command. */
final class CommandParser {
  private CommandParser() {}

  /** The picocli model of every command, with flags only for the command that is named. */
  static CommandLine grammar(String... arguments) {
    CommandSpec root =
        CommandSpec.create()
            .name("wormbench")
            .version("Wormbench " + Release.version())
            .addOption(FlagSpecs.help())
            .addOption(
                OptionSpec.builder("-v", "-V", "--version")
                    .versionHelp(true)
                    .description("Show the version.")
                    .build());
    root.usageMessage().description("Posture and behaviour of C. elegans from video.");
    Services.commands().forEach(command -> add(root, command, List.of(arguments)));
    // An argument that starts with @ is a file's name, and not a file of more arguments.
    return new CommandLine(root).setExpandAtFiles(false);
  }

  /** A name of two words is that of a command within a family. */
  private static void add(CommandSpec root, Command<?> command, List<String> arguments) {
    List<String> words = List.of(command.id().split(" "));
    if (words.size() > 1 && !root.subcommands().containsKey(words.get(0))) {
      root.addSubcommand(
          words.get(0), FlagSpecs.described(command.familyHelp()).addOption(FlagSpecs.help()));
    }
    CommandSpec parent =
        words.size() > 1 ? root.subcommands().get(words.get(0)).getCommandSpec() : root;
    parent.addSubcommand(
        words.get(words.size() - 1),
        Collections.indexOfSubList(arguments, words) >= 0
            ? FlagSpecs.of(command)
            : FlagSpecs.described(command.help()));
  }

  /** The part of a command line that belongs to its last command word. */
  static ParseResult innermost(ParseResult parsed) {
    return parsed.hasSubcommand() ? innermost(parsed.subcommand()) : parsed;
  }

  /** The command's id; empty if the line names only a family, or nothing. */
  static String commandOf(ParseResult innermost) {
    return innermost.commandSpec().subcommands().isEmpty()
        ? innermost.commandSpec().qualifiedName().replaceFirst("\\S+ ", "")
        : "";
  }

  /** Runs a command. A fault in a plug-in's is reported under its name. */
  static <S extends Record> Outcome execute(
      Command<S> command, ParseResult parsed, Progress progress) throws IOException {
    try {
      return Objects.requireNonNull(
          command.run(
              Settings.read(command.settings(), field -> FlagSpecs.given(parsed, field)), progress),
          "no outcome");
    } catch (WormbenchException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      Optional<String> fault = Failures.ofPlugin("command", command, e);
      if (fault.isEmpty()) {
        throw e;
      }
      throw new WormbenchException(
          fault.get(), "Any results that it had finished are kept. Tell the plug-in's authors.", e);
    }
  }
}
