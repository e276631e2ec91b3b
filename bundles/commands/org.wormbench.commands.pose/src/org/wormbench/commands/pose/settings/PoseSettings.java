package org.wormbench.commands.pose.settings;

import java.util.List;
import java.util.Optional;
import org.wormbench.api.command.Setting;
import org.wormbench.body.head.HeadOverride;
import org.wormbench.pose.TipRule;

/** The settings of {@code pose}. */
public record PoseSettings(
    SourceSettings source,
    @Setting(
            flag = "--ignore-labels",
            label = "Ignore labels",
            help = "Do not use another tracker's skeletons that come with the recording.")
        boolean ignoreLabels,
    @Setting(
            flag = "--worm",
            label = "Worm",
            placeholder = "ID",
            help =
                "Which worm to follow, if the recording has labels for several. By default, the first.")
        Optional<String> worm,
    @Setting(
            flag = "--flip-head",
            bearsOn = Setting.Bearing.FILES,
            label = "Flip the head",
            help = "Take the other end as the head, wherever --head-at does not decide.")
        boolean flipHead,
    @Setting(
            flag = "--head-at",
            bearsOn = Setting.Bearing.FILES,
            label = "Head at",
            placeholder = "FRAME:X,Y",
            help =
                "In this frame, counted from 0, the head is the end nearer to this pixel. It settles the unbroken stretch around the frame, and may be repeated.")
        List<FramePoint> headAt,
    @Setting(
            flag = "--tips",
            label = "Tips",
            placeholder = "RULE",
            byDefault = "tracker",
            help =
                "Where a centerline ends. 'tracker': as other trackers' do, at the outline or as the labels say. 'full': at the end of the body, however faint.")
        TipRule tips,
    InputOutputSettings inputOutput,
    NetworkSettings network) {

  /** Keeps a copy of the list. */
  public PoseSettings {
    headAt = List.copyOf(headAt);
  }

  /** The user's head hints, in the analysed frames and region. */
  public HeadOverride headOverride() {
    return new HeadOverride(flipHead, headAt.stream().map(source.scope()::within).toList());
  }
}
