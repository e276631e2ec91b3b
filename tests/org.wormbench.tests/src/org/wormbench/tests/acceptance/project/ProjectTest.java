package org.wormbench.tests.acceptance.project;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.commands.detect.LabellingFolder;
import org.wormbench.commands.pose.edits.Doubt;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.commands.pose.edits.TrackedWorms;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.project.AnalysisPlan;
import org.wormbench.project.Concern;
import org.wormbench.project.Decision;
import org.wormbench.project.DrawnMask;
import org.wormbench.project.EntryCells;
import org.wormbench.project.PoseJob;
import org.wormbench.project.Project;
import org.wormbench.project.ProjectEntry;
import org.wormbench.project.ProjectStatus;
import org.wormbench.project.TypedSetting;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;
import org.wormbench.tracking.result.Contact;

class ProjectTest {
  private static final Path FORMATS = Product.ROOT.resolve("tests/formats").normalize();
  @TempDir Path folder;

  private List<ProjectEntry> entries(String... names) {
    return Stream.of(names).map(folder::resolve).map(ProjectEntry::of).toList();
  }

  private static List<String> cells(List<ProjectEntry> entries, String flag) {
    return entries.stream().map(entry -> String.join("", entry.texts(flag).orElseThrow())).toList();
  }

  @Test
  void cellsComeFromNames() {
    List<ProjectEntry> found =
        EntryCells.fromNames(
            entries("N2_d1_0.5.avi", "flp-1_d2_10.ome.tif"), "{group}_{day}_{dose}");
    assertEquals(
        List.of(List.of("N2", "flp-1"), List.of("d1", "d2"), List.of("0.5", "10")),
        Stream.of("--group", "--day", "--dose").map(flag -> cells(found, flag)).toList());
    assertTrue(
        assertThrows(
                InputException.class,
                () -> EntryCells.fromNames(entries("N2_1.avi", "odd.avi"), "{group}_*"))
            .getMessage()
            .contains("odd.avi does not fit"));
  }

  @Test
  void pastedCellsGoByNameOrByOrder() {
    List<ProjectEntry> all = entries("a.avi", "b.avi");
    EntryCells.Column first = EntryCells.COLUMNS.get(0);
    List<ProjectEntry> named =
        EntryCells.paste(all, all, first, "File\tStrain\tScale\r\nb\t\"unc-2\"\t8.5\r\n\t\t\r\n");
    assertEquals(
        "b.avi[unc-2][8.5]",
        named.get(0).name() + cells(named, "--group") + cells(named, "--um-per-px"));
    Map.of(
            "N2",
            "1 row, for 2 recordings",
            "file\tgroup\na\tx\na.avi\ty",
            "Row 3, column 1: 'a.avi' is there twice",
            "file\tcolour\na\tred",
            "Row 2, column 2: there is no such column",
            "fps\n5\n-1",
            "Row 3, column 1")
        .forEach(
            (text, phrase) -> {
              String said =
                  assertThrows(InputException.class, () -> EntryCells.paste(all, all, first, text))
                      .getMessage();
              assertTrue(said.contains(phrase), said);
            });
  }

  @Test
  void theSecondVersionOfAProjectOpensWhole() {
    Project project = Project.read(FORMATS.resolve("project-2/plates.wormbench"));
    ProjectEntry entry = project.entries().get(0);
    assertEquals(
        "[p1][Monday][2.5][region:test spot:10,20,5]",
        Stream.of("--plate", "--day", "--dose", "--drawn")
            .map(flag -> entry.texts(flag).orElseThrow().toString())
            .collect(Collectors.joining()));
    assertEquals(
        List.of(
            new TypedSetting(
                "behavior",
                "--stimuli",
                true,
                List.of(FORMATS.resolve("project-2/taps.csv").toString()))),
        project.settings());
    assertEquals(
        List.of(new Decision(FORMATS.resolve("pose-1"), "", "1", true, "dried out", "another run")),
        project.decisions());
    assertEquals(Optional.of(FORMATS.resolve("project-2/comparison")), project.comparison());
    project.write(folder.resolve("copy.wormbench"));
    assertEquals(project, Project.read(folder.resolve("copy.wormbench")));
  }

  @Test
  void anExclusionOfAWormLapsesWithItsRunAndComesUpForReview() throws IOException {
    Project project = Project.read(FORMATS.resolve("project-2/plates.wormbench"));
    Concern concern = ProjectStatus.of(project, Progress.NONE).concerns().get(0);
    assertTrue(concern.isOpen() && concern.reason().contains("Decide again"), concern.reason());
    ProjectEntry entry = project.entries().get(0);
    Project decided =
        project.withDecisions(
            List.of(
                new Decision(
                    entry.results(), "", "1", true, "dried out", Decision.trackingOf(entry))));
    assertEquals(
        List.of(Concern.Level.EXCLUDED),
        ProjectStatus.of(decided, Progress.NONE).concerns().stream().map(Concern::level).toList());
  }

  @Test
  void everyDoubtOfEveryWormIsVisitedAndAConfirmedContactIsNot() throws IOException {
    try (StoredResult result = StoredResult.open(FORMATS.resolve("track-1"))) {
      List<EditedPoses> worms = result.trackedWorms().worms();
      int frame = 50;
      TrackedWorms all = new TrackedWorms(worms, List.of(new Contact("2", "1", frame, frame, 0.6)));
      assertTrue(doubts(all).contains("worms 2 and 1 touch"), doubts(all));
      EditLog log = EditLog.read(FORMATS.resolve("edits-2/edits.json")).orElseThrow();
      assertEquals(log.all().get(0).describe(), all.confirm(worms.get(0), frame).describe());
      assertFalse(doubts(all.edited(log.all())).contains("touch"));
      log.write(folder.resolve("edits.json"));
      assertEquals(
          -1, Files.mismatch(folder.resolve("edits.json"), FORMATS.resolve("edits-2/edits.json")));
    }
  }

  private static String doubts(TrackedWorms all) {
    return Stream.iterate(
            Doubt.next(all, "1", 1000, 1),
            Optional::isPresent,
            last -> Doubt.next(all, last.get().worm(), last.get().frame(), 1))
        .limit(20)
        .toList()
        .toString();
  }

  @Test
  void drawnWellsThatOverlapStayApart() throws IOException {
    Path video =
        RecordingFiles.video(Clip.crawling().keeping(frame -> frame < 2), folder.resolve("a.mkv"));
    DrawnMask mask =
        new DrawnMask(
            ProjectEntry.of(video).with("--drawn", List.of("well::60,100,50", "well::150,100,50")));
    mask.write();
    Raster image = ImageIO.read(mask.file().orElseThrow().toFile()).getRaster();
    assertEquals(
        List.of(0, 255, 0, 255, 0),
        IntStream.of(5, 100, 105, 110, 205).mapToObj(x -> image.getSample(x, 100, 0)).toList());
  }

  @Test
  void compareLeavesOutWhatATableExcludesAndSaysWhy() throws IOException {
    Files.writeString(
        folder.resolve("m.csv"),
        "file,well,worm,group,speed\na,A1,1,N2,1\na,A1,2,N2,50\nb,A1,1,N2,3\nc,A1,1,x,4\nc,B01,2,x,70\nd,A1,1,x,6\n");
    Files.writeString(
        folder.resolve("out.csv"), "file,well,worm,reason\na,,2.0,dead\nc,b1,,dry\nz,,,lost\n");
    Run.of(
            "compare",
            folder.resolve("m.csv"),
            "--exclude",
            folder.resolve("out.csv"),
            "--out",
            folder.resolve("r"))
        .succeeded();
    assertArrayEquals(new double[] {2, 5}, Rows.of(folder.resolve("r/groups.csv")).numbers("mean"));
    String report = Files.readString(folder.resolve("r/report.html"));
    assertTrue(
        Stream.of(
                "worm 2 of a (1 track). Reason: dead", "well b1 of c (1 track)", "matches no track")
            .allMatch(report::contains));
  }

  @Test
  void correctedBoxesReachTheCounts() throws IOException {
    Path result = Files.createDirectory(folder.resolve("found"));
    for (String name : List.of("run.json", "images.csv", "detections.csv")) {
      Files.copy(FORMATS.resolve("detections-1").resolve(name), result.resolve(name));
    }
    Path image = Files.createDirectory(folder.resolve("plates")).resolve("plate1.png");
    RecordingFiles.write(
        RecordingFiles.frame(256, 256, (x, y) -> x), BufferedImage.TYPE_BYTE_GRAY, image);
    LabellingFolder.save(
        image,
        LabellingFolder.read(image),
        Optional.of(List.of(new ObjectBox(ObjectBox.EGG, new Bounds(5, 5, 12, 11)))));
    Run.of("assay", "eggs", result, "--each-image", "--out", folder.resolve("eggs")).succeeded();
    assertEquals(1, Rows.of(folder.resolve("eggs/summary.csv")).numbers("eggs")[0]);
    assertTrue(
        Files.readString(folder.resolve("eggs/report.html"))
            .contains("boxes from the workbench are counted"));
  }

  @Test
  void posesAreStaleOnceTheirMaskHasOtherContent() throws IOException {
    Clip clip = Clip.crawling().keeping(frame -> frame < 4);
    Frame first = clip.frames().get(0);
    Path mask = folder.resolve("mask.png");
    RecordingFiles.write(
        RecordingFiles.frame(first.width(), first.height(), (x, y) -> x > 0 ? 255 : 0),
        BufferedImage.TYPE_BYTE_GRAY,
        mask);
    ProjectEntry entry = ProjectEntry.of(RecordingFiles.video(clip, folder.resolve("a.mkv")));
    Function<Path, List<TypedSetting>> typed =
        file -> List.of(new TypedSetting("pose", "--mask", true, List.of(file.toString())));
    new PoseJob(entry, typed.apply(mask)).run("pose", Progress.NONE);
    Predicate<Path> isCurrent =
        file ->
            new AnalysisPlan(Project.EMPTY.withSettings(typed.apply(file))).hasCurrentTracks(entry);

    Path moved =
        Files.copy(mask, Files.createDirectory(folder.resolve("moved")).resolve("mask.png"));
    RecordingFiles.write(
        RecordingFiles.frame(first.width(), first.height(), (x, y) -> y > 9 ? 255 : 0),
        BufferedImage.TYPE_BYTE_GRAY,
        mask);

    assertTrue(isCurrent.test(moved));
    assertFalse(isCurrent.test(mask));
  }
}
