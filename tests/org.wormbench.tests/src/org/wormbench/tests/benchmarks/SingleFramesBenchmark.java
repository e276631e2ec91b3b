package org.wormbench.tests.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.results.EigenwormFile;
import org.wormbench.runtime.services.Services;
import org.wormbench.shapes.AnglePostures;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.shapes.CrawlSimulator;
import org.wormbench.signal.Angles;
import org.wormbench.synthesis.SimulatedRecording;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Estimates;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.RealData;

/**
 * Unrelated postures from the mixture, drawn by the test simulator. The starter was trained on
 * neither. Each worm's frames lie 100 s apart, so only its looks carry from one to the next.
 */
class SingleFramesBenchmark {
  private static final int WORMS = 20;
  private static final int FRAMES = 500;
  private static final long SEED = 7000;
  private static final int MODES = 4;
  private static final int LABELS = 15;

  /** A posture that is this far off, as a mean angle, has gone the wrong way at a crossing. */
  private static final double WRONG_RADIANS = 0.35;

  /** An unresolved frame has infinite errors. */
  private record Trial(boolean coiled, double angleError, double[] modeErrors) {}

  @Test
  void modeErrors() {
    List<List<Double>> eigenworms =
        EigenwormFile.read(RealData.get("eigenworms/EigenWorms.csv"), AnglePostures.ANGLES)
            .subList(0, MODES);
    ShapeGenerator.Prior prior =
        Services.named(ShapeGenerator.class, "mixture").prepare(List.of(), SEED, Progress.NONE);
    List<Trial> alone = new ArrayList<>();
    List<Trial> fitted = new ArrayList<>();
    List<Trial> full = new ArrayList<>();
    List<Trial> labelled = new ArrayList<>();
    for (int worm = 0; worm < WORMS; worm++) {
      SplittableRandom random = new SplittableRandom(SEED + worm);
      SimulatedRig rig = rig(worm, random);
      Clip clip =
          Clip.of(
              new SimulatedRecording(
                  Stream.generate(() -> prior.sample(random)).limit(FRAMES).toList(),
                  0.01,
                  rig,
                  SEED + worm));
      alone.addAll(trials(Estimates.ofNetworkAlone(clip), clip, eigenworms));
      fitted.addAll(trials(Lines.of(Estimates.of(clip).track()), clip, eigenworms));
      full.addAll(trials(Lines.of(Estimates.withFullTips(clip).track()), clip, eigenworms));
      // The paper has a tracker's labels for open postures. These follow the frames that are
      // scored.
      List<Centerline> open =
          CrawlSimulator.simulate(Collections.nCopies(6, CrawlMove.FORWARD), 1, SEED + worm)
              .subList(0, LABELS);
      Clip extra =
          Clip.of(new SimulatedRecording(open, 0.01, rig, SEED + worm))
              .labelling(i -> true, line -> line);
      labelled.addAll(trials(Lines.of(Estimates.of(clip.then(extra)).track()), clip, eigenworms));
    }
    Figures.atLeast("share coiled", share(fitted, Trial::coiled), 1 / 3.0);
    show("network alone", alone);
    show("network and fit", fitted);
    show("network and fit, --tips full", full);
    show("network and fit, with labels on other frames", labelled);
  }

  /** Two in five are in bright field, two in dark field, and one is a silhouette. */
  private static SimulatedRig rig(int worm, RandomGenerator random) {
    SimulatedRig kind =
        List.of(
                SimulatedRig.BRIGHT_FIELD,
                SimulatedRig.DARK_FIELD,
                SimulatedRig.BRIGHT_FIELD,
                SimulatedRig.DARK_FIELD,
                SimulatedRig.SILHOUETTE)
            .get(worm % 5);
    return new SimulatedRig(
        180,
        random.nextDouble(110, 145),
        random.nextDouble(10, 14),
        kind.plateLevel(),
        kind.wormLevel(),
        kind.opacity(),
        kind.noiseLevels(),
        Set.of());
  }

  private static List<Trial> trials(Lines found, Clip clip, List<List<Double>> eigenworms) {
    List<Trial> trials = new ArrayList<>();
    for (int frame = 0; frame < clip.frameCount(); frame++) {
      double[] truth = Angles.of(clip.truth(frame), AnglePostures.ANGLES);
      double[] modes = Angles.modes(truth, eigenworms);
      double[] errors = new double[MODES];
      double angleError = Double.POSITIVE_INFINITY;
      Arrays.fill(errors, Double.MAX_VALUE);
      if (found.lines().get(frame) != null) {
        double[] angles = Angles.of(found.lines().get(frame), AnglePostures.ANGLES);
        // As in the paper, the head is not scored.
        double[] nearer =
            Angles.distance(angles, truth) < Angles.distance(Angles.flipped(angles), truth)
                ? angles
                : Angles.flipped(angles);
        double[] foundModes = Angles.modes(nearer, eigenworms);
        Arrays.setAll(errors, i -> Math.abs(foundModes[i] - modes[i]));
        angleError = Angles.distance(nearer, truth);
      }
      trials.add(new Trial(Math.abs(modes[2]) > AnglePostures.COILED, angleError, errors));
    }
    return trials;
  }

  private static void show(String method, List<Trial> all) {
    for (List<Trial> trials : List.of(all, all.stream().filter(Trial::coiled).toList())) {
      String name = method + (trials == all ? ", all, " : ", coiled, ");
      for (int mode = 0; mode < MODES; mode++) {
        int at = mode;
        Figures.show(
            name + "median error of mode " + (mode + 1),
            Quantiles.median(
                trials.stream().mapToDouble(trial -> trial.modeErrors()[at]).toArray()));
      }
      Figures.show(
          name + "wrong crossings",
          share(
              trials,
              trial -> Double.isFinite(trial.angleError()) && trial.angleError() > WRONG_RADIANS));
      Figures.show(
          name + "unresolved", share(trials, trial -> Double.isInfinite(trial.angleError())));
    }
  }

  private static double share(List<Trial> trials, Predicate<Trial> which) {
    return trials.stream().filter(which).count() / (double) trials.size();
  }
}
