package org.wormbench.pose;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyFit;
import org.wormbench.body.model.BodyFitter;
import org.wormbench.body.model.BodyModel;
import org.wormbench.body.model.FitPrior;
import org.wormbench.body.model.ModelLearner;
import org.wormbench.body.model.OpenFrame;
import org.wormbench.body.model.TipOffsets;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.WormPatch;
import org.wormbench.signal.geometry.Centerlines;

/** Draws and refits single frames, with a worm model learnt from a finished result. */
public record PoseRefitter(FrameSegmenter frameSegmenter, BodyModel model, TipOffsets tips) {
  /**
   * A posture may be expected to change by this many radians from one frame to the next, and more
   * each second.
   */
  private static final double CHANGE = 0.06;

  private static final double CHANGE_A_SECOND = 1.5;

  /** Two lines are the same if they are nearer than this share of their length. */
  private static final double SAME = 0.02;

  /** A pose that is there already stays if its image error is under this share of a new fit's. */
  private static final double CLEARLY_BETTER = 0.6;

  /**
   * A worm as it is and as the model draws it, with the plate at 0 and the body near 1, and the
   * error between them.
   */
  public record Comparison(Plane real, Plane drawn, double imageError) {}

  /** Learns from poses that lie open; empty if none lies on a worm. */
  public static Optional<PoseRefitter> learn(
      FrameSegmenter frameSegmenter, Recording recording, List<Pose> open) {
    List<OpenFrame> examples = new ArrayList<>();
    for (Pose pose : open) {
      Centerline line = pose.centerline().orElseThrow();
      recording
          .frame(pose.frame())
          .flatMap(frame -> FrameSegmenter.under(line, frameSegmenter.patches(frame)))
          .ifPresent(
              patch ->
                  examples.add(new OpenFrame(patch, patch.fromFrame(line), pose.segment(), true)));
    }
    if (examples.isEmpty()) {
      return Optional.empty();
    }
    BodyModel model = ModelLearner.learn(examples, Optional.empty());
    Function<OpenFrame, Centerline> refit =
        example ->
            new BodyFitter(model)
                .fit(example.patch(), Body.along(example.line()), FitPrior.ofLength(model.length()))
                .body()
                .line();
    List<Centerline> fitted = examples.stream().map(refit).toList();
    return Optional.of(
        new PoseRefitter(
            frameSegmenter,
            model,
            TipOffsets.asLabelled(fitted, examples.stream().map(OpenFrame::line).toList())));
  }

  private Body body(WormPatch patch, Centerline line) {
    return Body.along(new TipOffsets(-tips.first(), -tips.last()).applyTo(patch.fromFrame(line)));
  }

  /** Draws the worm along a line in a frame; empty if no worm is found under it. */
  public Optional<Comparison> draw(Frame frame, Centerline line) {
    BodyFitter fitter = new BodyFitter(model);
    return FrameSegmenter.under(line, frameSegmenter.patches(frame))
        .map(
            patch ->
                new Comparison(
                    patch.contrast(),
                    fitter.picture(patch, body(patch, line)),
                    fitter
                        .judge(patch, body(patch, line), FitPrior.ofLength(model.length()))
                        .error()));
  }

  /** Whether the body touches itself along a line in the frame's pixels. */
  public boolean isCoiled(Centerline line) {
    return model.touchesItself(line.transformed(WormPatch.scaleFor(frameSegmenter.areaPx()), 0, 0));
  }

  /**
   * Carries a trusted pose into its neighbours, and returns their new poses. It stops where the fit
   * is poor, or where the pose that is there already is the same or clearly better.
   *
   * @param onward the trusted pose, and then its neighbours in one direction of time
   */
  public List<Pose> carry(Recording recording, List<Pose> onward, Progress progress) {
    Map<Integer, List<WormPatch>> patches = new HashMap<>();
    // A video is fast only in ascending order.
    for (int frame : onward.stream().mapToInt(Pose::frame).sorted().toArray()) {
      progress.checkCancelled();
      patches.put(frame, recording.frame(frame).map(frameSegmenter::patches).orElse(List.of()));
      progress.advance(1);
    }
    List<Pose> carried = new ArrayList<>();
    Optional<Pose> last = Optional.of(onward.get(0));
    for (int i = 1; i < onward.size() && last.isPresent(); i++) {
      last = follow(last.get(), onward.get(i), patches);
      last.ifPresent(carried::add);
    }
    return carried;
  }

  private Optional<Pose> follow(Pose from, Pose old, Map<Integer, List<WormPatch>> patches) {
    Centerline trusted = from.centerline().orElseThrow();
    Optional<WormPatch> before = FrameSegmenter.under(trusted, patches.get(from.frame()));
    Optional<WormPatch> now = FrameSegmenter.under(trusted, patches.get(old.frame()));
    if (before.isEmpty() || now.isEmpty()) {
      return Optional.empty();
    }
    Body start =
        body(before.get(), trusted)
            .shifted(
                now.get().centreX() - before.get().centreX(),
                now.get().centreY() - before.get().centreY());
    double change =
        Math.min(1, CHANGE + CHANGE_A_SECOND * Math.abs(old.timeSeconds() - from.timeSeconds()));
    BodyFit fit =
        new BodyFitter(model)
            .fit(now.get(), start, FitPrior.ofLength(model.length()).near(start, change));
    Centerline line = now.get().toFrame(tips.applyTo(fit.body().line()));
    boolean stays =
        old.centerline()
            .filter(
                there ->
                    old.imageError() < CLEARLY_BETTER * fit.error()
                        || Centerlines.gap(line, there) < SAME)
            .isPresent();
    return stays || model.isPoor(fit)
        ? Optional.empty()
        : Optional.of(
            new Pose(
                old.frame(),
                old.timeSeconds(),
                FrameStatus.RESOLVED,
                Optional.of(line),
                fit.error(),
                1,
                from.segment(),
                isCoiled(line)));
  }
}
