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
  private IntFunction<FrameLine> spots;

  /** Takes its frames in order, and the worm's looks from the same end as they are. */
  public Fragment(List<FrameLine> spots, BodyModel model) {
    this.spots = List.copyOf(spots)::get;
    this.model = model;
    size = spots.size();
  }

  /** Moves its lines to a spill file. It must not yet be shared with another thread. */
  public Fragment shelved(PoseSpillFile shelf) {
    Function<FrameLine, Pose> poseOf =
        spot ->
            new Pose(
                spot.frame(),
                0,
                FrameStatus.RESOLVED,
                Optional.of(spot.line()),
                spot.imageError(),
                0,
                0,
                spot.coiled());
    List<Pose> stored = shelf.put(IntStream.range(0, size).mapToObj(spots).map(poseOf).toList());
    spots =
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
  public FrameLine spot(int index) {
    return spots.apply(index);
  }

  /** The worm's looks. */
  public BodyModel model() {
    return model;
  }

  /** Its first frame. */
  public FrameLine first() {
    return spot(0);
  }

  /** Its last. */
  public FrameLine last() {
    return spot(size - 1);
  }
}
