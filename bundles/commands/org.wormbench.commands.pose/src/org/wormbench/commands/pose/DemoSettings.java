package org.wormbench.commands.pose;

import java.nio.file.Path;
import java.util.Optional;
import org.wormbench.api.command.Setting;

/** The settings of {@code demo}. */
public record DemoSettings(
    @Setting(
            flag = "--out",
            label = "Result folder",
            placeholder = "DIR",
            help =
                "The folder for the recording and its results. By default, a new one named wormbench-demo.")
        Optional<Path> out,
    @Setting(
            flag = "--overwrite",
            label = "Overwrite",
            help = "Replace an earlier demo in the folder.")
        boolean overwrite) {}
