package org.wormbench.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wormbench.api.Workers;
import org.wormbench.api.network.Batch;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Network;

/** Trains one network on a {@link TrainingTask}. */
final class TaskLearner implements TrainingLoop.Learner, AutoCloseable {
  /** Batch normalisation needs about this many samples for its statistics. */
  private static final int LEAST_SHARE = 16;

  private static final int VALIDATION_BATCH = 64;

  /** A larger output means that the training has diverged. */
  private static final float WILD_OUTPUT = 1e4f;

  private final Graph graph;
  private final TrainingTask trainingTask;
  private final Workers workers;
  private final TrainingSchedule schedule;
  private final int copies;
  private final NetworkReplicas copiesInTraining;

  TaskLearner(Checkpoint state, ModelTrainer training, Workers workers) {
    this.workers = workers;
    graph = state.model().graph();
    trainingTask = training.trainingTask();
    schedule = training.schedule();
    copies =
        training.choice().accelerated()
            ? 1
            : Math.max(1, Math.min(workers.threads(), schedule.batchSize() / LEAST_SHARE));
    copiesInTraining = new NetworkReplicas(state, training.choice(), copies);
  }

  @Override
  public double step(long firstSample, long step, double rate) {
    int count = schedule.batchSize();
    IntFunction<List<TrainingTask.Example>> examplesOf =
        part ->
            share(part, workers.threads(), count)
                .mapToObj(i -> trainingTask.examples().apply(schedule.random(firstSample + i)))
                .toList();
    List<TrainingTask.Example> examples =
        workers.map(workers.threads(), examplesOf).stream().flatMap(List::stream).toList();
    IntFunction<Double> lossOf =
        part -> differentiate(part, share(part, copies, count).mapToObj(examples::get).toList());
    double loss =
        workers.map(copies, lossOf).stream()
            .mapToDouble(Double::doubleValue)
            .average()
            .orElseThrow();
    copiesInTraining.descend(step, rate, workers);
    return loss;
  }

  private static IntStream share(int part, int parts, int count) {
    return IntStream.range(part * count / parts, (part + 1) * count / parts);
  }

  private double differentiate(int part, List<TrainingTask.Example> examples) {
    double[] losses = new double[examples.size()];
    copiesInTraining
        .network(part)
        .differentiate(
            input(examples),
            output -> {
              List<float[]> gradients = new ArrayList<>();
              for (int i = 0; i < losses.length; i++) {
                float[] values = output.sample(i);
                float[] gradient = new float[values.length];
                losses[i] = trainingTask.loss().of(values, examples.get(i).target(), gradient);
                for (int k = 0; k < gradient.length; k++) {
                  gradient[k] /= losses.length;
                  losses[i] = Math.abs(values[k]) < WILD_OUTPUT ? losses[i] : Double.NaN;
                }
                gradients.add(gradient);
              }
              return Predictor.batch(output.extent(), gradients);
            },
            copiesInTraining.result(part));
    return Arrays.stream(losses).average().orElseThrow();
  }

  private Batch input(List<TrainingTask.Example> examples) {
    return Predictor.batch(
        graph.input(), examples.stream().map(TrainingTask.Example::image).toList());
  }

  @Override
  public double validate() {
    List<TrainingTask.Example> all = trainingTask.validation();
    return workers.map(copies, part -> validationLoss(part, all)).stream()
            .mapToDouble(Double::doubleValue)
            .sum()
        / all.size();
  }

  private double validationLoss(int part, List<TrainingTask.Example> all) {
    Network network = copiesInTraining.network(part);
    double sum = 0;
    for (int from = part * VALIDATION_BATCH; from < all.size(); from += copies * VALIDATION_BATCH) {
      List<TrainingTask.Example> some =
          all.subList(from, Math.min(all.size(), from + VALIDATION_BATCH));
      Batch output = network.predict(input(some));
      for (int i = 0; i < some.size(); i++) {
        sum +=
            trainingTask
                .loss()
                .of(output.sample(i), some.get(i).target(), new float[output.extent().size()]);
      }
    }
    return sum;
  }

  /** Stops the workers first, because one may still be inside a network. */
  @Override
  public void close() {
    workers.close();
    copiesInTraining.close();
  }
}
