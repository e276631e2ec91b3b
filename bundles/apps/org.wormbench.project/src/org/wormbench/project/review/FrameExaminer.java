package org.wormbench.project.review;

import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.Pose;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.commands.pose.edits.PoseEdit;
import org.wormbench.commands.pose.settings.FrameRegion;
import org.wormbench.commands.pose.settings.ScopeSettings;
import org.wormbench.imaging.draw.DisplayRange;
import org.wormbench.pose.FrameSegmenter;
import org.wormbench.pose.PoseRefitter;

/**
 * Segments, draws and fits single frames of a recording as {@code pose} would. It learns what it
 * needs on first use. Any thread may use it.
 */
public final class FrameExaminer {
  private static final int EXAMPLES = 30;

  /** A refit covers at most this many frames in each direction. */
  private static final int REACH = 90;

  private final SharedRecording viewer;
  private final Supplier<Segmenter> segmenter;
  private final boolean several;
  private final ScopeSettings scope;
  private final Recording recording;
  private Optional<FrameSegmenter> frameSegmenter = Optional.empty();
  private Optional<PoseRefitter> refitter = Optional.empty();
  private String learntWorm = "";

  /**
   * The segmenter's masks for a frame.
   *
   * @param masks in the pixels of a region whose corner is {@code origin}, the likeliest first
   */
  public record Segmentation(List<WormMask> masks, Box origin, String description) {}

  /** A worm as it is and as its model draws it, side by side, with the image error between them. */
  public record Reconstruction(BufferedImage real, BufferedImage drawn, double imageError) {}

  /** Takes the recording, the region to look in, and whether it has several worms. */
  public FrameExaminer(
      SharedRecording viewer,
      Supplier<Segmenter> segmenter,
      Optional<FrameRegion> region,
      boolean several) {
    this.viewer = viewer;
    this.segmenter = segmenter;
    this.several = several;
    scope = new ScopeSettings(region, Optional.empty());
    recording = scope.of(viewer.shared());
  }

  private FrameSegmenter frameSegmenter() {
    frameSegmenter =
        frameSegmenter.or(
            () -> Optional.of(FrameSegmenter.of(recording, segmenter.get(), several)));
    return frameSegmenter.orElseThrow();
  }

  private Optional<PoseRefitter> refitter(EditedPoses poses) {
    if (refitter.isEmpty() || !learntWorm.equals(poses.worm())) {
      int[] open =
          IntStream.range(0, poses.size())
              .filter(row -> poses.isResolved(row) && !poses.isCoiled(row))
              .toArray();
      int count = Math.min(EXAMPLES, open.length);
      List<Pose> examples =
          IntStream.range(0, count)
              .mapToObj(i -> inRegion(poses.pose(open[i * open.length / count])))
              .filter(pose -> pose.centerline().isPresent())
              .toList();
      refitter = PoseRefitter.learn(frameSegmenter(), recording, examples);
      learntWorm = poses.worm();
    }
    return refitter;
  }

  private Centerline shifted(Centerline line, int way) {
    return line.transformed(
        1, (double) way * scope.origin().x(), (double) way * scope.origin().y());
  }

  private Pose inRegion(Pose pose) {
    return new Pose(
        pose.frame(),
        pose.timeSeconds(),
        pose.status(),
        pose.centerline().map(line -> shifted(line, -1)),
        pose.imageError(),
        pose.headConfidence(),
        pose.segment(),
        pose.coiled());
  }

  private Frame cut(Frame frame) {
    return scope.region().map(region -> region.cut(frame)).orElse(frame);
  }

  /** Reads a whole frame; empty if it is damaged. */
  public Optional<Frame> frame(int index) {
    return viewer.frame(index);
  }

  /** Segments a whole frame. */
  public synchronized Segmentation see(Frame frame) {
    return new Segmentation(
        frameSegmenter().finder().find(cut(frame)),
        scope.origin(),
        frameSegmenter().finder().description());
  }

  /** Draws a worm along a line in a whole frame; empty if no worm lies under it. */
  public synchronized Optional<Reconstruction> reconstruct(
      EditedPoses poses, Frame frame, Centerline line) {
    DisplayRange levels = new DisplayRange(1.3, -0.15);
    return refitter(poses)
        .flatMap(own -> own.draw(cut(frame), shifted(line, -1)))
        .map(
            likeness ->
                new Reconstruction(
                    levels.image(likeness.real()),
                    levels.image(likeness.drawn()),
                    likeness.imageError()));
  }

  /** The edit that gives a frame a line through some points, from the head. */
  public synchronized PoseEdit draw(EditedPoses poses, int frame, Centerline points) {
    Centerline line = points.smoothlyResampled(4 * Centerline.POINTS).resampled(Centerline.POINTS);
    Optional<PoseRefitter> own = refitter(poses);
    double error =
        recording
            .frame(frame)
            .flatMap(image -> own.flatMap(found -> found.draw(image, shifted(line, -1))))
            .map(PoseRefitter.Comparison::imageError)
            .orElse(Double.NaN);
    return PoseEdit.lines(
        PoseEdit.Kind.DRAW,
        poses,
        List.of(
            new PoseEdit.Mark(
                frame, line, error, own.filter(found -> found.isCoiled(line)).isPresent())));
  }

  /**
   * The edit that fits a row's neighbours from it, up to any that were rejected or drawn; nothing
   * if none changes.
   */
  public synchronized Optional<PoseEdit> refit(EditedPoses poses, int row, Progress progress) {
    progress.begin("Learning the worm's looks", 0);
    PoseRefitter own =
        refitter(poses)
            .orElseThrow(
                () ->
                    new WormbenchException(
                        "No open posture of this result lies on a worm, so its looks cannot be learnt.",
                        "Check that this is the right recording, region and segmenter."));
    progress.begin("Fitting neighbours", 2L * REACH);
    List<PoseEdit.Mark> marks =
        Stream.of(-1, 1)
            .map(way -> posesFrom(poses, row, way))
            .flatMap(onward -> own.carry(recording, onward, progress).stream())
            .sorted(Comparator.comparingInt(Pose::frame))
            .map(
                pose ->
                    new PoseEdit.Mark(
                        pose.frame(),
                        shifted(pose.centerline().orElseThrow(), 1),
                        pose.imageError(),
                        pose.coiled()))
            .toList();
    return marks.isEmpty()
        ? Optional.empty()
        : Optional.of(PoseEdit.lines(PoseEdit.Kind.REFIT, poses, marks));
  }

  private List<Pose> posesFrom(EditedPoses poses, int row, int way) {
    return IntStream.iterate(
            row,
            at -> at >= 0 && at < poses.size() && (at == row || !poses.isPinned(at)),
            at -> at + way)
        .limit(REACH)
        .mapToObj(at -> inRegion(poses.pose(at)))
        .toList();
  }
}
