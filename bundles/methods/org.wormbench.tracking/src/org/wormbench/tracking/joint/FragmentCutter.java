package org.wormbench.tracking.joint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.body.model.BodyModel;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.tracking.fragment.ClumpSolution;
import org.wormbench.tracking.fragment.Fragment;
import org.wormbench.tracking.fragment.FrameLine;

/** Turns the path through a clump into fragments and links, cut wherever an identity is unsure. */
final class FragmentCutter {
  /** A fit with a greater error is not believed. */
  private static final double POOR_ERROR = 0.3;

  /** A worm is not followed across a step that costs this much. */
  private static final double BREAK_COST = 260;

  /** Nor through this many frames in a row of poor fit, if it has company. */
  private static final int POOR_FRAMES = 8;

  /** A step's confidence is that of a logistic curve in its margin, over this scale. */
  private static final double MARGIN_SCALE = 12;

  /** A step that costs this much halves what its margin says. */
  private static final double SHAKY_COST = 110;

  /** Under this confidence a worm gets a new identity. */
  private static final double LEAST_CONFIDENCE = 0.6;

  /**
   * It keeps it, in doubt, if a swap would cost this many times its own step more: its fit has
   * jumped, but no other worm is near enough to be mistaken for it.
   */
  private static final double CLEAR_MARGIN = 3;

  private final ClumpContext context;
  private final List<Hypothesis> path;
  private final List<FramePairing> steps;
  private final List<Fragment> fragments = new ArrayList<>();
  private final List<ClumpSolution.Link> links = new ArrayList<>();
  private final List<Fragment> lost = new ArrayList<>();

  /** A worm that is being followed. */
  private static final class Followed {
    private final Optional<Fragment> entry;
    private final List<FrameLine> frameLines = new ArrayList<>();
    private BodyModel model;
    private double confidence = 1;
    private int poor;

    Followed(Optional<Fragment> entry) {
      this.entry = entry;
    }
  }

  FragmentCutter(ClumpContext context, List<Hypothesis> path, List<FramePairing> steps) {
    this.context = context;
    this.path = path;
    this.steps = steps;
  }

  ClumpSolution solution() {
    List<Followed> threads = List.of();
    for (int i = 0; i < steps.size(); i++) {
      threads =
          cross(
              i,
              Stream.concat(
                      threads.stream(),
                      context.entering(context.first() + i, 1).stream()
                          .map(entry -> new Followed(Optional.of(entry))))
                  .toList());
    }
    return new ClumpSolution(context.first(), context.last(), fragments, links, lost);
  }

  /** Takes the worms before a step, and returns those of the frame after it. */
  private List<Followed> cross(int index, List<Followed> before) {
    FramePairing step = steps.get(index);
    int frame = context.first() + index;
    int inside = index < path.size() ? path.get(index).movingWorms().size() : 0;
    Followed[] after = new Followed[inside];
    for (int own = 0; own < before.size(); own++) {
      Followed thread = before.get(own);
      int next = step.next()[own];
      if (next < 0 || !holds(step, own, thread)) {
        end(
            thread,
            Optional.empty(),
            before.size() > 1
                && context.vanishing(step.before().get(own)) > 0
                && !step.after().isEmpty());
      } else if (next >= inside) {
        end(thread, Optional.of(context.entering(frame - 1, -1).get(next - inside)), false);
      } else {
        after[next] = thread;
      }
    }
    for (int own = 0; own < inside; own++) {
      after[own] = after[own] == null ? new Followed(Optional.empty()) : after[own];
      note(
          after[own], frame, path.get(index).movingWorms().get(own), path.get(index).errors()[own]);
    }
    return List.of(after);
  }

  private static boolean holds(FramePairing step, int own, Followed thread) {
    double cost = step.costs()[own][step.next()[own]];
    boolean company = step.before().size() > 1;
    double confidence =
        !company
            ? 1
            : 0.5
                + (1 / (1 + Math.exp(-step.margin(own) / MARGIN_SCALE)) - 0.5)
                    / (1 + Math.pow(cost / SHAKY_COST, 4));
    boolean hasRival =
        Math.min(step.margin(own), step.marginToUnpaired(own)) <= CLEAR_MARGIN * cost;
    if (confidence < LEAST_CONFIDENCE && hasRival
        || company && (cost > BREAK_COST || thread.poor >= POOR_FRAMES)) {
      return false;
    }
    thread.confidence = Math.min(thread.confidence, confidence);
    return true;
  }

  private static void note(Followed thread, int frame, MovingWorm movingWorm, double error) {
    thread.poor = error > POOR_ERROR ? thread.poor + 1 : 0;
    if (thread.frameLines.isEmpty()) {
      thread.model = movingWorm.model();
    }
    if (error <= POOR_ERROR) {
      boolean same =
          thread.frameLines.isEmpty()
              || Centerlines.agreement(
                      thread.frameLines.get(thread.frameLines.size() - 1).line(), movingWorm.line())
                  > 0;
      thread.frameLines.add(
          new FrameLine(
              frame,
              same ? movingWorm.line() : movingWorm.line().reversed(),
              error,
              movingWorm.model().touchesItself(movingWorm.line())));
    }
  }

  private void end(Followed thread, Optional<Fragment> exit, boolean isLost) {
    Optional<Fragment> own =
        Optional.of(thread.frameLines)
            .filter(frameLines -> !frameLines.isEmpty())
            .map(frameLines -> new Fragment(frameLines, thread.model));
    own.ifPresent(fragments::add);
    List<Fragment> chain = Stream.of(thread.entry, own, exit).flatMap(Optional::stream).toList();
    IntStream.range(1, chain.size())
        .forEach(
            i ->
                links.add(
                    new ClumpSolution.Link(chain.get(i - 1), chain.get(i), thread.confidence)));
    if (isLost && !chain.isEmpty()) {
      lost.add(chain.get(chain.size() - 1));
    }
  }
}
