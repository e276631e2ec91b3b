package org.wormbench.detection.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.network.Batch;
import org.wormbench.detection.ClassEvaluation;
import org.wormbench.detection.Detector;
import org.wormbench.detection.DetectorModel;
import org.wormbench.detection.rcnn.BoxHead;
import org.wormbench.detection.rcnn.CandidateBox;
import org.wormbench.detection.rcnn.RcnnGraphs;
import org.wormbench.detection.rcnn.RegionPooling;
import org.wormbench.detection.rcnn.RegionProposals;
import org.wormbench.detection.rcnn.TrainingCrop;
import org.wormbench.network.Checkpoint;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.NetworkReplicas;
import org.wormbench.network.Predictor;
import org.wormbench.network.TrainingLoop;
import org.wormbench.network.TrainingSchedule;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Trains both networks together. Within the backbone's pass, regions are proposed and pooled, the
 * head makes its own pass, and its gradient is handed back to the backbone's map.
 */
public final class DetectorLearner implements TrainingLoop.Learner, AutoCloseable {
  /** The crops in a batch. */
  public static final int BATCH_SIZE = 12;

  /** Batch normalisation needs about this many crops for its statistics. */
  private static final int LEAST_SHARE = 3;

  private final DetectorModel model;
  private final TrainingSet trainingSet;
  private final TrainingSchedule schedule;
  private final EngineChoice choice;
  private final Workers workers;
  private final int copies;
  private final NetworkReplicas backbone;
  private final NetworkReplicas head;

  /** One crop, as far as the head's input. */
  private record Seen(
      TrainingCrop example,
      RegionPooling pooling,
      List<Bounds> regions,
      float[] gradient,
      double loss) {}

  /** Loads the networks. The model's weights are changed in place. */
  public DetectorLearner(
      DetectorModel model,
      TrainingSet trainingSet,
      TrainingSchedule schedule,
      EngineChoice choice,
      Progress progress) {
    this.model = model;
    this.trainingSet = trainingSet;
    this.schedule = schedule;
    this.choice = choice;
    workers = new Workers(progress);
    copies =
        choice.accelerated() ? 1 : Math.min(workers.threads(), schedule.batchSize() / LEAST_SHARE);
    backbone = new NetworkReplicas(Checkpoint.upon(model.backbone()), choice, copies);
    head = new NetworkReplicas(Checkpoint.upon(model.head()), choice, copies);
  }

  @Override
  public double step(long firstSample, long step, double rate) {
    int count = schedule.batchSize();
    double loss =
        workers
            .map(
                copies,
                copy ->
                    differentiate(
                        copy,
                        LongStream.range(copy * count / copies, (copy + 1) * count / copies)
                            .mapToObj(i -> schedule.random(firstSample + i))
                            .toList()))
            .stream()
            .mapToDouble(Double::doubleValue)
            .average()
            .orElseThrow();
    backbone.descend(step, rate, workers);
    head.descend(step, rate, workers);
    return loss;
  }

  private double differentiate(int copy, List<RandomGenerator> randoms) {
    List<TrainingCrop> examples = randoms.stream().map(trainingSet::example).toList();
    DoubleAdder loss = new DoubleAdder();
    backbone
        .network(copy)
        .differentiate(
            Predictor.batch(
                model.backbone().graph().input(),
                examples.stream().map(TrainingCrop::image).toList()),
            maps -> {
              List<Seen> seen =
                  IntStream.range(0, examples.size())
                      .mapToObj(i -> see(examples.get(i), maps.sample(i), randoms.get(i)))
                      .toList();
              Batch pooled =
                  head.network(copy)
                      .differentiateInput(
                          Predictor.batch(
                              RcnnGraphs.REGION,
                              seen.stream()
                                  .flatMap(own -> own.regions().stream().map(own.pooling()::pool))
                                  .toList()),
                          outputs -> judge(seen, outputs, loss),
                          head.result(copy));
              for (int i = 0; i < seen.size(); i++) {
                int first = i * BoxHead.REGIONS;
                seen.get(i)
                    .pooling()
                    .unpool(
                        seen.get(i).regions(),
                        region -> pooled.sample(first + region),
                        seen.get(i).gradient());
                loss.add(seen.get(i).loss());
              }
              return Predictor.batch(maps.extent(), seen.stream().map(Seen::gradient).toList());
            },
            backbone.result(copy));
    return loss.sum() / examples.size();
  }

  private Seen see(TrainingCrop example, float[] map, RandomGenerator random) {
    RegionProposals proposals = new RegionProposals(model.anchors(), RcnnGraphs.MAP, map);
    float[] gradient = new float[map.length];
    return new Seen(
        example,
        new RegionPooling(RcnnGraphs.MAP, map),
        BoxHead.regions(proposals.best(BoxHead.PROPOSED), example, random),
        gradient,
        proposals.loss(example, gradient));
  }

  private Batch judge(List<Seen> seen, Batch outputs, DoubleAdder loss) {
    BoxHead scorer = new BoxHead(model.classes());
    List<float[]> gradients = new ArrayList<>();
    for (Seen own : seen) {
      for (Bounds region : own.regions()) {
        float[] gradient = new float[outputs.extent().size()];
        loss.add(scorer.loss(region, own.example(), outputs.sample(gradients.size()), gradient));
        gradients.add(gradient);
      }
    }
    return Predictor.batch(outputs.extent(), gradients);
  }

  /** One less the mean average precision; 1 if there is nothing to check on. */
  @Override
  public double validate() {
    return 1
        - heldBack().stream().mapToDouble(ClassEvaluation::averagePrecision).average().orElse(0);
  }

  /** How the model now does for each class, on the images that are held back. */
  public List<ClassEvaluation> heldBack() {
    record Result(List<ObjectBox> truth, List<ObjectBox> found) {}
    try (Detector detector = new Detector(model, choice)) {
      List<Result> results =
          workers.map(
              trainingSet.checkCount(),
              i -> {
                TrainingSet.Check check = trainingSet.check(i);
                return new Result(
                    check.marks(),
                    detector.detect(check.contrast()).stream().map(CandidateBox::mark).toList());
              });
      return ClassEvaluation.all(
          results.stream().map(Result::truth).toList(),
          results.stream().map(Result::found).toList(),
          Optional.empty());
    }
  }

  /** Stops the workers first, because one may still be inside a network. */
  @Override
  public void close() {
    workers.close();
    backbone.close();
    head.close();
  }
}
