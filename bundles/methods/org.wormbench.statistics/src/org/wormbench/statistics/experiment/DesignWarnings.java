package org.wormbench.statistics.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wormbench.runtime.text.Words;

/** What a reviewer would object to in an experiment's design. */
public final class DesignWarnings {
  /** Frame rates that differ by this factor give different measures of the same worm. */
  private static final double OTHER_RATE = 1.1;

  /**
   * Two treatments are confounded with something if this share of one would have to move to match
   * the other's spread over it.
   */
  private static final double CONFOUNDED = 0.5;

  private DesignWarnings() {}

  /** A sentence or two for each objection. */
  public static List<String> of(Experiment experiment) {
    Design design = experiment.design();
    if (design.treatments().size() < 2) {
      return List.of();
    }
    List<String> warnings = new ArrayList<>();
    String unit = design.noun();
    note(
        warnings,
        design.treatments().stream()
            .filter(treatment -> design.replicates().get(treatment).size() < 2),
        "Only one "
            + unit
            + " stands for %s, so there is no test of it."
            + (design.unit() == ReplicateUnit.PLATE
                ? " Worms of one plate or recording are not independent. Add plates, or give --unit well or --unit worm if you accept that."
                : ""));
    if (design.treatments().stream().anyMatch(treatment -> treatment.amount() >= 0)) {
      note(
          warnings,
          design.treatments().stream().filter(treatment -> Double.isNaN(treatment.amount())),
          "The dose of %s is not a number, so it is in no curve. Write 0 for a control.");
    }
    if (design.unit() == ReplicateUnit.WORM) {
      if (ReplicateUnit.hasFragments(design.members().toList())) {
        warnings.add(
            "Some tracks of one recording follow each other in time, so they may be pieces of one animal's. With --unit worm each counts as an animal, and p is too small.");
      }
      note(
          warnings,
          design.treatments().stream()
              .filter(
                  treatment ->
                      design.members(treatment).map(Observation::plate).distinct().count()
                          < design.members(treatment).count()),
          "Each worm of %s counts as independent, though some share a plate or a file. A difference between plates would look like one between groups. A column 'plate' lets plates be the unit.");
    }
    if (design.members().noneMatch(member -> member.condition().day().isEmpty())) {
      note(
          warnings,
          unlike(design, member -> member.condition().day()),
          "The group is confounded with the day: %s and the control were mostly recorded on different days. --test permutation compares within days.");
    } else if (design.members().anyMatch(member -> !member.condition().day().isEmpty())) {
      warnings.add("Only some recordings have a day, so the groups were not checked against it.");
    }
    NavigableSet<Double> rates = new TreeSet<>();
    design
        .members()
        .mapToDouble(member -> member.origin().framesPerSecond())
        .filter(Double::isFinite)
        .sorted()
        .filter(rate -> rates.isEmpty() || rate > OTHER_RATE * rates.last())
        .forEachOrdered(rates::add);
    note(
        warnings,
        unlike(design, member -> String.valueOf(rates.floor(member.origin().framesPerSecond()))),
        "The group is confounded with the frame rate: %s and the control were mostly recorded at different rates, which changes speeds and counts of brief events.");
    return warnings;
  }

  private static void note(List<String> warnings, Stream<Treatment> concerned, String pattern) {
    List<String> names = concerned.map(treatment -> "'" + treatment.label() + "'").toList();
    if (!names.isEmpty()) {
      warnings.add(Words.format(pattern, Words.some(names)));
    }
  }

  /**
   * The treatments whose spread over some classes is far from their control's, in total variation.
   */
  private static Stream<Treatment> unlike(Design design, Function<Observation, String> classOf) {
    return design.treatments().stream()
        .skip(1)
        .filter(
            treatment -> {
              Map<String, Double> excess = new HashMap<>();
              for (Treatment side : List.of(treatment, design.controlOf(treatment))) {
                List<Replicate> replicates = design.replicates().get(side);
                replicates.forEach(
                    replicate ->
                        replicate
                            .members()
                            .forEach(
                                member ->
                                    excess.merge(
                                        classOf.apply(member),
                                        (side.equals(treatment) ? 1.0 : -1.0)
                                            / replicates.size()
                                            / replicate.members().size(),
                                        Double::sum)));
              }
              return excess.values().stream().mapToDouble(Math::abs).sum() / 2 >= CONFOUNDED - 1e-9;
            });
  }
}
