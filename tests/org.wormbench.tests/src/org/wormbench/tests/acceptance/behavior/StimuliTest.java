package org.wormbench.tests.acceptance.behavior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wormbench.behavior.assay.FlashFinder;
import org.wormbench.behavior.assay.Stimulus;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.IdealWave;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;

class StimuliTest extends BehaviorFixture {
  private static final double RATE = 20;
  private static final List<Double> TAPS = List.of(10.0, 20.0, 30.0, 40.0);

  /** Crawls at 0.3 Hz, and from each of some times backs at 0.6 Hz for 3 s. */
  private static List<TrackSample> backing(double... starts) {
    return IdealWave.CRAWLER.film(
        50,
        RATE,
        time ->
            0.3 * time
                - 0.9
                    * Arrays.stream(starts)
                        .map(start -> Math.max(0, Math.min(3, time - start)))
                        .sum(),
        frame -> true);
  }

  @Test
  void responsesAreTalliedTimedAndFollowedOverRepeats() throws IOException {
    Path plate =
        worms(
            "plate",
            RATE,
            List.of(
                backing(10.4, 20.4, 30.4),
                backing(10.4, 20.4, 31.5),
                backing(10.4, 19),
                backing()));
    behavior(
            plate,
            "--stimuli",
            table(
                "taps.csv",
                "Time (ms);file",
                TAPS.stream().map(time -> (int) (1000 * time) + ";plate").toList()),
            "--stimulus-span",
            2)
        .succeeded();
    assertEquals(
        List.of("reversed", "already_backing", "none", "none"),
        rows("responses").where("worm", "3").texts("response"));
    assertArrayEquals(
        new double[] {0.75, 0.5, 1 / 3.0, 0}, rows("summary").numbers("response_share"), 1e-5);
    assertEquals(0.4, measure("response_latency_s"), 0.03);
    assertEquals(3 * 0.6 * 0.65, measure("response_distance_body_lengths"), 0.1);
    assertEquals(0.3, measure("habituation_per_repeat"), 1e-6);
    assertEquals(0.3 * 0.573, measure("speed_before_mm_per_s"), 0.005);
    assertEquals(0.265, measure("speed_after_mm_per_s"), 0.02);
    assertEquals(List.of("It reversed at no stimulus."), reasons("response_latency_s"));
    assertArrayEquals(
        new double[] {0.75, 2 / 3.0, 0.25, 0}, rows("figures/habituation").numbers("share"), 1e-5);
    assertEquals(
        0.3 * 0.573,
        rows("figures/stimulus").where("time_s", "5.95").numbers("speed_mm_per_s")[0],
        0.005);
    assertTrue(Files.readString(file("figures/stimulus.svg")).contains("Time from the stimulus"));
    assertTrue(Files.readString(file("report.html")).contains("began within 1 s of a stimulus"));
  }

  @Test
  void stimuliThatDoNotFitAreNamed() throws IOException {
    Path plate = worms("plate", RATE, List.of(backing()));
    behavior(plate, "--stimulus", 10, "--stimulus", 900)
        .succeeded()
        .said("leaves out 1 of its 2 stimuli");
    behavior(plate, "--stimuli", table("other.csv", "file,time_s", List.of("other.h5,3")))
        .succeeded()
        .said("has no stimulus in");
    behavior(plate, "--stimuli", table("bare.csv", "time", List.of("3")))
        .failed(2, "no header with time_s");
    behavior(plate, "--stimuli", table("ends.csv", "time_s,end_s", List.of("3,2")))
        .failed(2, "line 2", "after the end");
    behavior(plate, "--flashes").failed(2, "needs the recording");
    behavior(plate, "--flashes", "--stimulus", 1).failed(2, "Choose one");
  }

  @Test
  void aFlashIsARiseAndNoDriftOrDarkFrame() {
    SplittableRandom random = new SplittableRandom(1);
    double[] seconds = IntStream.range(0, 600).mapToDouble(frame -> frame / 10.0).toArray();
    IntToDoubleFunction light =
        frame ->
            frame == 50
                ? -80
                : frame >= 100 && frame < 200
                        || frame >= 300 && frame < 320 && frame % 4 < 2
                        || frame == 500
                    ? 15
                    : 0;
    assertEquals(
        List.of(new Stimulus(10, 20), new Stimulus(30, 31.8), new Stimulus(50, 50.1)),
        FlashFinder.in(
            seconds,
            IntStream.range(0, 600)
                .mapToDouble(
                    frame ->
                        100
                            + frame / 30.0
                            + 0.2 * random.nextGaussian()
                            + light.applyAsDouble(frame))
                .toArray()));
  }

  @Test
  void aPoseResultGivesItsFlashesAndItsWidthsFromItsRecording() throws IOException {
    Clip clip =
        Clip.crawling()
            .changing(
                frame -> frame >= 15 && frame < 20,
                frame ->
                    RecordingFiles.frame(
                        frame.width(),
                        frame.height(),
                        (x, y) -> Math.min(255, frame.level(x, y) + 20)));
    Path frames = RecordingFiles.folder(clip, folder.resolve("frames"));
    Run.of("pose", frames, "--fps", Clip.RATE, "--out", folder.resolve("pose")).succeeded();
    behavior(folder.resolve("pose"), "--flashes").succeeded();
    assertEquals(
        List.of("1.5", "2"),
        List.of(rows("responses").texts("time_s").get(0), rows("responses").texts("end_s").get(0)));
    assertEquals(
        clip.frameCount(),
        rows("frames").where("width_body_lengths", "0\\.(0[5-9]|1[01]).*").all().size());
    Files.move(frames, folder.resolve("gone"));
    behavior(folder.resolve("pose")).succeeded();
    assertTrue(reasons("width_body_lengths").get(0).startsWith("No widths were measured"));
  }

  @Test
  void placesGiveTimeInRegionsAndAChemotaxisIndex() throws IOException {
    // Three worms start at x = 0 and crawl at 0.1 mm/s for 100 s: two to the right, and one to the
    // left.
    Path plate =
        table(
            "plate.csv",
            "worm,time_s,x_mm,y_mm",
            IntStream.range(0, 3)
                .boxed()
                .flatMap(
                    worm ->
                        IntStream.rangeClosed(0, 400)
                            .mapToObj(
                                i ->
                                    worm + "," + i / 4.0 + "," + (worm < 2 ? i : -i) / 40.0 + ",1"))
                .toList());
    behavior(
            plate,
            "--regions",
            table(
                "regions.csv",
                "name,role,x_mm,y_mm,radius_mm,left_mm,top_mm,width_mm,height_mm",
                List.of("Diacetyl 1%,test,10,1,4,,,,", "ethanol,control,,,,-12,0,4,2")))
        .succeeded();
    assertArrayEquals(
        new double[] {0.4, 0.4, 0}, rows("summary").numbers("in_diacetyl_1_share"), 0.005);
    assertArrayEquals(
        new double[] {0.4, 0.4, -0.2}, rows("summary").numbers("chemotaxis_index"), 0.005);
    assertArrayEquals(new double[] {1 / 3.0}, rows("chemotaxis").numbers("chemotaxis_index"), 1e-5);
    behavior(
            plate,
            "--regions",
            table("pixels.csv", "name,x_px,y_px,radius_px", List.of("test,1,1,1")))
        .failed(2, "is in pixels");
    behavior(plate, "--regions", table("flat.csv", "name,x_mm,y_mm", List.of("test,1,1")))
        .failed(2, "shape is missing");
  }
}
