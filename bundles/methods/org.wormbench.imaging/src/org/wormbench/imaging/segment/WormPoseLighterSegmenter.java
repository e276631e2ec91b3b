package org.wormbench.imaging.segment;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.segmentation.WormFinder;

/** WormPose's segmentation with its {@code worm_is_lighter} option. */
@Component
public final class WormPoseLighterSegmenter implements Segmenter {
  @Override
  public String id() {
    return "wormpose-lighter";
  }

  @Override
  public String help() {
    return "WormPose's method for a bright worm on a dark plate.";
  }

  @Override
  public WormFinder prepare(List<Frame> samples, Progress progress) {
    return new WormPoseMethod(true);
  }
}
