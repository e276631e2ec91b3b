package org.wormbench.commands.detect;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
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
import org.wormbench.signal.Sorted;
import org.wormbench.signal.geometry.ObjectBox;

/** The report and run record of {@code detect run}. */
record DetectionReport(
    DetectRunCommand.Options settings, ImageSource imageSource, Detections found, double scale) {
  private static final int SHOWN = 9;

  Outcome publish(ResultFolder folder, Instant started, Progress progress) {
    List<String> damaged =
        found.images().stream()
            .filter(image -> image.size().isEmpty())
            .map(Detections.Image::name)
            .toList();
    ObjectNode record = RunRecord.begin(Detections.COMMAND, started, settings);
    Optional<Double> stated =
        imageSource
            .recording()
            .flatMap(own -> own.calibration().micrometresPerPixel().stream().boxed().findAny());
    record
        .putObject("input")
        .put("path", settings.input().toAbsolutePath().normalize().toString())
        .put("um_per_px", settings.assumed().micrometresPerPixel().or(() -> stated).orElse(null));
    counts().forEach(record.putObject("result").put("scale", scale).putObject("objects")::put);
    String objects =
        counts().entrySet().stream()
            .map(entry -> Words.format("%,d × %s", entry.getValue(), entry.getKey()))
            .collect(Collectors.joining(", "));
    List<String> passedOver =
        damaged.isEmpty()
            ? List.of()
            : List.of(
                Words.count(damaged.size(), "damaged image")
                    + " passed over: "
                    + Words.some(damaged)
                    + ".");
    return report()
        .setting(new Fact("Scale used", HtmlTable.number(scale)))
        .warnings(imageSource.recording().map(Recording::warnings).orElse(List.of()))
        .warnings(passedOver)
        .publish(
            folder,
            record,
            "Found " + objects + " in " + Words.count(found.images().size(), "image") + ".",
            progress);
  }

  private Map<String, Long> counts() {
    return found.marks().stream()
        .collect(Collectors.groupingBy(ObjectBox::label, TreeMap::new, Collectors.counting()));
  }

  private Report report() {
    List<Detections.Image> whole =
        found.images().stream().filter(image -> image.size().isPresent()).toList();
    Function<Map.Entry<String, Long>, Fact> countFact =
        entry -> new Fact("of class " + entry.getKey(), Words.format("%,d", entry.getValue()));
    long empty = whole.stream().filter(image -> image.marks().isEmpty()).count();
    return new Report("Detection", UserPaths.nameOf(settings.input()), settings)
        .headlines(counts().entrySet().stream().map(countFact).toList())
        .headlines(
            List.of(
                new Fact(
                    "of " + Words.count(whole.size(), "image") + " with nothing",
                    Words.format("%,d", empty))))
        .draw(() -> whole.size() > 1 ? List.of(figure(whole, counts().keySet())) : List.of())
        .gallery(
            "Some images",
            "Spread evenly over the input. Boxes have the colour of their class.",
            true,
            Sorted.spread(whole, SHOWN).stream()
                .flatMap(
                    image ->
                        imageSource.image(image.frame()).get().stream()
                            .map(frame -> picture(frame, image)))
                .toList())
        .sheets(found.sheets());
  }

  private static Report.Picture picture(Frame frame, Detections.Image image) {
    return new Report.Picture(
        BoxPictures.whole(frame, image.marks()),
        image.name() + ": " + Words.count(image.marks().size(), "object"));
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
