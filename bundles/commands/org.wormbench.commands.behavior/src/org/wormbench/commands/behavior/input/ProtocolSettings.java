package org.wormbench.commands.behavior.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.command.Setting;
import org.wormbench.commands.pose.settings.FrameRegion;

/** The settings for the stimuli and the regions of an assay. */
public record ProtocolSettings(
    @Setting(
            flag = "--stimulus",
            label = "Stimulus at (s)",
            placeholder = "SECONDS",
            help = "The time of a stimulus in every recording. It may be repeated.")
        List<Double> times,
    @Setting(
            flag = "--stimuli",
            label = "Table of stimuli",
            help = "A table with a column time_s, and optionally duration_s and file.")
        Optional<Path> stimuli,
    @Setting(
            flag = "--flashes",
            label = "Flashes",
            help = "Take the stimuli from flashes of light in each recording.")
        boolean flashes,
    @Setting(
            flag = "--flash-region",
            label = "Flash region",
            placeholder = "X,Y,W,H",
            help = "Look for them only in this rectangle of pixels, such as round a lamp.")
        Optional<FrameRegion> flashRegion,
    @Setting(
            flag = "--response-within",
            label = "Response within (s)",
            placeholder = "SECONDS",
            byDefault = "1",
            min = 0.1,
            max = 600,
            help = "A reversal that begins this soon after a stimulus is a response.")
        double responseSeconds,
    @Setting(
            flag = "--stimulus-span",
            label = "Span round a stimulus (s)",
            placeholder = "SECONDS",
            byDefault = "5",
            min = 0.5,
            max = 3600,
            help = "The speeds before and after a stimulus are means over this long.")
        double spanSeconds,
    @Setting(
            flag = "--regions",
            label = "Table of regions",
            help =
                "A table with a name, and x_px, y_px and radius_px for a circle, or left_px, top_px, width_px and height_px; or the same in _mm. It may also have role and file.")
        Optional<Path> regions) {
  /** Refuses settings that contradict each other. */
  public ProtocolSettings {
    times = List.copyOf(times);
    if (Stream.of(!times.isEmpty(), stimuli.isPresent(), flashes || flashRegion.isPresent())
            .filter(given -> given)
            .count()
        > 1) {
      throw new InputException(
          "--stimulus, --stimuli and --flashes each give the stimuli.", "Choose one.");
    }
  }
}
