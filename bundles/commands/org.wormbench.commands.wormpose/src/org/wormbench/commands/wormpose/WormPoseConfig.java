package org.wormbench.commands.wormpose;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.wormbench.api.InputException;
import org.wormbench.runtime.text.Words;

/** WormPose's {@code config.json}. It has no other key, because WormPose fails on one. */
record WormPoseConfig(
    int trainSamples,
    int evalSamples,
    int sidePx,
    String loader,
    int angles,
    double resizeFactor,
    List<String> videoNames,
    boolean wormIsLighter) {
  static final String FILE = "config.json";
  static final int LEAST_SIDE_PX = 32;
  static final int MOST_SIDE_PX = 512;
  static final int MOST_ANGLES = 1000;

  void write(Path file) throws IOException {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("num_train_samples", trainSamples);
    json.put("num_eval_samples", evalSamples);
    json.putArray("image_shape").add(sidePx).add(sidePx);
    json.put("dataset_loader", loader);
    json.put("theta_dimensions", angles);
    json.put("resize_factor", resizeFactor);
    videoNames.forEach(json.putArray("video_names")::add);
    json.put("worm_is_lighter", wormIsLighter);
    Files.writeString(file, json.toPrettyString() + "\n");
  }

  static WormPoseConfig read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          "There is no " + file + ".", "Run 'wormbench datagen' first, with the same --work_dir.");
    }
    Fields fields;
    try {
      fields =
          new Fields(
              file,
              new ObjectMapper()
                  .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                  .readTree(file.toFile()));
    } catch (IOException e) {
      String where =
          e instanceof JacksonException json && json.getLocation() != null
              ? " at line " + json.getLocation().getLineNr()
              : "";
      throw new InputException(file + " cannot be read as JSON" + where + ".", Fields.REMEDY, e);
    }
    int side = fields.whole("image_shape/0", LEAST_SIDE_PX, MOST_SIDE_PX);
    fields.whole("image_shape/1", side, side);
    List<String> names = new ArrayList<>();
    fields
        .get("video_names", node -> node.isArray() || node.isNull(), "a list")
        .forEach(name -> names.add(name.asText()));
    Predicate<JsonNode> isFactor =
        node -> node.isNumber() && node.asDouble() >= 0.001 && node.asDouble() <= 100;
    return new WormPoseConfig(
        fields.whole("num_train_samples", 1, Integer.MAX_VALUE),
        fields.whole("num_eval_samples", 1, Integer.MAX_VALUE),
        side,
        fields.get("dataset_loader", JsonNode::isTextual, "a loader's name").asText().strip(),
        fields.whole("theta_dimensions", 2, MOST_ANGLES),
        fields.get("resize_factor", isFactor, "a number from 0.001 to 100").asDouble(),
        names,
        fields
            .get(
                "worm_is_lighter",
                node -> node.isBoolean() || node.isMissingNode(),
                "true or false")
            .asBoolean());
  }

  private record Fields(Path file, JsonNode json) {
    private static final String REMEDY = "Correct it, or run 'wormbench datagen' again.";

    JsonNode get(String key, Predicate<JsonNode> isValid, String wanted) {
      JsonNode node = json.at("/" + key);
      if (!isValid.test(node)) {
        throw new InputException(file + " needs " + wanted + " for " + key + ".", REMEDY);
      }
      return node;
    }

    int whole(String key, int least, int most) {
      return get(
              key,
              node ->
                  node.canConvertToExactIntegral()
                      && node.asDouble() >= least
                      && node.asDouble() <= most,
              Words.format("a whole number from %,d to %,d", least, most))
          .asInt();
    }
  }
}
