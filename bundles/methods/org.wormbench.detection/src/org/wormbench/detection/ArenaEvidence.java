package org.wormbench.detection;

import java.util.List;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.rcnn.CandidateBox;
import org.wormbench.segmentation.place.Arena;
import org.wormbench.segmentation.place.Well;

/**
 * Asks more of a box outside the dish or the wells, where rims and lettering lie, than of one
 * inside.
 */
final class ArenaEvidence {
  /** Outside, a box needs this score to keep one of a half. */
  private static final double SURE = 0.9;

  private ArenaEvidence() {}

  static List<CandidateBox> rescored(List<CandidateBox> found, Frame frame) {
    List<CandidateBox> sure = found.stream().filter(own -> own.mark().score() >= SURE).toList();
    if (found.stream()
        .noneMatch(
            own -> own.mark().score() >= Detector.USUAL_SCORE && own.mark().score() < SURE)) {
      return found;
    }
    double length =
        found.stream()
            .filter(own -> own.mark().score() >= Detector.USUAL_SCORE)
            .mapToDouble(CandidateBox::length)
            .max()
            .orElseThrow();
    Arena arena =
        Arena.find(
            frame,
            length,
            sure.stream()
                .map(
                    own ->
                        new Well.Corner(
                            own.mark().bounds().centreX(), own.mark().bounds().centreY()))
                .toList());
    return found.stream()
        .map(
            own ->
                arena.holds(
                        own.mark().bounds().centreX(), own.mark().bounds().centreY(), 0.2 * length)
                    ? own
                    : own.withOdds((1 - SURE) / SURE))
        .toList();
  }
}
