package org.wormbench.statistics.experiment;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.runtime.text.Words;

/**
 * The treatments of an experiment, and their replicates.
 *
 * @param replicates of each treatment, with the control's group first and doses ascending
 */
public record Design(ReplicateUnit unit, Map<Treatment, List<Replicate>> replicates) {
  /** Gathers observations into replicates. The control is the first group, unless one is named. */
  public static Design of(
      List<Observation> observations, ReplicateUnit wanted, Optional<String> control) {
    List<String> present =
        observations.stream().map(each -> each.condition().group()).distinct().toList();
    if (control.isPresent() && !present.contains(control.get()) && !present.isEmpty()) {
      throw new InputException(
          "There is no group '" + control.get() + "' to be the control.",
          "Choose one of: " + Words.some(present) + ".");
    }
    List<String> groups = Stream.concat(control.stream(), present.stream()).distinct().toList();
    ReplicateUnit unit = wanted.in(observations);
    Map<Treatment, List<Observation>> byTreatment =
        observations.stream()
            .collect(
                Collectors.groupingBy(
                    Observation::treatment, LinkedHashMap::new, Collectors.toList()));
    Map<Treatment, List<Replicate>> replicates = new LinkedHashMap<>();
    byTreatment.keySet().stream()
        .sorted(
            Comparator.comparingInt((Treatment each) -> groups.indexOf(each.group()))
                .thenComparingDouble(each -> Double.isNaN(each.amount()) ? -1 : each.amount()))
        .forEach(
            treatment ->
                replicates.put(
                    treatment,
                    byTreatment.get(treatment).stream()
                        .collect(
                            Collectors.groupingBy(
                                unit::nameOf, LinkedHashMap::new, Collectors.toList()))
                        .entrySet()
                        .stream()
                        .map(entry -> new Replicate(entry.getKey(), treatment, entry.getValue()))
                        .toList()));
    return new Design(unit, replicates);
  }

  /** What one replicate is called. */
  public String noun() {
    return unit == ReplicateUnit.PLATE
            && members().allMatch(member -> member.condition().plate().isEmpty())
        ? "recording"
        : unit.word();
  }

  /** The treatments, in order. */
  public List<Treatment> treatments() {
    return List.copyOf(replicates.keySet());
  }

  /** The observations of a treatment. */
  public Stream<Observation> members(Treatment treatment) {
    return replicates.get(treatment).stream().flatMap(replicate -> replicate.members().stream());
  }

  /** Every observation. */
  public Stream<Observation> members() {
    return treatments().stream().flatMap(this::members);
  }

  /**
   * What a treatment is tested against: the control's group at the same dose, or else at its
   * lowest.
   */
  public Treatment controlOf(Treatment treatment) {
    Treatment first = replicates.keySet().iterator().next();
    Treatment matched = new Treatment(first.group(), treatment.dose());
    return !matched.equals(treatment) && replicates.containsKey(matched) ? matched : first;
  }

  /** A quantity in each replicate of a treatment that has it. */
  public double[] values(Treatment treatment, ToDoubleFunction<Observation> quantity) {
    return replicates.get(treatment).stream()
        .mapToDouble(replicate -> replicate.mean(quantity))
        .filter(Double::isFinite)
        .toArray();
  }

  /** The same for a variable. */
  public double[] values(Treatment treatment, Variable variable) {
    return values(treatment, member -> member.value(variable));
  }

  /** The plates that hold several treatments. */
  Set<String> sharedPlates() {
    Map<String, Long> counts =
        treatments().stream()
            .flatMap(treatment -> members(treatment).map(Observation::plate).distinct())
            .collect(Collectors.groupingBy(plate -> plate, Collectors.counting()));
    return counts.entrySet().stream()
        .filter(plate -> plate.getValue() > 1)
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }
}
