package org.wormbench.pose;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.Workers;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.BodyModel;
import org.wormbench.body.model.TipOffsets;
import org.wormbench.pose.network.PoseProposer;
import org.wormbench.pose.path.ChosenFit;
import org.wormbench.signal.Sorted;

/** Settles where the tips lie on the model of each block. */
final class TipFinder {
  private static final int LEAST_LABELS = 12;
  private static final int PROPOSED_FRAMES = 48;

  private final TipRule rule;
  private final PoseProposer proposer;
  private final Workers workers;

  /** By the latest block that had enough labels. */
  private Optional<TipOffsets> labelled = Optional.empty();

  TipFinder(TipRule rule, PoseProposer proposer, Workers workers) {
    this.rule = rule;
    this.proposer = proposer;
    this.workers = workers;
  }

  TipOffsets find(List<ChosenFit> path, BodyModel model) {
    if (rule == TipRule.FULL) {
      List<ChosenFit> open = path.stream().filter(ChosenFit::anchored).toList();
      List<ChosenFit> offered = open.size() < LEAST_LABELS ? path : open;
      List<ChosenFit> some = Sorted.spread(offered, PROPOSED_FRAMES);
      return matching(
          some, workers.map(some.size(), i -> proposer.propose(some.get(i).view().patch()).get(0)));
    }
    List<ChosenFit> withLabels =
        path.stream().filter(choice -> choice.view().label().isPresent()).toList();
    if (withLabels.size() >= LEAST_LABELS) {
      labelled =
          Optional.of(
              matching(
                  withLabels,
                  withLabels.stream().map(choice -> choice.view().label().orElseThrow()).toList()));
    }
    return labelled.orElseGet(() -> TipOffsets.outlined(model, path.get(0).view().patch().scale()));
  }

  /** Takes another line for each choice, from either end. */
  private static TipOffsets matching(List<ChosenFit> choices, List<Centerline> others) {
    List<Centerline> fitted = choices.stream().map(choice -> choice.fit().body().line()).toList();
    return TipOffsets.asLabelled(
        fitted,
        IntStream.range(0, others.size())
            .mapToObj(i -> others.get(i).matching(fitted.get(i)))
            .toList());
  }
}
