package org.wormbench.io.images;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.recording.Selection;
import org.wormbench.api.recording.Support;

/** Opens WormPose's {@code sample_data} layout: images, and a tracker's labels beside them. */
@Component
public final class WormPoseFolderLoader implements Loader {
  private static final String FEATURES = "features.h5";

  @Override
  public String id() {
    return "wormpose";
  }

  @Override
  public String help() {
    return "WormPose's folder of images with features.h5, which gives the frame rate and a"
        + " tracker's head-first skeletons.";
  }

  @Override
  public Support support(Path path) throws IOException {
    return ImageSeries.existsIn(path) && features(path).isPresent()
        ? Support.specific("a folder of images with " + FEATURES)
        : Support.none("not a folder of images with " + FEATURES);
  }

  @Override
  public Recording open(Path path) throws IOException {
    return WormPoseRecording.open(
        ImageSeries.in(path, Selection.NONE), features(path).orElseThrow());
  }

  private static Optional<Path> features(Path folder) throws IOException {
    return ImageSeries.names(folder, List.of(FEATURES, "features.hdf5")).stream()
        .sorted()
        .findFirst()
        .map(folder::resolve);
  }
}
