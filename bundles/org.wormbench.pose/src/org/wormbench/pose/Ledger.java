package org.wormbench.pose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.imaging.WormPatch;
import org.wormbench.pose.body.BodyModel;
import org.wormbench.pose.body.Tips;
import org.wormbench.pose.head.Link;
import org.wormbench.pose.head.Posture;
import org.wormbench.pose.parts.Census;
import org.wormbench.pose.parts.Part;
import org.wormbench.pose.parts.Row;
import org.wormbench.pose.path.Choice;
import org.wormbench.pose.path.Pace;

/** Keeps the outcome of every frame of a part, and flags each fit that cannot be believed. */
final class Ledger implements Blocks.Sink {

  /** A tip may be this far outside the frame, in patch pixels, because a tight crop can clip it. */
  private static final double OUTSIDE_PX = 2;

  /** A worm at the edge has been cut off if its body is this much shorter than usual. */
  private static final double CUT_OFF = 0.93;

  private final Timeline timeline;
  private final Progress progress;
  private final int first;
  private final Row[] rows;
  private final List<Part.Looks> looks = new ArrayList<>();
  private Optional<Posture> latest = Optional.empty();

  /** Takes the part's first frame, and the one after its last. */
  Ledger(int first, int end, Timeline timeline, Progress progress) {
    this.first = first;
    rows = new Row[end - first];
    this.timeline = timeline;
    this.progress = progress;
  }

  void lose(int frame, FrameStatus reason, double imageError) {
    rows[frame - first] = Row.lost(reason, imageError);
    progress.advance(1);
  }

  @Override
  public void solved(Choice choice, BodyModel model, Tips tips, Pace pace) {
    if (looks.isEmpty() || !looks.get(looks.size() - 1).model().equals(model)) {
      looks.add(
          new Part.Looks(
              model,
              IntStream.range(0, Centerline.POINTS)
                  .mapToDouble(
                      point ->
                          tips.at(point, i -> model.widths()[i]) / choice.view().patch().scale())
                  .toArray()));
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
              new Posture(
                  frame,
                  timeline.seconds(frame),
                  inFrame,
                  error,
                  model.touchesItself(line),
                  choice.endContrast(),
                  choice.view().label().map(label -> Link.agreement(label, line)).orElse(0),
                  link(frame, inFrame, pace)));
      rows[frame - first] = new Row(FrameStatus.RESOLVED, error, latest, choice.anchored());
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

  private Link link(int frame, Centerline line, Pace pace) {
    if (latest.isEmpty()) {
      return Link.NONE;
    }
    Posture last = latest.get();
    boolean interrupted =
        IntStream.rangeClosed(last.frame() + 1, frame)
            .anyMatch(
                i ->
                    timeline.followsDrop(i)
                        || i < frame && rows[i - first].status() != FrameStatus.POOR_FIT);
    double seconds = timeline.seconds(frame) - last.seconds();
    return Link.between(last.line(), line, seconds, pace.spread(seconds), interrupted);
  }

  /** The part as it is stored, once every frame has its outcome. */
  byte[] stored(Census census) {
    return Part.bytes(census, looks, Arrays.asList(rows));
  }
}
