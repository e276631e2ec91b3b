package org.wormbench.workflow.pose;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.network.ModelFile;
import org.wormbench.pose.PoseEstimate;
import org.wormbench.pose.PoseEstimator;
import org.wormbench.pose.Timeline;
import org.wormbench.segmentation.audit.Claims;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.files.ResultFolder;
import org.wormbench.workflow.files.RunRecord;
import org.wormbench.workflow.report.PoseReport;

/** From a recording to a folder with a head-first centerline for every frame. */
public record PoseWorkflow(Services services) implements Workflow<PoseSettings> {
  @Override
  public String name() {
    return "pose";
  }

  @Override
  public String help() {
    return "Finds one worm's head-first centerline in every frame, coils included. Writes poses.h5, frames.csv, poses.wcon, report.html and run.json.";
  }

  @Override
  public Class<PoseSettings> settings() {
    return PoseSettings.class;
  }

  @Override
  public Outcome run(PoseSettings settings, Progress progress) throws IOException {
    return analyse(settings, run -> {}, progress);
  }

  /** Runs, and lets the caller look at the poses while they can still be read. */
  Outcome analyse(PoseSettings settings, Consumer<List<Pose>> look, Progress progress)
      throws IOException {
    Segmenter segmenter = settings.handling().segmenter(services);
    try (PoseFolder folder =
            PoseFolder.claim(
                settings.source(),
                settings.handling(),
                settings.network().adapt() ? List.of(PoseFiles.MODEL) : List.of(),
                services);
        PoseNetwork network = new PoseNetwork(settings.network(), services, progress)) {
      Optional<PoseRun> whole =
          estimate(
              settings, folder, new WormSearch(folder, segmenter, services), network, progress);
      if (whole.isEmpty()) {
        return folder.shareDone();
      }
      PoseRun found = whole.get();
      PoseRun run = folder.edits().map(found::with).orElse(found);
      if (settings.network().adapt()) {
        folder.files().write(PoseFiles.MODEL, file -> ModelFile.write(network.model(), file));
      }
      folder.export(
          found.result(),
          run.result(),
          Map.of(),
          progress,
          () -> folder.files().write(PoseFiles.REPORT, file -> PoseReport.write(run, file)));
      Outcome outcome = new Outcome(run.warnings(), summary(run));
      folder
          .files()
          .write(
              ResultFolder.RUN_FILE,
              file -> RunRecord.write(describe(run, folder), outcome.warnings(), file));
      look.accept(run.poses());
      folder.commit(progress);
      return outcome;
    }
  }

  private static Optional<PoseRun> estimate(
      PoseSettings settings,
      PoseFolder folder,
      WormSearch search,
      PoseNetwork network,
      Progress progress)
      throws IOException {
    Input input = folder.input();
    Instant started = Instant.now();
    Source source = settings.source();
    Recording part =
        source
            .scope()
            .of(
                settings
                    .worm()
                    .<Recording>map(worm -> new OneWorm(input.recording(), worm))
                    .orElse(input.recording()));
    Optional<PoseEstimate> found =
        search.run(
            segmenter ->
                new PoseEstimator(
                        segmenter,
                        network,
                        !settings.ignoreLabels(),
                        settings.tips(),
                        settings.headOverride(),
                        settings.handling().threadCount())
                    .estimate(
                        part,
                        input.path().toString(),
                        new Timeline(part, source.rate(input)),
                        folder.parts(settings),
                        progress),
            progress);
    return found.map(
        estimate -> {
          List<Track> tracks = List.of(estimate.track());
          WormSearch.Audited audited =
              search.audit(Claims.ofPostures(tracks, false, search::wants), List.of(), progress);
          return new PoseRun(
              settings,
              input,
              estimate,
              audited.named(source.result(input, tracks)),
              audited,
              0,
              network.engineId(),
              started);
        });
  }

  private ObjectNode describe(PoseRun run, PoseFolder folder) throws IOException {
    ObjectNode json =
        folder.record(name(), run.started(), run.settings(), run.result(), run.audited());
    json.withObjectProperty("result")
        .put("edits", run.edits())
        .put("coiled_frames", run.coiledFrames())
        .put("labelled_frames", run.estimate().labelledFrames())
        .put("segments", run.segments())
        .put("segmentation", run.estimate().segmentation())
        .put("engine", run.engine())
        .put("head_basis", run.estimate().head().basis().name().toLowerCase(Locale.ROOT))
        .put("head_confidence", run.headConfidence());
    return json;
  }

  private static List<String> summary(PoseRun run) {
    long resolved = run.count(FrameStatus.RESOLVED);
    return run.settings()
        .source()
        .summary(
            Words.format(
                "Resolved %,d of %s (%s), %,d of them coiled.%s",
                resolved,
                Words.count(run.poses().size(), "frame"),
                Words.percent(resolved, run.poses().size()),
                run.coiledFrames(),
                PoseFiles.remarks(run.result(), run.edits())),
            run.audited().quality());
  }
}
