package org.wormbench.commands.pose.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.body.head.HeadEvidence;
import org.wormbench.commands.pose.report.frames.FrameGallery;
import org.wormbench.commands.pose.report.frames.FrameLosses;
import org.wormbench.commands.pose.report.frames.Kymograph;
import org.wormbench.commands.pose.run.PoseRun;
import org.wormbench.imaging.Quantiles;
import org.wormbench.report.Fact;
import org.wormbench.report.HtmlTemplate;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.text.Words;

/** Writes the report of a pose run. */
public final class PoseReport {
  /** A cue weaker than this, in log-odds, is reported as undecided. */
  private static final double WEAK_CUE = 0.2;

  private record Content(
      String title,
      String version,
      QualityPanel quality,
      List<Fact> headlines,
      List<String> warnings,
      List<FrameGallery> galleries,
      List<Kymograph> kymographs,
      int fullCurvature,
      List<FrameLosses> stages,
      String origins,
      String headBasis,
      List<Fact> cues,
      List<Fact> recording,
      List<Fact> settings) {}

  private PoseReport() {}

  /** Writes one HTML file that needs no other, and no network. */
  public static void write(PoseRun run, Path file) throws IOException {
    HeadEvidence head = run.estimate().head();
    TrackPicture pictures =
        new TrackPicture(
            run.input().recording(), run.result().tracks(), Map.of(), run.audited().wells());
    Content content =
        new Content(
            run.result().source(),
            run.result().softwareVersion(),
            QualityPanel.of(run.audited(), pictures),
            headlines(run),
            run.warnings(),
            FrameGallery.of(run.input().recording(), run.poses()),
            Kymograph.of(run.poses(), run.result().framesPerSecond()),
            Palette.FULL_CURVATURE,
            FrameLosses.of(run.poses()),
            origins(run),
            basis(head),
            List.of(
                cue("The head swings more than the tail", head.endMotion()),
                cue("Bends travel from head to tail", head.waveDirection()),
                cue("The tail is more pointed", head.taper()),
                cue("The head is paler", head.intensity())),
            recording(run),
            Fact.of(run.settings()));
    HtmlTemplate.write("pose.html", content, file);
  }

  private static List<Fact> headlines(PoseRun run) {
    double lengthPx =
        Quantiles.median(
            run.poses().stream()
                .flatMap(pose -> pose.centerline().stream())
                .mapToDouble(Centerline::length)
                .toArray());
    OptionalDouble scale = run.result().calibration().micrometresPerPixel();
    return List.of(
        new Fact(
            "of " + Words.count(run.poses().size(), "frame") + " resolved",
            Words.percent(run.counts().frames(FrameStatus.RESOLVED), run.poses().size())),
        new Fact("coiled frames", Words.format("%,d", run.counts().coiledFrames())),
        new Fact("confidence in the head", Words.format("%.3f", run.counts().headConfidence())),
        scale.isPresent()
            ? new Fact("median length", Words.format("%,.0f µm", lengthPx * scale.getAsDouble()))
            : new Fact("median length (uncalibrated)", Words.format("%,.0f px", lengthPx)));
  }

  private static String origins(PoseRun run) {
    int anchored = run.estimate().anchoredFrames();
    long resolved =
        run.estimate().track().poses().stream()
            .filter(pose -> pose.centerline().isPresent())
            .count();
    return Words.format(
        "Of the resolved frames, %,d started from their own skeleton or label, and %,d needed a search. The worm was followed in %s.",
        anchored,
        resolved - anchored,
        run.counts().segments() == 1
            ? "one unbroken stretch"
            : Words.format("%,d separate stretches", run.counts().segments()));
  }

  private static String basis(HeadEvidence head) {
    return switch (head.basis()) {
      case CUES -> "The head was found from these cues.";
      case LABELS -> "The tracker's labels settled the head. The cues are shown as a check.";
      case USER -> "You settled the head. The cues are shown as a check.";
    };
  }

  private static Fact cue(String name, double logOdds) {
    String verdict = logOdds > 0 ? "agrees" : "disagrees";
    return new Fact(
        name,
        Math.abs(logOdds) < WEAK_CUE
            ? "undecided"
            : Words.format("%s, %.1f to 1", verdict, Math.exp(Math.abs(logOdds))));
  }

  private static List<Fact> recording(PoseRun run) {
    OptionalDouble scale = run.result().calibration().micrometresPerPixel();
    double rate = run.result().framesPerSecond();
    String scaleText =
        scale.isPresent() ? Words.number(scale.getAsDouble()) + " µm a pixel" : "uncalibrated";
    return Stream.of(
            new Fact("Loader", run.input().loader().id()),
            new Fact(
                "Duration",
                Words.format(
                    "%,.1f s", run.poses().get(run.poses().size() - 1).timeSeconds() + 1 / rate)),
            new Fact(
                "Frame rate",
                Words.number(rate)
                    + " a second, "
                    + (run.settings().source().framesPerSecond().isPresent()
                        ? "as you gave it"
                        : "from the recording")),
            new Fact("Scale", scaleText),
            new Fact("Network engine", run.engine()),
            new Fact("Segmentation", run.estimate().segmentation()),
            new Fact("Labels used", Words.count(run.estimate().labelledFrames(), "frame")))
        .filter(fact -> !fact.value().isEmpty())
        .toList();
  }
}
