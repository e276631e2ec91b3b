package org.wormbench.pose;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.Workers;
import org.wormbench.imaging.WormPatch;
import org.wormbench.pose.body.Body;
import org.wormbench.pose.body.BodyModel;
import org.wormbench.pose.body.Example;
import org.wormbench.pose.body.ModelLearner;
import org.wormbench.pose.body.Tips;
import org.wormbench.pose.network.Proposer;
import org.wormbench.pose.path.Choice;
import org.wormbench.pose.path.OpenFrames;
import org.wormbench.pose.path.Pace;
import org.wormbench.pose.path.PathFinder;
import org.wormbench.pose.path.View;

/**
 * Solves a stream of views a block at a time, so that the images of a long recording are never all
 * in memory. Each block learns the worm anew, which follows slow changes in the light and the
 * animal.
 */
final class Blocks {
  private static final int BLOCK_VIEWS = 1200;

  /** With fewer open frames than this, a block keeps the model that it was given. */
  private static final int ENOUGH_EXAMPLES = 12;

  /** With fewer than this anywhere, those few are more likely folds than open postures. */
  private static final int FEWEST_EXAMPLES = 3;

  /** Takes each view's posture, in order, once it is final. */
  interface Sink {
    void solved(Choice choice, BodyModel model, Tips tips, Pace pace);
  }

  private final List<View> samples;
  private final double intervalSeconds;
  private final Proposer proposer;
  private final TipFinder tipFinder;
  private final Workers workers;
  private final Sink sink;
  private final List<View> pending = new ArrayList<>();
  private Optional<BodyModel> model = Optional.empty();

  /** The posture of the first pending view, if that view ended the last block. */
  private Optional<Body> joint = Optional.empty();

  /** Takes views from all over the recording, to fall back on where the worm never opens. */
  Blocks(
      List<View> samples,
      double intervalSeconds,
      Proposer proposer,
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

  void add(View view) {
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
    List<View> views = List.copyOf(pending);
    pending.clear();
    OpenFrames open = new OpenFrames(views, OpenFrames.slenderness(samples));
    learn(open.examples());

    Pace pace = Pace.of(views, intervalSeconds);
    List<Choice> path = PathFinder.find(views, open, model.get(), pace, joint, proposer, workers);
    Tips tips = tipFinder.find(path, model.get());
    int end = isLast ? path.size() - 1 : joint(path);
    path.subList(joint.isPresent() ? 1 : 0, end + 1)
        .forEach(choice -> sink.solved(choice, model.get(), tips, pace));
    joint = Optional.of(path.get(end).fit().body());
    pending.addAll(views.subList(end, views.size()));
  }

  private void learn(List<Example> own) {
    if (own.size() < ENOUGH_EXAMPLES && model.isPresent()) {
      return;
    }
    List<Example> examples = own;
    if (own.size() < ENOUGH_EXAMPLES) {
      List<Example> sampled = new OpenFrames(samples, 0).examples();
      examples = sampled.size() > own.size() ? sampled : own;
    }
    model =
        Optional.of(
            ModelLearner.learn(examples.size() < FEWEST_EXAMPLES ? proposed() : examples, model));
  }

  /** For a worm that never opens, the network's postures stand in for skeletons. */
  private List<Example> proposed() {
    return workers.map(
        samples.size(),
        i -> {
          WormPatch patch = samples.get(i).patch();
          return new Example(
              patch,
              samples.get(i).label().orElseGet(() -> proposer.propose(patch).get(0)),
              i,
              samples.get(i).label().isPresent());
        });
  }

  /** The last trusted view, so that a coil is always approached from both sides if it can be. */
  private static int joint(List<Choice> path) {
    for (int view = path.size() - 1; view > path.size() / 3; view--) {
      if (path.get(view).anchored()) {
        return view;
      }
    }
    return path.size() * 3 / 4;
  }
}
