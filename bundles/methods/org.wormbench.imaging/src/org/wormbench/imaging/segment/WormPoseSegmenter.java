package org.wormbench.imaging.segment;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.segmentation.WormFinder;

/** WormPose's segmentation, for a dark worm. */
@Component
public final class WormPoseSegmenter implements Segmenter {
  @Override
  public String id() {
    return "wormpose";
  }

  @Override
  public String help() {
    return "WormPose's method: one threshold for the whole frame, then the largest central blob."
        + " Suits a dark worm in a tight, evenly lit crop; fails under vignetting.";
  }

  @Override
  public WormFinder prepare(List<Frame> samples, Progress progress) {
    return new WormPoseMethod(false);
  }
}
