package org.wormbench.commands.system;

import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.runtime.text.Words;

/** Lists the services, and the jars that add to them. */
@Component(service = Command.class)
public final class PluginsCommand extends Command<PluginsCommand.Options> {

  /** There is nothing to set. */
  public record Options() {}

  /** Declares the command. */
  public PluginsCommand() {
    super(
        "plugins",
        210,
        Options.class,
        "Lists the built-in services and those of your own bundles. It gives the reason for any that failed.");
  }

  @Override
  public Outcome run(Options options, Progress progress) {
    List<String> lines = new ArrayList<>();
    for (ServiceCatalogue kind : ServiceCatalogue.all()) {
      lines.add(kind.title());
      kind.items()
          .forEach(
              item ->
                  lines.add(
                      item.origin().isEmpty()
                          ? "  " + item.name() + ": " + item.about()
                          : Words.format(
                              "  %-17s [%s] %s", item.name(), item.origin(), item.about())));
      if (kind.items().isEmpty()) {
        lines.add("  none");
      }
    }
    return new Outcome(List.of(), List.of(), lines);
  }
}
