package org.wormbench.workflow.pose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.result.Pose;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.video.VideoWriter;
import org.wormbench.shapes.CrawlSimulator;
import org.wormbench.synthesis.Nuisance;
import org.wormbench.synthesis.Rig;
import org.wormbench.synthesis.SimulatedRecording;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.files.ResultFolder;
import org.wormbench.workflow.picture.Levels;
import org.wormbench.workflow.settings.Settings;

/**
 * Films a simulated worm, analyses the video as any other, and compares the result with the truth.
 */
public record DemoWorkflow(Services services) implements Workflow<DemoSettings> {
  private static final String VIDEO = "simulated.mp4";
  private static final double FRAMES_PER_SECOND = 15;
  private static final long SEED = 1;

  /** An adult is about a millimetre long. */
  private static final double WORM_MICROMETRES = 1040;

  private static final Rig RIG =
      Rig.BRIGHT_FIELD.with(Nuisance.VIGNETTING, Nuisance.TRACKS, Nuisance.TEXT);

  @Override
  public String name() {
    return "demo";
  }

  @Override
  public String help() {
    return "Simulates a recording with coils, analyses it, and says where the report is.";
  }

  @Override
  public Class<DemoSettings> settings() {
    return DemoSettings.class;
  }

  @Override
  public Outcome run(DemoSettings settings, Progress progress) throws IOException {
    Path out = settings.out().orElseGet(DemoWorkflow::freeName);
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
        new PoseWorkflow(services)
            .analyse(pose, poses -> summary.add(accuracy(poses, simulated)), progress);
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
        video.write(new Levels(0, 255).image(Plane.binned(frame, Plane.whole(frame), 1)), index);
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
