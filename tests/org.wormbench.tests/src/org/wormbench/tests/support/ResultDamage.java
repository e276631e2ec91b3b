package org.wormbench.tests.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.imaging.Plane;
import org.wormbench.segmentation.audit.AuditFault;
import org.wormbench.segmentation.audit.AuditFinding;
import org.wormbench.segmentation.audit.AuditInput;
import org.wormbench.segmentation.audit.ResultAudit;
import org.wormbench.segmentation.looks.UnetRunner;

/** A way to make a right result of several worms wrong, which its audit must notice. */
public enum ResultDamage {
  /** One worm has no track. */
  WORM_LEFT_OUT,
  /** One more track lies still, on the darkest thing that is no worm. */
  LINE_ON_DIRT,
  /** One worm's lines lack their last fifth. */
  TAIL_CUT_OFF,
  /** Two worms change ids halfway. */
  IDS_SWAPPED;

  /** The audit's objections to some tracks. */
  public static List<AuditFault> faults(Clip clip, List<Track> tracks) {
    return ResultAudit.of(
            clip,
            AuditInput.ofPostures(tracks, true, (place, length) -> true),
            UnetRunner.builtIn(),
            Progress.NONE)
        .findings()
        .stream()
        .map(AuditFinding::fault)
        .toList();
  }

  /** At least two tracks of a scene, spoilt. Which worm suffers depends on the scene's seed. */
  public List<Track> of(List<Track> tracks, RigScene scene, Clip clip) {
    List<Track> spoilt = new ArrayList<>(tracks);
    Collections.rotate(spoilt, (int) scene.seed());
    Track first = spoilt.remove(0);
    switch (this) {
      case LINE_ON_DIRT -> {
        Centerline dirt = onDirt(first, scene, clip.frames().get(0));
        spoilt.addAll(
            List.of(first, redrawn("dirt", first, pose -> pose.centerline().map(line -> dirt))));
      }
      case TAIL_CUT_OFF ->
          spoilt.add(
              redrawn(
                  first.id(),
                  first,
                  pose ->
                      pose.centerline()
                          .map(
                              line ->
                                  Centerline.of(39, line::x, line::y)
                                      .resampled(Centerline.POINTS))));
      case IDS_SWAPPED -> {
        Track second = spoilt.remove(0);
        spoilt.addAll(
            List.of(
                continued(first, second, scene.frames() / 2),
                continued(second, first, scene.frames() / 2)));
      }
      default -> {
        // The first is left out.
      }
    }
    return spoilt;
  }

  private static Centerline onDirt(Track model, RigScene scene, Frame frame) {
    Centerline shape =
        model.poses().stream()
            .flatMap(pose -> pose.centerline().stream())
            .findFirst()
            .orElseThrow();
    SplittableRandom random = new SplittableRandom(scene.seed());
    int polarity = scene.has(Hazard.DARK_FIELD) ? 1 : -1;
    return Stream.generate(
            () ->
                shape.transformed(
                    1,
                    random.nextDouble(frame.width()) - shape.centreX(),
                    random.nextDouble(frame.height()) - shape.centreY()))
        .limit(3000)
        .filter(line -> Plane.whole(frame).encloses(line.bounds()))
        .filter(
            line ->
                IntStream.range(0, scene.worms().size())
                    .allMatch(worm -> scene.truth(worm, 0).bounds().overlap(line.bounds()) == 0))
        .max(
            Comparator.comparingInt(
                line ->
                    polarity
                        * IntStream.range(0, line.size())
                            .map(i -> frame.level((int) line.x(i), (int) line.y(i)))
                            .sum()))
        .orElseThrow();
  }

  /** A track under some id, with other lines. */
  public static Track redrawn(String id, Track track, Function<Pose, Optional<Centerline>> line) {
    return new Track(
        id,
        track.poses().stream()
            .map(
                pose ->
                    new Pose(
                        pose.frame(),
                        pose.timeSeconds(),
                        pose.status(),
                        line.apply(pose),
                        pose.imageError(),
                        pose.headConfidence(),
                        pose.segment(),
                        pose.coiled()))
            .toList(),
        track.widthsPx());
  }

  private static Track continued(Track early, Track late, int frame) {
    return new Track(
        early.id(),
        Stream.concat(
                early.poses().stream().filter(pose -> pose.frame() < frame),
                late.poses().stream().filter(pose -> pose.frame() >= frame))
            .toList(),
        early.widthsPx());
  }
}
