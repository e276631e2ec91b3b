package org.wormbench.pose;

import java.util.List;
import org.wormbench.api.result.Track;
import org.wormbench.body.head.HeadEvidence;
import org.wormbench.runtime.Lists;

/**
 * A worm's track, with the evidence, counts and warnings behind it.
 *
 * @param segmentation what the segmenter learnt, in its own words
 * @param anchoredFrames the resolved frames that came straight from a skeleton or a label
 * @param labelledFrames the frames whose tracker's label was used
 * @param warnings a sentence or two each
 */
public record PoseEstimate(
    Track track,
    String segmentation,
    int anchoredFrames,
    int labelledFrames,
    HeadEvidence head,
    List<String> warnings) {
  /** The same with more warnings. */
  public PoseEstimate withWarnings(List<String> more) {
    return new PoseEstimate(
        track, segmentation, anchoredFrames, labelledFrames, head, Lists.concat(warnings, more));
  }
}
