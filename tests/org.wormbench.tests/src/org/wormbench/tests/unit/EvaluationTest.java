package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.detection.ClassEvaluation;
import org.wormbench.detection.learn.ValidationSplit;
import org.wormbench.detection.rcnn.AnchorBox;
import org.wormbench.detection.rcnn.CandidateBox;
import org.wormbench.detection.rcnn.CoveredWorms;
import org.wormbench.detection.rcnn.NonMaxSuppression;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

class EvaluationTest {
  private static ObjectBox worm(double left, double score) {
    return new ObjectBox("worm", new Bounds(left, 0, left + 10, 10), score);
  }

  /**
   * By score the detections are right, wrong, a repeat, right and right, of four true boxes. The
   * precisions at the hits are 1, 2/4 and 3/5, and the second is raised to the third.
   */
  @Test
  void averagePrecisionIsTheAreaUnderTheRaisedCurve() {
    ClassEvaluation found =
        ClassEvaluation.all(
                List.of(
                    List.of(worm(0, 1), worm(50, 1)), List.of(worm(0, 1), worm(90, 1)), List.of()),
                List.of(
                    List.of(worm(2, 0.7), worm(1, 0.9), worm(53, 0.3)),
                    List.of(worm(0, 0.6)),
                    List.of(worm(0, 0.8))),
                Optional.empty())
            .get(0);

    assertEquals((1 + 0.6 + 0.6) / 4, found.averagePrecision(), 1e-12);
    assertEquals(List.of(0.6, 0.75), List.of(found.precision(), found.recall()));
    assertEquals(
        List.of(0.5, 0.5, 0.375),
        List.of(
            found.above(0.5).precision(),
            found.above(0.5).recall(),
            found.above(0.5).averagePrecision()));
    assertEquals(2, found.above(0.5).truths().stream().filter(truth -> !truth.matched()).count());
  }

  /** Boxes of 10 that are 5 apart have an IoU of a third. */
  @Test
  void anEggNeedsLessOverlapThanAWormAndClassesNeverMatchEachOther() {
    Bounds truth = worm(0, 1).bounds();
    Bounds aside = worm(5, 1).bounds();
    List<ClassEvaluation> classes =
        ClassEvaluation.all(
            List.of(
                List.of(
                    new ObjectBox("Eggs", truth),
                    new ObjectBox("worm", truth),
                    new ObjectBox("larva", truth))),
            List.of(List.of(new ObjectBox("egg", aside), new ObjectBox("worm", aside))),
            Optional.empty());

    assertEquals(1 / 3.0, truth.iou(aside), 1e-12);
    assertEquals(
        Map.of("Eggs", 1.0, "worm", 0.0, "larva", 0.0),
        classes.stream()
            .collect(Collectors.toMap(ClassEvaluation::label, ClassEvaluation::averagePrecision)));
  }

  @Test
  void suppressionDropsARepeatAndOnlyLowersANeighbour() {
    List<ObjectBox> kept =
        NonMaxSuppression.soft(
                Stream.of(worm(0.5, 0.8), worm(0, 0.9), worm(2.5, 0.8), worm(40, 0.3))
                    .map(mark -> new CandidateBox(mark, 0, Optional.empty()))
                    .toList(),
                0.01)
            .stream()
            .map(CandidateBox::mark)
            .toList();

    assertEquals(List.of(0.0, 2.5, 40.0), kept.stream().map(mark -> mark.bounds().left()).toList());
    assertEquals(0.8 * Math.exp(-0.3), kept.get(1).score(), 1e-9);
  }

  @Test
  void aBoxThatHasATwinKeepsJustOne() {
    List<ObjectBox> kept =
        NonMaxSuppression.soft(
                List.of(
                    new CandidateBox(worm(0, 1), 0.75, Optional.empty()),
                    new CandidateBox(worm(0.5, 0.9), 0.9, Optional.empty()),
                    new CandidateBox(worm(0.2, 0.9), 0.9, Optional.empty()),
                    new CandidateBox(worm(40, 0.5), 0.5, Optional.empty())),
                0.01)
            .stream()
            .map(CandidateBox::mark)
            .toList();

    assertEquals(List.of(1.0, 0.5625, 0.5, 0.125), kept.stream().map(ObjectBox::score).toList());
  }

  @Test
  void anchorsMoveToTheShapesOfTheBoxesEitherWayUp() {
    List<AnchorBox> fitted =
        AnchorBox.fitted(
            List.of(new AnchorBox(5, 5), new AnchorBox(50, 30), new AnchorBox(30, 50)),
            List.of(new Bounds(0, 0, 40, 10), new Bounds(0, 0, 90, 10)));

    assertArrayEquals(
        new double[] {5, 5, 60, 10, 10, 60},
        fitted.stream()
            .flatMapToDouble(anchor -> DoubleStream.of(anchor.width(), anchor.height()))
            .toArray(),
        1e-9);
  }

  @Test
  void whatIsHeldBackIsOneRunThatLeavesEveryClassToTrainOn() {
    List<List<ObjectBox>> images = new ArrayList<>(Collections.nCopies(30, List.of(worm(0, 1))));
    assertEquals(List.of(27, 28, 29), ValidationSplit.of(images).validation());

    images.set(28, List.of(new ObjectBox("egg", new Bounds(0, 0, 5, 5))));
    assertEquals(List.of(24, 25, 26), ValidationSplit.of(images).validation());
    assertEquals(27, ValidationSplit.of(images).training().size());
    assertEquals(List.of(3), ValidationSplit.of(images.subList(0, 4)).validation());
    assertEquals(List.of(), ValidationSplit.of(images.subList(0, 3)).validation());
  }

  @Test
  void aPartOfAWormIsDroppedByItsLineAndAWormAcrossItIsNot() {
    List<CandidateBox> kept =
        CoveredWorms.lowered(
            List.of(diagonal(80, 1, 0.9), diagonal(40, 1, 0.85), diagonal(36, -1, 0.8)));

    assertEquals(
        List.of(0.9, 0.0, 0.8),
        kept.stream().map(own -> Math.round(10 * own.mark().score()) / 10.0).toList());
  }

  private static CandidateBox diagonal(double side, double slope, double score) {
    Bounds box = slope > 0 ? new Bounds(0, 0, side, side) : Bounds.around(60, 60, side, side);
    return new CandidateBox(
        new ObjectBox(ObjectBox.WORM, box, score),
        0,
        Optional.of(
            Centerline.of(
                11,
                i -> box.left() + side * i / 10,
                i -> box.centreY() + slope * side * (i - 5) / 10)));
  }
}
