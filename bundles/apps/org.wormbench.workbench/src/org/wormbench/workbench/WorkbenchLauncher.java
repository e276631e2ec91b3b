package org.wormbench.workbench;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.core.runtime.Platform;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.e4.ui.internal.workbench.swt.E4Application;
import org.eclipse.e4.ui.internal.workbench.swt.IEventLoopAdvisor;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.osgi.service.datalocation.Location;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.WormbenchException;
import org.wormbench.commands.system.DesktopLauncher;
import org.wormbench.runtime.files.UserFolders;
import org.wormbench.workbench.state.Workbench;

/**
 * Starts e4 from within the command line's application, so that both share flags, plug-ins and
 * errors. It uses an internal class of e4, which offers no public one for that.
 */
@Component
public final class WorkbenchLauncher implements DesktopLauncher {
  /**
   * e4 keeps no state, so that it needs no workspace to lock and no model of an older release comes
   * back.
   */
  private static final Map<String, String> PROPERTIES =
      Map.of(
          "applicationXMI", "org.wormbench.workbench/Application.e4xmi",
          "lifeCycleURI", "bundleclass://org.wormbench.workbench/" + LifeCycle.class.getName(),
          "persistState", "false",
          "cssTheme", "none");

  @Override
  public void run(Optional<Path> path, Progress progress) throws IOException {
    Display display = display();
    locatePreferences();
    Request request = new Request(new AtomicReference<>(), path, progress);
    try {
      FutureTask<Object> application = new FutureTask<>(() -> new E4Application().start(request));
      application.run();
      Workers.await(application);
    } finally {
      Optional.ofNullable(request.bench().get()).ifPresent(Workbench::close);
      if (!display.isDisposed()) {
        display.dispose();
      }
    }
  }

  @Override
  public String check() {
    Display display = display();
    try {
      Rectangle screen = display.getPrimaryMonitor().getBounds();
      return screen.width + " x " + screen.height + " pixels, through " + SWT.getPlatform();
    } finally {
      display.dispose();
    }
  }

  /**
   * Eclipse keeps preferences in its instance area. It is not locked, so several windows can be
   * open.
   */
  private static void locatePreferences() throws IOException {
    Location area = Platform.getInstanceLocation();
    if (area != null && !area.isSet()) {
      File folder = UserFolders.config().toAbsolutePath().toFile();
      boolean usable = (folder.isDirectory() || folder.mkdirs()) && folder.canWrite();
      area.set(
          new URL(
              "file",
              "",
              (usable ? folder : Files.createTempDirectory("wormbench-").toFile()).getPath()),
          false);
    }
  }

  private static Display display() {
    try {
      // Else SWT prints its search for a session manager, of which nothing is wanted.
      System.setProperty("org.eclipse.swt.internal.SessionManagerDBus.disable", "true");
      // A disabled icon fades. By default it is lightened, which makes it stand out in the dark
      // theme.
      System.setProperty("org.eclipse.swt.image.disablement", "gtk");
      Display.setAppName("Wormbench");
      return Display.getDefault();
    } catch (SWTError | LinkageError e) {
      throw new WormbenchException(
          "The workbench cannot open a window (" + e.getMessage() + ").",
          "Start it from a desktop that has GTK 3, or over 'ssh -X'. Every other command works without one.",
          e);
    }
  }

  /** The path to open, as the application context that e4 expects. */
  record Request(AtomicReference<Workbench> bench, Optional<Path> path, Progress progress)
      implements IApplicationContext {
    /** Whatever a listener throws becomes a dialog, and the window lives on. */
    void catchFailures(IEclipseContext context) {
      context.set(
          IEventLoopAdvisor.class,
          new IEventLoopAdvisor() {
            @Override
            public void eventLoopIdle(Display display) {
              display.sleep();
            }

            @Override
            public void eventLoopException(Throwable failure) {
              bench
                  .get()
                  .eventBus()
                  .later(
                      () ->
                          bench
                              .get()
                              .dialogs()
                              .error(
                                  failure instanceof SWTException && failure.getCause() != null
                                      ? failure.getCause()
                                      : failure));
            }
          });
    }

    @Override
    public Map<String, Object> getArguments() {
      return Map.of(APPLICATION_ARGS, new String[0]);
    }

    @Override
    public String getBrandingProperty(String key) {
      return PROPERTIES.get(key);
    }

    @Override
    public void applicationRunning() {
      // There is no splash screen to take down.
    }

    @Override
    public void setResult(Object result, IApplication application) {
      // The command line has its own exit status.
    }

    @Override
    public String getBrandingApplication() {
      return getBrandingId();
    }

    @Override
    public String getBrandingName() {
      return "Wormbench";
    }

    @Override
    public String getBrandingDescription() {
      return getBrandingName();
    }

    @Override
    public String getBrandingId() {
      return getBrandingBundle().getSymbolicName();
    }

    @Override
    public Bundle getBrandingBundle() {
      return FrameworkUtil.getBundle(WorkbenchLauncher.class);
    }
  }
}
