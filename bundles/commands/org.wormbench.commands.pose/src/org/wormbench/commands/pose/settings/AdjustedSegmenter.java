package org.wormbench.commands.pose.settings;

import java.util.List;
import java.util.function.BiFunction;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.segmentation.WormFinder;

/** A segmenter that keeps its id but has another {@code prepare} step. */
record AdjustedSegmenter(Segmenter plain, BiFunction<List<Frame>, Progress, WormFinder> preparation)
    implements Segmenter {
  @Override
  public String id() {
    return plain.id();
  }

  @Override
  public String help() {
    return plain.help();
  }

  @Override
  public WormFinder prepare(List<Frame> samples, Progress progress) {
    return preparation.apply(samples, progress);
  }
}
