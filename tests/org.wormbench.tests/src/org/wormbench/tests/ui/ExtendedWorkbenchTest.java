package org.wormbench.tests.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.prefs.BackingStoreException;
import org.wormbench.api.ui.View;
import org.wormbench.api.ui.ViewContext;
import org.wormbench.report.HtmlTable;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.PluginHost;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.VirtualDisplay;
import org.wormbench.tests.support.WidgetDriver;
import org.wormbench.tests.support.WorkbenchPage;
import org.wormbench.workbench.core.UserPreferences;

/** What labs add to the window, and the keys and preferences that Eclipse looks after. */
@Isolated
class ExtendedWorkbenchTest {
  @TempDir static Path folder;
  private static Path poses;

  @BeforeAll
  static void findPoses() throws IOException {
    poses = folder.resolve("poses");
    Run.of(
            "pose",
            RecordingFiles.video(Clip.crawling(), folder.resolve("worm.mkv")),
            "--out",
            poses)
        .succeeded();
  }

  private static final class CursorView implements View {
    @Override
    public String id() {
      return "cursor";
    }

    @Override
    public String help() {
      return "Says where the cursor is.";
    }

    @Override
    public String title() {
      return "Our lab";
    }

    @Override
    public Area area() {
      return Area.BOTTOM;
    }

    @Override
    public void create(Composite parent, ViewContext context) {
      Label label = new Label(parent, SWT.NONE);
      context.follow(
          label,
          () ->
              label.setText("At " + context.frame() + " of " + context.poseFolder().orElse(null)));
    }
  }

  @Test
  void showsALabsViewAndTheExamplesMeasure() throws IOException {
    Path behavior = folder.resolve("behavior");
    PluginHost.shared().run(folder, "behavior", poses, "--out", behavior).succeeded();
    ServiceRegistration<View> registration =
        FrameworkUtil.getBundle(getClass())
            .getBundleContext()
            .registerService(View.class, new CursorView(), null);
    try (WorkbenchPage page = new WorkbenchPage(behavior)) {
      page.row(
          "Mean bend \\(rad\\)\\|"
              + HtmlTable.number(
                  Rows.of(behavior.resolve("summary.csv")).numbers("mean_bend_rad")[0]));
      page.shows(0).driver().tab("Our lab");
      page.goTo(12).says("At 12 of " + poses);
    } finally {
      registration.unregister();
    }
  }

  @Test
  void keysMoveTheCursorButNotWhileTextIsTyped() throws IOException {
    try (WorkbenchPage page = new WorkbenchPage(poses)) {
      WidgetDriver driver = page.shows(0).driver();
      VirtualDisplay.focus("mkv – Wormbench");

      VirtualDisplay.xdotool("key", "shift+Right", "Right", "Right", "Left");
      page.shows(11);
      Text field =
          driver.find(
              Text.class,
              "a field",
              text -> String.valueOf(text.getToolTipText()).contains("(--um-per-px)"));
      Point at = driver.ask(() -> field.toDisplay(10, 10));
      VirtualDisplay.xdotool("mousemove", at.x, at.y, "click", 1, "sleep", 0.3);
      VirtualDisplay.xdotool("key", "f", "space", "x", "Left", "n");
      driver.find(Text.class, "the typed text", text -> "f nx".equals(text.getText()));
      driver.display().syncExec(() -> field.setText(""));
      page.shows(11).isUnsaved(false);
    }
  }

  @Test
  void theFirstReleasesPreferencesCarryOver() throws IOException, BackingStoreException {
    IEclipsePreferences node = InstanceScope.INSTANCE.getNode("org.wormbench.workbench");
    node.clear();
    Files.copy(
        Product.ROOT.resolve("tests/formats/workbench-1.json"), folder.resolve("workbench.json"));
    try {
      UserPreferences preferences = new UserPreferences(folder, Runnable::run);
      assertEquals(
          List.of(Path.of("/data/Würmer.wormbench"), Path.of("/data/a.avi")), preferences.recent());
      assertEquals(List.of(10, 20, 1400, 900), preferences.window());
      assertEquals(List.of(3000, 7000, 6200, 3800, 7480, 2520, 1), preferences.weights());
      assertEquals(Optional.of(true), preferences.dark());
      preferences.setDark(false);
      assertEquals(Optional.of(false), new UserPreferences(folder, Runnable::run).dark());
    } finally {
      node.clear();
    }
  }
}
