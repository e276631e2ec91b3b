package org.wormbench.statistics.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.statistics.Correction;
import org.wormbench.statistics.DoseResponse;
import org.wormbench.statistics.OneWayTest;
import org.wormbench.statistics.TwoSamples;

/** The statistics of an experiment: each treatment against its control, on each variable. */
public record Experiment(
    Design design,
    List<Variable> variables,
    GroupTest test,
    Correction correction,
    List<Contrast> contrasts) {
  /**
   * Whether any treatment differs on a variable.
   *
   * @param q the corrected p of the Kruskal-Wallis test if the experiment's test is on ranks, and
   *     else that of the analysis of variance
   */
  public record Omnibus(Variable variable, int treatments, OneWayTest test, double q) {}

  /** One group's curve of a variable against the dose. */
  public record Curve(
      Variable variable, String group, double[] doses, double[] responses, DoseResponse fit) {}

  /** Tests the variables that any observation has. */
  public static Experiment of(
      Design design,
      List<Variable> offered,
      GroupTest test,
      Correction correction,
      Progress progress) {
    List<Variable> variables =
        offered.stream()
            .filter(
                variable ->
                    design.members().anyMatch(member -> Double.isFinite(member.value(variable))))
            .toList();
    Set<String> sharedPlates = design.sharedPlates();
    List<Contrast> raw = new ArrayList<>();
    for (Variable variable : variables) {
      design.treatments().stream()
          .skip(1)
          .forEach(
              treatment -> {
                progress.checkCancelled();
                Treatment control = design.controlOf(treatment);
                TwoSamples samples =
                    new TwoSamples(
                        design.values(treatment, variable), design.values(control, variable));
                if (samples.own().length > 0 && samples.control().length > 0) {
                  double p =
                      test.p(
                          samples,
                          () ->
                              blocks(
                                  design.replicates().get(treatment),
                                  design.replicates().get(control),
                                  variable,
                                  sharedPlates));
                  raw.add(
                      new Contrast(
                          variable,
                          treatment,
                          control,
                          samples,
                          test == GroupTest.STUDENT
                              ? samples.studentDifference()
                              : samples.welchDifference(),
                          p,
                          p,
                          p));
                }
              });
    }
    double[] p = raw.stream().mapToDouble(Contrast::p).toArray();
    double[] q = correction.of(p);
    double[] holm = Correction.HOLM.of(p);
    return new Experiment(
        design,
        variables,
        test,
        correction,
        IntStream.range(0, p.length).mapToObj(i -> corrected(raw.get(i), q[i], holm[i])).toList());
  }

  private static Contrast corrected(Contrast raw, double q, double holm) {
    return new Contrast(
        raw.variable(),
        raw.treatment(),
        raw.control(),
        raw.samples(),
        raw.difference(),
        raw.p(),
        q,
        holm);
  }

  private static List<TwoSamples> blocks(
      List<Replicate> own, List<Replicate> control, Variable variable, Set<String> sharedPlates) {
    BiFunction<List<Replicate>, String, double[]> within =
        (replicates, block) ->
            replicates.stream()
                .filter(replicate -> replicate.block(sharedPlates).equals(block))
                .mapToDouble(replicate -> replicate.value(variable))
                .filter(Double::isFinite)
                .toArray();
    return own.stream()
        .map(replicate -> replicate.block(sharedPlates))
        .distinct()
        .map(block -> new TwoSamples(within.apply(own, block), within.apply(control, block)))
        .toList();
  }

  /** The contrasts of one variable. */
  public Stream<Contrast> contrasts(Variable variable) {
    return contrasts.stream().filter(contrast -> contrast.variable().equals(variable));
  }

  /** At most so many variables, in their order: those that differ most surely. */
  public List<Variable> strongest(int most) {
    Map<Variable, Double> least =
        contrasts.stream()
            .collect(
                Collectors.toMap(
                    Contrast::variable,
                    contrast -> Double.isNaN(contrast.p()) ? 1 : contrast.p(),
                    Math::min));
    List<Variable> kept =
        variables.stream()
            .sorted(Comparator.comparingDouble(variable -> least.getOrDefault(variable, 1.0)))
            .limit(most)
            .toList();
    return variables.stream().filter(kept::contains).toList();
  }

  /**
   * The tests across all treatments, for the variables that three or more have two replicates of.
   */
  public List<Omnibus> omnibus() {
    List<Omnibus> raw = new ArrayList<>();
    for (Variable variable : variables) {
      List<double[]> samples =
          design.treatments().stream()
              .map(treatment -> design.values(treatment, variable))
              .filter(values -> values.length > 1)
              .toList();
      if (samples.size() > 2) {
        raw.add(new Omnibus(variable, samples.size(), OneWayTest.of(samples), Double.NaN));
      }
    }
    double[] q =
        correction.of(
            raw.stream()
                .mapToDouble(
                    each ->
                        test == GroupTest.RANK
                            ? each.test().kruskalWallisP()
                            : each.test().anovaP())
                .toArray());
    return IntStream.range(0, q.length)
        .mapToObj(
            i ->
                new Omnibus(
                    raw.get(i).variable(), raw.get(i).treatments(), raw.get(i).test(), q[i]))
        .toList();
  }

  /** The curves of the groups that had several doses. */
  public List<Curve> curves() {
    Collection<List<Treatment>> groups =
        design.treatments().stream()
            .filter(treatment -> !Double.isNaN(treatment.amount()))
            .collect(
                Collectors.groupingBy(Treatment::group, LinkedHashMap::new, Collectors.toList()))
            .values();
    return variables.stream()
        .flatMap(
            variable ->
                groups.stream()
                    .filter(doses -> doses.size() > 1)
                    .map(doses -> curve(variable, doses)))
        .toList();
  }

  private Curve curve(Variable variable, List<Treatment> treatments) {
    double[] doses =
        treatments.stream()
            .flatMapToDouble(
                treatment ->
                    Arrays.stream(design.values(treatment, variable))
                        .map(value -> treatment.amount()))
            .toArray();
    double[] responses =
        treatments.stream()
            .flatMapToDouble(treatment -> Arrays.stream(design.values(treatment, variable)))
            .toArray();
    boolean oneUnit =
        treatments.stream()
                .filter(treatment -> treatment.amount() > 0)
                .map(Treatment::doseUnit)
                .distinct()
                .count()
            <= 1;
    return new Curve(
        variable,
        treatments.get(0).group(),
        doses,
        responses,
        oneUnit
            ? DoseResponse.fit(doses, responses)
            : DoseResponse.refused("The doses are in different units. Write them all in one."));
  }
}
