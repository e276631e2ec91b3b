package org.wormbench.commands.detect;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.detection.CountInterval;
import org.wormbench.detection.DetectionAudit;
import org.wormbench.detection.ImageFindings;
import org.wormbench.detection.ScalePlan;
import org.wormbench.detection.SetSurvey;
import org.wormbench.detection.body.WormBody;
import org.wormbench.imaging.Quantiles;
import org.wormbench.report.Fact;
import org.wormbench.report.HtmlTable;
import org.wormbench.report.Report;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Figure;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.segmentation.audit.QualityRecord;
import org.wormbench.segmentation.audit.ResultQuality;
import org.wormbench.signal.Sorted;

/** The report and run record of {@code detect run}. */
record DetectionReport(
    DetectRunCommand.Options settings,
    ImageSource imageSource,
    FindingTables tables,
    SetSurvey survey) {
  private static final int SHOWN = 6;
  private static final int LEAST_SURE = 3;

  Outcome publish(ResultFolder folder, Instant started, Progress progress) {
    List<Detections.Image> images = tables.found().images();
    List<String> damaged =
        images.stream()
            .filter(image -> image.size().isEmpty())
            .map(Detections.Image::name)
            .toList();
    ResultQuality quality = new DetectionAudit(survey, tables.findings()).quality();
    Map<String, CountInterval> counts =
        new TreeMap<>(ImageFindings.total(tables.findings().values()));
    counts.replaceAll((label, count) -> count.widened());
    ObjectNode record = record(started, counts);
    QualityRecord.put(quality, record);
    QualityRecord verdict = QualityRecord.of(quality);
    String objects =
        counts.entrySet().stream()
            .map(
                entry ->
                    Words.format(
                        "%,d × %s (%s)",
                        entry.getValue().count(), entry.getKey(), range(entry.getValue())))
            .collect(Collectors.joining(", "));
    List<String> passedOver =
        damaged.isEmpty()
            ? List.of()
            : List.of(
                Words.count(damaged.size(), "damaged image")
                    + " passed over: "
                    + Words.some(damaged)
                    + ".");
    Outcome outcome =
        report(counts)
            .quality(verdict.verdict(), verdict.headline(), verdict.reasons())
            .warnings(imageSource.recording().map(Recording::warnings).orElse(List.of()))
            .warnings(passedOver)
            .warnings(survey.plan().withoutEggs().stream().toList())
            .publish(
                folder,
                record,
                "Found " + objects + " in " + Words.count(images.size(), "image") + ".",
                progress);
    return outcome.and(new Outcome(List.of(), verdict.lines()));
  }

  private static String range(CountInterval count) {
    return Words.format("%,d to %,d", count.low(), count.high());
  }

  private ObjectNode record(Instant started, Map<String, CountInterval> counts) {
    ObjectNode record = RunRecord.begin(Detections.COMMAND, started, settings);
    record
        .putObject("input")
        .put("path", settings.input().toAbsolutePath().normalize().toString())
        .put("um_per_px", tables.micrometresPerPixel().orElse(null));
    ScalePlan plan = survey.plan();
    ObjectNode result =
        record
            .putObject("result")
            .put("scale", plan.scale())
            .put(
                "egg_scale",
                plan.eggScale()
                    .orElse(plan.withoutEggs().isPresent() ? null : (Double) plan.scale()))
            .put("polarity", polarity())
            .put("eggs_not_counted", plan.withoutEggs().orElse(null));
    ObjectNode objects = result.putObject("objects");
    ObjectNode intervals = result.putObject("intervals");
    counts.forEach(
        (label, count) -> {
          intervals.putArray(label).add(count.low()).add(count.high());
          if (count.count() > 0) {
            objects.put(label, count.count());
          }
        });
    return record;
  }

  private String polarity() {
    return survey.plan().polarity().name().toLowerCase(Locale.ROOT);
  }

  private Report report(Map<String, CountInterval> counts) {
    List<Detections.Image> whole =
        tables.found().images().stream().filter(image -> image.size().isPresent()).toList();
    long empty = whole.stream().filter(image -> image.marks().isEmpty()).count();
    List<Detections.Image> leastSure =
        whole.stream()
            .sorted(Comparator.comparingDouble(image -> -tables.of(image).doubt()))
            .limit(LEAST_SURE)
            .toList();
    Report report =
        new Report("Detection", UserPaths.nameOf(settings.input()), settings)
            .headlines(
                counts.entrySet().stream()
                    .map(
                        entry ->
                            new Fact(
                                "of class " + entry.getKey() + " (" + range(entry.getValue()) + ")",
                                Words.format("%,d", entry.getValue().count())))
                    .toList())
            .headlines(bodies())
            .headlines(
                List.of(
                    new Fact(
                        "of " + Words.count(whole.size(), "image") + " with nothing",
                        Words.format("%,d", empty))))
            .setting(
                new Fact(
                    "Scale used",
                    HtmlTable.number(survey.plan().scale())
                        + survey
                            .plan()
                            .eggScale()
                            .map(scale -> ", and " + HtmlTable.number(scale) + " for eggs")
                            .orElse("")))
            .setting(new Fact("Polarity", polarity()))
            .draw(() -> whole.size() > 1 ? List.of(figure(whole, counts.keySet())) : List.of())
            .gallery(
                "Some images",
                "Spread evenly over the input. Boxes have the colour of their class, and fitted worms a centerline.",
                true,
                pictures(Sorted.spread(whole, SHOWN)))
            .sheets(tables.sheets());
    return whole.size() > SHOWN
        ? report.gallery(
            "The least sure", "Correct these first, to train on.", true, pictures(leastSure))
        : report;
  }

  private List<Fact> bodies() {
    List<WormBody> bodies =
        tables.findings().values().stream()
            .flatMap(image -> image.worms().stream())
            .flatMap(worm -> worm.body().stream())
            .toList();
    double length = Quantiles.median(bodies, body -> body.line().length());
    return bodies.isEmpty()
        ? List.of()
        : List.of(
            new Fact(
                "median length of " + Words.count(bodies.size(), "fitted worm"),
                tables
                    .micrometresPerPixel()
                    .map(size -> Words.format("%,.0f µm", size * length))
                    .orElse(Words.format("%,.0f px", length))),
            new Fact(
                "of those straight",
                Words.format("%,d", bodies.stream().filter(WormBody::isStraight).count())));
  }

  private List<Report.Picture> pictures(List<Detections.Image> images) {
    return images.stream()
        .flatMap(
            image ->
                imageSource.image(image.frame()).get().stream().map(frame -> picture(frame, image)))
        .toList();
  }

  private Report.Picture picture(Frame frame, Detections.Image image) {
    List<Centerline> lines =
        tables.of(image).worms().stream()
            .flatMap(worm -> worm.body().stream())
            .map(WormBody::line)
            .toList();
    return new Report.Picture(
        BoxPictures.whole(frame, image.marks(), lines),
        image.name()
            + (imageSource.recording().isEmpty() ? " (frame " + image.frame() + "): " : ": ")
            + Words.count(image.marks().size(), "object"));
  }

  private static Figure figure(List<Detections.Image> images, Set<String> classes) {
    List<Detections.Image> some = Sorted.spread(images, 2000);
    Chart chart = new Chart("", "Image", "Objects").fromZero();
    classes.forEach(
        label ->
            chart
                .key(label, Palette.ofClass(label))
                .line(
                    some.stream().mapToDouble(Detections.Image::frame).toArray(),
                    some.stream()
                        .mapToDouble(
                            image -> image.marks().stream().filter(mark -> mark.is(label)).count())
                        .toArray(),
                    Palette.ofClass(label),
                    1.5));
    return Figure.of(
        "counts",
        "Objects in each image",
        "In a series, a count that leaps about means that objects are missed.",
        List.of(chart));
  }
}
