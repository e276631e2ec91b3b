package org.wormbench.tests.acceptance.strain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.commands.strain.StoredStrains;
import org.wormbench.runtime.text.Words;
import org.wormbench.synthesis.SimulatedRecording;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.SimulatedStrain;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class StrainsTest {
  private static final List<SimulatedStrain> KNOWN =
      List.of(SimulatedStrain.WILD, SimulatedStrain.LOOPY, SimulatedStrain.HASTY);

  private Path folder;
  private Path index;
  private Path model;

  @BeforeAll
  void train(@TempDir Path shared) throws IOException {
    folder = shared;
    index = SimulatedStrain.index(KNOWN, 4, 40, 0, folder.resolve("known"));
    model = folder.resolve("model");
    Run.of("strain", "train", index, "--out", model, "--samples", 2400).succeeded();
  }

  private Path listing(String name, String... rows) throws IOException {
    return Files.write(folder.resolve("known").resolve(name), List.of(rows));
  }

  private Rows predict(Path table, Path with, Object... more) {
    Path out = folder.resolve("predicted");
    Run.of(
            Stream.concat(
                    Stream.of(
                        "strain", "predict", table, "--model", with, "--out", out, "--overwrite"),
                    Stream.of(more))
                .toArray())
        .succeeded();
    return Rows.of(out.resolve("predictions.csv"));
  }

  @Test
  void unseenWormsGetTheirStrainsAndAStrangeOneIsFlagged() throws IOException {
    Rows rows =
        predict(
            SimulatedStrain.index(
                List.of(
                    SimulatedStrain.WILD,
                    SimulatedStrain.LOOPY,
                    SimulatedStrain.HASTY,
                    new SimulatedStrain("odd", 1.6, 0.25, 0.8)),
                2,
                30,
                100,
                folder.resolve("new")),
            model);
    assertEquals(
        List.of("wild", "wild", "loopy", "loopy", "hasty", "hasty"),
        rows.texts("strain").subList(0, 6));
    assertEquals(List.of("odd1.csv", "odd2.csv"), rows.where("unlike_all", "1").texts("file"));
    assertEquals(8, StoredStrains.read(folder.resolve("predicted")).dots().size());
  }

  @Test
  void theTellingStretchIsWhereTheWormMovedLikeItsStrain() throws IOException {
    // The network's tiles meet at 136 s.
    List<double[]> angles =
        new ArrayList<>(new SimulatedStrain("", 0.32, 0.79, 1.5).angles(200, 10, 7));
    angles.subList(1250, 1500).clear();
    angles.addAll(1250, SimulatedStrain.LOOPY.angles(25, 10, 8));
    angles.addAll(SimulatedStrain.LOOPY.angles(1, 10, 9));
    SimulatedStrain.table(angles, "theta", folder.resolve("known/mixed.csv"));
    assertEquals(
        List.of("loopy"),
        predict(listing("mixed-index.csv", "file,fps", "mixed.csv,10"), model).texts("strain"));
    assertEquals(132, Rows.of(folder.resolve("predicted/stretches.csv")).numbers("start_s")[0], 10);
  }

  @Test
  void everyKindOfFileGivesTheSameAnswer() throws IOException {
    List<Centerline> lines = SimulatedStrain.HASTY.lines(30, 10, 5);
    Path known = folder.resolve("known");
    Files.write(
        known.resolve("points.csv"),
        Stream.concat(
                Stream.of("time_s,point,x_mm,y_mm"),
                IntStream.range(0, 300 * 49)
                    .mapToObj(
                        i ->
                            Words.format(
                                "%.1f,%d,%.5f,%.5f",
                                i / 49 / 10.0,
                                i % 49,
                                lines.get(i / 49).x(i % 49),
                                lines.get(i / 49).y(i % 49))))
            .toList());
    Run.of("convert", known.resolve("points.csv"), known.resolve("points.wcon")).succeeded();
    Path angles =
        SimulatedStrain.table(
            SimulatedStrain.HASTY.angles(30, 10, 5), "", known.resolve("bare.csv"));
    Files.writeString(
        known.resolve("european.csv"),
        Files.readString(angles).replace(',', ';').replace('.', ',').replace("\n", "\r\r\n"));
    Rows rows =
        predict(
            listing(
                "kinds.csv",
                "File;FPS",
                "points.csv;",
                "points.wcon;",
                "bare.csv;10",
                "european.csv;10,0"),
            model);
    assertEquals(Collections.nCopies(4, "hasty"), rows.texts("strain"));
    assertEquals(
        StatUtils.min(rows.numbers("probability")),
        StatUtils.max(rows.numbers("probability")),
        0.02);
  }

  @Test
  void crossValidationFindsTheStrainsAndNothingInShuffledOnes() {
    Path out = folder.resolve("evaluation");
    Run.of(
            "strain",
            "evaluate",
            index,
            "--out",
            out,
            "--by",
            "date",
            "--folds",
            2,
            "--samples",
            1600)
        .succeeded();
    Rows accuracy = Rows.of(out.resolve("accuracy.csv"));
    assertEquals(List.of("ensemble", "network", "baseline"), accuracy.texts("classifier"));
    assertArrayEquals(new double[] {12, 12, 12}, accuracy.numbers("right"));
    // Wilson's lower bound for 12 of 12 is 12 / (12 + 1.96 squared).
    assertEquals(0.7575, accuracy.numbers("top1_low")[0], 1e-4);
    assertEquals(
        1,
        Set.copyOf(Rows.of(out.resolve("predictions.csv")).where("file", ".*3.csv").texts("fold"))
            .size());
    assertArrayEquals(
        new double[] {4, 0, 0, 0, 4, 0, 0, 0, 4},
        Rows.of(out.resolve("confusion.csv")).numbers("recordings"));
    Run.of(
            "strain",
            "evaluate",
            index,
            "--out",
            out,
            "--overwrite",
            "--shuffle",
            "--classifier",
            "baseline")
        .succeeded()
        .said("shuffled");
    Figures.atMost(
        "right of 12, shuffled", Rows.of(out.resolve("accuracy.csv")).numbers("right")[0], 7);
  }

  @Test
  void aFrameRateOrADateThatGivesTheStrainAwayIsWarnedOf() throws IOException {
    Path table =
        listing(
            "confounded.csv",
            Stream.concat(
                    Stream.of("file,strain,fps,date"),
                    IntStream.range(0, 12)
                        .mapToObj(
                            i ->
                                Words.format(
                                    "%s%d.csv,%1$s,%d,2024-0%d-0%2$d",
                                    KNOWN.get(i / 4).strain(), i % 4 + 1, 8 + i / 4, 1 + i / 4)))
                .toArray(String[]::new));
    Run.of(
            "strain",
            "train",
            table,
            "--out",
            folder.resolve("confounded"),
            "--classifier",
            "baseline")
        .succeeded()
        .said("The frame rate alone predicts the strain of 12 of 12", "The date alone predicts");
    assertFalse(
        Run.of(
                "strain",
                "train",
                index,
                "--out",
                folder.resolve("fair"),
                "--classifier",
                "baseline")
            .succeeded()
            .err()
            .contains("alone"));
  }

  @Test
  void theAutoencoderLearnsCropsAndFeedsTheClassifier() throws IOException {
    List<String> rows = new ArrayList<>(List.of("file,strain,fps"));
    for (int i = 0; i < 4; i++) {
      SimulatedStrain gait = i < 2 ? SimulatedStrain.LOOPY : SimulatedStrain.HASTY;
      Clip clip =
          Clip.of(
              new SimulatedRecording(
                  gait.lines(11, 4, i),
                  4,
                  new SimulatedRig(96, 70, 12, 190, 30, 1.6, 3, Set.of()),
                  i));
      RecordingFiles.labelledFolder(
          clip.labelling(frame -> true, line -> line), folder.resolve("known/film" + i));
      rows.add("film" + i + "," + gait.strain() + ",4");
    }
    Path coder = folder.resolve("coder");
    String said =
        Run.of(
                "strain",
                "autoencoder",
                folder.resolve("known/film0"),
                "--out",
                coder,
                "--samples",
                3200)
            .succeeded()
            .err();
    Figures.atMost(
        "L1 over the mean image's",
        Double.parseDouble(said.replaceFirst("(?s).*L1 error is ([0-9.]+) .*", "$1")),
        0.6);
    Path table = listing("films.csv", rows.toArray(String[]::new));
    Path seeing = folder.resolve("seeing");
    Run.of(
            "strain",
            "train",
            table,
            "--out",
            seeing,
            "--embedding",
            "autoencoder",
            "--autoencoder",
            coder,
            "--classifier",
            "network",
            "--samples",
            1600)
        .succeeded();
    assertEquals(
        List.of("loopy", "loopy", "hasty", "hasty"), predict(table, seeing).texts("strain"));
    Run.of("strain", "predict", index, "--model", seeing, "--out", folder.resolve("no"))
        .failed(2, "line 2", "holds no images");
  }

  @Test
  void theFirstFormatsOpen() throws IOException {
    Path formats = Product.ROOT.resolve("tests/formats/strains-1");
    assertEquals(
        List.of("wild", "loopy"),
        predict(
                SimulatedStrain.index(
                    List.of(SimulatedStrain.WILD, SimulatedStrain.LOOPY),
                    1,
                    30,
                    200,
                    folder.resolve("two")),
                formats.resolve("strains.safetensors"))
            .texts("strain"));
    assertEquals(
        List.of("wild", "loopy"),
        StoredStrains.read(formats).stretches().stream()
            .map(stretch -> stretch.of().strain())
            .distinct()
            .toList());
  }
}
