package org.wormbench.commands.training;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.command.Setting;
import org.wormbench.api.synthesis.ShapeGenerator;

/** The settings of {@code pretrain}. */
public record PretrainSettings(
    PretrainingRun training,
    @Setting(
            flag = "--samples",
            label = "Samples",
            min = 1,
            byDefault = "4800000",
            help = "How many simulated images to train on.")
        int samples,
    @Setting(
            flag = "--minutes",
            label = "Minutes",
            placeholder = "M",
            min = 0.001,
            max = 100_000,
            help = "Stop after this long, if that is sooner.")
        Optional<Double> minutes,
    @Setting(
            flag = "--postures",
            label = "Your postures",
            help = "A poses.h5 whose postures join the simulated ones. It may be repeated.")
        List<Path> postures,
    @Setting(
            flag = "--shape-generator",
            label = "Shape generator",
            byDefault = "crawl",
            chooses = ShapeGenerator.class,
            help = "Where the postures come from.")
        String shapeGenerator) {}
