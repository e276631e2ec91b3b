package org.wormbench.strain.learn;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.network.Model;
import org.wormbench.network.ModelFile;
import org.wormbench.network.ModelGroup;
import org.wormbench.strain.maps.Embedding;
import org.wormbench.strain.maps.MotionFeatures;
import org.wormbench.strain.maps.PostureModes;
import org.wormbench.strain.maps.Preprocessing;

/**
 * A trained strain classifier, with its preprocessing.
 *
 * @param networks none if the baseline alone decides
 * @param autoencoder present if that is the embedding
 */
public record StrainModel(Details details, List<Model> networks, Optional<Model> autoencoder) {
  static final String TASK = "strain";

  private static final int VERSION = 1;
  private static final String NETWORK = "network";
  private static final String AUTOENCODER = "autoencoder";
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

  /**
   * The model's metadata.
   *
   * @param slowest the lowest frame rate that it was trained on
   */
  public record Details(
      List<String> strains,
      Embedding embedding,
      ClassifierKind classifier,
      Preprocessing preparation,
      FeatureSoftmax baseline,
      NoveltyScore novelty,
      double slowest) {}

  /** Reads a file. */
  public static StrainModel read(Path file) {
    ModelGroup modelGroup = ModelFile.readGroup(file, TASK);
    try {
      JsonNode json = JSON.readTree(modelGroup.details());
      if (json.path("version").asInt() > VERSION) {
        throw new InputException(
            file + " was made by a newer Wormbench.", "Update Wormbench to use it.");
      }
      StrainModel model =
          new StrainModel(
              JSON.treeToValue(json.required("model"), Details.class),
              new TreeMap<>(modelGroup.parts())
                  .entrySet().stream()
                      .filter(part -> part.getKey().startsWith(NETWORK))
                      .map(Map.Entry::getValue)
                      .toList(),
              Optional.ofNullable(modelGroup.parts().get(AUTOENCODER)));
      if (model.isWhole()) {
        return model;
      }
      throw new IOException("Its parts do not fit together");
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(
          file + " is a damaged model of strains.", "Copy it again, or train it again.", e);
    }
  }

  private static boolean areOf(int length, double[]... arrays) {
    return arrays.length > 0
        && Stream.of(arrays).allMatch(array -> array != null && array.length == length);
  }

  private boolean isWhole() {
    if (details == null || details.strains().size() < 2) {
      return false;
    }
    int features = MotionFeatures.NAMES.size();
    FeatureSoftmax baseline = details.baseline();
    int rows =
        switch (details.embedding()) {
          case ANGLES -> PostureModes.ANGLES;
          case EIGENWORMS -> details.preparation().modes().first(Preprocessing.EMBEDDED).count();
          case AUTOENCODER -> Autoencoder.VALUES;
        };
    return areOf(features, baseline.means(), baseline.spreads(), details.novelty().spreads())
        && areOf(features, details.novelty().centres())
        && areOf(features + 1, baseline.weights())
        && areOf(PostureModes.ANGLES, details.preparation().modes().shapes())
        && baseline.weights().length == details.strains().size()
        && networks.isEmpty() == (details.classifier() == ClassifierKind.BASELINE)
        && networks.stream()
            .allMatch(own -> own.graph().equals(MapNetwork.graph(rows, details.strains().size())))
        && (details.embedding() != Embedding.AUTOENCODER
            || networks.isEmpty()
            || autoencoder.filter(Autoencoder::isOne).isPresent());
  }

  /** Writes it. */
  public void write(Path file) throws IOException {
    Map<String, Model> parts = new HashMap<>();
    networks.forEach(network -> parts.put(NETWORK + parts.size(), network));
    autoencoder.ifPresent(own -> parts.put(AUTOENCODER, own));
    String detailsJson =
        JSON.createObjectNode()
            .put("version", VERSION)
            .set("model", JSON.valueToTree(details))
            .toString();
    ModelFile.write(new ModelGroup(TASK, parts, detailsJson), file);
  }
}
