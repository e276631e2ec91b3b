package org.wormbench.pose.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.synthesis.Template;
import org.wormbench.imaging.SquareSymmetry;
import org.wormbench.imaging.WormPatch;
import org.wormbench.network.Predictor;

/** Asks the network what postures a patch may show. Any number of threads may use one proposer. */
public record PoseProposer(Supplier<Predictor> predictor) {
  /** Test-time augmentation: the input is shown in these symmetries, whose errors partly cancel. */
  private static final List<SquareSymmetry> SYMMETRIES =
      List.of(
          new SquareSymmetry(false, false, false),
          new SquareSymmetry(true, true, false),
          new SquareSymmetry(true, false, true),
          new SquareSymmetry(false, true, true));

  /** Hypotheses within this share of a body length of each other are one. */
  private static final double SAME = 0.04;

  private static final double LEAST_PROBABILITY = 0.01;
  private static final int MAX_PROPOSALS = 4;

  /** Gives the proposer for a recording. */
  @FunctionalInterface
  public interface Source {
    /** Takes frames in which the worm lies open, to adapt to if it will. There may be none. */
    PoseProposer forWorm(List<Template> templates);
  }

  private record Proposal(Centerline line, double probability) {
    /** The weighted mean of two proposals, if they are the same posture. */
    Optional<Proposal> mergedWith(Proposal other) {
      Centerline aligned = other.line.matching(line);
      double share = other.probability / (probability + other.probability);
      return line.meanDistance(aligned) > SAME * line.length()
          ? Optional.empty()
          : Optional.of(
              new Proposal(
                  Centerline.of(
                      line.size(),
                      i -> line.x(i) + share * (aligned.x(i) - line.x(i)),
                      i -> line.y(i) + share * (aligned.y(i) - line.y(i))),
                  probability + other.probability));
    }
  }

  /**
   * One posture, or several if the image is ambiguous, the likeliest first. Either end may lead.
   */
  public List<Centerline> propose(WormPatch patch) {
    NetworkInput networkInput = NetworkInput.of(patch);
    List<float[]> outputs =
        predictor
            .get()
            .predict(
                SYMMETRIES.stream()
                    .map(symmetry -> symmetry.apply(networkInput.image(), NetworkInput.SIDE))
                    .toList());
    List<Proposal> all = new ArrayList<>();
    for (int view = 0; view < outputs.size(); view++) {
      double[] probabilities = PoseHypotheses.probabilities(outputs.get(view));
      for (int k = 0; k < probabilities.length; k++) {
        all.add(
            new Proposal(
                networkInput.toPatch(
                    SYMMETRIES.get(view).restore(PoseHypotheses.line(outputs.get(view), k))),
                probabilities[k] / outputs.size()));
      }
    }
    Comparator<Proposal> likeliestFirst =
        Comparator.comparingDouble(proposal -> -proposal.probability());
    List<Proposal> distinct = new ArrayList<>();
    all.stream().sorted(likeliestFirst).forEach(proposal -> merge(proposal, distinct));
    return distinct.stream()
        .filter(proposal -> proposal.probability() >= LEAST_PROBABILITY)
        .sorted(likeliestFirst)
        .limit(MAX_PROPOSALS)
        .map(proposal -> proposal.line().smoothlyResampled(Centerline.POINTS))
        .toList();
  }

  private static void merge(Proposal proposal, List<Proposal> distinct) {
    for (int i = 0; i < distinct.size(); i++) {
      Optional<Proposal> merged = distinct.get(i).mergedWith(proposal);
      if (merged.isPresent()) {
        distinct.set(i, merged.get());
        return;
      }
    }
    distinct.add(proposal);
  }
}
