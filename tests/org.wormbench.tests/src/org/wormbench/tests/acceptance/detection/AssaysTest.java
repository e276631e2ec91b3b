package org.wormbench.tests.acceptance.detection;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.detection.assay.EggCount;
import org.wormbench.detection.assay.KolmogorovSmirnov;
import org.wormbench.detection.assay.Lawn;
import org.wormbench.detection.assay.MovementScore;
import org.wormbench.detection.assay.TimedBoxes;
import org.wormbench.imaging.segment.BoxOutliner;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;

/** Each expected value is worked out by hand from the boxes that the test writes. */
class AssaysTest {
  @TempDir Path folder;

  private static ObjectBox egg(double x, double y) {
    return new ObjectBox("egg", Bounds.around(x, y, 10, 6));
  }

  private static List<ObjectBox> eggs(double... places) {
    return IntStream.range(0, places.length / 2)
        .mapToObj(i -> egg(places[2 * i], places[2 * i + 1]))
        .toList();
  }

  private static List<ObjectBox> worm(double x, double y) {
    return List.of(new ObjectBox("worm", Bounds.around(x, y, 40, 20)));
  }

  private static EggCount clutch(List<List<ObjectBox>> images) {
    return EggCount.of(images.stream().map(marks -> new TimedBoxes("", 0, marks)).toList());
  }

  /** A result as 'detect run' leaves it, whose images are gone. */
  private Path detections(String name, List<List<ObjectBox>> images) throws IOException {
    Path result = Files.createDirectories(folder.resolve(name));
    Files.writeString(
        result.resolve("run.json"),
        "{\"command\": \"detect run\", \"input\": {\"path\": \"gone.avi\"}}");
    Files.write(
        result.resolve("images.csv"),
        Stream.concat(
                Stream.of("image,frame,time_s,width_px,height_px"),
                IntStream.range(0, images.size()).mapToObj(i -> i + "," + i + ",,640,480"))
            .toList());
    Files.write(
        result.resolve("detections.csv"),
        Stream.concat(
                Stream.of("image,class,score,x_min,y_min,x_max,y_max"),
                IntStream.range(0, images.size())
                    .boxed()
                    .flatMap(
                        i ->
                            images.get(i).stream()
                                .map(
                                    mark ->
                                        Words.format(
                                            "%d,%s,%s,%s,%s,%s,%s",
                                            i,
                                            mark.label(),
                                            mark.score(),
                                            mark.bounds().left(),
                                            mark.bounds().top(),
                                            mark.bounds().right(),
                                            mark.bounds().bottom()))))
            .toList());
    return result;
  }

  private Rows table(String name) {
    return Rows.of(folder.resolve("out/" + name + ".csv"));
  }

  @Test
  void anEggCountsOnceThoughItIsHiddenOrPushedAndAFlickerNotAtAll() {
    EggCount clutch =
        clutch(
            List.of(
                eggs(10, 10, 100, 10),
                eggs(11, 10, 100, 11, 300, 300),
                eggs(100, 10),
                eggs(100, 10, 17, 10),
                eggs(10, 9, 115, 20, 17, 10),
                eggs(10, 10, 115, 20, 17, 11),
                eggs(10, 10, 115, 21, 17, 10, 200, 50),
                eggs(10, 10, 115, 20, 17, 10, 200, 50)));

    assertEquals(List.of(2, 2, 2, 3, 3, 3, 4, 4), clutch.counts());
    assertEquals(List.of(), clutch.unmatched());
  }

  @Test
  void aPlateThatWasPutBackElsewhereIsLaidOverItselfAndOneThatWasTurnedIsNotCountedTwice() {
    List<ObjectBox> first = eggs(10, 10, 100, 30, 60, 200, 250, 90);
    EggCount shifted = clutch(List.of(first, eggs(50, -10, 140, 10, 100, 180, 400, 400)));
    EggCount turned = clutch(List.of(first, eggs(-10, 10, -30, 100, -200, 60, -90, 250, 400, 400)));

    assertEquals(List.of(4, 5), shifted.counts());
    assertEquals(new EggCount.Egg(360, 420, 1), shifted.eggs().get(4));
    assertEquals(List.of(4, 5), turned.counts());
    assertEquals(Double.NaN, turned.preference(Lawn.parse("0,0,500")));
  }

  @Test
  void imagesOfSeveralPlatesAreCountedApartWhenThatIsSaid() throws IOException {
    Path result = detections("plates", List.of(eggs(10, 10, 100, 30), eggs(300, 70), List.of()));
    Run.of("assay", "eggs", result, "--out", folder.resolve("one"))
        .succeeded()
        .said("--each-image");
    Run.of("assay", "eggs", result, "--each-image", "--out", folder.resolve("out")).succeeded();

    assertArrayEquals(new double[] {2, 1, 0}, table("summary").numbers("eggs"));
  }

  @Test
  void platesSeenAtTwoTimesGiveTheirRatesAndPreferences() throws IOException {
    detections("a 2h", List.of(eggs(10, 10, 100, 30, 60, 200)));
    detections(
        "a 5h",
        List.of(
            eggs(
                10, 10, 100, 30, 60, 200, 30, 40, 300, 300, 320, 300, 340, 300, 360, 300, 380,
                300)));
    detections(
        "b",
        List.of(
            Stream.concat(
                    eggs(10, 10, 500, 10).stream(),
                    Stream.of(new ObjectBox("egg", egg(50, 50).bounds(), 0.2)))
                .toList()));
    Path index =
        Files.writeString(
            folder.resolve("index.csv"),
            "File;Animal;Strain;Hours;Lawn\na 5h;=a;N2;5;\na 2h;=a;N2;2;0 0 150 0 150 100 0 100\nb;b;tph-1;0,5;\n");
    Run.of("assay", "eggs", index, "--lawn", "0,0,1000", "--out", folder.resolve("out"))
        .succeeded();

    assertEquals(List.of("'=a", "b"), table("summary").texts("animal"));
    assertArrayEquals(new double[] {9, 2}, table("summary").numbers("eggs"));
    assertArrayEquals(new double[] {1.8, 4}, table("summary").numbers("eggs_per_h"));
    assertArrayEquals(
        new double[] {(3 - 6) / 9.0, 1}, table("summary").numbers("preference"), 1e-6);
    assertArrayEquals(new double[] {1.5, 2, 4}, table("counts").numbers("eggs_per_h"));
    assertEquals(5, table("eggs").where("on_lawn", "1").all().size());
  }

  /**
   * Images are 30 s apart, so every second counts. Each step is 50 px, or 0.5 mm, but the last,
   * which is 25.
   */
  @Test
  void aWormRoamsWhereItTurnsByLessThanARightAngleInAMinute() throws IOException {
    List<ObjectBox> between = worm(500, 400);
    Path result =
        detections(
            "worm",
            List.of(
                worm(100, 100),
                between,
                worm(150, 100),
                between,
                worm(180, 140),
                between,
                worm(180, 90),
                between,
                worm(180, 65),
                List.of(),
                List.of(),
                List.of(),
                worm(0, 0)));
    Run.of("assay", "development", result, "--out", folder.resolve("out")).failed(2, "--interval");
    Run.of(
            "assay",
            "development",
            result,
            "--interval",
            30,
            "--um-per-px",
            10,
            "--out",
            folder.resolve("out"))
        .succeeded()
        .said("over a tenth");

    double none = Double.NaN;
    assertArrayEquals(
        new double[] {none, 0.5, 0.5, 0.5, 0.25, none},
        table("steps").numbers("speed_mm_per_min"),
        1e-6);
    assertArrayEquals(
        new double[] {none, 53.1301, 143.130, 0, none, none},
        table("steps").numbers("angular_speed_deg_per_min"),
        1e-3);
    assertArrayEquals(
        new double[] {1, 1.5, 1.8, 1.8, 1.8, 0}, table("steps").numbers("x_mm"), 1e-6);
    assertEquals(2 / 3.0, table("summary").numbers("roaming")[0], 1e-6);
    assertEquals(0.08, table("summary").numbers("box_area_mm2")[0], 1e-6);
  }

  /** Of the 20 ways to order three and three, two part them wholly. */
  @Test
  void ageingComparesGroupsByTheOverlapOfFirstAndLastBoxes() throws IOException {
    StringBuilder index = new StringBuilder("file,animal,group,day\n");
    int[] moves = {0, 10, 20, 24, 30, 40};
    for (int animal = 0; animal < moves.length; animal++) {
      detections(
          "v" + animal, List.of(worm(100, 100), worm(300, 300), worm(100 + moves[animal], 100)));
      index.append(Words.format("v%d,%d,%s,3%n", animal, animal, animal < 3 ? "fed" : "lean"));
    }
    Run.of(
            "assay",
            "ageing",
            Files.writeString(folder.resolve("index.csv"), index),
            "--out",
            folder.resolve("out"))
        .succeeded()
        .said("no pixel change");

    assertArrayEquals(
        new double[] {0, 0.4, 2 / 3.0, 0.75, 6 / 7.0, 1},
        table("videos").numbers("movement"),
        1e-4);
    assertArrayEquals(new double[] {1}, table("comparisons").numbers("ks_statistic"));
    assertArrayEquals(new double[] {0.1}, table("comparisons").numbers("p"), 1e-9);
  }

  /**
   * A bar of 60 by 6 that slides by 15 has 2 x 15 x 6 pixels in just one frame, which is half of
   * its area.
   */
  @Test
  void thePixelChangeIsWhatTheWormCoversInJustOneFrameOverItsArea() {
    IntFunction<BoxOutliner.Sample> bar =
        left ->
            new BoxOutliner.Sample(
                RecordingFiles.frame(
                    140,
                    80,
                    (x, y) -> x >= left && x < left + 60 && y >= 37 && y < 43 ? 60 : 150 + x / 4),
                new Bounds(left, 37, left + 60, 43));

    assertEquals(0.5, MovementScore.of(bar.apply(30), bar.apply(45)).pixels(), 0.02);
    assertEquals(0, MovementScore.of(bar.apply(30), bar.apply(30)).pixels());
  }

  /** The figures are those of SciPy's ks_2samp. */
  @Test
  void theKolmogorovSmirnovTestIsExactForSmallSamples() {
    KolmogorovSmirnov test =
        KolmogorovSmirnov.of(
            new double[] {0.1, 0.4, 0.5, 0.9, 1.3, Double.NaN},
            new double[] {0.7, 1.1, 1.5, 1.6, 2.0, 2.2, 2.9});

    assertEquals(0.7142857, test.distance(), 1e-6);
    assertEquals(0.0656566, test.p(), 1e-6);
  }

  @Test
  void aFaultyIndexNamesItsLine() throws IOException {
    detections("a", List.of(worm(1, 1)));
    Path index = folder.resolve("index.csv");
    Run.of(
            "assay",
            "eggs",
            Files.writeString(index, "file,day\na,1\nb,2\n"),
            "--out",
            folder.resolve("out"))
        .failed(2, "line 3", "no folder 'b'");
    Run.of(
            "assay",
            "eggs",
            Files.writeString(index, "file,day\na,\n"),
            "--out",
            folder.resolve("out"))
        .failed(2, "line 2", "time");
    Run.of(
            "assay",
            "eggs",
            Files.writeString(index, "file,day\na,1\n"),
            "--out",
            folder.resolve("out"))
        .failed(1, "class 'egg'");
    Path other = detections("b", List.of(eggs(5, 5)));
    Run.of(
            "assay",
            "eggs",
            folder.resolve("a"),
            other,
            "--group",
            "N2",
            "--group",
            "n2",
            "--out",
            folder.resolve("two"))
        .succeeded()
        .said("'N2' and 'n2' are taken as different");
    Run.of("assay", "eggs", index, "--lawn", "1,2", "--out", folder.resolve("out"))
        .failed(2, "X,Y,RADIUS");
  }
}
