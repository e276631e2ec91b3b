package org.wormbench.tests.acceptance.behavior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.Frame;
import org.wormbench.features.summary.Feature;
import org.wormbench.features.summary.FeatureSet;
import org.wormbench.imaging.skeleton.EdgeWidths;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.IdealWave;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;

class FeaturesTest extends BehaviorFixture {
  private double feature(String name) {
    return rows("features").numbers(name)[0];
  }

  private Rows reference(String name) throws IOException {
    try (InputStream in =
        new GZIPInputStream(
            Files.newInputStream(RealData.get("tierpsy-reference/" + name + ".csv.gz")))) {
      return Rows.of(Files.write(folder.resolve("reference.csv"), in.readAllBytes()));
    }
  }

  private static double error(double expected, double found, double scale) {
    return Double.compare(expected, found) == 0 || expected - found == 0
        ? 0
        : Double.isNaN(expected + found) ? 1 : Math.abs(expected - found) / scale;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ocr3/ocr3.wcon.gz", "ocr3/ocr3_featuresN.hdf5", "contacts/input_skeletons.hdf5"})
  void everySummaryAndTimeSeriesIsTierpsysOwn(String input) throws IOException {
    features(
            RealData.get("tierpsy-reference/" + input),
            "--set",
            "all",
            "--time-series",
            "--eigenworms",
            RealData.get("tierpsy-reference/sets/eigen_basis.csv"))
        .succeeded();
    Map<String, Double> theirs =
        reference(input.split("/")[0] + "/summary").all().stream()
            .collect(Collectors.toMap(row -> row.get("name"), row -> Rows.number(row, "value")));
    CSVRecord ours = rows("features").all().get(0);
    Figures.atMost(
        "worst summary",
        FeatureSet.ALL.features().stream()
            .map(Feature::name)
            .mapToDouble(
                name ->
                    error(
                        theirs.getOrDefault(name, Double.NaN),
                        Rows.number(ours, name),
                        Math.abs(theirs.getOrDefault(name, 1.0))))
            .max()
            .orElseThrow(),
        1e-4);
    Rows expected = reference(input.split("/")[0] + "/timeseries");
    Rows series = rows("timeseries");
    Figures.atMost(
        "worst time series",
        series.all().get(0).getParser().getHeaderNames().stream()
            .skip(1)
            .mapToDouble(
                name -> {
                  double[] wanted = expected.numbers(name);
                  double[] found = series.numbers(name);
                  double largest =
                      Arrays.stream(wanted).filter(Double::isFinite).map(Math::abs).max().orElse(1);
                  return IntStream.range(0, wanted.length)
                      .mapToDouble(row -> error(wanted[row], found[row], largest))
                      .max()
                      .orElseThrow();
                })
            .max()
            .orElseThrow(),
        1e-6);
  }

  @Test
  void theSetsAreTierpsys() throws IOException {
    for (FeatureSet set :
        List.of(FeatureSet.TIERPSY_8, FeatureSet.TIERPSY_16, FeatureSet.TIERPSY_256)) {
      assertEquals(
          Set.copyOf(
              Files.readAllLines(RealData.get("tierpsy-reference/sets/" + set.word() + ".txt"))),
          set.features().stream().map(Feature::name).collect(Collectors.toSet()));
    }
  }

  private List<String> summaryFile(String pattern) throws IOException {
    try (DirectoryStream<Path> found = Files.newDirectoryStream(file(""), pattern)) {
      return Files.readAllLines(found.iterator().next());
    }
  }

  @Test
  void windowsAndWormsGetRowsAndTierpsysPairOfFiles() throws IOException {
    Path plate =
        worms(
            "plate",
            20,
            List.of(
                IdealWave.CRAWLER.film(
                    20, 20, time -> 0.4 * (10 - Math.abs(time - 10)), frame -> true),
                IdealWave.CRAWLER.film(10, 20, 0.2)));
    features(plate, "--per", "worm", "--windows", "0:10,10:end")
        .succeeded()
        .said("No widths were measured");
    Rows rows = rows("features");
    assertEquals(
        263,
        FeatureSet.union(List.of(FeatureSet.TIERPSY_16, FeatureSet.TIERPSY_256)).stream()
            .filter(feature -> rows.all().get(0).isMapped(feature.name()))
            .count());
    assertArrayEquals(new double[] {200, 200, 200, 0}, rows.numbers("n_skeletons"));
    assertArrayEquals(
        new double[] {1, 0, 1, Double.NaN}, rows.numbers("motion_mode_forward_fraction"), 0.02);
    assertEquals(1000, feature("length_90th"), 5);
    List<String> values =
        summaryFile("features_summary_tierpsy_16_tierpsy_trajectory_*_window_1.csv");
    assertTrue(
        values.get(1).startsWith("file_id,worm_index,n_skeletons,length_90th,")
            && values.get(2).startsWith("0,1,200,"),
        values.toString());
    List<String> names =
        Files.readAllLines(Path.of(values.get(0).replace("# FILENAMES SUMMARY FILE,", "")));
    assertEquals(
        List.of(
            "# SUMMARY_TYPE,tierpsy_trajectory",
            "# SELECTED FEATURES,tierpsy_16",
            "# TIME WINDOW ID,1",
            "# TIME WINDOW INTERVAL(S) [START END],[10, -1]",
            "# TIME UNITS,seconds",
            "file_id,filename,is_good",
            "0," + plate + ",True"),
        names.subList(2, names.size()));
    Run.of("features", plate, "--set", "tierpsy_8", "--out", file(""), "--overwrite").succeeded();
    try (Stream<Path> files = Files.list(file(""))) {
      assertEquals(2, files.filter(each -> each.toString().contains("_summary_")).count());
    }
    behavior(plate, "--set", "tierpsy_16").succeeded();
    assertEquals(
        rows.numbers("minor_axis_50th")[2], rows("summary").numbers("minor_axis_50th")[1], 0.001);
  }

  @Test
  void coilsCountUnlessTheyAreLeftOut() throws IOException {
    List<TrackSample> samples = IdealWave.CRAWLER.film(10, 20, 0.4);
    samples.forEach(
        sample ->
            sample.details()[SampleField.COILED.ordinal()] =
                sample.seconds() >= 4 && sample.seconds() < 6 ? 1 : 0);
    Path file = worms("coils", 20, List.of(samples));
    features(file).succeeded();
    assertEquals(200, feature("n_skeletons"));
    features(file, "--without-coils").succeeded();
    assertEquals(159, feature("n_skeletons"));
  }

  private void assertEmpty(String empty, String given, String reason) {
    assertTrue(
        Double.isNaN(feature(empty)) && Double.isFinite(feature(given)), empty + " and " + given);
    assertTrue(reasons(empty).get(0).contains(reason), reasons(empty).toString());
  }

  @Test
  void whatTheScaleTheRateThePlaceOrTheHeadCannotSupportIsEmptyWithItsReason() throws IOException {
    List<TrackSample> crawl = IdealWave.CRAWLER.film(10, 20, 0.4);
    features(poses(crawl, 20, Calibration.UNCALIBRATED)).succeeded().said("no scale");
    assertEmpty("length_90th", "curvature_midbody_norm_abs_50th", "--um-per-px");
    features(worms("slow", 1, List.of(IdealWave.CRAWLER.film(40, 1, 0.4)))).succeeded();
    assertEmpty("speed_10th", "length_90th", "two frames a second");
    Path crop = worms("crop", 20, List.of(new IdealWave(0.65, 0.7, 0).film(10, 20, 0.4)));
    features(crop).succeeded().said("hardly moves in the image");
    features(crop, "--camera", "following").succeeded();
    assertEmpty(
        "motion_mode_paused_fraction", "d_curvature_head_abs_90th", "no place on the plate");
    crawl.forEach(sample -> sample.details()[SampleField.HEAD_CONFIDENCE.ordinal()] = 0.7);
    Path unsure = worms("unsure", 20, List.of(crawl));
    features(unsure).succeeded().said("head is uncertain");
    assertEmpty("curvature_head_abs_90th", "motion_mode_paused_fraction", "--trust-heads");
    features(unsure, "--trust-heads").succeeded();
    assertEmpty("length_w_backward_10th", "curvature_head_abs_90th", "No frame has");
    features(unsure, "--windows", "5:2").failed(2, "'5:2'");
    features(unsure, "--per", "well").failed(2, "is in none");
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 9.5})
  void aWidthIsTakenAtHalfOfTheContrastWhateverTheBlurOrTheMask(double width) {
    Centerline line = Centerline.of(49, i -> 20 + 2 * i, i -> 30.3);
    Frame frame =
        RecordingFiles.frame(
            140,
            60,
            (x, y) ->
                (int)
                    (200 + x / 10.0 - 100 / (1 + Math.exp(2 * (Math.abs(y - 30.3) - width / 2)))));
    assertEquals(
        width,
        EdgeWidths.of(frame, line, Collections.nCopies(49, 1.3 * width)).orElseThrow()[24],
        0.15);
    assertEquals(
        Optional.empty(),
        EdgeWidths.of(
            RecordingFiles.frame(140, 60, (x, y) -> 200), line, Collections.nCopies(49, width)));
  }
}
