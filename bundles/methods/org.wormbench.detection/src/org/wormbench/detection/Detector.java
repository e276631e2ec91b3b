package org.wormbench.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Extent;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.rcnn.BoxHead;
import org.wormbench.detection.rcnn.CandidateBox;
import org.wormbench.detection.rcnn.NonMaxSuppression;
import org.wormbench.detection.rcnn.RcnnGraphs;
import org.wormbench.detection.rcnn.RegionPooling;
import org.wormbench.detection.rcnn.RegionProposals;
import org.wormbench.imaging.Plane;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Model;
import org.wormbench.network.Predictor;
import org.wormbench.signal.Sorted;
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

  /** A proposal with this objectness takes next to nothing from its score. */
  private static final double FULL_OBJECTNESS = 0.25;

  /** A model that has no scale tries these. */
  private static final List<Double> SCALES = List.of(1.0, 0.7, 0.5, 0.35, 0.25);

  private static final int SCALE_SAMPLES = 4;

  private final DetectorModel model;
  private final EngineChoice choice;
  private final Map<Extent, Predictor> backbones = new ConcurrentHashMap<>();
  private final Predictor head;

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

  /** The model's own scale; or else that at which it is surest of most in a few of some images. */
  public <T> double scaleFor(List<T> images, Function<T, Optional<Frame>> read) {
    return model
        .scale()
        .orElseGet(
            () -> {
              List<Frame> samples =
                  Sorted.spread(images, SCALE_SAMPLES).stream()
                      .map(read)
                      .flatMap(Optional::stream)
                      .toList();
              double[] clarity =
                  SCALES.stream().mapToDouble(scale -> clarityAt(scale, samples)).toArray();
              return SCALES.get(
                  IntStream.range(1, clarity.length)
                      .reduce(0, (best, i) -> clarity[i] > clarity[best] ? i : best));
            });
  }

  private double clarityAt(double scale, List<Frame> samples) {
    return clarity(
        samples.stream()
            .flatMap(frame -> alone(frame, scale).stream())
            .mapToDouble(ObjectBox::score)
            .toArray());
  }

  /**
   * The confident score mass times its share of all score mass. A wrong scale gives many doubtful
   * boxes.
   */
  private static double clarity(double[] scores) {
    double sure = DoubleStream.of(scores).map(score -> Math.pow(score, 6)).sum();
    return sure
        * sure
        / (1 + sure + DoubleStream.of(scores).map(score -> 4 * score * (1 - score)).sum());
  }

  /** The objects in a frame, in its own pixels, the surest first. */
  public List<ObjectBox> detect(Frame frame, double scale) {
    return EggRescorer.rescored(alone(frame, scale), frame);
  }

  /** The objects in a frame, without rescoring by their neighbours. */
  private List<ObjectBox> alone(Frame frame, double scale) {
    Bounds whole = new Bounds(0, 0, frame.width(), frame.height());
    return detect(ContrastImage.of(frame, scale)).stream()
        .map(mark -> mark.in(mark.bounds().transformed(1 / scale, 0, 0).within(whole)))
        .filter(mark -> mark.bounds().area() > 0)
        .toList();
  }

  /**
   * The objects in an image that is already in working pixels and units, each scored by its own
   * looks.
   */
  public List<ObjectBox> detect(Plane contrast) {
    return NonMaxSuppression.soft(
        ImageTiles.over(contrast.width(), contrast.height()).stream()
            .flatMap(tile -> detect(contrast, tile))
            .toList(),
        LEAST_SCORE);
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
    // The second look is at the corrected box, and so scores the one that is reported.
    List<CandidateBox> judged =
        judge(pooling, judge(pooling, proposals).stream().map(CandidateBox::mark).toList());
    return IntStream.range(0, judged.size())
        .mapToObj(
            i -> {
              ObjectBox mark = judged.get(i).mark();
              return new CandidateBox(
                  mark.in(mark.bounds().transformed(1, window.x(), window.y()))
                      .scoring(mark.score() * trust(proposals.get(i).score())),
                  judged.get(i).twin());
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
    backbones.values().forEach(Predictor::close);
    head.close();
  }
}
