package org.wormbench.commands.strain;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.image.BufferedImage;
import java.time.Instant;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.report.CsvTable;
import org.wormbench.report.HtmlTable;
import org.wormbench.report.Report;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Figure;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.text.Words;
import org.wormbench.segmentation.audit.QualityRecord;
import org.wormbench.strain.check.Tsne;
import org.wormbench.strain.learn.ScoreSeries;
import org.wormbench.strain.maps.Embedding;
import org.wormbench.strain.maps.PostureMap;
import org.wormbench.strain.maps.PostureModes;
import org.wormbench.strain.maps.Preprocessing;

/** The tables and figures that 'strain predict' and 'strain evaluate' share. */
final class PredictionTables {
  static final String PREDICTIONS = "predictions.csv";
  static final String STRETCHES = "stretches.csv";
  static final List<String> SHEETS = List.of(PREDICTIONS, "probabilities.csv", STRETCHES);
  static final String MAP = "map";
  static final String SOURCE = "After Javer, Brown, Kokkinos and Rittscher 2018.";

  private static final String FILE = "The recording, as the index table names it.";
  private static final int MOST_SHOWN = 12;
  private static final int MOST_LISTED = 200;
  private static final int PICTURE_HEIGHT = 94;

  private final List<Prediction> all;
  private final List<String> strains;
  private final double[][] places;

  private record Chance(Prediction of, int strain) {}

  PredictionTables(List<Prediction> all, List<String> strains, Progress progress) {
    this.all = all;
    this.strains = strains;
    places = Tsne.of(all.stream().map(Prediction::scores).toList(), progress);
  }

  private String called(Prediction verdict) {
    return strains.get(verdict.strain(0));
  }

  /** The table of predictions, whose rows are the indices of the recordings. */
  CsvTable<Integer> predictions() {
    return new CsvTable<>(
            PREDICTIONS, "A row for each recording.", () -> IntStream.range(0, all.size()).boxed())
        .text("file", FILE, i -> all.get(i).row().file())
        .text("strain", "The strain that it resembles most.", i -> called(all.get(i)))
        .number(
            "probability",
            4,
            "That strain's probability, if the recording is of one of the trained strains.",
            i -> all.get(i).probability(all.get(i).strain(0)))
        .text("runner_up", "The next likeliest.", i -> strains.get(all.get(i).strain(1)))
        .text(
            "listed_strain",
            "Its strain in the index table, if that gives one.",
            i -> all.get(i).row().strain())
        .number(
            "unlike_all",
            0,
            "1 if it is unlike every trained strain, so that the name means little.",
            i -> all.get(i).isUnlikeAll() ? 1 : 0)
        .number(
            "novelty",
            3,
            "The distance of its features from the nearest strain's. The limit is 1.",
            i -> all.get(i).novelty())
        .number("posture_s", 1, "The seconds for which it has postures.", i -> all.get(i).seconds())
        .number("map_x", 3, "Its place on the t-SNE map.", i -> places[i][0])
        .number("map_y", 3, "The same, the other way.", i -> places[i][1])
        .text(
            "quality",
            QualityRecord.MEANING,
            i -> PoseFiles.qualityOf(all.get(i).row().path()).verdict());
  }

  /** The other tables. */
  List<CsvTable<?>> details() {

    record Telling(Prediction of, ScoreSeries.Stretch stretch) {}
    return List.of(
        new CsvTable<>(SHEETS.get(1), "A row for each recording and strain.", this::chances)
            .text("file", FILE, row -> row.of().row().file())
            .text("strain", "A trained strain.", row -> strains.get(row.strain()))
            .number(
                "probability", 6, "Its probability.", row -> row.of().probability(row.strain())),
        new CsvTable<>(
                STRETCHES,
                "Up to three stretches of each recording in which the network sees most of its likeliest strain.",
                () ->
                    all.stream()
                        .flatMap(
                            own ->
                                own.stretches().stream().map(stretch -> new Telling(own, stretch))))
            .text("file", FILE, row -> row.of().row().file())
            .text("strain", "The strain that it resembles most.", row -> called(row.of()))
            .text("worm", "The worm's id.", row -> row.stretch().worm())
            .number("start_s", 2, "When the stretch starts.", row -> row.stretch().startSeconds())
            .number("end_s", 2, "When it ends.", row -> row.stretch().endSeconds())
            .number(
                "lead",
                2,
                "The log odds of that strain against the next, in this stretch.",
                row -> row.stretch().lead()));
  }

  private Stream<Chance> chances() {
    return all.stream()
        .flatMap(own -> IntStream.range(0, strains.size()).mapToObj(i -> new Chance(own, i)));
  }

  /** Dots have the colour of the strain in the index table, or else of the predicted one. */
  Figure map() {
    Chart chart = new Chart("", "t-SNE 1", "t-SNE 2").map();
    Function<Prediction, String> name =
        own -> own.row().strain().isEmpty() ? called(own) : own.row().strain();
    List<String> names = all.stream().map(name).distinct().toList();
    BiConsumer<IntPredicate, int[]> dots = (wanted, look) -> addDots(wanted, look, chart);
    for (String strain : names) {
      int colour = Palette.ofGroup(names.indexOf(strain));
      dots.accept(i -> name.apply(all.get(i)).equals(strain), new int[] {colour, 14});
      if (names.size() <= MOST_SHOWN) {
        chart.key(strain, colour);
      }
    }
    dots.accept(i -> !name.apply(all.get(i)).equals(called(all.get(i))), new int[] {0, 6});
    return new Figure(
        MAP,
        "Map of the recordings",
        "A t-SNE map of each recording's scores: those that lie together were judged alike. Distances between clusters mean little. The colour is the listed strain, or else the predicted one; a dark centre marks a recording that was taken for another strain.",
        List.of(chart),
        1,
        520);
  }

  private void addDots(IntPredicate wanted, int[] look, Chart chart) {
    chart.dots(
        IntStream.range(0, all.size()).filter(wanted).mapToDouble(i -> places[i][0]).toArray(),
        IntStream.range(0, all.size()).filter(wanted).mapToDouble(i -> places[i][1]).toArray(),
        look[0],
        look[1]);
  }

  List<String> warnings() {
    List<String> odd =
        all.stream().filter(Prediction::isUnlikeAll).map(own -> own.row().file()).toList();
    return odd.isEmpty()
        ? List.of()
        : List.of(
            "Unlike all trained strains, so that the prediction means little: "
                + Words.some(odd)
                + ". Check the tracking and the frame rate.");
  }

  HtmlTable grid() {
    Function<Prediction, HtmlTable.Row> rowOf =
        own ->
            new HtmlTable.Row(
                own.row().file(),
                List.of(
                    own.row().strain(),
                    called(own),
                    Words.format("%.2f", own.probability(own.strain(0))),
                    strains.get(own.strain(1)),
                    Words.format("%.2f%s", own.novelty(), own.isUnlikeAll() ? ", unlike all" : ""),
                    own.stretches().stream().findFirst().map(PredictionTables::when).orElse("–")));
    return new HtmlTable(
        "Recordings",
        all.size() > MOST_LISTED
            ? "The first " + MOST_LISTED + "; " + PREDICTIONS + " has all."
            : "",
        "File",
        List.of("Listed as", "Resembles", "Probability", "Runner-up", "Novelty", "Most telling"),
        all.stream().limit(MOST_LISTED).map(rowOf).toList());
  }

  private static String when(ScoreSeries.Stretch stretch) {
    return Words.format("%.0f to %.0f s", stretch.startSeconds(), stretch.endSeconds());
  }

  /** Adds each strain's highest-scoring stretch to a report, if a network saw postures. */
  void illustrate(Report report, Embedding embedding, Preprocessing preparation) {
    List<Report.Picture> shown =
        strains.stream()
            .flatMap(
                strain ->
                    all.stream()
                        .filter(
                            own ->
                                own.picture().isPresent()
                                    && called(own).equals(strain)
                                    && Set.of("", strain).contains(own.row().strain()))
                        .max(Comparator.comparingDouble(own -> own.stretches().get(0).lead()))
                        .stream())
            .limit(embedding == Embedding.AUTOENCODER ? 0 : MOST_SHOWN)
            .map(own -> picture(own, embedding, preparation))
            .toList();
    if (!shown.isEmpty()) {
      report.gallery(
          "Telling stretches",
          "For each strain, the stretch that the network is surest of. Time runs across and the head is at the top; red and blue are bends to either side.",
          true,
          shown);
    }
  }

  private Report.Picture picture(Prediction own, Embedding embedding, Preprocessing preparation) {
    PostureMap map = new PostureMap(own.picture().orElseThrow(), new BitSet(), List.of());
    return new Report.Picture(
        kymograph(
            embedding == Embedding.ANGLES
                ? map
                : map.times(preparation.modes().first(Preprocessing.EMBEDDED).toAngles())),
        called(own) + ": " + own.row().file() + ", " + when(own.stretches().get(0)));
  }

  private static BufferedImage kymograph(PostureMap angles) {
    BufferedImage image =
        new BufferedImage(angles.columns(), PICTURE_HEIGHT, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < PICTURE_HEIGHT; y++) {
      int row = y * (PostureModes.ANGLES - 3) / PICTURE_HEIGHT;
      for (int x = 0; x < angles.columns(); x++) {
        double curvature =
            (angles.rows()[row + 3][x] - angles.rows()[row][x])
                * PostureModes.ANGLES
                / 3.0
                / Palette.FULL_CURVATURE;
        image.setRGB(x, y, Palette.bend(curvature));
      }
    }
    return image;
  }

  /** The start of a run's record, with the table that its files' names start from. */
  static ObjectNode record(String command, Instant started, Record settings, IndexTable table) {
    return RunRecord.begin(command, started, settings)
        .put("index", table.path().toAbsolutePath().normalize().toString());
  }
}
