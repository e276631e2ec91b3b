package org.wormbench.commands.detect;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.detection.CountInterval;
import org.wormbench.detection.ImageFindings;
import org.wormbench.detection.body.WormBody;
import org.wormbench.report.CsvTable;
import org.wormbench.runtime.Lists;

/**
 * The counts and the worms' bodies of {@code detect run}, as tables.
 *
 * @param findings those of each readable image, by its frame's number
 */
record FindingTables(
    Detections found,
    SortedMap<Integer, ImageFindings> findings,
    Optional<Double> micrometresPerPixel) {
  static final String COUNTS = "counts.csv";
  static final String WORMS = "worms.csv";
  private static final int POINTS = 25;

  private record Count(String image, String label, CountInterval interval) {}

  private record Worm(String image, ImageFindings.Worm worm, Optional<Centerline> line) {
    double of(ToDoubleFunction<WormBody> measure) {
      return worm.body().map(measure::applyAsDouble).orElse(Double.NaN);
    }
  }

  ImageFindings of(Detections.Image image) {
    return findings.getOrDefault(image.frame(), ImageFindings.NONE);
  }

  List<CsvTable<?>> sheets() {
    return Lists.concat(found.sheets(image -> of(image).doubt()), List.of(counts(), worms()));
  }

  private CsvTable<Count> counts() {
    Set<String> labels = ImageFindings.total(findings.values()).keySet();
    return new CsvTable<Count>(
            COUNTS,
            "A row for each readable image and each class that was found.",
            () ->
                found.images().stream()
                    .filter(image -> image.size().isPresent())
                    .flatMap(
                        image ->
                            labels.stream()
                                .map(
                                    label ->
                                        new Count(
                                            image.name(),
                                            label,
                                            of(image).count(label).widened()))))
        .text("image", "As in detections.csv.", Count::image)
        .text("class", "Likewise.", Count::label)
        .number("count", 0, "The number of its boxes.", row -> row.interval().count())
        .number(
            "low",
            0,
            "The least that the true number is likely to be: the boxes beyond doubt, less 5%.",
            row -> row.interval().low())
        .number(
            "high",
            0,
            "The most: with the doubtful ones that were not kept, and 5% more.",
            row -> row.interval().high());
  }

  private CsvTable<Worm> worms() {

    CsvTable<Worm> table =
        new CsvTable<Worm>(
                WORMS,
                "A row for each worm. Its measures are empty if no whole body fits. A model of version 1 gives no rows.",
                () ->
                    found.images().stream()
                        .flatMap(
                            image ->
                                of(image).worms().stream()
                                    .map(
                                        worm ->
                                            new Worm(
                                                image.name(),
                                                worm,
                                                worm.body()
                                                    .map(body -> body.line().resampled(POINTS))))))
            .text("image", "As in detections.csv.", Worm::image)
            .number(
                "box",
                0,
                "Which of that image's rows there it is, from 1.",
                row -> row.worm().number())
            .text("class", "Its class.", row -> row.worm().mark().label())
            .text(
                "fit",
                "fitted, at_edge or failed.",
                row ->
                    row.line().isPresent() ? "fitted" : row.worm().atEdge() ? "at_edge" : "failed");
    return withPoints(withMeasures(table));
  }

  private CsvTable<Worm> withMeasures(CsvTable<Worm> table) {
    double size = micrometresPerPixel.orElse(Double.NaN);
    return table
        .number(
            "length_px", 1, "That of its centerline.", row -> row.of(body -> body.line().length()))
        .number(
            "width_px",
            2,
            "That of its middle third, at half its contrast.",
            row -> row.of(WormBody::widthPx))
        .number(
            "area_px2",
            1,
            "The sum of its widths along that line.",
            row -> row.of(WormBody::areaPx))
        .number(
            "length_um",
            1,
            "Empty without a calibration.",
            row -> size * row.of(body -> body.line().length()))
        .number("width_um", 1, "Likewise.", row -> size * row.of(WormBody::widthPx))
        .number("area_um2", 0, "Likewise.", row -> size * size * row.of(WormBody::areaPx))
        .text(
            "stage",
            "L1 to L4 or adult, by the length of the wild type. Empty without a calibration.",
            row ->
                row.worm().body().flatMap(body -> micrometresPerPixel.map(body::stage)).orElse(""))
        .number(
            "straightness",
            3,
            "The distance between its tips, over its length.",
            row -> row.of(WormBody::straightness))
        .text(
            "shape",
            "straight from a straightness of 0.95, as dead worms lie; or bent.",
            row ->
                row.worm().body().map(body -> body.isStraight() ? "straight" : "bent").orElse(""));
  }

  private static CsvTable<Worm> withPoints(CsvTable<Worm> table) {
    IntStream.range(0, POINTS)
        .forEach(
            point ->
                table
                    .number(
                        "x_" + point,
                        1,
                        "A point of its centerline, from either end, counted as the boxes' edges are.",
                        row -> row.line().map(line -> line.x(point) + 0.5).orElse(Double.NaN))
                    .number(
                        "y_" + point,
                        1,
                        "Likewise.",
                        row -> row.line().map(line -> line.y(point) + 0.5).orElse(Double.NaN)));
    return table;
  }
}
