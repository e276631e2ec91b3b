package org.wormbench.commands.pose.settings;

import java.nio.file.Path;
import java.util.Optional;
import org.wormbench.api.command.Setting;
import org.wormbench.commands.training.EngineSetting;

/** The settings of the pose network. */
public record NetworkSettings(
    @Setting(
            flag = "--model",
            label = "Model",
            help =
                "The network that proposes postures, from --adapt or 'pretrain'. By default, the built-in one.")
        Optional<Path> model,
    @Setting(
            flag = "--adapt",
            label = "Adapt",
            help =
                "First fine-tune the network on this worm's own looks, and keep it as model.safetensors. Takes about a minute.")
        boolean adapt,
    @Setting(
            flag = "--adapt-samples",
            label = "Samples to adapt on",
            min = 1,
            byDefault = "76800",
            help = "How many images --adapt trains on.")
        int adaptSamples,
    EngineSetting engine) {}
