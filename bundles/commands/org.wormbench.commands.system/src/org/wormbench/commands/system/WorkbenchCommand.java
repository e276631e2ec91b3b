package org.wormbench.commands.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;

/** Starts the desktop application. */
@Component(service = Command.class)
public final class WorkbenchCommand extends Command<WorkbenchCommand.Options> {
  /** The command's settings. */
  public record Options(
      @Setting(
              label = "Path",
              placeholder = "PATH",
              help = "A recording, a result folder or a project to open.")
          Optional<Path> path) {}

  /** Declares the command. */
  public WorkbenchCommand() {
    super(
        "workbench",
        20,
        Options.class,
        "Opens the desktop application. It runs the same jobs, and lets you watch and correct their results.");
  }

  @Override
  public Outcome run(Options options, Progress progress) throws IOException {
    options
        .path()
        .filter(Files::notExists)
        .ifPresent(
            path -> {
              throw new InputException(path + " does not exist.", "Check the path.");
            });
    BundleContext context = FrameworkUtil.getBundle(DesktopLauncher.class).getBundleContext();
    context
        .getService(context.getServiceReference(DesktopLauncher.class))
        .run(options.path(), progress);
    return Outcome.of();
  }
}
