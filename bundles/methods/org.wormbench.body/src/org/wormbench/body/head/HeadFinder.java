package org.wormbench.body.head;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseList;
import org.wormbench.body.head.HeadEvidence.Basis;
import org.wormbench.body.model.BodyModel;

/** Turns each unbroken stretch of postures head first. */
public final class HeadFinder {
  /**
   * Log-odds for a tracker's labels, which no cue can outweigh. The user's hints outweigh even
   * these.
   */
  private static final double LABELLED = 1e3;

  private static final double HINTED = 1e6;

  /** The cap on the appearance evidence that ties a stretch to the model. */
  private static final double MAX_LOOKS = 9;

  /**
   * The head-first poses, built on demand; whether the model's first end is the head; and the
   * evidence.
   */
  public record Result(List<Pose> poses, boolean modelIsHeadFirst, HeadEvidence evidence) {}

  private HeadFinder() {}

  /** Weighs the cues, then the labels, then what the user has said. */
  public static Result find(
      List<FittedPosture> postures, List<BodyModel> models, HeadOverride override) {
    List<List<FittedPosture>> stretches = stretches(postures);
    List<MotionCues> motion = stretches.stream().map(MotionCues::of).toList();
    ShapeCues shape = ShapeCues.of(models);
    int flip = override.flip() ? -1 : 1;
    double[] own = new double[stretches.size()];
    for (int i = 0; i < own.length; i++) {
      int votes = stretches.get(i).stream().mapToInt(FittedPosture::labelVote).sum();
      own[i] =
          flip
              * (motion.get(i).endMotion()
                  + motion.get(i).waveDirection()
                  + LABELLED * Math.signum(votes));
    }
    override.hints().forEach(hint -> apply(hint, stretches, own));
    HeadChain.Posterior found =
        new HeadChain(
                own,
                stretches.stream()
                    .mapToDouble(stretch -> stretch.get(0).link().logOdds())
                    .toArray(),
                stretches.stream().mapToDouble(HeadFinder::looks).toArray(),
                flip * (shape.taper() + shape.intensity()))
            .solve();

    int[] starts = new int[own.length];
    double endMotion = 0;
    double waveDirection = 0;
    for (int i = 0; i < own.length; i++) {
      double odds = found.stretches()[i];
      starts[i] = i == 0 ? 0 : starts[i - 1] + stretches.get(i - 1).size();
      double weight = Math.copySign(stretches.get(i).size(), odds) / postures.size();
      endMotion += weight * motion.get(i).endMotion();
      waveDirection += weight * motion.get(i).waveDirection();
    }
    double sign = Math.copySign(1, found.model());
    return new Result(
        PoseList.of(
            postures.size(),
            index -> {
              int at = Arrays.binarySearch(starts, index);
              int stretch = at >= 0 ? at : -at - 2;
              return pose(postures.get(index), stretch, found.stretches()[stretch]);
            }),
        sign > 0,
        new HeadEvidence(
            basis(postures, override),
            endMotion,
            waveDirection,
            sign * shape.taper(),
            sign * shape.intensity()));
  }

  private static List<List<FittedPosture>> stretches(List<FittedPosture> postures) {
    List<List<FittedPosture>> stretches = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= postures.size(); i++) {
      if (i == postures.size() || !postures.get(i).link().unbroken()) {
        stretches.add(postures.subList(start, i));
        start = i;
      }
    }
    return stretches;
  }

  /** Frames within a second of each other look much alike, and count as one. */
  private static double looks(List<FittedPosture> stretch) {
    double seconds = stretch.get(stretch.size() - 1).seconds() - stretch.get(0).seconds();
    double contrast =
        stretch.stream().mapToDouble(FittedPosture::endContrast).average().orElseThrow();
    return MAX_LOOKS * Math.tanh(contrast * Math.sqrt(1 + seconds));
  }

  private static void apply(
      HeadOverride.Hint hint, List<List<FittedPosture>> stretches, double[] own) {
    for (int i = 0; i < own.length; i++) {
      Optional<Centerline> line =
          stretches.get(i).stream()
              .filter(posture -> posture.frame() == hint.frame())
              .map(FittedPosture::line)
              .findAny();
      if (line.isPresent()) {
        double nearer =
            line.get().distance(Centerline.POINTS - 1, hint.x(), hint.y())
                - line.get().distance(0, hint.x(), hint.y());
        if (own[i] * Math.copySign(1, nearer) == -HINTED) {
          throw new InputException(
              "The head given for frame "
                  + hint.frame()
                  + " contradicts another given for the same unbroken stretch.",
              "Keep one of the two.");
        }
        own[i] = Math.copySign(HINTED, nearer);
        return;
      }
    }
    int nearest =
        stretches.stream()
            .flatMap(List::stream)
            .map(FittedPosture::frame)
            .min(Comparator.comparingInt(frame -> Math.abs(frame - hint.frame())))
            .orElseThrow();
    throw new InputException(
        String.format(
            Locale.ROOT, "The head was given for frame %d, which has no centerline.", hint.frame()),
        "Give it for a frame that has one, such as " + nearest + ".");
  }

  private static Pose pose(FittedPosture posture, int segment, double odds) {
    return new Pose(
        posture.frame(),
        posture.seconds(),
        FrameStatus.RESOLVED,
        Optional.of(odds < 0 ? posture.line().reversed() : posture.line()),
        posture.imageError(),
        1 / (1 + Math.exp(-Math.abs(odds))),
        segment,
        posture.coiled());
  }

  private static Basis basis(List<FittedPosture> postures, HeadOverride override) {
    if (!override.equals(HeadOverride.NONE)) {
      return Basis.USER;
    }
    return postures.stream().anyMatch(posture -> posture.labelVote() != 0)
        ? Basis.LABELS
        : Basis.CUES;
  }
}
