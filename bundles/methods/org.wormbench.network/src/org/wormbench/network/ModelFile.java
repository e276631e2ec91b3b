package org.wormbench.network;

import com.fasterxml.jackson.core.JacksonException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.network.Graph;

/** Stores models and checkpoints. A file holds numbers and a graph, and nothing that can be run. */
public final class ModelFile {
  private static final String FORMAT = "wormbench-model";
  private static final int FORMAT_VERSION = 1;
  private static final long MAX_BYTES = 1 << 30;
  private static final String FIRST_MOMENT = "adam.m.";
  private static final String SECOND_MOMENT = "adam.v.";

  @FunctionalInterface
  private interface Content<T> {
    T of(Safetensors file) throws IOException;
  }

  private ModelFile() {}

  /** Writes a model. */
  public static void write(Model model, Path file) throws IOException {
    Safetensors.write(metadata(model), slices("", model.graph(), model.weights()), file);
  }

  /** Writes a checkpoint, which can be read as a model too. */
  public static void write(Checkpoint state, Path file) throws IOException {
    Graph graph = state.model().graph();
    Map<String, String> metadata = metadata(state.model());
    metadata.put("steps", Long.toString(state.steps()));
    metadata.put("curve", Safetensors.JSON.writeValueAsString(state.curve()));
    List<Safetensors.Slice> slices = new ArrayList<>(slices("", graph, state.model().weights()));
    slices.addAll(slices(FIRST_MOMENT, graph, state.firstMoments()));
    slices.addAll(slices(SECOND_MOMENT, graph, state.secondMoments()));
    Safetensors.write(metadata, slices, file);
  }

  /** Writes several networks. Each one's graph and arrays are named after it. */
  public static void write(ModelGroup modelGroup, Path file) throws IOException {
    Map<String, String> metadata = metadata(modelGroup.task());
    List<String> names = modelGroup.parts().keySet().stream().sorted().toList();
    metadata.put("parts", String.join(",", names));
    metadata.put("details", modelGroup.details());
    List<Safetensors.Slice> slices = new ArrayList<>();
    for (String name : names) {
      Model part = modelGroup.parts().get(name);
      metadata.put(name + ".graph", GraphJson.write(part.graph()));
      slices.addAll(slices(name + ".", part.graph(), part.weights()));
    }
    Safetensors.write(metadata, slices, file);
  }

  private static Map<String, String> metadata(String task) {
    return new HashMap<>(
        Map.of("format", FORMAT, "format_version", Integer.toString(FORMAT_VERSION), "task", task));
  }

  private static Map<String, String> metadata(Model model) {
    Map<String, String> metadata = metadata(model.task());
    metadata.put("graph", GraphJson.write(model.graph()));
    return metadata;
  }

  private static List<Safetensors.Slice> slices(String prefix, Graph graph, float[] values) {
    return graph.parameters().stream()
        .map(
            each ->
                new Safetensors.Slice(
                    prefix + each.name(), each.shape(), values, each.offset(), each.size()))
        .toList();
  }

  /** Reads a model for a task, or throws an {@link InputException} that says why it cannot. */
  public static Model read(Path file, String task) {
    return open(bytes(file), file.toString(), opened -> model(opened, file.toString(), task));
  }

  /** The same, for a model that ships in a bundle. */
  public static Model read(byte[] bytes, String name, String task) {
    return open(ByteBuffer.wrap(bytes), name, opened -> model(opened, name, task));
  }

  /** The same, for several networks. */
  public static ModelGroup readGroup(Path file, String task) {
    return open(bytes(file), file.toString(), opened -> modelGroup(opened, file.toString(), task));
  }

  /** The same, for several that ship in a bundle. */
  public static ModelGroup readGroup(byte[] bytes, String name, String task) {
    return open(ByteBuffer.wrap(bytes), name, opened -> modelGroup(opened, name, task));
  }

  /** The same, for a checkpoint. */
  public static Checkpoint readCheckpoint(Path file, String task) {
    return open(
        bytes(file),
        file.toString(),
        opened -> {
          Model model = model(opened, file.toString(), task);
          return new Checkpoint(
              model,
              values(opened, FIRST_MOMENT, model.graph()),
              values(opened, SECOND_MOMENT, model.graph()),
              Long.parseLong(opened.text("steps")),
              List.of(Safetensors.JSON.readValue(opened.text("curve"), Checkpoint.Round[].class)));
        });
  }

  private static ByteBuffer bytes(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException("There is no model file " + file + ".", "Check the path.");
    }
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new InputException(
            file + " is past the limit of 1 GB for a model.", "Check the path.");
      }
      return ByteBuffer.wrap(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new InputException(file + " cannot be read.", "Check its permissions.", e);
    }
  }

  private static <T> T open(ByteBuffer bytes, String name, Content<T> content) {
    try {
      Safetensors file =
          Safetensors.parse(bytes)
              .filter(parsed -> FORMAT.equals(parsed.text("format")))
              .orElseThrow(
                  () ->
                      new InputException(
                          name + " is not a Wormbench model.",
                          "Models of WormPose, Keras or PyTorch cannot be read: train one with Wormbench."));
      int version = Integer.parseInt(file.text("format_version"));
      if (version > FORMAT_VERSION) {
        throw new InputException(
            name + " was made by a newer Wormbench (model format " + version + ").",
            "Update Wormbench to use it.");
      }
      file.verify();
      return content.of(file);
    } catch (IOException | IllegalArgumentException e) {
      String cause =
          e instanceof JacksonException || e instanceof NumberFormatException
              ? "its header cannot be read"
              : e.getMessage();
      throw new InputException(
          name + " is a damaged model (" + cause + ").", "Copy it again, or train it again.", e);
    }
  }

  private static ModelGroup modelGroup(Safetensors file, String name, String task)
      throws IOException {
    requireTask(file, name, task);
    Map<String, Model> parts = new HashMap<>();
    for (String part :
        Stream.of(file.text("parts").split(","))
            .filter(own -> !own.isEmpty())
            .distinct()
            .toList()) {
      parts.put(part, part(file, part + ".", task));
    }
    return new ModelGroup(task, parts, file.text("details"));
  }

  private static Model model(Safetensors file, String name, String task) throws IOException {
    requireTask(file, name, task);
    return part(file, "", task);
  }

  private static void requireTask(Safetensors file, String name, String task) {
    if (!task.equals(file.text("task"))) {
      throw new InputException(
          name
              + " is a model for '"
              + file.text("task")
              + "', and one for '"
              + task
              + "' is needed.",
          "Give a model that was trained for this command.");
    }
  }

  private static Model part(Safetensors file, String prefix, String task) throws IOException {
    Graph graph = GraphJson.read(file.text(prefix + "graph"));
    return new Model(task, graph, values(file, prefix, graph));
  }

  private static float[] values(Safetensors file, String prefix, Graph graph) throws IOException {
    if (graph.weightCount() > file.floatCount()) {
      throw new IOException("it has fewer weights than its graph");
    }
    float[] values = new float[graph.weightCount()];
    for (Safetensors.Slice slice : slices(prefix, graph, values)) {
      file.readInto(slice);
    }
    for (float value : values) {
      if (!Float.isFinite(value)) {
        throw new IOException("some weights are not finite");
      }
    }
    return values;
  }
}
