package org.wormbench.tracking.fragment;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.body.model.BodyModel;
import org.wormbench.tracking.result.PoseSpillFile;

/**
 * A part of one worm's track. Fragments are joined into tracks by links, and compared by identity.
 */
public final class Fragment {
  private final BodyModel model;
  private final int size;
  private IntFunction<FrameLine> frameLines;

  /** Takes its frames in order, and the worm's body model from the same end as they are. */
  public Fragment(List<FrameLine> frameLines, BodyModel model) {
    this.frameLines = List.copyOf(frameLines)::get;
    this.model = model;
    size = frameLines.size();
  }

  /** Moves its lines to a spill file. It must not yet be shared with another thread. */
  public Fragment spilled(PoseSpillFile spillFile) {
    Function<FrameLine, Pose> poseOf =
        frameLine ->
            new Pose(
                frameLine.frame(),
                0,
                FrameStatus.RESOLVED,
                Optional.of(frameLine.line()),
                frameLine.imageError(),
                0,
                0,
                frameLine.coiled());
    List<Pose> stored =
        spillFile.put(IntStream.range(0, size).mapToObj(frameLines).map(poseOf).toList());
    frameLines =
        index -> {
          Pose pose = stored.get(index);
          return new FrameLine(
              pose.frame(), pose.centerline().orElseThrow(), pose.imageError(), pose.coiled());
        };
    return this;
  }

  /** The number of its frames. */
  public int size() {
    return size;
  }

  /** Its line in one frame, by index. */
  public FrameLine frameLine(int index) {
    return frameLines.apply(index);
  }

  /** The worm's body model. */
  public BodyModel model() {
    return model;
  }

  /** Its first frame. */
  public FrameLine first() {
    return frameLine(0);
  }

  /** Its last. */
  public FrameLine last() {
    return frameLine(size - 1);
  }
}
