package org.wormbench.tests.acceptance.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.util.Precision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.api.Progress;
import org.wormbench.api.network.Batch;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Network;
import org.wormbench.api.network.Parameter;
import org.wormbench.network.Checkpoint;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.GraphBuilder;
import org.wormbench.network.Model;
import org.wormbench.network.ModelFile;
import org.wormbench.network.ModelTrainer;
import org.wormbench.runtime.services.Services;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.ToyNetworks;
import org.wormbench.wormpose.AngleModel;

class EnginesTest {
  /**
   * Engines agree to this share of the largest value in an output, or in a parameter's gradient.
   */
  private static final double TOLERANCE = 1e-3;

  @TempDir Path folder;

  private static float[] noise(int count, long seed) {
    Random random = new Random(seed);
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }

  /** A model from a file, with statistics, scales and biases that are not at their plain start. */
  private Model stored(Model plain) throws IOException {
    float[] noise = noise(plain.weights().length, 2);
    plain.graph().parameters().stream()
        .filter(parameter -> parameter.shape().size() == 1)
        .flatMapToInt(
            parameter -> IntStream.range(parameter.offset(), parameter.offset() + parameter.size()))
        .forEach(i -> plain.weights()[i] += 0.1f * noise[i]);
    ModelFile.write(plain, folder.resolve("model"));
    return ModelFile.read(folder.resolve("model"), plain.task());
  }

  private static Network load(String engine, Model model) {
    Network network = ToyNetworks.engine(engine).load(model.graph(), Engine.Precision.FULL);
    network.setWeights(model.weights());
    return network;
  }

  private static Batch images(Model model) {
    return new Batch(model.graph().input(), noise(6 * model.graph().input().size(), 3));
  }

  /** Differentiates a fixed random sum of the outputs, and returns that sum. */
  private static double differentiate(Network network, Model model, float[] result) {
    double[] sum = new double[1];
    network.differentiate(
        images(model),
        output -> {
          float[] weights = noise(output.values().length, 4);
          sum[0] =
              IntStream.range(0, weights.length)
                  .mapToDouble(i -> (double) weights[i] * output.values()[i])
                  .sum();
          return new Batch(output.extent(), weights);
        },
        result);
    return sum[0];
  }

  private static double gap(float[] expected, float[] actual, int from, int size) {
    double largest =
        IntStream.range(from, from + size)
            .mapToDouble(i -> Math.abs(expected[i]))
            .max()
            .orElseThrow();
    return IntStream.range(from, from + size)
            .mapToDouble(i -> Math.abs(expected[i] - actual[i]))
            .max()
            .orElseThrow()
        / Math.max(largest, 0.01);
  }

  static Stream<Model> models() {
    GraphBuilder pyramid = new GraphBuilder();
    String fine = pyramid.convolution(Graph.INPUT, 4, 3, 1);
    pyramid.convolution(
        pyramid.sum(
            pyramid.upsample(pyramid.convolution(pyramid.activation(fine), 4, 3, 2), 2), fine),
        3,
        1,
        1);
    GraphBuilder dilated = new GraphBuilder();
    String wide =
        dilated.dilated(
            dilated.activation(dilated.dilated(Graph.INPUT, 4, List.of(1, 7), List.of(1, 2), 1)),
            4,
            List.of(3, 3),
            List.of(2, 1),
            4);
    String code = dilated.dense(dilated.globalAverage(dilated.activation(wide)), 24);
    dilated.convolution(dilated.reshape(dilated.normalisation(code), new Extent(2, 3, 4)), 2, 3, 1);
    return Stream.of(
        Model.untrained(ToyNetworks.TASK, dilated.build(new Extent(1, 6, 40)), 1),
        ToyNetworks.model(),
        AngleModel.untrained(46, 100, 1),
        Model.untrained(ToyNetworks.TASK, pyramid.build(new Extent(2, 8, 12)), 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"torch", "dl4j"})
  void oneNetworkIsTrainedThroughAnother(String engine) throws IOException {
    GraphBuilder first = new GraphBuilder();
    first.convolution(Graph.INPUT, 1, 3, 1);
    Model below = Model.untrained(ToyNetworks.TASK, first.build(ToyNetworks.SIDE), 5);
    Model above = stored(ToyNetworks.model());
    Model whole = ToyNetworks.after(below, above);
    float[] expected = new float[whole.weights().length];
    float[] chained = new float[below.weights().length];
    try (Network both = load("torch", whole);
        Network lower = load(engine, below);
        Network upper = load(engine, above)) {
      differentiate(both, whole, expected);
      lower.differentiate(
          images(below),
          middle ->
              upper.differentiateInput(
                  middle,
                  output -> new Batch(output.extent(), noise(output.values().length, 4)),
                  new float[above.weights().length]),
          chained);
    }
    Figures.atMost(
        "gradient through the input, " + engine,
        gap(expected, chained, 0, chained.length),
        TOLERANCE);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("models")
  void everyEngineGivesTheSameOutputsAndGradientsFromOneFile(Model plain) throws IOException {
    Model model = stored(plain);
    try (Network torch = load("torch", model);
        Network dl4j = load("dl4j", model);
        Network blas = load("blas", model)) {
      float[] expected = torch.predict(images(model)).values();
      Figures.atMost(
          "outputs, dl4j",
          gap(expected, dl4j.predict(images(model)).values(), 0, expected.length),
          TOLERANCE);
      Figures.atMost(
          "outputs, blas",
          gap(expected, blas.predict(images(model)).values(), 0, expected.length),
          TOLERANCE);
      float[] one = new float[model.weights().length];
      float[] other = new float[one.length];
      differentiate(torch, model, one);
      differentiate(dl4j, model, other);
      Figures.atMost(
          "gradients and statistics, dl4j",
          model.graph().parameters().stream()
              .mapToDouble(parameter -> gap(one, other, parameter.offset(), parameter.size()))
              .max()
              .orElseThrow(),
          TOLERANCE);
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("models")
  void fastPrecisionStaysNearFullPrecision(Model plain) throws IOException {
    Model model = stored(plain);
    try (Network full = load("torch", model);
        Network fast = ToyNetworks.engine("torch").load(model.graph(), Engine.Precision.FAST)) {
      fast.setWeights(model.weights());
      float[] expected = full.predict(images(model)).values();
      Figures.atMost(
          "outputs, torch in fast precision",
          gap(expected, fast.predict(images(model)).values(), 0, expected.length),
          0.05);
      float[] exact = new float[model.weights().length];
      float[] rounded = new float[exact.length];
      differentiate(full, model, exact);
      differentiate(fast, model, rounded);
      for (Parameter kernel :
          model.graph().parameters().stream().filter(each -> each.shape().size() > 1).toList()) {
        double[][] pairs =
            IntStream.range(kernel.offset(), kernel.offset() + kernel.size())
                .mapToObj(i -> new double[] {exact[i], rounded[i]})
                .toArray(double[][]::new);
        assertEquals(
            1,
            new PearsonsCorrelation(pairs).getCorrelationMatrix().getEntry(0, 1),
            0.1,
            kernel.name());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"torch", "dl4j"})
  void gradientsAgreeWithFiniteDifferences(String engine) throws IOException {
    Model model = stored(ToyNetworks.model());
    float[] gradient = new float[model.weights().length];
    double step = 3e-4;
    try (Network network = load(engine, model)) {
      differentiate(network, model, gradient);
      for (Parameter parameter :
          model.graph().parameters().stream().filter(Parameter::isLearnt).toList()) {
        int at = parameter.offset() + parameter.size() / 3;
        double[] sums =
            DoubleStream.of(step, -step)
                .map(
                    shift -> {
                      float[] moved = model.weights().clone();
                      moved[at] += (float) shift;
                      network.setWeights(moved);
                      return differentiate(network, model, new float[moved.length]);
                    })
                .toArray();
        assertEquals(
            (sums[0] - sums[1]) / (2 * step),
            gradient[at],
            0.002 + 0.02 * Math.abs(gradient[at]),
            parameter.name());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"torch", "dl4j"})
  void trainsANetworkWhoseLossFalls(String engine) {
    List<Checkpoint.Round> curve =
        ToyNetworks.training(engine, 3840, 0.02)
            .run(Checkpoint.startingFrom(ToyNetworks.model()), state -> {}, Progress.NONE)
            .curve();
    assertTrue(curve.get(2).trainingLoss() < curve.get(0).trainingLoss() / 4, curve.toString());
    // To guess the middle would give 0.67.
    assertTrue(curve.get(2).validationLoss() < 0.15, curve.toString());
  }

  @Test
  void autoTakesTheFastestThatIsUsableAndSaysWhyNotCuda() {
    List<Engine> engines = Services.all(Engine.class);
    assumeTrue(
        ToyNetworks.engine("cuda").offer(Engine.Use.TRAINING).rank() == 0,
        "This machine has CUDA.");
    EngineChoice choice = EngineChoice.fastest(engines, Engine.Use.TRAINING);
    assertTrue(
        choice.account().startsWith("Engine: torch, ")
            && choice.account().contains("CUDA is not used: "),
        choice.account());
    assertEquals("blas", EngineChoice.fastest(engines, Engine.Use.OCCASIONAL).engine().id());
    Run.of("pretrain", "--out", folder, "--engine", "cuda")
        .failed(2, "'cuda' cannot be used", "--engine auto");
    Run.of("pretrain", "--out", folder, "--engine", "blas").failed(2, "does not train");
  }

  @Test
  void autoTakesACardWhenOneIsOffered() {
    Engine card =
        new Engine() {
          @Override
          public String id() {
            return "cuda";
          }

          @Override
          public String help() {
            return "A stand-in.";
          }

          @Override
          public Offer offer(Use use) {
            return new Offer(Offer.ACCELERATED, "a mock card");
          }

          @Override
          public Network load(Graph graph, Precision precision) {
            return ToyNetworks.engine("torch").load(graph, precision);
          }
        };
    EngineChoice choice =
        EngineChoice.fastest(List.of(ToyNetworks.engine("torch"), card), Engine.Use.TRAINING);
    assertEquals("Engine: cuda, a mock card.", choice.account());
    Checkpoint end =
        new ModelTrainer(
                ToyNetworks.trainingTask(),
                ToyNetworks.training("torch", 3840, 0.02).schedule(),
                choice,
                2)
            .run(Checkpoint.startingFrom(ToyNetworks.model()), state -> {}, Progress.NONE);
    assertTrue(end.last().validationLoss() < 0.15);
  }
}
