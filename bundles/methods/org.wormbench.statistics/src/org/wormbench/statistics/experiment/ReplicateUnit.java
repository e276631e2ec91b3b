package org.wormbench.statistics.experiment;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.wormbench.api.InputException;

/** What counts as one independent value in a test. */
public enum ReplicateUnit {
  /** Chosen from the design, and never a piece of a worm's track. */
  AUTO,
  /** Each track. */
  WORM,
  /** Each well. */
  WELL,
  /** Each plate, or else each recording. */
  PLATE,
  /** Each day. */
  DAY;

  /** Its noun. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** This unit, or for {@link #AUTO} the finest in which the treatments were given apart. */
  ReplicateUnit in(List<Observation> observations) {
    if (this != AUTO) {
      return this;
    }
    boolean shared =
        observations.stream()
            .collect(
                Collectors.groupingBy(
                    Observation::plate,
                    Collectors.mapping(Observation::treatment, Collectors.toSet())))
            .values()
            .stream()
            .allMatch(treatments -> treatments.size() > 1);
    if (shared && observations.stream().noneMatch(each -> each.origin().well().isEmpty())) {
      return WELL;
    }

    boolean named = observations.stream().anyMatch(each -> !each.condition().plate().isEmpty());
    return shared && !named && !hasFragments(observations) ? WORM : PLATE;
  }

  /**
   * Whether some tracks of one recording or well never overlap in time, so that they may be of one
   * animal.
   */
  static boolean hasFragments(List<Observation> observations) {
    return observations.stream()
        .collect(
            Collectors.groupingBy(
                each ->
                    List.of(each.origin().source(), each.origin().well(), each.treatment().label()),
                Collectors.mapping(Observation::origin, Collectors.toList())))
        .values()
        .stream()
        .anyMatch(
            origins ->
                origins.stream().mapToDouble(Observation.Origin::firstSeconds).max().orElseThrow()
                    > origins.stream()
                        .mapToDouble(Observation.Origin::lastSeconds)
                        .min()
                        .orElseThrow());
  }

  /** The name of the replicate that an observation is a part of. */
  String nameOf(Observation observation) {
    String well = observation.origin().well();
    if (this == WELL && well.isEmpty() || this == DAY && observation.condition().day().isEmpty()) {
      throw new InputException(
          "--unit is " + word() + ", and '" + observation.name() + "' has no " + word() + ".",
          this == WELL
              ? "Track with --wells, or choose another unit."
              : "Add a column 'day' to the table of groups.");
    }
    return switch (this) {
      case WELL -> observation.plate() + "/" + well;
      case DAY -> observation.condition().day();
      case PLATE -> observation.plate();
      default -> observation.name();
    };
  }
}
