package org.wormbench.tests.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.TableItem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.wormbench.commands.strain.StoredStrains;
import org.wormbench.project.Project;
import org.wormbench.project.ProjectEntry;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.files.UserFolders;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.tests.support.SimulatedStrain;
import org.wormbench.tests.support.WidgetDriver;
import org.wormbench.tests.support.WorkbenchPage;

@Isolated
class StrainsViewTest {
  @Test
  void recordingsAreLabelledEvaluatedAndOpenedFromTheMapAndAStretch(@TempDir Path folder)
      throws IOException {
    Files.deleteIfExists(UserFolders.config().resolve("workbench.json"));
    List<ProjectEntry> entries = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      SimulatedStrain gait = i < 3 ? SimulatedStrain.WILD : SimulatedStrain.LOOPY;
      Path table =
          SimulatedStrain.table(
              gait.angles(40, 10, i), "angle_", folder.resolve("worm" + i + ".csv"));
      entries.add(
          ProjectEntry.of(table)
              .with("--fps", List.of("10"))
              .with("--group", i == 0 ? List.of() : List.of(gait.strain())));
    }
    Path project = folder.resolve("strains" + Project.EXTENSION);
    Project.EMPTY.with(entries).write(project);
    try (WorkbenchPage page = new WorkbenchPage(project)) {
      WidgetDriver driver = page.driver();
      page.row("worm5.csv\\|tracks.*");
      page.typeIntoCell("worm0.csv\\|tracks.*", 4, "wild").row("worm0.csv.*wild");
      driver.tab("Classify");
      page.set("--samples", 1200).set("--folds", 2).commandLine("project-labelled.csv");
      driver.press("Start");
      page.draws("Map of strains", Palette.ofGroup(1));
      StoredStrains stored = StoredStrains.read(folder.resolve("strains/evaluation"));
      assertEquals(
          List.of("wild", "wild", "wild", "loopy", "loopy", "loopy"),
          stored.dots().stream().map(StoredStrains.Dot::strain).toList());
      page.select("worm1.csv\\|wild\\|.*");
      awaitOpen(page, "worm1.csv");
      // The dot that lies farthest right is at the map's margin.
      StoredStrains.Dot right =
          Collections.max(stored.dots(), Comparator.comparingDouble(StoredStrains.Dot::x));
      DoubleSummaryStatistics ys =
          stored.dots().stream().mapToDouble(StoredStrains.Dot::y).summaryStatistics();
      Point size = driver.ask(driver.canvas("Map of strains")::getSize);
      driver.drag(
          driver.canvas("Map of strains"),
          0,
          new Point(
              size.x - 26,
              (int)
                  (26 + (size.y - 52) * (right.y() - ys.getMin()) / (ys.getMax() - ys.getMin()))));
      awaitOpen(page, UserPaths.nameOf(right.path()));
    }
  }

  private static void awaitOpen(WorkbenchPage page, String name) {
    TableItem row = page.row(name + "\\|tracks.*");
    page.driver()
        .await(
            name + " to be open",
            () -> Stream.of(row.getParent().getSelection()).filter(row::equals).findAny());
  }
}
