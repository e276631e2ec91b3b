package org.wormbench.pose;

import java.util.Comparator;
import java.util.Optional;
import org.wormbench.api.geometry.Box;
import org.wormbench.pose.parts.FrameCounts;
import org.wormbench.pose.path.WormView;

/**
 * Solves one part from its observations. A part depends on its own frames and on the survey alone,
 * so any process gets the same from it.
 */
final class PartSolver {
  private final FrameOutcomes frameOutcomes;
  private final BlockSolver blocks;
  private final int ownEnd;
  private FrameCounts frameCounts = FrameCounts.NONE;
  private Optional<Box> lastPlace = Optional.empty();

  /** Frames from {@code ownEnd} on are counted by the next part. */
  PartSolver(FrameOutcomes frameOutcomes, BlockSolver blocks, int ownEnd) {
    this.frameOutcomes = frameOutcomes;
    this.blocks = blocks;
    this.ownEnd = ownEnd;
  }

  /** Follows the labelled view, else the one where the worm just was, else the first. */
  void add(FrameObserver.Observation observation) {
    Comparator<WormView> preference =
        Comparator.comparing((WormView view) -> view.label().isPresent())
            .thenComparingLong(view -> lastPlace.map(view.patch().window()::overlap).orElse(0L));
    Optional<WormView> chosen = observation.views().stream().max(preference);
    if (chosen.isEmpty()) {
      frameOutcomes.lose(observation.frame(), observation.reasonForNoView(), Double.NaN);
      return;
    }
    lastPlace = Optional.of(chosen.get().patch().window());
    blocks.add(chosen.get());
    if (observation.frame() < ownEnd) {
      frameCounts =
          frameCounts.plus(
              new FrameCounts(
                  1,
                  chosen.get().label().isPresent() ? 1 : 0,
                  observation.strayLabel() ? 1 : 0,
                  observation.views().size() > 1 ? 1 : 0));
    }
  }

  /** The part as it is stored. */
  byte[] finish() {
    blocks.finish();
    return frameOutcomes.stored(frameCounts);
  }
}
