package org.wormbench.workflow.pose;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.segmentation.AutoSegmenter;
import org.wormbench.segmentation.looks.LooksModel;
import org.wormbench.segmentation.looks.LooksNetwork;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.detect.DetectorSegmenter;

/**
 * The settings that choose a segmenter, for a run and for the workbench's preview alike.
 *
 * @param detector a model of {@code detect train}
 * @param model one of {@code pretrain-segmenter}
 */
public record SegmenterChoice(String id, Optional<Path> detector, Optional<Path> model) {
  /** The segmenter, with its model read. */
  public Segmenter segmenter(Services services) {
    if (detector.isPresent() && !Set.of(AutoSegmenter.ID, DetectorSegmenter.ID).contains(id)) {
      throw new InputException(
          "--detector cannot be used with --segmenter " + id + ".", "Leave one of them out.");
    }
    if (detector.isPresent()) {
      return new DetectorSegmenter(detector.get());
    }
    return model.isPresent() && AutoSegmenter.ID.equals(id)
        ? new AutoSegmenter(new LooksNetwork(LooksModel.read(model.get())))
        : services.named(Segmenter.class, id);
  }

  /** The same, taught by clicks in a recording and kept to a mask of it. */
  public Segmenter guided(
      Recording whole,
      Optional<Region> region,
      Clicks clicks,
      Optional<Path> mask,
      Services services) {
    Segmenter taught = clicks.teach(segmenter(services), whole, region, true);
    return mask.flatMap(file -> PlateMask.read(file, whole, region))
        .map(own -> own.restrict(taught))
        .orElse(taught);
  }
}
