package org.wormbench.pose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.body.Timeline;
import org.wormbench.body.head.FittedPosture;
import org.wormbench.body.head.PostureLink;
import org.wormbench.body.model.BodyModel;
import org.wormbench.body.model.TipOffsets;
import org.wormbench.imaging.WormPatch;
import org.wormbench.pose.parts.FrameCounts;
import org.wormbench.pose.parts.FrameOutcome;
import org.wormbench.pose.parts.SolvedPart;
import org.wormbench.pose.path.ChosenFit;
import org.wormbench.pose.path.ShapeChangeRate;
import org.wormbench.signal.geometry.Centerlines;

/** Records the outcome of every frame of a part, and flags poor fits. */
final class FrameOutcomes implements BlockSolver.Sink {

  /** A tip may be this far outside the frame, in patch pixels, because a tight crop can clip it. */
  private static final double OUTSIDE_PX = 2;

  /** A worm at the edge has been cut off if its body is this much shorter than usual. */
  private static final double CUT_OFF = 0.93;

  private final Timeline timeline;
  private final Progress progress;
  private final int first;
  private final FrameOutcome[] rows;
  private final List<SolvedPart.BlockModel> looks = new ArrayList<>();
  private Optional<FittedPosture> latest = Optional.empty();

  /** Takes the part's first frame, and the one after its last. */
  FrameOutcomes(int first, int end, Timeline timeline, Progress progress) {
    this.first = first;
    rows = new FrameOutcome[end - first];
    this.timeline = timeline;
    this.progress = progress;
  }

  void lose(int frame, FrameStatus reason, double imageError) {
    rows[frame - first] = FrameOutcome.lost(reason, imageError);
    progress.advance(1);
  }

  @Override
  public void solved(ChosenFit choice, BodyModel model, TipOffsets tips, ShapeChangeRate pace) {
    if (looks.isEmpty() || !looks.get(looks.size() - 1).model().equals(model)) {
      double[] widthsPx =
          IntStream.range(0, Centerline.POINTS)
              .mapToDouble(
                  point -> tips.at(point, i -> model.widths()[i]) / choice.view().patch().scale())
              .toArray();
      looks.add(new SolvedPart.BlockModel(model, widthsPx));
    }
    int frame = choice.view().frame();
    WormPatch patch = choice.view().patch();
    Centerline line = choice.fit().body().line();
    double error = choice.fit().error();
    boolean poor = model.isPoor(choice.fit());
    if (patch.cropped()
        && (poor || leaves(line, patch) || line.length() < CUT_OFF * model.length())) {
      lose(frame, FrameStatus.OUT_OF_VIEW, error);
    } else if (poor) {
      lose(frame, FrameStatus.POOR_FIT, error);
    } else {
      Centerline inFrame = patch.toFrame(tips.applyTo(line));
      latest =
          Optional.of(
              new FittedPosture(
                  frame,
                  timeline.seconds(frame),
                  inFrame,
                  error,
                  model.touchesItself(line),
                  choice.endContrast(),
                  choice.view().label().map(label -> Centerlines.agreement(label, line)).orElse(0),
                  link(frame, inFrame, pace)));
      rows[frame - first] =
          new FrameOutcome(FrameStatus.RESOLVED, error, latest, choice.anchored());
      progress.advance(1);
    }
  }

  private static boolean leaves(Centerline line, WormPatch patch) {
    double right = patch.contrast().width() - 0.5 + OUTSIDE_PX;
    double bottom = patch.contrast().height() - 0.5 + OUTSIDE_PX;
    return IntStream.range(0, line.size())
        .anyMatch(
            i ->
                Math.min(line.x(i), line.y(i)) < -0.5 - OUTSIDE_PX
                    || line.x(i) > right
                    || line.y(i) > bottom);
  }

  private PostureLink link(int frame, Centerline line, ShapeChangeRate pace) {
    if (latest.isEmpty()) {
      return PostureLink.NONE;
    }
    FittedPosture last = latest.get();
    boolean interrupted =
        IntStream.rangeClosed(last.frame() + 1, frame)
            .anyMatch(
                i ->
                    timeline.followsDrop(i)
                        || i < frame && rows[i - first].status() != FrameStatus.POOR_FIT);
    double seconds = timeline.seconds(frame) - last.seconds();
    return PostureLink.between(last.line(), line, seconds, pace.spread(seconds), interrupted);
  }

  /** The part as it is stored, once every frame has its outcome. */
  byte[] stored(FrameCounts frameCounts) {
    return SolvedPart.bytes(frameCounts, looks, Arrays.asList(rows));
  }
}
