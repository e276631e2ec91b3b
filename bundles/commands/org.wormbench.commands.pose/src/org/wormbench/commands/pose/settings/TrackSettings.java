package org.wormbench.commands.pose.settings;

import org.wormbench.api.command.Setting;
import org.wormbench.tracking.WormTracker;

/** The settings of {@code track}. */
public record TrackSettings(
    SourceSettings source,
    @Setting(
            flag = "--method",
            label = "Method",
            placeholder = "METHOD",
            byDefault = "joint",
            help =
                "'joint': each worm's own body model, fitted from both ends of a contact. 'articulated': the rectangular parts of Huang et al. 2007, which is slower and less exact.")
        WormTracker.Method method,
    @Setting(
            flag = "--ignore-labels",
            label = "Ignore labels",
            help =
                "Changes nothing, as another tracker's skeletons are never used here. It is taken so that one command line serves 'pose' too.")
        boolean ignoreLabels,
    InputOutputSettings inputOutput) {}
