package org.wormbench.detection;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wormbench.imaging.Quantiles;
import org.wormbench.segmentation.audit.AuditFault;
import org.wormbench.segmentation.audit.AuditFinding;
import org.wormbench.segmentation.audit.ResultQuality;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Judges a detector's result without true boxes.
 *
 * @param images by their frames' numbers
 */
public record DetectionAudit(SetSurvey survey, SortedMap<Integer, ImageFindings> images) {
  /** The most that a count's interval may span, as a share of the count. */
  private static final double MOST_SPAN = 0.22;

  private static final double LEAST_REPEATED = 0.88;
  private static final double MOST_BODILESS = 0.25;
  private static final double MOST_HEAPED = 0.3;
  private static final double MOST_OTHER_POLARITY = 0.5;

  /** An image's worms may be this many times as long or as short as the set's. */
  private static final double MOST_SIZE_FACTOR = 2.6;

  private static final int SHOWN = 3;

  /** The verdict, and its reasons. */
  public ResultQuality quality() {
    Map<String, CountInterval> total = ImageFindings.total(images.values());
    return new ResultQuality(
        Stream.of(
                total.entrySet().stream()
                    .flatMap(entry -> unsure(entry.getKey(), entry.getValue())),
                survey.repeats().entrySet().stream()
                    .flatMap(entry -> unsteady(entry.getKey(), entry.getValue())),
                bodiless(),
                total.keySet().stream().flatMap(this::crowded),
                mixedSizes(),
                ofSurvey())
            .flatMap(Function.identity())
            .toList());
  }

  private Stream<AuditFinding> finding(
      boolean found, AuditFault fault, String extent, ToDoubleFunction<ImageFindings> badness) {
    return found
        ? Stream.of(
            new AuditFinding(
                fault,
                ResultQuality.Verdict.CHECK,
                extent,
                images.keySet().stream()
                    .filter(frame -> badness.applyAsDouble(images.get(frame)) > 0)
                    .sorted(
                        Comparator.comparingDouble(
                            frame -> -badness.applyAsDouble(images.get(frame))))
                    .limit(SHOWN)
                    .toList()))
        : Stream.empty();
  }

  private Stream<AuditFinding> unsure(String label, CountInterval total) {
    // A doubtful speck or two in an image does not spoil a count of none.
    double allowed = total.count() == 0 ? 2.0 * images.size() : MOST_SPAN * total.count();
    return finding(
        total.high() - total.low() > allowed,
        AuditFault.UNSURE_COUNT,
        String.format(
            Locale.ROOT,
            "%,d to %,d of class %s",
            total.widened().low(),
            total.widened().high(),
            label),
        image -> image.count(label).high() - image.count(label).low());
  }

  private Stream<AuditFinding> unsteady(String label, SetSurvey.Repeat repeat) {
    return finding(
        repeat.matched() < LEAST_REPEATED * repeat.boxes(),
        AuditFault.UNSTEADY_BOXES,
        String.format(
            Locale.ROOT,
            "%,d of %,d sample boxes of class %s",
            repeat.boxes() - repeat.matched(),
            repeat.boxes(),
            label),
        image -> 0);
  }

  private long sum(ToLongFunction<ImageFindings> count) {
    return images.values().stream().mapToLong(count).sum();
  }

  private Stream<AuditFinding> bodiless() {
    ToLongFunction<ImageFindings> failed =
        image ->
            image.worms().stream()
                .filter(
                    worm ->
                        worm.mark().is(ObjectBox.WORM) && !worm.atEdge() && worm.body().isEmpty())
                .count();
    long fitted =
        sum(image -> image.worms().stream().filter(worm -> worm.body().isPresent()).count());
    long all =
        sum(image -> image.worms().stream().filter(worm -> worm.mark().is(ObjectBox.WORM)).count());
    return finding(
        sum(failed) > MOST_BODILESS * (fitted + sum(failed)) || fitted == 0 && all > 0,
        AuditFault.NO_BODY,
        String.format(Locale.ROOT, "%,d of %,d worms", all - fitted, all),
        failed::applyAsLong);
  }

  private Stream<AuditFinding> crowded(String label) {
    ToLongFunction<ImageFindings> heaped =
        image ->
            heaped(
                image.marks().stream()
                    .filter(mark -> mark.label().equals(label))
                    .map(ObjectBox::bounds)
                    .sorted(Comparator.comparingDouble(Bounds::left))
                    .toList());
    long all = sum(image -> image.count(label).count());
    long inHeaps = sum(heaped);
    return finding(
        inHeaps > MOST_HEAPED * all,
        AuditFault.CROWDED,
        String.format(Locale.ROOT, "%,d of %,d boxes of class %s", inHeaps, all, label),
        heaped::applyAsLong);
  }

  /**
   * How many of some boxes, in order from the left, overlap others by a summed IoU of over a half.
   */
  private static long heaped(List<Bounds> boxes) {
    double[] overlaps = new double[boxes.size()];
    for (int i = 0; i < overlaps.length; i++) {
      for (int k = i + 1; k < overlaps.length && boxes.get(k).left() < boxes.get(i).right(); k++) {
        double iou = boxes.get(i).iou(boxes.get(k));
        overlaps[i] += iou;
        overlaps[k] += iou;
      }
    }
    return DoubleStream.of(overlaps).filter(overlap -> overlap > 0.5).count();
  }

  private Stream<AuditFinding> mixedSizes() {
    ToLongFunction<ImageFindings> unlike =
        image -> {
          double[] lengths =
              image.worms().stream()
                  .filter(worm -> !worm.atEdge())
                  .mapToDouble(ImageFindings.Worm::lengthPx)
                  .toArray();
          return Math.abs(
                      Math.log(Quantiles.weighted(lengths, lengths, 0.5) / survey.wormLengthPx()))
                  > Math.log(MOST_SIZE_FACTOR)
              ? 1
              : 0;
        };
    return finding(
        sum(unlike) > 0.1 * images.size(),
        AuditFault.MIXED_SIZES,
        String.format(Locale.ROOT, "%,d of %,d images", sum(unlike), images.size()),
        unlike::applyAsLong);
  }

  private Stream<AuditFinding> ofSurvey() {
    return Stream.of(
            finding(survey.guessed(), AuditFault.NOTHING_SURE, "the whole set", image -> 0),
            finding(
                survey.otherPolarity() > MOST_OTHER_POLARITY,
                AuditFault.UNSURE_POLARITY,
                String.format(
                    Locale.ROOT,
                    "the other kind has %.0f%% of the evidence of this",
                    100 * survey.otherPolarity()),
                image -> 0),
            finding(
                !survey.calibrationFits(),
                AuditFault.WRONG_CALIBRATION,
                String.format(
                    Locale.ROOT, "they are about %.0f pixels long", survey.wormLengthPx()),
                image -> 0))
        .flatMap(Function.identity());
  }
}
