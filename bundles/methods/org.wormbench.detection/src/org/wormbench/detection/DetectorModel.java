package org.wormbench.detection;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.wormbench.api.InputException;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Layer;
import org.wormbench.api.network.Parameter;
import org.wormbench.detection.rcnn.AnchorBox;
import org.wormbench.detection.rcnn.RcnnGraphs;
import org.wormbench.imaging.Quantiles;
import org.wormbench.network.Model;
import org.wormbench.network.ModelFile;
import org.wormbench.network.ModelGroup;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * A detector's two networks, with their classes, anchors and scale.
 *
 * @param scale working pixels for each of an image's; empty if that is to be found for each input
 * @param onePolarity whether it is shown only objects that are darker than their plate, as all are
 *     since version 2
 */
public record DetectorModel(
    Model backbone,
    Model head,
    List<String> classes,
    List<AnchorBox> anchors,
    Optional<Double> scale,
    boolean onePolarity) {
  /** The most classes that one can have. */
  public static final int MAX_CLASSES = 20;

  private static final int VERSION = 2;
  private static final String TASK = "detection";
  private static final String STARTER = "starter.safetensors";
  private static final String BACKBONE = "backbone";
  private static final String HEAD = "head";
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

  /** Objects are shrunk until the long side of the largest class is typically this many pixels, */
  private static final double LARGE_PX = 72;

  /** but never so far that that of the smallest class is under this. */
  private static final double SMALL_PX = 7;

  private static final double LEAST_SCALE = 0.02;
  private static final double MOST_SCALE = 2;

  /** An egg, a larva, and worms that lie across, down and aslant. */
  private static final List<AnchorBox> FIRST_ANCHORS =
      List.of(
          new AnchorBox(8, 8),
          new AnchorBox(20, 20),
          new AnchorBox(56, 18),
          new AnchorBox(18, 56),
          new AnchorBox(42, 42),
          new AnchorBox(80, 80));

  /** The model's metadata. A scale of 0 means none, and version 1 has no version. */
  record Details(List<String> classes, List<AnchorBox> anchors, double scale, int version) {}

  /** An untrained model for worms and eggs, with anchors fitted to some boxes. */
  public static DetectorModel untrained(List<Bounds> boxes, long seed) {
    List<String> classes = List.of(ObjectBox.WORM, ObjectBox.EGG);
    return new DetectorModel(
        Model.untrained(TASK, RcnnGraphs.backbone(), seed),
        Model.untrained(TASK, RcnnGraphs.head(classes.size()), seed),
        classes,
        AnchorBox.fitted(FIRST_ANCHORS, boxes),
        Optional.empty(),
        true);
  }

  /** The model that ships with Wormbench. {@code releng/recipes/detector-model} makes it. */
  public static DetectorModel starter() {
    try (InputStream bytes = DetectorModel.class.getResourceAsStream(STARTER)) {
      return of(ModelFile.readGroup(bytes.readAllBytes(), STARTER, TASK), STARTER);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A user's model. */
  public static DetectorModel read(Path file) {
    return of(ModelFile.readGroup(file, TASK), file.toString());
  }

  private static DetectorModel of(ModelGroup modelGroup, String name) {
    try {
      Details details = JSON.readValue(modelGroup.details(), Details.class);
      if (details.version() > VERSION) {
        throw new InputException(
            name + " is a detector of a newer Wormbench.", "Update Wormbench.");
      }
      DetectorModel model =
          new DetectorModel(
              modelGroup.parts().get(BACKBONE),
              modelGroup.parts().get(HEAD),
              List.copyOf(details.classes()),
              List.copyOf(details.anchors()),
              Optional.of(details.scale()).filter(own -> own > 0),
              details.version() == VERSION);
      if (model.isWhole()) {
        return model;
      }
      throw new IOException("Its parts do not fit together");
    } catch (IOException e) {
      throw new InputException(
          name + " is a damaged detector.", "Copy it again, or train it again.", e);
    }
  }

  private boolean isWhole() {
    return backbone != null
        && head != null
        && backbone.graph().input().equals(new Extent(1, RcnnGraphs.CROP, RcnnGraphs.CROP))
        && backbone.graph().extent(backbone.graph().output().name()).equals(RcnnGraphs.MAP)
        && head.graph().input().equals(RcnnGraphs.REGION)
        && !classes.isEmpty()
        && Set.of(0, 1, RcnnGraphs.TWIN_AND_LINE).contains(furtherOutputs())
        && anchors.size() == RcnnGraphs.ANCHORS
        && anchors.stream().allMatch(anchor -> anchor.width() > 0 && anchor.height() > 0)
        && scale.filter(own -> own < LEAST_SCALE || own > MOST_SCALE).isEmpty();
  }

  private int furtherOutputs() {
    return head.graph().extent(head.graph().output().name()).size()
        - RcnnGraphs.outputs(classes.size());
  }

  /** Writes it. */
  public void write(Path file) throws IOException {
    ModelFile.write(
        new ModelGroup(
            TASK,
            Map.of(BACKBONE, backbone, HEAD, head),
            JSON.writeValueAsString(
                new Details(classes, anchors, scale.orElse(0.0), onePolarity ? VERSION : 1))),
        file);
  }

  /**
   * A copy that is ready to be trained on some boxes, with their classes, a scale that suits them
   * and anchors that are fitted to them. A new class starts as the first of the old ones. Its head
   * learns to see twins too.
   */
  public DetectorModel adaptedTo(List<ObjectBox> marks) {
    Map<String, List<ObjectBox>> byClass =
        marks.stream()
            .collect(Collectors.groupingBy(ObjectBox::label, TreeMap::new, Collectors.toList()));
    DoubleSummaryStatistics sides =
        byClass.values().stream()
            .mapToDouble(own -> Quantiles.median(own, mark -> mark.bounds().longSide()))
            .summaryStatistics();
    double wanted = Math.max(Math.min(1, LARGE_PX / sides.getMax()), SMALL_PX / sides.getMin());
    double working = Math.max(LEAST_SCALE, Math.min(MOST_SCALE, wanted));
    List<String> labels = List.copyOf(byClass.keySet());
    return new DetectorModel(
        new Model(TASK, backbone.graph(), backbone.weights().clone()),
        headFor(labels),
        labels,
        AnchorBox.fitted(
            anchors, marks.stream().map(mark -> mark.bounds().transformed(working, 0, 0)).toList()),
        Optional.of(working),
        onePolarity);
  }

  private Model headFor(List<String> labels) {
    Graph old = head.graph();
    List<Layer> layers = new ArrayList<>(old.layers());
    layers.set(
        layers.size() - 1,
        new Layer.Dense(
            old.output().name(),
            old.output().input(),
            RcnnGraphs.outputs(labels.size()) + Math.max(1, furtherOutputs())));
    Graph graph = new Graph(old.input(), layers);
    float[] weights = Arrays.copyOf(head.weights(), graph.weightCount());
    int shared = RcnnGraphs.outputs(0);
    List<String> stems = classes.stream().map(ObjectBox::stem).toList();
    for (Parameter.Role role : List.of(Parameter.Role.WEIGHT, Parameter.Role.BIAS)) {
      Parameter to = graph.parameter(graph.output(), role);
      int size = to.size() / to.shape().get(0);
      int twin = RcnnGraphs.outputs(labels.size());
      Arrays.fill(weights, to.offset(), to.offset() + to.size(), 0);
      for (int unit = 0; unit < twin + furtherOutputs(); unit++) {
        int from =
            unit < shared
                ? unit
                : unit >= twin
                    ? shared + classes.size() + unit - twin
                    : shared
                        + Math.max(0, stems.indexOf(ObjectBox.stem(labels.get(unit - shared))));
        System.arraycopy(
            head.weights(),
            old.parameter(old.output(), role).offset() + from * size,
            weights,
            to.offset() + unit * size,
            size);
      }
    }
    return new Model(TASK, graph, weights);
  }

  /**
   * A copy to be trained on as the built-in one is. Unless its head already gives centerlines, it
   * gets a new one.
   */
  public DetectorModel forPretraining(long seed) {
    DetectorModel fresh = untrained(List.of(), seed);
    Model kept = head.graph().equals(fresh.head.graph()) ? head : fresh.head;
    return new DetectorModel(
        new Model(TASK, backbone.graph(), backbone.weights().clone()),
        new Model(TASK, kept.graph(), kept.weights().clone()),
        fresh.classes,
        anchors,
        Optional.empty(),
        true);
  }

  /** Whether its head gives a worm's centerline with its box. */
  public boolean givesLines() {
    return furtherOutputs() == RcnnGraphs.TWIN_AND_LINE;
  }
}
