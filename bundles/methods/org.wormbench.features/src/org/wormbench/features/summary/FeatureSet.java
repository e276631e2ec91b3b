package org.wormbench.features.summary;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.features.BodyPart;
import org.wormbench.features.EventSeries;
import org.wormbench.features.TimeSeries;

/** The sets of features that Javer et al. 2018 selected, and all that there are. */
public enum FeatureSet {
  /** The first half of the 16. */
  TIERPSY_8,
  /** Chosen to be easy to interpret. */
  TIERPSY_16,
  /** Chosen to tell strains apart. */
  TIERPSY_256,
  /** Every summary of every series. */
  ALL;

  private static final String SIXTEEN =
      """
      length_90th width_midbody_norm_10th curvature_hips_abs_90th curvature_head_abs_90th
      motion_mode_paused_fraction motion_mode_paused_frequency d_curvature_hips_abs_90th d_curvature_head_abs_90th
      width_head_base_norm_10th motion_mode_backward_frequency quirkiness_50th minor_axis_50th
      curvature_midbody_norm_abs_50th relative_to_hips_radial_velocity_tail_tip_50th
      relative_to_head_base_radial_velocity_head_tip_50th relative_to_head_base_angular_velocity_head_tip_abs_90th
      """;

  /** Its name, as Tierpsy's files have it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The features of some sets, each once. */
  public static List<Feature> union(List<FeatureSet> sets) {
    Map<String, Feature> byName = new LinkedHashMap<>();
    sets.forEach(
        set -> set.features().forEach(feature -> byName.putIfAbsent(feature.name(), feature)));
    return List.copyOf(byName.values());
  }

  /** Its features. */
  public List<Feature> features() {
    List<Feature> all =
        Stream.concat(
                TimeSeries.SUMMARISED.stream()
                    .flatMap(series -> Stream.of(series, series.derivative()))
                    .flatMap(FeatureSet::summaries),
                others())
            .toList();
    if (this == ALL) {
      return all;
    }
    Map<String, Feature> byName =
        all.stream().collect(Collectors.toMap(Feature::name, feature -> feature));
    Stream<String> names =
        this == TIERPSY_256
            ? selected()
            : Stream.of(SIXTEEN.split("\\s+")).limit(this == TIERPSY_8 ? 8 : 16);
    return names.map(byName::get).toList();
  }

  private static Stream<Feature> summaries(TimeSeries series) {
    List<Feature> features = new ArrayList<>();
    for (String statistic : List.of("10th", "50th", "90th", "IQR")) {
      Stream.of("", "forward", "backward", "paused")
          .forEach(mode -> features.add(new Feature.OfSeries(series, false, mode, statistic)));
      if (series.lengthPower() != 0 && !series.name().matches("d_.*(speed|velocity).*")) {
        features.add(new Feature.OfSeries(series, true, "", statistic));
      }
    }
    return features.stream();
  }

  private static Stream<Feature> others() {
    return Stream.concat(
        Stream.of(EventSeries.values())
            .flatMap(
                series ->
                    series.codes().keySet().stream()
                        .flatMap(
                            kind ->
                                Stream.of("duration_50th", "fraction", "frequency")
                                    .map(ending -> new Feature.OfBouts(series, kind, ending)))),
        BodyPart.WITH_PATHS.stream()
            .flatMap(
                part ->
                    Stream.of(0, 50, 95).map(percentile -> new Feature.OfPath(part, percentile))));
  }

  private static Stream<String> selected() {
    Properties endings = new Properties();
    try (InputStream in = FeatureSet.class.getResourceAsStream("set-256.properties")) {
      endings.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return endings.stringPropertyNames().stream()
        .sorted()
        .flatMap(
            series ->
                Stream.of(endings.getProperty(series).split(" "))
                    .map(ending -> series + "_" + ending));
  }
}
