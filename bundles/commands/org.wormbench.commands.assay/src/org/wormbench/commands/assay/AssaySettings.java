package org.wormbench.commands.assay;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.command.Setting;
import org.wormbench.runtime.files.OutputSettings;

/** The settings that all assays share. */
public record AssaySettings(
    @Setting(
            label = "Detections",
            placeholder = "INPUT",
            help =
                "Result folders of 'detect run', one for each animal; or a table with a row for each folder, and the columns file and optionally animal, group, hours or day, and lawn.")
        List<Path> inputs,
    OutputSettings destination,
    @Setting(
            flag = "--group",
            label = "Groups",
            placeholder = "NAME",
            help = "The group of each folder, in their order. The first group is the control.")
        List<String> groups,
    @Setting(
            flag = "--each-image",
            label = "Each image is a plate",
            help = "Take each image for a plate of its own, and not for the next of a series.")
        boolean eachImage,
    @Setting(
            flag = "--min-score",
            label = "Least score",
            placeholder = "S",
            max = 1,
            byDefault = "0.5",
            help = "Use only the boxes that score at least this.")
        double leastScore,
    @Setting(
            flag = "--interval",
            label = "Seconds apart",
            placeholder = "S",
            min = 0.001,
            max = 1e7,
            help = "The time from one image to the next, in place of what 'detect run' knew.")
        Optional<Double> intervalSeconds,
    @Setting(
            flag = "--um-per-px",
            label = "Micrometres a pixel",
            placeholder = "S",
            min = 0.001,
            max = 10_000,
            help = "The size of a pixel, likewise.")
        Optional<Double> micrometresPerPixel) {}
