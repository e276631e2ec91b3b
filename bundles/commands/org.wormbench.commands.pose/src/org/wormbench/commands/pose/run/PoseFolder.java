package org.wormbench.commands.pose.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.Exporter;
import org.wormbench.api.result.PoseResult;
import org.wormbench.body.SampleFrames;
import org.wormbench.body.parts.PartDivision;
import org.wormbench.body.parts.PartPlan;
import org.wormbench.body.parts.PartStore;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.commands.pose.result.OverlayVideo;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.commands.pose.result.WellRecord;
import org.wormbench.commands.pose.settings.InputOutputSettings;
import org.wormbench.commands.pose.settings.PartSettings;
import org.wormbench.commands.pose.settings.SourceSettings;
import org.wormbench.io.OpenInput;
import org.wormbench.report.Report;
import org.wormbench.runtime.Lists;
import org.wormbench.runtime.QuickCompiler;
import org.wormbench.runtime.files.Digests;
import org.wormbench.runtime.files.FileStamp;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.settings.Settings;
import org.wormbench.segmentation.audit.QualityRecord;
import org.wormbench.segmentation.audit.ResultQuality;

/** The open recording and the claimed folder of a run that finds poses, of one worm or of many. */
public record PoseFolder(
    SourceSettings source,
    InputOutputSettings inputOutput,
    List<Exporter> exporters,
    PostProcessing postProcessing,
    OpenInput input,
    ResultFolder files)
    implements AutoCloseable {
  /** A job within all of these takes some ten seconds of processor time, or less. */
  private static final int SHORT_FRAMES = 2500;

  private static final double SHORT_PIXELS = 150e6;
  private static final double SHORT_BYTES = 300e6;

  /**
   * Checks all that can be checked before the work. Takes the names of the command's own further
   * files.
   */
  public static PoseFolder claim(
      SourceSettings source, InputOutputSettings inputOutput, List<String> own) throws IOException {
    RunRecord.requireOwn(source.out(), PoseFiles.COMMANDS);
    List<Exporter> exporters = PoseFiles.exporters(inputOutput.exports());
    PostProcessing postProcessing = new PostProcessing(inputOutput.postProcessors());
    List<String> stale =
        RunRecord.of(List.of("track"), source.out()).isPresent()
            ? List.of(PoseFiles.CONTACTS, PoseFiles.CLUMPS, PoseFiles.CENTROIDS)
            : List.of();
    List<String> names =
        Stream.of(
                exporters.stream().map(Exporter::fileName).toList(),
                List.of(
                    Report.FILE, PoseFiles.OVERLAY, PoseFiles.UNEDITED, PoseFiles.UNEDITED_REPORT),
                own,
                stale)
            .flatMap(List::stream)
            .distinct()
            .toList();
    // Opening a large file takes long, so that is not done twice.
    QuickCompiler.leaveIf(
        () -> inputOutput.reading().join() || source.input().toFile().length() > SHORT_BYTES);
    OpenInput input = OpenInput.open(source.input(), inputOutput.reading());
    try {
      QuickCompiler.leaveIf(() -> isLong(source.scope().of(input.recording())));
      ResultFolder files = ResultFolder.claim(source.out(), names, inputOutput.overwrite());
      files.protect(input.path());
      EditLog.awaiting(source.out(), input.path());
      return new PoseFolder(source, inputOutput, exporters, postProcessing, input, files);
    } catch (InputException | QuickCompiler.LongJob e) {
      input.close();
      throw e;
    }
  }

  private static boolean isLong(Recording recording) {
    return recording.frameCount() > SHORT_FRAMES
        || SampleFrames.first(recording)
            .filter(
                frame ->
                    (double) frame.width() * frame.height() * recording.frameCount() > SHORT_PIXELS)
            .isPresent();
  }

  /**
   * The parts of a run with some settings. A recording of one part is not saved, unless another
   * process is to join it.
   */
  public PartPlan parts(Record settings) throws IOException {
    PartSettings partSettings = inputOutput.partSettings();
    PartDivision division =
        partSettings.division(source.scope().of(input.recording()).frameCount());
    boolean saved =
        division.count() > 1
            || !partSettings.joins()
            || Files.isDirectory(source.out().resolve(SavedParts.FOLDER));
    if (saved && partSettings.joins()) {
      files.reserve();
    }
    return new PartPlan(
        division,
        saved ? new SavedParts(source.out(), settings, input) : PartStore.inMemory(),
        partSettings::solves,
        partSettings.joins());
  }

  /** The message of a run that solved only its share of the parts. */
  public Outcome shareDone() {
    return Outcome.of(
        "The parts are saved in "
            + source.out()
            + ". A run without --first-part and --last-part joins them.");
  }

  /** Puts the results in place, and then removes the parts, which are needed no more. */
  public void commit(Progress progress) throws IOException {
    progress.checkCancelled();
    files.commit();
    Files.deleteIfExists(source.out().resolve(PoseFiles.SEEN));
    ResultFolder.remove(source.out().resolve(SavedParts.FOLDER));
  }

  /** The saved edits, some of which may have been made while the run went on. */
  public Optional<EditLog> edits() throws IOException {
    return EditLog.awaiting(source.out(), input.path());
  }

  /** Writes every export of the edited result, and its report in parallel. */
  public void export(
      PoseResult found,
      PoseResult edited,
      Map<String, List<Point2D>> centroids,
      Progress progress,
      Runnable report) {
    if (inputOutput.overlay()) {
      files.write(
          PoseFiles.OVERLAY,
          file -> OverlayVideo.write(input.recording(), edited, centroids, file, progress));
    }
    progress.begin("Writing results", 0);
    try (Workers other = new Workers(2, progress)) {
      Future<Object> reported = other.submit(Executors.callable(report));
      // WCON takes as long as the other exports together.
      Map<Boolean, List<Exporter>> bySlowness =
          exporters.stream()
              .collect(Collectors.partitioningBy(exporter -> "wcon".equals(exporter.id())));
      Consumer<Exporter> export =
          exporter -> files.write(exporter.fileName(), file -> exporter.write(edited, file));
      Future<Object> slow =
          other.submit(Executors.callable(() -> bySlowness.get(true).forEach(export)));
      if (!edited.provenance().equals(found.provenance())) {
        files.write(PoseFiles.UNEDITED, file -> exporters.get(0).write(found, file));
      }
      bySlowness.get(false).forEach(export);
      Workers.await(slow);
      Workers.await(reported);
    }
  }

  /** The start of {@code run.json}, with the quality, the input and the counts of a result. */
  public ObjectNode record(
      String command,
      Instant started,
      Record settings,
      PoseResult result,
      WormSearch.Audited audited)
      throws IOException {
    ObjectNode json = RunRecord.begin(command, started, settings);
    QualityRecord.put(audited.quality(), json);
    Settings.fields(settings.getClass()).stream()
        .filter(
            field ->
                field.isPath()
                    && !field.declaration().flag().isEmpty()
                    && field.declaration().bearsOn() != Setting.Bearing.NOTHING)
        .forEach(
            field ->
                field.texts(settings).stream()
                    .findFirst()
                    .map(Path::of)
                    .flatMap(Digests::ofContent)
                    .ifPresent(
                        digest -> json.withObject("/file_digests").put(field.key(), digest)));
    Path path = input.path();
    OptionalDouble scale = result.calibration().micrometresPerPixel();
    FileStamp.of(path)
        .putIn(json.putObject("input").put("path", path.toAbsolutePath().normalize().toString()))
        .put("loader", input.loader().id())
        .put("frames", source.scope().of(input.recording()).frameCount())
        .put("fps", result.framesPerSecond())
        .put("calibration", scale.isPresent() ? "calibrated" : "uncalibrated")
        .put("um_per_px", scale.isPresent() ? Double.valueOf(scale.getAsDouble()) : null);
    input.joined().forEach(file -> json.withArray("/input/joined").add(UserPaths.nameOf(file)));
    PoseFiles.count(result, json.putObject("result"));
    WellRecord.put(audited.wells(), result, json);
    return json;
  }

  @Override
  public void close() throws IOException {
    try (input) {
      files.close();
    }
  }

  /** The last lines of a run: what was found, where the report is, and the quality. */
  public List<String> summary(String found, ResultQuality quality) {
    String report = "Report: " + source.out().toAbsolutePath().normalize().resolve(Report.FILE);
    return Lists.concat(List.of(found, report), QualityRecord.of(quality).lines());
  }
}
