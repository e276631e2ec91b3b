package org.wormbench.segmentation.audit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.Shift;

/**
 * Statistics from one pass over a track. Poses are judged in blocks, as a worm may grow or change
 * pace.
 */
final class TrackSummary {
  private static final int BLOCK_POSES = 240;

  /** A length is unsteady if it is this share away from its block's median. */
  private static final double LENGTH_TOLERANCE = 0.15;

  /** It wavers from this share on, as when a faint tip comes and goes. */
  private static final double WAVERING = 0.05;

  /** A step is a leap if it is this share of a body length, and this many times the usual step. */
  private static final double LEAP_LENGTHS = 0.14;

  private static final double LEAP_STEPS = 3.5;

  /** A worm has stirred if a point of it has moved by this share of its length, and by 2 pixels. */
  private static final double STIRRED = 0.04;

  /** A head under this confidence is no better than a guess. */
  private static final double TOSS_UP = 0.7;

  /** No body turns by more than this many radians within so many of its 48 segments. */
  private static final double KINK_RADIANS = 1.9;

  private static final int KINK_SEGMENTS = 4;

  /** A step that is too long, into a frame. */
  record Leap(int frame, Shift shift, double lengthPx) {}

  private final List<Integer> unsteady = new ArrayList<>();
  private final List<Leap> leaps = new ArrayList<>();
  private final BitSet lost = new BitSet();
  private final BitSet outOfView = new BitSet();
  private final BitSet unsureHead = new BitSet();
  private final BitSet kinked = new BitSet();
  private final BitSet wavering = new BitSet();
  private Optional<Centerline> first = Optional.empty();
  private int resolved;
  private boolean stirred;

  TrackSummary(Track track) {
    List<Pose> block = new ArrayList<>();
    for (Pose pose : track.poses()) {
      switch (pose.status()) {
        case RESOLVED -> {
          if (block.size() == 2 * BLOCK_POSES) {
            judge(block.subList(0, BLOCK_POSES + 1));
            block.subList(0, BLOCK_POSES).clear();
          }
          block.add(pose);
          note(pose);
        }
        case OUT_OF_VIEW -> outOfView.set(pose.frame());
        case NO_WORM, POOR_FIT, IN_CLUMP, UNREADABLE -> lost.set(pose.frame());
        default -> {
          // A centroid alone, or a user's rejection, is no fault.
        }
      }
    }
    judge(block);
  }

  private void note(Pose pose) {
    Centerline line = pose.centerline().orElseThrow();
    resolved++;
    unsureHead.set(pose.frame(), pose.headConfidence() < TOSS_UP);
    kinked.set(pose.frame(), isKinked(line));
    first = first.or(pose::centerline);
    if (!stirred) {
      Centerline start = first.get().matching(line);
      double limit = Math.max(2, STIRRED * line.length());
      stirred =
          IntStream.range(2, line.size() - 2)
              .anyMatch(i -> line.distance(i, start.x(i), start.y(i)) > limit);
    }
  }

  private static boolean isKinked(Centerline line) {
    double[] angles = line.tangentAngles();
    return IntStream.range(KINK_SEGMENTS, angles.length)
        .anyMatch(i -> Math.abs(angles[i] - angles[i - KINK_SEGMENTS]) > KINK_RADIANS);
  }

  private void judge(List<Pose> block) {
    List<Centerline> lines = block.stream().map(pose -> pose.centerline().orElseThrow()).toList();
    double[] lengths = lines.stream().mapToDouble(Centerline::length).toArray();
    double length = Quantiles.median(lengths);
    double[] steps = new double[lines.size()];
    for (int i = 1; i < steps.length; i++) {
      int frames = block.get(i).frame() - block.get(i - 1).frame();
      steps[i] = lines.get(i).matching(lines.get(i - 1)).meanDistance(lines.get(i - 1)) / frames;
    }
    double leap = Math.max(LEAP_LENGTHS * length, LEAP_STEPS * Quantiles.of(steps, 0.85));
    for (int i = 0; i < steps.length; i++) {
      double stretch = Math.abs(lengths[i] / length - 1);
      wavering.set(block.get(i).frame(), stretch > WAVERING);
      if (stretch > LENGTH_TOLERANCE) {
        unsteady.add(block.get(i).frame());
      }
      if (steps[i] > leap) {
        Centerline from = lines.get(i - 1);
        Shift leapShift =
            new Shift(
                lines.get(i).centreX() - from.centreX(), lines.get(i).centreY() - from.centreY());
        leaps.add(new Leap(block.get(i).frame(), leapShift, length));
      }
    }
  }

  int resolved() {
    return resolved;
  }

  boolean hasStirred() {
    return stirred;
  }

  List<Leap> leaps() {
    return leaps;
  }

  IntStream unsteadyFrames() {
    return unsteady.stream().mapToInt(frame -> frame);
  }

  IntStream lostFrames() {
    return lost.stream();
  }

  IntStream outOfViewFrames() {
    return outOfView.stream();
  }

  IntStream unsureHeadFrames() {
    return unsureHead.stream();
  }

  IntStream kinkedFrames() {
    return kinked.stream();
  }

  IntStream waveringFrames() {
    return wavering.stream();
  }
}
