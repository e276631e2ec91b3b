package org.wormbench.pose;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.Workers;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyModel;
import org.wormbench.body.model.ModelLearner;
import org.wormbench.body.model.OpenFrame;
import org.wormbench.body.model.TipOffsets;
import org.wormbench.imaging.WormPatch;
import org.wormbench.pose.network.PoseProposer;
import org.wormbench.pose.path.ChosenFit;
import org.wormbench.pose.path.OpenFrames;
import org.wormbench.pose.path.PathFinder;
import org.wormbench.pose.path.ShapeChangeRate;
import org.wormbench.pose.path.WormView;

/**
 * Solves a stream of views a block at a time, so that the images of a long recording are never all
 * in memory. Each block learns the worm anew, which follows slow changes in the light and the
 * animal.
 */
final class BlockSolver {
  private static final int BLOCK_VIEWS = 1200;

  /** With fewer open frames than this, a block keeps the model that it was given. */
  private static final int ENOUGH_EXAMPLES = 12;

  /** With fewer than this anywhere, those few are more likely folds than open postures. */
  private static final int FEWEST_EXAMPLES = 3;

  /** Takes each view's posture, in order, once it is final. */
  interface Sink {
    void solved(ChosenFit choice, BodyModel model, TipOffsets tips, ShapeChangeRate pace);
  }

  private final List<WormView> samples;
  private final double intervalSeconds;
  private final PoseProposer proposer;
  private final TipFinder tipFinder;
  private final Workers workers;
  private final Sink sink;
  private final List<WormView> pending = new ArrayList<>();
  private Optional<BodyModel> model = Optional.empty();

  /** The posture of the first pending view, if the last block ended with that view. */
  private Optional<Body> joint = Optional.empty();

  /** Takes views from all over the recording, to fall back on where the worm never opens. */
  BlockSolver(
      List<WormView> samples,
      double intervalSeconds,
      PoseProposer proposer,
      TipRule tips,
      Workers workers,
      Sink sink) {
    tipFinder = new TipFinder(tips, proposer, workers);
    this.proposer = proposer;
    this.samples = samples;
    this.intervalSeconds = intervalSeconds;
    this.workers = workers;
    this.sink = sink;
  }

  void add(WormView view) {
    if (pending.size() == BLOCK_VIEWS) {
      solve(false);
    }
    pending.add(view);
  }

  void finish() {
    if (!pending.isEmpty()) {
      solve(true);
    }
  }

  private void solve(boolean isLast) {
    List<WormView> views = List.copyOf(pending);
    pending.clear();
    OpenFrames open = new OpenFrames(views, OpenFrames.slenderness(samples));
    learn(open.examples());

    ShapeChangeRate pace = ShapeChangeRate.of(views, intervalSeconds);
    List<ChosenFit> path =
        PathFinder.find(views, open, model.get(), pace, joint, proposer, workers);
    TipOffsets tips = tipFinder.find(path, model.get());
    int end = isLast ? path.size() - 1 : joint(path);
    path.subList(joint.isPresent() ? 1 : 0, end + 1)
        .forEach(choice -> sink.solved(choice, model.get(), tips, pace));
    joint = Optional.of(path.get(end).fit().body());
    pending.addAll(views.subList(end, views.size()));
  }

  private void learn(List<OpenFrame> own) {
    if (own.size() < ENOUGH_EXAMPLES && model.isPresent()) {
      return;
    }
    List<OpenFrame> examples = own;
    if (own.size() < ENOUGH_EXAMPLES) {
      List<OpenFrame> sampled = new OpenFrames(samples, 0).examples();
      examples = sampled.size() > own.size() ? sampled : own;
    }
    model =
        Optional.of(
            ModelLearner.learn(examples.size() < FEWEST_EXAMPLES ? proposed() : examples, model));
  }

  /** For a worm that never opens, the network's postures stand in for skeletons. */
  private List<OpenFrame> proposed() {
    return workers.map(
        samples.size(),
        i -> {
          WormPatch patch = samples.get(i).patch();
          return new OpenFrame(
              patch,
              samples.get(i).label().orElseGet(() -> proposer.propose(patch).get(0)),
              i,
              samples.get(i).label().isPresent());
        });
  }

  /** The last trusted view, so that a coil is always approached from both sides if it can be. */
  private static int joint(List<ChosenFit> path) {
    for (int view = path.size() - 1; view > path.size() / 3; view--) {
      if (path.get(view).anchored()) {
        return view;
      }
    }
    return path.size() * 3 / 4;
  }
}
