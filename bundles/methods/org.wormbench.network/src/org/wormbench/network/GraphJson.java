package org.wormbench.network;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Layer;

/** A graph as JSON. Only the kinds of layer that are listed here can be made from a file. */
final class GraphJson {
  private static final Map<String, Class<? extends Layer>> KINDS =
      Map.of(
          "convolution",
          Layer.Convolution.class,
          "dilated_convolution",
          Layer.DilatedConvolution.class,
          "reshape",
          Layer.Reshape.class,
          "batch_norm",
          Layer.BatchNorm.class,
          "leaky_relu",
          Layer.LeakyRelu.class,
          "max_pool",
          Layer.MaxPool.class,
          "upsample",
          Layer.Upsample.class,
          "sum",
          Layer.Sum.class,
          "global_average",
          Layer.GlobalAverage.class,
          "dense",
          Layer.Dense.class);

  private static final int MAX_LAYERS = 2000;

  private GraphJson() {}

  static String write(Graph graph) {
    ObjectNode json = Safetensors.JSON.createObjectNode();
    json.set("input", Safetensors.JSON.valueToTree(graph.input()));
    ArrayNode layers = json.putArray("layers");
    for (Layer layer : graph.layers()) {
      String kind =
          KINDS.keySet().stream()
              .filter(key -> KINDS.get(key).isInstance(layer))
              .findAny()
              .orElseThrow();
      layers.addObject().put("kind", kind).setAll(Safetensors.JSON.<ObjectNode>valueToTree(layer));
    }
    return json.toString();
  }

  static Graph read(String text) throws IOException {
    JsonNode json = Safetensors.JSON.readTree(text);
    if (!json.path("input").isObject() || json.path("layers").size() > MAX_LAYERS) {
      throw new IOException("its graph has no input, or too many layers");
    }
    List<Layer> layers = new ArrayList<>();
    for (JsonNode layer : json.path("layers")) {
      Class<? extends Layer> kind = KINDS.get(layer.path("kind").asText());
      if (kind == null) {
        throw new IOException("its graph has an unknown kind of layer");
      }
      layers.add(Safetensors.JSON.treeToValue(((ObjectNode) layer).without("kind"), kind));
    }
    return new Graph(Safetensors.JSON.treeToValue(json.get("input"), Extent.class), layers);
  }
}
