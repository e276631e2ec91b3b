package org.wormbench.commands.pose.settings;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.commands.detect.DetectorSegmenter;
import org.wormbench.runtime.services.Services;
import org.wormbench.segmentation.AutoSegmenter;
import org.wormbench.segmentation.looks.UnetModel;
import org.wormbench.segmentation.looks.UnetRunner;

/**
 * The settings that choose a segmenter, for a run and for the workbench's preview alike.
 *
 * @param detector a model of {@code detect train}
 * @param model one of {@code pretrain-segmenter}
 */
public record SegmenterChoice(String id, Optional<Path> detector, Optional<Path> model) {
  /** The segmenter, with its model read. */
  public Segmenter segmenter() {
    if (detector.isPresent() && !Set.of(AutoSegmenter.ID, DetectorSegmenter.ID).contains(id)) {
      throw new InputException(
          "--detector cannot be used with --segmenter " + id + ".", "Leave one of them out.");
    }
    if (detector.isPresent()) {
      return new DetectorSegmenter(detector.get());
    }
    return model.isPresent() && AutoSegmenter.ID.equals(id)
        ? new AutoSegmenter(new UnetRunner(UnetModel.read(model.get())))
        : Services.named(Segmenter.class, id);
  }

  /** The same, taught by clicks in a recording and kept to a mask of it. */
  public Segmenter guided(
      Recording whole, Optional<FrameRegion> region, ClickSettings clicks, Optional<Path> mask) {
    Segmenter taught = clicks.teach(segmenter(), whole, region, true);
    return mask.flatMap(file -> PlateMask.read(file, whole, region))
        .map(own -> own.restrict(taught))
        .orElse(taught);
  }
}
