package org.wormbench.commands.pose.settings;

import java.nio.file.Path;
import java.util.Optional;
import org.wormbench.api.command.Setting;
import org.wormbench.segmentation.looks.UnetModel;
import org.wormbench.segmentation.looks.UnetRunner;

/** The settings that guide the search for worms: clicks, mask, wells and model. */
public record SearchSettings(
    ClickSettings clicks,
    @Setting(
            flag = SearchSettings.CLICKED_IN,
            label = "Clicks are from",
            help =
                "The recording that --worm-at and --not-worm-at speak of, if it is another from the same rig. In a batch it is by default the first.")
        Optional<Path> clickedIn,
    @Setting(
            flag = "--wells",
            label = "Grid of wells",
            placeholder = "ROWSxCOLUMNS",
            help =
                "Divide the frame, or the region, into so many equal wells. By default, wells are found from their walls.")
        Optional<WellGrid> wells,
    @Setting(
            flag = "--mask",
            label = "Mask",
            help =
                "An image of the frame's size that is black where worms are to be ignored. Each separate white region is a well.")
        Optional<Path> mask,
    @Setting(
            flag = "--segmenter-model",
            label = "Segmenter's model",
            help = "A model of 'pretrain-segmenter', for the segmenter 'auto' and the audit.")
        Optional<Path> model) {
  /** The flag of the recording in which the clicks were made. */
  public static final String CLICKED_IN = "--clicked-in";

  /** The network that tells worms by their looks. */
  public UnetRunner network() {
    return model.map(UnetModel::read).map(UnetRunner::new).orElseGet(UnetRunner::builtIn);
  }
}
