package org.wormbench.pose;

import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseList;
import org.wormbench.api.result.Track;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.body.NoWormException;
import org.wormbench.body.SampleFrames;
import org.wormbench.body.Timeline;
import org.wormbench.body.head.FittedPosture;
import org.wormbench.body.head.HeadFinder;
import org.wormbench.body.head.HeadOverride;
import org.wormbench.body.model.OpenFrame;
import org.wormbench.body.parts.PartDivision;
import org.wormbench.body.parts.PartPlan;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Quantiles;
import org.wormbench.pose.network.PoseProposer;
import org.wormbench.pose.parts.JoinedParts;
import org.wormbench.pose.path.OpenFrames;
import org.wormbench.pose.path.WormView;

/**
 * Follows one worm through a recording.
 *
 * @param useLabels whether a tracker's labels are used where the recording has them
 */
public record PoseEstimator(
    Segmenter segmenter,
    PoseProposer.Source network,
    boolean useLabels,
    TipRule tips,
    HeadOverride head,
    int threads) {
  /**
   * Frames pass from segmenting to solving in batches of this size, and this many batches may wait.
   */
  private static final int LOT_FRAMES = 100;

  private static final int WAITING_LOTS = 4;

  /** The result of surveying sample frames. */
  private record Survey(WormFinder finder, FrameObserver observer, List<WormView> views) {}

  /**
   * Solves this process's share of the parts, and joins all if it is to.
   *
   * @param name what to call the recording in a message
   * @return its poses are read from the store when they are asked for
   * @throws WormbenchException if no frame gets a centerline
   */
  public Optional<PoseEstimate> estimate(
      Recording recording, String name, Timeline timeline, PartPlan parts, Progress progress) {
    Survey survey;
    try (Workers workers = new Workers(threads, progress);
        Workers solving = new Workers(1, progress)) {
      progress.begin("Looking for the worm", 0);
      survey = survey(recording, name, timeline, workers, progress);

      // After the survey, so that a run that only joins says why no part could be solved.
      List<Integer> wanted = parts.toSolve(name, progress);
      PoseProposer proposer =
          network.forWorm(
              new OpenFrames(survey.views(), 0)
                  .examples().stream().map(OpenFrame::template).toList());
      // A frame counts once when it is segmented, and once when its posture is final.
      progress.begin("Fitting postures", 2 * parts.frames(wanted));
      PartDivision division = parts.division();
      solve(
          wanted,
          parts,
          survey.observer(),
          part -> {
            FrameOutcomes frameOutcomes =
                new FrameOutcomes(division.first(part), division.end(part), timeline, progress);
            return new PartSolver(
                frameOutcomes,
                new BlockSolver(
                    survey.views(),
                    1 / timeline.framesPerSecond(),
                    proposer,
                    tips,
                    workers,
                    frameOutcomes),
                division.ownEnd(part));
          },
          solving);
    }
    return parts.joins()
        ? Optional.of(join(parts, name, timeline, survey.finder(), progress))
        : Optional.empty();
  }

  /**
   * This thread decodes, and another solves, so that the workers have frames to segment between the
   * solver's steps.
   */
  private static void solve(
      List<Integer> wanted,
      PartPlan parts,
      FrameObserver observer,
      IntFunction<PartSolver> solvers,
      Workers solving) {
    Deque<Future<Object>> waiting = new ArrayDeque<>();
    Consumer<Runnable> submitToSolver =
        work -> {
          // No work may begin after a failure, or a part with frames missing could be stored.
          Optional<Future<Object>> before = Optional.ofNullable(waiting.peekLast());
          waiting.add(
              solving.submit(
                  Executors.callable(
                      () -> {
                        before.ifPresent(Workers::await);
                        work.run();
                      })));
          if (waiting.size() > WAITING_LOTS) {
            Workers.await(waiting.remove());
          }
        };
    PartDivision division = parts.division();
    for (int part : wanted) {
      PartSolver solver = solvers.apply(part);
      for (int from = division.first(part); from < division.end(part); from += LOT_FRAMES) {
        List<FrameObserver.Observation> lot =
            observer.observe(
                from, Math.min(division.end(part), from + LOT_FRAMES), division.ownEnd(part));

        submitToSolver.accept(() -> lot.forEach(solver::add));
      }
      submitToSolver.accept(() -> parts.store().write(part, solver.finish()));
    }
    waiting.forEach(Workers::await);
  }

  private PoseEstimate join(
      PartPlan parts, String name, Timeline timeline, WormFinder finder, Progress progress) {
    progress.begin("Finding the head", 0);
    JoinedParts joined = new JoinedParts(parts, timeline, progress);
    int frames = parts.division().frames();
    int[] resolved =
        IntStream.range(0, frames)
            .filter(frame -> joined.row(frame).posture().isPresent())
            .toArray();
    if (resolved.length == 0) {
      throw new NoWormException(
          String.format(
              Locale.ROOT,
              "Something was found in %,d frames of %s, but no whole worm fits it in any of them.",
              joined.frameCounts().seen(),
              name));
    }
    List<FittedPosture> postures =
        new AbstractList<>() {
          @Override
          public FittedPosture get(int index) {
            return joined.row(resolved[index]).posture().orElseThrow();
          }

          @Override
          public int size() {
            return resolved.length;
          }
        };
    HeadFinder.Result found = HeadFinder.find(postures, joined.models(), head);
    List<Pose> poses =
        PoseList.of(
            frames,
            frame -> {
              int index = Arrays.binarySearch(resolved, frame);
              return index >= 0
                  ? found.poses().get(index)
                  : Pose.unresolved(
                      frame,
                      timeline.seconds(frame),
                      joined.row(frame).status(),
                      joined.row(frame).imageError());
            });
    return new PoseEstimate(
        new Track("1", poses, joined.widthsPx(found.modelIsHeadFirst())),
        finder.description(),
        (int) IntStream.of(resolved).filter(frame -> joined.row(frame).anchored()).count(),
        joined.frameCounts().labelled(),
        found.evidence(),
        joined.frameCounts().warnings());
  }

  private Survey survey(
      Recording recording, String name, Timeline timeline, Workers workers, Progress progress) {
    workers.submit(Executors.callable(Cv::load));
    SampleFrames samples = SampleFrames.of(recording, progress);
    if (samples.frames().isEmpty()) {
      throw new InputException(
          "None of the frames tried in " + name + " can be decoded.", "Copy or export it again.");
    }
    WormFinder finder = segmenter.prepare(samples.frames(), progress);
    double[] areas =
        workers.map(samples.frames().size(), i -> finder.find(samples.frames().get(i))).stream()
            .flatMap(masks -> masks.stream().limit(1))
            .mapToDouble(mask -> mask.areaPx())
            .filter(area -> area > 0)
            .toArray();
    if (areas.length == 0) {
      throw noWorm(name, samples);
    }
    double areaPx = Quantiles.median(areas);
    FrameObserver observer =
        new FrameObserver(recording, timeline, finder, areaPx, useLabels, workers);
    List<WormView> views =
        IntStream.range(0, samples.frames().size())
            .mapToObj(
                i -> observer.look(samples.indices().get(i), Optional.of(samples.frames().get(i))))
            .map(workers::submit)
            .toList()
            .stream()
            .flatMap(observation -> Workers.await(observation).views().stream().limit(1))
            .toList();
    if (views.isEmpty()) {
      throw noWorm(name, samples);
    }
    return new Survey(finder, observer, views);
  }

  private WormbenchException noWorm(String name, SampleFrames samples) {
    return new NoWormException(
        String.format(
            Locale.ROOT,
            "No worm was found in %s: the segmenter '%s' saw nothing like one in %d frames from all over it.",
            name,
            segmenter.id(),
            samples.frames().size()));
  }
}
