package org.wormbench.body.model;

import static org.wormbench.body.model.BodyModel.RADII;
import static org.wormbench.body.model.BodyModel.RADIUS_STEP;
import static org.wormbench.body.model.BodyModel.STATIONS;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.skeleton.Skeleton;
import org.wormbench.signal.Sorted;

/** Learns one worm's appearance from frames in which it lies open. */
public final class ModelLearner {
  private static final int MAX_EXAMPLES = 60;
  private static final int ROUNDS = 2;

  /** The error assumed until one is measured, and the least that is believed of a real image. */
  private static final double FIRST_ERROR = 0.03;

  private static final double LEAST_ERROR = 0.006;

  private ModelLearner() {}

  /**
   * Takes the median of the straightened examples, then fits that to them and takes it again.
   *
   * @param earlier this worm's model so far; the new one starts at the same end, unless labels say
   *     which is the head
   */
  public static BodyModel learn(List<OpenFrame> offered, Optional<BodyModel> earlier) {
    List<OpenFrame> examples = aligned(Sorted.spread(offered, MAX_EXAMPLES), earlier);
    BodyModel model = median(examples);
    for (int round = 0; round < ROUNDS; round++) {
      BodyFitter fitter = new BodyFitter(model);
      TipOffsets tips = TipOffsets.fading(model);
      examples =
          examples.stream()
              .map(example -> example.with(tips.applyTo(fit(fitter, example).body().line())))
              .toList();
      model = median(examples);
    }
    BodyFitter fitter = new BodyFitter(model);
    double[] errors =
        examples.stream().mapToDouble(example -> fit(fitter, example).error()).toArray();
    return model.withTypicalError(Math.max(LEAST_ERROR, Quantiles.median(errors)));
  }

  /** Whether two models of one worm start at the same end, going by how their ends differ. */
  public static boolean startAlike(BodyModel one, BodyModel other) {
    return dot(asymmetry(one.profile()), asymmetry(other.profile())) >= 0;
  }

  private static BodyFit fit(BodyFitter fitter, OpenFrame example) {
    return fitter.fit(
        example.patch(), Body.along(example.line()), FitPrior.ofLength(example.line().length()));
  }

  /**
   * Turns whole runs of examples so that all start at the same end, going by how the ends differ.
   */
  private static List<OpenFrame> aligned(List<OpenFrame> examples, Optional<BodyModel> earlier) {
    Map<Integer, double[]> runs = new TreeMap<>();
    double[] labelled = new double[STATIONS * RADII];
    for (OpenFrame example : examples) {
      double[] asymmetry = asymmetry(example.profile());
      add(runs.computeIfAbsent(example.run(), run -> new double[asymmetry.length]), asymmetry, 1);
      add(labelled, asymmetry, example.headFirst() ? 1 : 0);
    }
    double[] common =
        runs.values().stream().max(Comparator.comparingDouble(run -> dot(run, run))).orElseThrow();
    for (int round = 0; round < 4; round++) {
      double[] sum = new double[common.length];
      for (double[] run : runs.values()) {
        add(sum, run, dot(run, common) < 0 ? -1 : 1);
      }
      common = sum;
    }
    double[] wanted =
        dot(labelled, labelled) > 0 || earlier.isEmpty()
            ? labelled
            : asymmetry(earlier.get().profile());
    double[] reference = new double[common.length];
    add(reference, common, dot(common, wanted) < 0 ? -1 : 1);
    return examples.stream()
        .map(
            example ->
                dot(runs.get(example.run()), reference) < 0
                    ? example.with(example.line().reversed())
                    : example)
        .toList();
  }

  /**
   * A profile less its reverse, near the centerline, where other parts of the body do not intrude.
   */
  private static double[] asymmetry(float[] profile) {
    float[] turned = BodyModel.reversed(profile);
    double[] difference = new double[profile.length];
    Arrays.setAll(difference, i -> i % RADII < RADII / 2 ? profile[i] - turned[i] : 0);
    return difference;
  }

  private static void add(double[] sum, double[] values, double weight) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * values[i];
    }
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  private static BodyModel median(List<OpenFrame> examples) {
    List<double[]> measured =
        examples.stream()
            .map(example -> Skeleton.along(example.line(), example.patch().mask()).widths())
            .toList();
    double[] widths = new double[Centerline.POINTS];
    Arrays.setAll(widths, i -> Quantiles.median(measured, each -> each[i]));
    List<float[]> profiles = examples.stream().map(OpenFrame::profile).toList();
    float[] profile = new float[STATIONS * RADII];
    double[] values = new double[profiles.size()];
    for (int i = 0; i < profile.length; i++) {
      int station = i / RADII;
      // It fades to nothing at its rim, so that a pixel enters a drawing without a jump.
      double fade = Math.min(1, BodyModel.reach(widths, station) - i % RADII * RADIUS_STEP);
      if (fade > 0 && station > 0 && station < STATIONS - 1) {
        int at = i;
        Arrays.setAll(values, example -> profiles.get(example)[at]);
        profile[i] = (float) (fade * Quantiles.median(values));
      }
    }
    double length = Quantiles.median(examples, example -> example.line().length());
    return new BodyModel(
        length,
        widths,
        profile,
        FIRST_ERROR,
        Quantiles.median(examples, example -> example.patch().level()));
  }
}
