package org.wormbench.tests.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.wormbench.api.recording.Frame;
import org.wormbench.io.boxes.BoxSet;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.files.UserFolders;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.synthesis.PlateStill;
import org.wormbench.synthesis.PlateStyle;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Plates;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.VirtualDisplay;
import org.wormbench.tests.support.WidgetDriver;
import org.wormbench.tests.support.WorkbenchPage;

@Isolated
class BoxesTest {
  private static final int SIDE = 256;

  private static Point at(WidgetDriver driver, double x, double y) {
    Point size = driver.ask(driver.canvas("Boxes")::getSize);
    double scale = Math.min(size.x, size.y) / (double) SIDE;
    return new Point(
        (int) Math.round(size.x / 2.0 + scale * (x - SIDE / 2.0)),
        (int) Math.round(size.y / 2.0 + scale * (y - SIDE / 2.0)));
  }

  private static void choose(WidgetDriver driver, String job) {
    Combo jobs = driver.find(Combo.class, "the jobs", combo -> combo.indexOf(job) >= 0);
    driver.display().syncExec(() -> jobs.select(jobs.indexOf(job)));
    driver.send(jobs, SWT.Selection, event -> {});
  }

  @Test
  void boxesAreDrawnSuggestedTrainedOnAndCounted(@TempDir Path folder) throws IOException {
    Files.deleteIfExists(UserFolders.config().resolve("workbench.json"));
    PlateStill plate = Plates.of(Plates.LAYING, SIDE, 2);
    Path marked = folder.resolve("marked");
    try (WorkbenchPage page =
        new WorkbenchPage(
            RecordingFiles.video(
                Clip.of(List.of(plate.image(), plate.image()), 1), folder.resolve("plate.mkv")))) {
      WidgetDriver driver = page.shows(0).driver();
      driver.tab("Boxes");
      driver.tool("Add the video's frame");
      page.says("1 of 1  ·  not marked");
      Canvas easel = driver.canvas("Boxes");

      drawResizeMoveAndRemove(page, marked);

      driver.tool("Show or hide what the model");
      page.says("suggestions");
      driver.tool("Accept every");
      VirtualDisplay.until(
          "the suggestions to be saved",
          () -> Math.abs(saved(marked).size() - plate.marks().size()) <= 1);
      driver.tool("Draw around the lawn");
      driver.drag(
          easel,
          0,
          at(driver, 240, 5),
          at(driver, 5, 5),
          at(driver, 5, 250),
          at(driver, 128, 250),
          at(driver, 128, 5));
      page.says("Saved lawn.txt").set("--samples", 12);

      driver.press("Start");
      VirtualDisplay.until("the model", () -> Files.exists(marked.resolve("detector.html")));
      choose(driver, "Find worms and eggs");
      Scale slider = driver.find(Scale.class, "the score", scale -> true);
      driver.display().syncExec(() -> slider.setSelection(30));
      driver.send(slider, SWT.Selection, event -> {});
      page.commandLine("detector.safetensors --min-score 0.3");
      driver.press("Start");
      choose(driver, "Assay: eggs");
      page.commandLine("--lawn");
      driver.press("Start");
      exportAndOutdate(page, slider, folder);
    }
    checkCounts(folder, plate);
  }

  private static void checkCounts(Path folder, PlateStill plate) throws IOException {
    Path marked = folder.resolve("marked");
    List<ObjectBox> eggs = plate.marks().stream().filter(mark -> mark.is(ObjectBox.EGG)).toList();
    Rows counted = Rows.of(folder.resolve("marked-boxes-eggs/eggs.csv"));
    assertEquals(
        eggs.size(),
        Rows.of(folder.resolve("marked-boxes/detections.csv")).where("class", "egg").all().size(),
        1);
    assertEquals(
        saved(marked).stream().filter(mark -> mark.is(ObjectBox.EGG)).count(),
        counted.all().size());
    assertTrue(
        Files.readString(folder.resolve("marked-boxes-eggs/report.html"))
            .contains("boxes from the workbench"));
    assertEquals(
        eggs.stream().filter(egg -> egg.bounds().centreX() < 128).count(),
        counted.where("on_lawn", "1").all().size(),
        1);
  }

  private static List<ObjectBox> saved(Path folder) {
    try {
      return BoxSet.read(folder).marks();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void drawResizeMoveAndRemove(WorkbenchPage page, Path marked) {
    WidgetDriver driver = page.driver();
    Canvas easel = driver.canvas("Boxes");
    driver.drag(easel, 0, at(driver, 20, 30), at(driver, 80, 70));
    driver.drag(easel, 0, at(driver, 80, 50), at(driver, 100, 55));
    driver.drag(easel, 0, at(driver, 50, 50), at(driver, 55, 60));
    page.says("1 marked").draws("Boxes", Palette.ofClass(ObjectBox.WORM));
    VirtualDisplay.until(
        "the box to be saved",
        () ->
            saved(marked).stream()
                .anyMatch(mark -> mark.bounds().iou(new Bounds(25, 40, 105, 80)) > 0.9));
    driver.send(easel, SWT.KeyDown, event -> event.keyCode = SWT.DEL);
    page.says("0 marked");
    driver.tool("Take back");
    page.says("1 marked");
    driver.drag(easel, 0, at(driver, 50, 60));
    driver.tool("Remove the selected box");
  }

  private static void exportAndOutdate(WorkbenchPage page, Scale slider, Path folder) {
    WidgetDriver driver = page.driver();
    page.says("Lawn preference")
        .tab("Compare")
        .draws("Figure", 0xffffff)
        .driver()
        .tool("Export this comparison");
    driver.choice("As SVG…");
    page.chooseFile("Export", folder.resolve("eggs.svg")).says("Wrote").tab("Boxes");
    driver.display().syncExec(() -> slider.setSelection(99));
    driver.send(slider, SWT.Selection, event -> {});
    driver.tool("Accept every");
    page.says("The assay is out of date");
  }

  @Test
  void theLeastSureImageComesFirstAndTrainingTellsTheErrorOfTheCount(@TempDir Path folder)
      throws IOException {
    Path marked = Files.createDirectory(folder.resolve("marked"));
    Frame clear = Plates.of(Plates.LAYING, SIDE, 2).image();
    Frame rough =
        Plates.of(
                new PlateStyle(PlateStyle.Ground.LAWN, false, 110, 9, 3, 30, 0.3, 1, 0.35, 0.7),
                SIDE,
                3)
            .image();
    for (int i = 1; i <= 4; i++) {
      RecordingFiles.write(
          i == 3 ? rough : clear,
          BufferedImage.TYPE_BYTE_GRAY,
          marked.resolve("plate" + i + ".png"));
    }
    try (WorkbenchPage page =
        new WorkbenchPage(
            RecordingFiles.video(Clip.of(List.of(clear, clear), 1), folder.resolve("plate.mkv")))) {
      WidgetDriver driver = page.shows(0).driver();
      driver.tab("Boxes");
      driver.tool("Add the video's frame");
      page.says("5 of 5");

      for (int round = 0; round < 4; round++) {
        int done = round + 1;
        driver.tool("Go to the unmarked image");
        page.says(round == 0 ? "plate3.png" : "not marked").says("suggestions");
        driver.tool("Accept every");
        page.says("Saved");
        VirtualDisplay.until(
            "the boxes to be saved",
            () ->
                Stream.of(marked.toFile().list()).filter(name -> name.endsWith(".xml")).count()
                    == done);
      }
      page.set("--samples", 12);
      driver.press("Start");

      page.says("of class egg for your");
    }
  }
}
