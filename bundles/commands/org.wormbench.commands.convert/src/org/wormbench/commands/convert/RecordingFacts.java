package org.wormbench.commands.convert;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.recording.StagePath;
import org.wormbench.api.recording.Support;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.body.Timeline;
import org.wormbench.imaging.LabelCheck;
import org.wormbench.imaging.draw.FramePictures;
import org.wormbench.io.OpenInput;
import org.wormbench.report.chart.Png;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.text.Words;

/** The facts that {@code inspect} prints about a recording. */
record RecordingFacts(OpenInput input, Progress progress) {
  private static final int CHECKED_FRAMES = 12;
  private static final int LISTED_WORMS = 10;
  private static final int LEAST_PICTURE_PX = 700;

  Outcome tell(InspectCommand.Options options) throws IOException {
    Recording recording = input.recording();
    progress.begin("Reading", 0);
    int[] labelled =
        IntStream.range(0, recording.frameCount())
            .filter(frame -> labels(frame).findAny().isPresent())
            .toArray();
    List<String> lines = new ArrayList<>(loaders());
    List<String> warnings = new ArrayList<>(recording.warnings());
    String size = "";
    try {
      size =
          recording
              .frame(0)
              .map(
                  frame ->
                      Words.format(
                          ", the first of %d x %d px and %d bits",
                          frame.width(), frame.height(), frame.bitDepth()))
              .orElse(", the first unreadable");
      check(labelled).ifPresent(warnings::add);
    } catch (InputException e) {
      // Labels can be described without their images.
      warnings.add(e.getMessage());
    }
    lines.add(InspectCommand.fact("Frames", Words.format("%,d%s", recording.frameCount(), size)));
    lines.addAll(timing());
    lines.addAll(setting(labelled.length));
    List<String> summary =
        options.picture().stream()
            .map(
                file ->
                    draw(
                        options.frame().orElse(labelled.length == 0 ? 0 : labelled[0]),
                        file,
                        options.overwrite()))
            .toList();
    return new Outcome(warnings, summary, lines);
  }

  private List<String> setting(int labelledFrames) {
    Recording recording = input.recording();
    List<String> lines = new ArrayList<>();
    lines.add(InspectCommand.fact("Scale", InspectCommand.scale(recording.calibration())));
    recording
        .provenance()
        .stage()
        .ifPresent(
            stage ->
                lines.add(
                    InspectCommand.fact(
                        "Stage",
                        "moving in " + Words.count(movingFrames(recording, stage), "frame"))));
    lines.add(
        InspectCommand.fact(
            "Ventral side", recording.provenance().ventralSide().name().toLowerCase(Locale.ROOT)));
    lines.add(
        InspectCommand.fact(
            "Labels", labelledFrames == 0 ? "none" : "in " + Words.count(labelledFrames, "frame")));
    List<String> worms = recording.labelledWorms();
    if (worms.size() > 1) {
      lines.add(
          InspectCommand.fact(
              "Worms",
              Words.format(
                  "%,d: %s%s",
                  worms.size(),
                  String.join(", ", worms.subList(0, Math.min(worms.size(), LISTED_WORMS))),
                  worms.size() > LISTED_WORMS ? ", ..." : "")));
    }
    return lines;
  }

  private static long movingFrames(Recording recording, StagePath stage) {
    return IntStream.range(0, recording.frameCount())
        .filter(frame -> stage.at(frame).isEmpty())
        .count();
  }

  private Stream<Centerline> labels(int frame) {
    Recording recording = input.recording();
    return recording.labelledWorms().isEmpty()
        ? recording.label(frame).stream()
        : recording.labelledWorms().stream().flatMap(worm -> recording.label(worm, frame).stream());
  }

  private List<String> loaders() throws IOException {
    List<String> lines = new ArrayList<>();
    String loader =
        input.loader().id() + " (" + OpenInput.support(input.loader(), input.path()).reason() + ")";
    lines.add(InspectCommand.fact("Loader", loader));
    for (Loader other : Services.all(Loader.class)) {
      Support support = OpenInput.support(other, input.path());
      if (!other.id().equals(input.loader().id())) {
        lines.add(
            InspectCommand.fact(
                "  " + other.id(),
                (support.level() == Support.Level.NONE ? "declines: " : "could read it too: ")
                    + support.reason()));
      }
    }
    return lines;
  }

  private List<String> timing() {
    Recording recording = input.recording();
    Timeline timeline = new Timeline(recording, recording.framesPerSecond().orElse(1));
    long drops = IntStream.range(0, recording.frameCount()).filter(timeline::followsDrop).count();
    return List.of(
        InspectCommand.fact(
            "Frame rate",
            recording.framesPerSecond().isPresent()
                ? Words.number(timeline.framesPerSecond()) + " a second"
                : "not stated; give --fps"),
        InspectCommand.fact(
            "Dropped",
            recording.timestamp(0).isEmpty()
                ? "not known, for there are no timestamps"
                : drops == 0 ? "none" : "frames are missing in " + Words.count(drops, "place")));
  }

  /** A warning if the labels lie on no worm in many of the sampled frames. */
  private Optional<String> check(int[] labelled) {
    int count = Math.min(CHECKED_FRAMES, labelled.length);
    Map<Integer, Frame> frames = new TreeMap<>();
    IntStream.range(0, count)
        .map(i -> labelled[(int) ((long) i * labelled.length / count)])
        .forEach(
            index -> input.recording().frame(index).ifPresent(frame -> frames.put(index, frame)));
    if (frames.isEmpty()) {
      return Optional.empty();
    }
    WormFinder finder =
        Services.named(Segmenter.class, "auto").prepare(List.copyOf(frames.values()), progress);
    long astray =
        frames.entrySet().stream()
            .filter(
                entry ->
                    finder.find(entry.getValue()).stream()
                        .noneMatch(
                            mask -> labels(entry.getKey()).anyMatch(line -> liesOn(line, mask))))
            .count();
    return Optional.of(
            Words.format(
                "The labels do not lie on a worm in %d of the %d frames that were checked. See them with --draw, and check that they belong to these images and have the right scale.",
                astray, frames.size()))
        .filter(warning -> 4 * astray > frames.size());
  }

  private static boolean liesOn(Centerline line, WormMask mask) {
    return LabelCheck.liesOn(line, (x, y) -> mask.at(x, y) == WormMask.Kind.WORM);
  }

  private String draw(int index, Path file, boolean overwrite) {
    Path folder = file.toAbsolutePath().resolveSibling("");
    if (!UserPaths.nameOf(file).matches("(?is).*\\.png")
        || Files.exists(file) && (!overwrite || UserPaths.isSameFile(folder, input.path()))) {
      throw new InputException(
          file + " is no name for a PNG file, or is there already.",
          "Choose a new name that ends in .png, or add --overwrite.");
    }
    Frame frame =
        Optional.of(index)
            .filter(at -> at < input.recording().frameCount())
            .flatMap(input.recording()::frame)
            .orElseThrow(
                () ->
                    new InputException(
                        input.path() + " has no readable frame " + index + ".",
                        "Choose one from 0 to " + (input.recording().frameCount() - 1) + "."));
    AtomicFile.write(
        file,
        target ->
            Files.write(
                target,
                Png.of(
                    FramePictures.panels(
                        frame, List.of(labels(index).toList()), LEAST_PICTURE_PX))));
    return "Frame " + index + ": " + file;
  }
}
