package org.wormbench.commands.pose.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.command.Setting;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.result.Exporter;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.io.ReadSettings;

/** The settings for how a run reads, segments and writes. */
public record InputOutputSettings(
    @Setting(
            flag = "--segmenter",
            label = "Segmenter",
            byDefault = "auto",
            chooses = Segmenter.class,
            help = "How worms are told from the plate.")
        String segmenter,
    @Setting(
            flag = "--detector",
            label = "Detector",
            help =
                "A model of 'detect train'. The segmenter is then the detector, with this model.")
        Optional<Path> detector,
    SearchSettings search,
    ReadSettings reading,
    @Setting(
            flag = "--post-processor",
            bearsOn = Setting.Bearing.FILES,
            label = "Post-processors",
            chooses = PostProcessor.class,
            help =
                "Make a pass over the centerlines before they are audited and written. It may be repeated.")
        List<String> postProcessors,
    @Setting(
            flag = "--export",
            bearsOn = Setting.Bearing.FILES,
            label = "Further exports",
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
            min = 1,
            max = 256,
            help = "How many threads fit postures. By default, one for each core.")
        Optional<Integer> threads,
    PartSettings partSettings) {
  /** The segmenter that is asked for. */
  public Segmenter chosenSegmenter() {
    return new SegmenterChoice(segmenter, detector, search.model()).segmenter();
  }

  /** The number of threads. */
  public int threadCount() {
    return threads.orElse(Runtime.getRuntime().availableProcessors());
  }
}
