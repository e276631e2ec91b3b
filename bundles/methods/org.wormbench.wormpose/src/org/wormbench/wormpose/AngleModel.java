package org.wormbench.wormpose;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.network.Graph;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.api.synthesis.Template;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.SquareSymmetry;
import org.wormbench.network.GraphBuilder;
import org.wormbench.network.Model;
import org.wormbench.network.Predictor;
import org.wormbench.network.TrainingTask;
import org.wormbench.signal.Angles;

/** The paper's network, which gives a posture's angles without saying which end is the head. */
public final class AngleModel {
  /** Its task in a model file. */
  public static final String TASK = "wormpose-angles";

  private static final List<SquareSymmetry> SYMMETRIES =
      List.of(
          new SquareSymmetry(false, false, false),
          new SquareSymmetry(true, false, false),
          new SquareSymmetry(false, false, true),
          new SquareSymmetry(true, false, true));

  private AngleModel() {}

  /** The paper's residual network, ready to train. */
  public static Model untrained(int sidePx, int angles, long seed) {
    GraphBuilder layers = new GraphBuilder();
    String last = layers.maxPool(layers.convolution(Graph.INPUT, 32, 7, 2), 2);
    for (int filters : new int[] {32, 64, 128}) {
      for (int block = 0; block < 3; block++) {
        last = layers.residual(last, filters, block == 0 ? 2 : 1, true);
      }
    }
    layers.dense(layers.globalAverage(layers.activation(last)), angles);
    return Model.untrained(TASK, layers.build(sidePx), seed);
  }

  /** An image as the network takes it, from 0 to 1. */
  public static float[] input(Frame image) {
    float[] values = Plane.binned(image, Plane.whole(image), 1).values();
    for (int i = 0; i < values.length; i++) {
      values[i] /= 255;
    }
    return values;
  }

  private static TrainingTask.Example example(Frame image, Centerline line, int count) {
    double[] angles = Angles.of(line, count);
    float[] target = new float[count];
    for (int i = 0; i < count; i++) {
      target[i] = (float) angles[i];
    }
    return new TrainingTask.Example(input(image), target);
  }

  /** The training task: synthetic images, with real labelled frames to choose the best model by. */
  public static TrainingTask trainingTask(
      ShapeGenerator.Prior prior, Synthesizer.Painter painter, List<Template> real, int angles) {
    int side = real.get(0).image().width();
    return new TrainingTask(
        random -> {
          Synthesizer.Drawing drawing =
              painter.draw(prior.sample(random), side, Synthesizer.Framing.NATURAL, random);
          return example(drawing.image(), drawing.line(), angles);
        },
        AngleModel::loss,
        real.stream().map(frame -> example(frame.image(), frame.line(), angles)).toList());
  }

  /** Equation 2: the RMS wrapped error from the target or from its flip, whichever is less. */
  public static double loss(float[] output, float[] target, float[] gradient) {
    double[] straight = new double[output.length];
    double[] flipped = new double[output.length];
    Arrays.setAll(straight, i -> Angles.wrapped(output[i] - target[i]));
    Arrays.setAll(
        flipped, i -> Angles.wrapped(output[i] - target[target.length - 1 - i] - Math.PI));
    double[] errors = rms(straight) <= rms(flipped) ? straight : flipped;
    double loss = rms(errors);
    for (int i = 0; i < errors.length; i++) {
      gradient[i] += (float) (errors[i] / (errors.length * loss + 1e-12));
    }
    return loss;
  }

  private static double rms(double[] values) {
    double squares = 0;
    for (double value : values) {
      squares += value * value;
    }
    return Math.sqrt(squares / values.length);
  }

  /**
   * The angles for each of some images, shared out among the processor's cores.
   *
   * <p>Angles wrap and either end may lead, so the network's answer must jump somewhere as a worm
   * turns, and is wrong just there. Each image is therefore shown in several symmetries, and the
   * answer that is nearest to the others is taken.
   */
  public static List<double[]> predict(Predictor predictor, List<Frame> images) {
    int parts = Math.min(images.size(), Runtime.getRuntime().availableProcessors());
    IntFunction<List<double[]>> predictPart =
        part ->
            agreed(
                predictor,
                images.subList(part * images.size() / parts, (part + 1) * images.size() / parts));
    return IntStream.range(0, parts)
        .parallel()
        .mapToObj(predictPart)
        .flatMap(List::stream)
        .toList();
  }

  private static List<double[]> agreed(Predictor predictor, List<Frame> images) {
    List<List<double[]>> views =
        SYMMETRIES.stream().map(symmetry -> predictUnder(symmetry, predictor, images)).toList();
    return IntStream.range(0, images.size())
        .mapToObj(i -> medoid(views.stream().map(view -> view.get(i)).toList()))
        .toList();
  }

  private static List<double[]> predictUnder(
      SquareSymmetry symmetry, Predictor predictor, List<Frame> images) {
    return predictor
        .predict(images.stream().map(image -> symmetry.apply(input(image), image.width())).toList())
        .stream()
        .map(
            output ->
                IntStream.range(0, output.length)
                    .mapToDouble(i -> symmetry.restore(output[i]))
                    .toArray())
        .toList();
  }

  private static double[] medoid(List<double[]> answers) {
    return answers.stream()
        .min(Comparator.comparingDouble(answer -> distanceToAll(answer, answers)))
        .orElseThrow();
  }

  private static double distanceToAll(double[] answer, List<double[]> answers) {
    return answers.stream()
        .mapToDouble(
            other ->
                Math.min(
                    Angles.distance(answer, other), Angles.distance(answer, Angles.flipped(other))))
        .sum();
  }
}
