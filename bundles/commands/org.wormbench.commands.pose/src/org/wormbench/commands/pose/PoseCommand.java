package org.wormbench.commands.pose;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.result.Track;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.body.Timeline;
import org.wormbench.commands.pose.report.PoseReport;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.commands.pose.run.PoseCounts;
import org.wormbench.commands.pose.run.PoseFolder;
import org.wormbench.commands.pose.run.PoseNetwork;
import org.wormbench.commands.pose.run.PoseRun;
import org.wormbench.commands.pose.run.SingleWormLabels;
import org.wormbench.commands.pose.run.WormSearch;
import org.wormbench.commands.pose.settings.PoseSettings;
import org.wormbench.commands.pose.settings.SourceSettings;
import org.wormbench.io.OpenInput;
import org.wormbench.network.ModelFile;
import org.wormbench.pose.PoseEstimate;
import org.wormbench.pose.PoseEstimator;
import org.wormbench.report.Report;
import org.wormbench.runtime.QuickCompiler;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.text.Words;
import org.wormbench.segmentation.audit.AuditInput;

/** From a recording to a folder with a head-first centerline for every frame. */
@Component(service = Command.class)
public final class PoseCommand extends Command<PoseSettings> {

  /** Declares the command. */
  public PoseCommand() {
    super(
        "pose",
        30,
        PoseSettings.class,
        "Finds one worm's head-first centerline in every frame, coils included. Writes poses.h5, frames.csv, poses.wcon, report.html and run.json.");
  }

  @Override
  public Outcome run(PoseSettings settings, Progress progress) throws IOException {
    QuickCompiler.leaveIf(settings.network()::adapt);
    return analyse(settings, run -> {}, progress);
  }

  /** Runs, and lets the caller look at the poses while they can still be read. */
  Outcome analyse(PoseSettings settings, Consumer<List<Pose>> look, Progress progress)
      throws IOException {
    Segmenter segmenter = settings.inputOutput().chosenSegmenter();
    try (PoseFolder folder =
            PoseFolder.claim(
                settings.source(),
                settings.inputOutput(),
                settings.network().adapt() ? List.of(PoseFiles.MODEL) : List.of());
        PoseNetwork network = new PoseNetwork(settings.network(), progress)) {
      Optional<PoseRun> whole =
          estimate(settings, folder, new WormSearch(folder, segmenter), network, progress);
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
          () -> folder.files().write(Report.FILE, file -> PoseReport.write(run, file)));
      Outcome outcome =
          new Outcome(run.warnings(), folder.summary(tally(run), run.audited().quality()));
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
    OpenInput input = folder.input();
    Instant started = Instant.now();
    SourceSettings source = settings.source();
    Recording labelled =
        settings
            .worm()
            .<Recording>map(worm -> new SingleWormLabels(input.recording(), worm))
            .orElse(input.recording());
    Recording part = source.scope().of(labelled);
    Optional<PoseEstimate> found =
        search.run(
            segmenter ->
                new PoseEstimator(
                        segmenter,
                        network,
                        !settings.ignoreLabels(),
                        settings.tips(),
                        settings.headOverride(),
                        settings.inputOutput().threadCount())
                    .estimate(
                        part,
                        input.path().toString(),
                        new Timeline(part, source.rate(input)),
                        folder.parts(settings),
                        progress),
            progress);
    return found.map(
        estimate -> {
          List<Track> tracks =
              folder
                  .postProcessing()
                  .applyTo(List.of(estimate.track()), part, source.rate(input), progress);
          WormSearch.Audited audited =
              search.audit(
                  AuditInput.ofPostures(tracks, false, search::wants), List.of(), progress);
          PoseResult result = audited.named(source.result(input, tracks));
          return new PoseRun(
              settings,
              input,
              estimate.withWarnings(folder.postProcessing().warnings()),
              result,
              audited,
              0,
              network.engineId(),
              started,
              new PoseCounts(result));
        });
  }

  private ObjectNode describe(PoseRun run, PoseFolder folder) throws IOException {
    ObjectNode json =
        folder.record(id(), run.started(), run.settings(), run.result(), run.audited());
    json.withObjectProperty("result")
        .put("edits", run.edits())
        .put("coiled_frames", run.counts().coiledFrames())
        .put("labelled_frames", run.estimate().labelledFrames())
        .put("segments", run.counts().segments())
        .put("segmentation", run.estimate().segmentation())
        .put("engine", run.engine())
        .put("head_basis", run.estimate().head().basis().name().toLowerCase(Locale.ROOT))
        .put("head_confidence", run.counts().headConfidence());
    return json;
  }

  private static String tally(PoseRun run) {
    long resolved = run.counts().frames(FrameStatus.RESOLVED);
    return Words.format(
        "Resolved %,d of %s (%s), %,d of them coiled.%s",
        resolved,
        Words.count(run.poses().size(), "frame"),
        Words.percent(resolved, run.poses().size()),
        run.counts().coiledFrames(),
        PoseFiles.remarks(run.result(), run.edits()));
  }
}
