package org.wormbench.features.summary;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.wormbench.features.Need;

/**
 * The features of one pool of tracks, by their names.
 *
 * @param values of those that it has
 * @param reasons a sentence for each of the others
 */
public record FeatureValues(Map<String, Double> values, Map<String, String> reasons) {
  /** None were asked for. */
  public static final FeatureValues NONE = new FeatureValues(Map.of(), Map.of());

  /** Keeps what was computed, but for the features that need something that the recording lacks. */
  public static FeatureValues of(
      List<Feature> features,
      Map<String, Double> computed,
      List<TrackSlice> pool,
      Set<Need> lacking) {
    Set<Need> partly = EnumSet.noneOf(Need.class);
    if (pool.stream().allMatch(slice -> slice.count("area") == 0)) {
      partly.add(Need.OUTLINE);
    }
    if (pool.stream().anyMatch(TrackSlice::hasUnsureHead)) {
      partly.add(Need.HEAD);
    }
    FeatureValues kept = new FeatureValues(new HashMap<>(), new LinkedHashMap<>());
    for (Feature feature : features) {
      boolean known = computed.containsKey(feature.name());
      Optional<Need> unmet =
          feature.needs().stream()
              .filter(need -> lacking.contains(need) || !known && partly.contains(need))
              .sorted()
              .findFirst();
      if (known && unmet.isEmpty()) {
        kept.values.put(feature.name(), computed.get(feature.name()));
      } else {
        kept.reasons.put(
            feature.name(),
            unmet
                    .map(Need::lack)
                    .orElse("No frame has what it summarises, such as a worm that moves backward")
                + ".");
      }
    }
    return kept;
  }

  /** A feature's value; NaN if it has none. */
  public double get(String name) {
    return values.getOrDefault(name, Double.NaN);
  }
}
