package org.wormbench.detection.learn;

import java.awt.Shape;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.Detector;
import org.wormbench.detection.ImageFindings;
import org.wormbench.detection.ScalePlan;
import org.wormbench.detection.ScaleSurvey;
import org.wormbench.detection.SetSurvey;
import org.wormbench.detection.body.WormBody;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.synthesis.BoxedPhoto;
import org.wormbench.synthesis.OutlinedPhoto;

/**
 * Self-training: outlines the worms that a detector is sure of in a real image without labels, for
 * their looks to be learnt.
 */
public final class ModelOutlines {
  private static final double LEAST_SCORE = 0.7;

  /** A worm's length must be within this factor of the image's typical one. */
  private static final double SIZE_FACTOR = 1.7;

  private ModelOutlines() {}

  /**
   * The image with those worms as model-labelled outlines, and all else unknown; empty if it has
   * none.
   */
  public static Optional<BoxedPhoto> of(Frame image, Detector detector, Progress progress) {
    SetSurvey survey =
        ScaleSurvey.of(
            detector, List.of(image), Optional::of, Optional.empty(), Optional.empty(), progress);
    ScalePlan plan = new ScalePlan(survey.plan().scale(), survey.plan().polarity());
    ImageFindings found =
        ImageFindings.of(detector.find(image, plan), image, plan.polarity(), LEAST_SCORE);
    List<Shape> outlines =
        found.worms().stream()
            .filter(
                worm ->
                    found.marks().stream()
                            .filter(other -> other.bounds().iou(worm.mark().bounds()) > 0.15)
                            .count()
                        == 1)
            .flatMap(
                worm ->
                    worm.body().stream()
                        .filter(
                            body ->
                                Bounds.of(body.line().bounds())
                                        .grown(body.widthPx() / 3)
                                        .iou(worm.mark().bounds())
                                    > 0.7))
            .filter(
                body ->
                    Math.abs(Math.log(body.line().length() / survey.wormLengthPx()))
                        < Math.log(SIZE_FACTOR))
            .map(WormBody::outline)
            .toList();
    return Optional.of(outlines)
        .filter(some -> !some.isEmpty())
        .map(some -> new BoxedPhoto(new OutlinedPhoto(image, some, List.of(), false), List.of()));
  }
}
