package org.wormbench.commands.pose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.result.Pose;
import org.wormbench.commands.pose.settings.PoseSettings;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.draw.DisplayRange;
import org.wormbench.io.video.VideoWriter;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.settings.Settings;
import org.wormbench.runtime.text.Words;
import org.wormbench.shapes.CrawlSimulator;
import org.wormbench.synthesis.Nuisance;
import org.wormbench.synthesis.SimulatedRecording;
import org.wormbench.synthesis.SimulatedRig;

/**
 * Films a simulated worm, analyses the video as any other, and compares the result with the truth.
 */
@Component(service = Command.class)
public final class DemoCommand extends Command<DemoSettings> {
  private static final String VIDEO = "simulated.mp4";
  private static final double FRAMES_PER_SECOND = 15;
  private static final long SEED = 1;

  /** An adult is about a millimetre long. */
  private static final double WORM_MICROMETRES = 1040;

  private static final SimulatedRig RIG =
      SimulatedRig.BRIGHT_FIELD.with(Nuisance.VIGNETTING, Nuisance.TRACKS, Nuisance.TEXT);

  /** Declares the command. */
  public DemoCommand() {
    super(
        "demo",
        10,
        DemoSettings.class,
        "Simulates a recording with coils, analyses it, and says where the report is.");
  }

  @Override
  public Outcome run(DemoSettings settings, Progress progress) throws IOException {
    Path out = settings.out().orElseGet(DemoCommand::freeName);
    SimulatedRecording simulated =
        new SimulatedRecording(
            CrawlSimulator.simulate(CrawlSimulator.FORAGING, FRAMES_PER_SECOND, SEED),
            FRAMES_PER_SECOND,
            RIG,
            SEED);
    try (ResultFolder folder = ResultFolder.claim(out, List.of(VIDEO), settings.overwrite())) {
      folder.write(VIDEO, file -> film(simulated, file, progress));
      folder.commit();
    }
    PoseSettings pose =
        Settings.read(
            PoseSettings.class,
            field ->
                switch (field.name()) {
                  case "INPUT" -> List.of(out.resolve(VIDEO).toString());
                  case "--out" -> List.of(out.toString());
                  case "--um-per-px" ->
                      List.of(Words.number(WORM_MICROMETRES / RIG.wormLengthPx()));
                  case "--overlay" -> List.of("true");
                  case "--overwrite" -> settings.overwrite() ? List.of("true") : List.of();
                  default -> List.of();
                });
    List<String> summary = new ArrayList<>();
    Outcome written =
        new PoseCommand().analyse(pose, poses -> summary.add(accuracy(poses, simulated)), progress);
    summary.add(0, written.summary().get(0));
    summary.addAll(written.summary().subList(1, written.summary().size()));
    return new Outcome(written.warnings(), summary);
  }

  private static Path freeName() {
    Path folder = Path.of("wormbench-demo");
    for (int number = 2; Files.exists(folder); number++) {
      folder = Path.of("wormbench-demo-" + number);
    }
    return folder;
  }

  private static void film(SimulatedRecording recording, Path file, Progress progress)
      throws IOException {
    progress.begin("Simulating a recording", recording.frameCount());
    try (VideoWriter video =
        VideoWriter.open(file, RIG.sidePx(), RIG.sidePx(), FRAMES_PER_SECOND)) {
      for (int index = 0; index < recording.frameCount(); index++) {
        progress.checkCancelled();
        Frame frame = recording.frame(index).orElseThrow();
        video.write(
            new DisplayRange(0, 255).image(Plane.binned(frame, Plane.whole(frame), 1)), index);
        progress.advance(1);
      }
      video.finish();
    }
  }

  private static String accuracy(List<Pose> poses, SimulatedRecording simulated) {
    double[] distances =
        poses.stream()
            .flatMap(
                pose -> pose.centerline().map(simulated.truth(pose.frame())::meanDistance).stream())
            .mapToDouble(Double::doubleValue)
            .toArray();
    return Words.format(
        "The recording is simulated, so the truth is known: the centerlines lie a median of %.2f px from it, on a worm %.0f px long.",
        Quantiles.median(distances), RIG.wormLengthPx());
  }
}
