package org.wormbench.detection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Extent;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.rcnn.BoxHead;
import org.wormbench.detection.rcnn.CandidateBox;
import org.wormbench.detection.rcnn.CoveredWorms;
import org.wormbench.detection.rcnn.NonMaxSuppression;
import org.wormbench.detection.rcnn.RcnnGraphs;
import org.wormbench.detection.rcnn.RegionPooling;
import org.wormbench.detection.rcnn.RegionProposals;
import org.wormbench.imaging.Plane;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Model;
import org.wormbench.network.Predictor;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/** Runs a model on images of any size. Any number of threads may use it. */
public final class Detector implements AutoCloseable {
  /** Nothing with a lower score is reported. */
  public static final double LEAST_SCORE = 0.01;

  /** The paper's threshold for worms. */
  public static final double USUAL_SCORE = 0.5;

  /** The most objects in one tile. */
  private static final int PROPOSALS = 1500;

  private static final int HEAD_BATCH = 32;

  /** A proposal that first scores less is dropped. */
  private static final double WORTH_A_SECOND_LOOK = 0.03;

  /** A proposal with this objectness takes next to nothing from its score. */
  private static final double FULL_OBJECTNESS = 0.25;

  /**
   * In crowds the built-in model misses more worms than it makes up. With their odds raised by
   * this, its count is about even.
   */
  private static final double WORM_ODDS = 1.5;

  private final DetectorModel model;
  private final EngineChoice choice;
  private final Map<Extent, Predictor> backbones = new ConcurrentHashMap<>();
  private final Predictor head;
  private volatile CompletableFuture<Void> loading = CompletableFuture.completedFuture(null);

  /** Loads nothing until the first image. */
  public Detector(DetectorModel model, EngineChoice choice) {
    this.model = model;
    this.choice = choice;
    head = new Predictor(model.head(), choice, Engine.Precision.FAST);
  }

  /** Whether its model has a class. */
  public boolean knows(String label) {
    return model.classes().stream().map(ObjectBox::stem).anyMatch(ObjectBox.stem(label)::equals);
  }

  /**
   * Starts to load the engine on another thread, as reading the first images takes about as long. A
   * failure recurs at its first use.
   */
  void warmUp() {
    loading =
        CompletableFuture.runAsync(
                () ->
                    head.predict(
                        Collections.nCopies(HEAD_BATCH, new float[RcnnGraphs.REGION.size()])))
            .exceptionally(failure -> null);
  }

  /** Its model. */
  public DetectorModel model() {
    return model;
  }

  /** The boxes in a frame, in its own pixels, the surest first. */
  public List<ObjectBox> detect(Frame frame, ScalePlan plan) {
    return find(frame, plan).stream().map(CandidateBox::mark).toList();
  }

  /** The same, with each worm's rough centerline if the model gives one. */
  public List<CandidateBox> find(Frame frame, ScalePlan plan) {
    Box whole = Plane.whole(frame);
    boolean eggsApart = plan.eggScale().isPresent() || plan.withoutEggs().isPresent();
    List<CandidateBox> found =
        Stream.concat(
                detect(frame, whole, plan.scale(), plan.polarity(), ImageTiles.WORM_OVERLAP)
                    .stream()
                    .filter(own -> !eggsApart || !own.mark().is(ObjectBox.EGG)),
                plan.eggScale().stream()
                    .flatMap(
                        scale ->
                            detect(frame, whole, scale, plan.polarity(), ImageTiles.EGG_OVERLAP)
                                .stream())
                    .filter(own -> own.mark().is(ObjectBox.EGG)))
            .toList();
    List<CandidateBox> weighed =
        model.scale().isPresent()
            ? found
            : ArenaEvidence.rescored(
                EggPrior.rescored(WormEvidence.rescored(found, frame), plan.eggsSeen()), frame);
    return EggRescorer.rescored(weighed, frame, plan.polarity()).stream()
        .filter(own -> own.mark().score() >= LEAST_SCORE)
        .sorted(Comparator.comparingDouble(own -> -own.mark().score()))
        .toList();
  }

  /** The objects in a window of a frame, in the frame's pixels, for a survey. */
  List<CandidateBox> detect(Frame frame, Box window, double scale, Polarity polarity) {
    List<CandidateBox> found = detect(frame, window, scale, polarity, ImageTiles.WORM_OVERLAP);
    return model.scale().isPresent()
        ? found
        : EggPrior.rescored(WormEvidence.rescored(found, frame), false);
  }

  private List<CandidateBox> detect(
      Frame frame, Box window, double scale, Polarity polarity, int overlap) {
    return detect(ContrastImage.of(frame, window, scale, polarity), overlap).stream()
        .map(own -> own.transformed(1 / scale, window.x(), window.y()))
        .map(
            own ->
                new CandidateBox(
                    own.mark().in(own.mark().bounds().within(Bounds.of(window))),
                    own.twin(),
                    own.line()))
        .filter(own -> own.mark().bounds().area() > 0)
        .toList();
  }

  /**
   * The objects in an image that is already in working pixels and units, each scored by its own
   * looks.
   */
  public List<CandidateBox> detect(Plane contrast) {
    return detect(contrast, ImageTiles.WORM_OVERLAP);
  }

  private List<CandidateBox> detect(Plane contrast, int overlap) {
    List<CandidateBox> candidates =
        ImageTiles.over(contrast.width(), contrast.height(), overlap).parallelStream()
            .flatMap(tile -> detect(contrast, tile))
            .toList();

    List<CandidateBox> kept = NonMaxSuppression.soft(candidates, LEAST_SCORE);
    // A lab's model has learnt its lines from no labels, and its twins share one.
    return model.scale().isPresent()
        ? kept
        : CoveredWorms.lowered(kept).stream()
            .map(own -> own.line().isPresent() ? own.withOdds(WORM_ODDS) : own)
            .toList();
  }

  private Stream<CandidateBox> detect(Plane contrast, ImageTiles.Tile tile) {
    Box window = tile.window();
    float[] map =
        backbones
            .computeIfAbsent(new Extent(1, window.height(), window.width()), this::backbone)
            .predict(List.of(tile.cut(contrast)))
            .get(0);
    Extent extent =
        new Extent(
            RcnnGraphs.MAP.channels(),
            window.height() / RcnnGraphs.STRIDE,
            window.width() / RcnnGraphs.STRIDE);
    RegionPooling pooling = new RegionPooling(extent, map);
    List<ObjectBox> proposals = new RegionProposals(model.anchors(), extent, map).best(PROPOSALS);
    List<CandidateBox> first = judge(pooling, proposals);
    int[] likely =
        IntStream.range(0, first.size())
            .filter(
                i ->
                    first.get(i).mark().score() * trust(proposals.get(i).score())
                        >= WORTH_A_SECOND_LOOK)
            .toArray();
    // The second look is at the corrected box, and so scores the one that is reported.
    List<CandidateBox> judged =
        judge(pooling, IntStream.of(likely).mapToObj(i -> first.get(i).mark()).toList());
    return IntStream.range(0, judged.size())
        .mapToObj(
            i -> {
              ObjectBox mark = judged.get(i).mark();
              return judged
                  .get(i)
                  .transformed(1, window.x(), window.y())
                  .scoring(mark.score() * trust(proposals.get(likely[i]).score()));
            })
        .filter(
            own ->
                own.mark().score() >= LEAST_SCORE
                    && tile.core()
                        .contains(own.mark().bounds().centreX(), own.mark().bounds().centreY()));
  }

  /**
   * The box head scores duplicates highly too, so the score is weighted by the proposal's
   * objectness.
   */
  private static double trust(double objectness) {
    return Math.tanh(2 * objectness / FULL_OBJECTNESS);
  }

  private Predictor backbone(Extent input) {
    Model own = model.backbone();
    return new Predictor(
        own.upTo(own.graph().output().name(), input), choice, Engine.Precision.FAST);
  }

  /** Batches have a fixed size, as an engine re-plans for each new size. */
  private List<CandidateBox> judge(RegionPooling pooling, List<ObjectBox> regions) {
    BoxHead reader = new BoxHead(model.classes());
    List<CandidateBox> judged = new ArrayList<>();
    for (int first = 0; first < regions.size(); first += HEAD_BATCH) {
      List<ObjectBox> some = regions.subList(first, Math.min(regions.size(), first + HEAD_BATCH));
      List<float[]> outputs =
          head.predict(
              Stream.concat(
                      some.stream().map(mark -> pooling.pool(mark.bounds())),
                      Stream.generate(() -> new float[RcnnGraphs.REGION.size()]))
                  .limit(HEAD_BATCH)
                  .toList());
      IntStream.range(0, some.size())
          .forEach(i -> judged.add(reader.read(some.get(i).bounds(), outputs.get(i))));
    }
    return judged;
  }

  @Override
  public void close() {
    loading.join();
    backbones.values().forEach(Predictor::close);
    head.close();
  }
}
