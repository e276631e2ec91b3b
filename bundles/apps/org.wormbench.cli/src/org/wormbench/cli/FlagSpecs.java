package org.wormbench.cli;

import java.util.ArrayList;
import java.util.List;
import org.wormbench.api.Service;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Setting;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.settings.SettingField;
import org.wormbench.runtime.settings.SettingField.Arity;
import org.wormbench.runtime.settings.Settings;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Converts a command's settings to picocli options and help. */
final class FlagSpecs {
  private FlagSpecs() {}

  /** A picocli command with its help, and no flags yet. */
  static CommandSpec described(String help) {
    CommandSpec command = CommandSpec.create();
    command
        .usageMessage()
        .description(literal(help).split("(?<=\\.) ", 2))
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(100)
        .longOptionsMaxWidth(28);
    return command;
  }

  static CommandSpec of(Command<?> command) {
    CommandSpec spec = described(command.help());
    for (SettingField field : Settings.fields(command.settings())) {
      Setting declared = field.declaration();
      if (declared.flag().isEmpty()) {
        spec.addPositional(
            PositionalParamSpec.builder()
                .index(
                    field.arity() == Arity.REPEATED
                        ? spec.positionalParameters().size() + "..*"
                        : Integer.toString(spec.positionalParameters().size()))
                .type(field.arity() == Arity.REPEATED ? String[].class : String.class)
                .required(field.arity() != Arity.OPTIONAL)
                .paramLabel(field.placeholder())
                .description(description(field))
                .build());
      } else {
        spec.addOption(option(field).description(description(field)).build());
      }
    }
    return spec.addOption(help());
  }

  static OptionSpec help() {
    return OptionSpec.builder("-h", "--help")
        .usageHelp(true)
        .description("Show this help.")
        .build();
  }

  private static OptionSpec.Builder option(SettingField field) {
    OptionSpec.Builder option = OptionSpec.builder(field.name());
    if (field.arity() == Arity.SWITCH) {
      return option.type(boolean.class).arity("0");
    }
    return option
        .type(field.arity() == Arity.REPEATED ? String[].class : String.class)
        .arity(field.declaration().several() ? "1..*" : "1")
        .required(field.arity() == Arity.REQUIRED)
        .paramLabel(field.placeholder());
  }

  private static String[] description(SettingField field) {
    Setting declared = field.declaration();
    List<String> lines = new ArrayList<>();
    lines.add(
        declared.help()
            + (declared.byDefault().isEmpty() ? "" : " Default: " + declared.byDefault() + ".")
            + (field.arity() == Arity.REQUIRED ? " Required." : ""));
    if (declared.chooses() != Service.class) {
      Services.all(declared.chooses())
          .forEach(service -> lines.add(service.id() + ": " + service.help()));
    }
    return lines.stream().map(FlagSpecs::literal).toArray(String[]::new);
  }

  /** Picocli reads help as a format string. */
  private static String literal(String text) {
    return text.replace("%", "%%");
  }

  /** The texts that a command line gave for a setting. */
  static List<String> given(ParseResult parsed, SettingField field) {
    return parsed.matchedArgs().stream()
        .filter(argument -> field.name().equals(nameOf(argument)))
        .findFirst()
        .map(
            argument ->
                field.arity() == Arity.SWITCH ? List.of("true") : argument.originalStringValues())
        .orElse(List.of());
  }

  private static String nameOf(ArgSpec argument) {
    return argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
  }
}
