package org.wormbench.workflow.pose;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.result.Exporter;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.segmentation.AutoSegmenter;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.detect.DetectorSegmenter;
import org.wormbench.workflow.settings.Setting;

/** How a run reads, segments and writes. */
public record Handling(
    @Setting(
            flag = "--segmenter",
            label = "Segmenter",
            placeholder = "ID",
            byDefault = "auto",
            chooses = Segmenter.class,
            help = "How worms are told from the plate.")
        String segmenter,
    @Setting(
            flag = "--detector",
            label = "Detector",
            placeholder = "FILE",
            help =
                "A model of 'detect train'. The segmenter is then the detector, with this model.")
        Optional<Path> detector,
    Guidance guidance,
    @Setting(
            flag = "--loader",
            label = "Loader",
            placeholder = "ID",
            chooses = Loader.class,
            help = "How the recording is read. By default, by the loader that supports it best.")
        Optional<String> loader,
    @Setting(
            flag = "--export",
            bearsOn = Setting.Bearing.FILES,
            label = "Further exports",
            placeholder = "ID",
            chooses = Exporter.class,
            help =
                "Also write a plug-in's format. It may be repeated. The built-in ones are always written.")
        List<String> exports,
    @Setting(
            flag = "--overlay",
            bearsOn = Setting.Bearing.FILES,
            label = "Overlay video",
            help = "Also write overlay.mp4, the recording with its centerlines drawn on it.")
        boolean overlay,
    @Setting(
            flag = "--overwrite",
            bearsOn = Setting.Bearing.NOTHING,
            label = "Overwrite",
            help = "Replace earlier results in the folder.")
        boolean overwrite,
    @Setting(
            flag = "--threads",
            bearsOn = Setting.Bearing.NOTHING,
            label = "Threads",
            placeholder = "N",
            min = 1,
            max = 256,
            help = "How many threads fit postures. By default, one for each core.")
        Optional<Integer> threads,
    Parting parting) {
  /** The segmenter that is asked for. */
  public Segmenter segmenter(Services services) {
    Segmenter plain = segmenter(segmenter, detector, services);
    return guidance.model().isPresent() && AutoSegmenter.ID.equals(plain.id())
        ? new AutoSegmenter(guidance.network())
        : plain;
  }

  /** The same, from those two settings alone. */
  public static Segmenter segmenter(String id, Optional<Path> detector, Services services) {
    if (detector.isPresent() && !Set.of(AutoSegmenter.ID, DetectorSegmenter.ID).contains(id)) {
      throw new InputException(
          "--detector cannot be used with --segmenter " + id + ".", "Leave one of them out.");
    }
    return detector
        .<Segmenter>map(DetectorSegmenter::new)
        .orElseGet(() -> services.named(Segmenter.class, id));
  }

  /** The number of threads. */
  public int threadCount() {
    return threads.orElse(Runtime.getRuntime().availableProcessors());
  }
}
