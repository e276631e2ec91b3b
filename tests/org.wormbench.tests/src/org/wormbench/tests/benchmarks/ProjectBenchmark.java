package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.project.Project;
import org.wormbench.project.ProjectEntry;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.WidgetDriver;
import org.wormbench.tests.support.WorkbenchPage;

/** A large project in the real workbench. */
class ProjectBenchmark {
  @TempDir Path folder;
  @RegisterExtension final Targets targets = new Targets();
  private final UiThreadProbe probe = new UiThreadProbe(targets);

  /** Links to the demo's files stand for as many recordings. */
  private Path project(int recordings) throws IOException {
    Path demo = folder.resolve("demo");
    Run.of("demo", "--out", demo).succeeded();
    List<ProjectEntry> entries = new ArrayList<>();
    for (int i = 0; i < recordings; i++) {
      Path own = Files.createDirectory(folder.resolve("plate-" + i));
      for (String name : List.of("simulated.mp4", "poses.h5", "run.json")) {
        Files.createLink(own.resolve(name), demo.resolve(name));
      }
      entries.add(ProjectEntry.of(own));
    }
    Path file = folder.resolve("screen.wormbench");
    Project.EMPTY.with(entries).write(file);
    return file;
  }

  @Test
  void opensAndFillsAProjectOf500() throws IOException {
    Path file = project(500);
    System.gc();
    try (WorkbenchPage page = new WorkbenchPage()) {
      WidgetDriver driver = page.driver();
      LockSupport.parkNanos(3_000_000_000L);
      probe.start(driver);
      targets.atMost(
          "open 500 recordings, with every state and the first frame, s",
          UiThreadProbe.milliseconds(
                  () -> lastRowSays(page.drop(file).shows(0).driver(), 1, "done"))
              / 1000,
          3);
      probe.check("while opening 500");
      for (String tab : List.of("Experiment", "Review", "Compare", "Analyse")) {
        driver.tab(tab);
        LockSupport.parkNanos(1_000_000_000L);
        probe.check("while first showing " + tab);
      }
      driver.tab("Experiment");
      driver.enter(
          driver.find(Text.class, "the value", text -> text.getMessage().startsWith("A value")),
          "N2");
      lastRowSays(page.press("Fill").driver(), 3, "N2");
      LockSupport.parkNanos(2_000_000_000L);
      probe.check("while filling 500 rows");
      probe.stop();
    }
  }

  private static void lastRowSays(WidgetDriver driver, int column, String text) {
    driver.find(
        Table.class,
        text,
        table ->
            table.getItemCount() > 0
                && table.getItem(table.getItemCount() - 1).getText(column).equals(text));
  }
}
