package org.wormbench.commands.pose.result;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Provenance;
import org.wormbench.api.recording.StagePath;
import org.wormbench.api.result.Exporter;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.result.Track;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.commands.pose.edits.PoseColumns;
import org.wormbench.commands.pose.edits.TrackedWorms;
import org.wormbench.io.OpenInput;
import org.wormbench.io.ReadSettings;
import org.wormbench.io.tracks.AssumedUnits;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.poses.PosesFile;
import org.wormbench.io.tracks.poses.StoredWorm;
import org.wormbench.report.Report;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.ResultFolder;

/** An open result folder of {@code pose}. Any thread may use it. */
public final class StoredResult implements AutoCloseable {

  private final Path folder;
  private final JsonNode run;
  private final PosesFile file;
  private final List<EditedPoses> worms = new ArrayList<>();
  private final Provenance provenance;
  private boolean closed;

  private StoredResult(Path folder, JsonNode run, PosesFile file) {
    this.folder = folder;
    this.run = run;
    this.file = file;
    List<StoredWorm> stored = file.worms().stream().map(file::worm).toList();
    if (stored.isEmpty()
        || stored.stream()
            .anyMatch(
                worm ->
                    !worm.details()
                        .keySet()
                        .containsAll(EnumSet.range(SampleField.FRAME, SampleField.COILED)))) {
      throw new InputException(
          folder.resolve(PoseFiles.POSES) + " is not the one that 'pose' wrote.",
          "Restore it, or find the poses again.");
    }
    for (StoredWorm worm : stored) {
      String id = file.worms().get(worms.size());
      worms.add(
          EditedPoses.of(
              PoseColumns.of(
                  id,
                  worm.seconds(),
                  worm.details()::get,
                  row -> line(worm, row),
                  file.header().widthsPx().getOrDefault(id, List.of()))));
    }

    Map<Integer, StagePath.Offset> offsets = new HashMap<>();
    stored.stream()
        .filter(worm -> file.header().hasStage())
        .map(StoredWorm::details)
        .forEach(
            details ->
                IntStream.range(0, details.get(SampleField.FRAME).length)
                    .filter(row -> !Double.isNaN(details.get(SampleField.STAGE_X_PX)[row]))
                    .forEach(
                        row ->
                            offsets.put(
                                (int) details.get(SampleField.FRAME)[row],
                                new StagePath.Offset(
                                    details.get(SampleField.STAGE_X_PX)[row],
                                    details.get(SampleField.STAGE_Y_PX)[row]))));
    StagePath stage = frame -> Optional.ofNullable(offsets.get(frame));
    JsonNode metadata = file.header().rest().path("metadata");
    provenance =
        new Provenance(
            Optional.of(stage).filter(path -> file.header().hasStage()),
            stored.get(0).usual().ventral(),
            metadata.isObject() ? metadata.toString() : "{}");
  }

  /** Whether a folder holds a finished result of {@code pose}. */
  public static boolean isIn(Path folder) {
    return PoseFiles.recordIn(folder).isPresent();
  }

  /** The {@code run.json} of a folder, which must hold a finished result. */
  public static JsonNode recordIn(Path folder) {
    return PoseFiles.recordIn(folder)
        .orElseThrow(
            () ->
                new InputException(folder + " holds no finished result.", "Find the poses again."));
  }

  /** Reads a folder's poses into memory, with its saved edits and its wells. */
  public static PoseResult read(Path folder) {
    try (StoredResult stored = open(folder, path -> PosesFile.open(path, AssumedUnits.NOTHING))) {
      PoseResult result =
          WellRecord.name(
              stored.with(stored.saved()).result(),
              WellRecord.layoutIn(stored.run),
              WellRecord.wormsIn(stored.run));
      return result.withTracks(
          result.tracks().stream()
              .map(own -> new Track(own.id(), List.copyOf(own.poses()), own.widthsPx(), own.well()))
              .toList());
    }
  }

  /** Opens the poses as they were before any edit. */
  public static StoredResult open(Path folder) {
    return open(folder, PosesFile::openCopy);
  }

  private static StoredResult open(Path folder, Function<Path, PosesFile> opener) {
    JsonNode run = recordIn(folder);
    String posesName =
        Files.exists(folder.resolve(PoseFiles.UNEDITED)) ? PoseFiles.UNEDITED : PoseFiles.POSES;
    PosesFile file = opener.apply(folder.resolve(posesName));
    try {
      return new StoredResult(folder, run, file);
    } catch (InputException e) {
      file.close();
      throw e;
    }
  }

  private synchronized Optional<Centerline> line(StoredWorm worm, int row) {
    if (closed) {
      throw new CancellationException();
    }
    return worm.skeletons().line(row);
  }

  /** Where it is. */
  public Path folder() {
    return folder;
  }

  /** Its worms and their contacts, without edits. */
  public TrackedWorms trackedWorms() {
    return new TrackedWorms(worms, ContactFiles.in(run));
  }

  /** Whether it is of several worms. */
  public boolean isTracked() {
    return "track".equals(run.path("command").asText());
  }

  /** The rate that its times rest on. */
  public double framesPerSecond() {
    return file.header().framesPerSecond().orElse(1);
  }

  /** The edits that are in its files. */
  public EditLog saved() {
    return EditLog.read(folder.resolve(EditLog.SAVED))
        .orElseGet(
            () ->
                new EditLog(file.header().source(), run.at("/input/bytes").asLong(-1), List.of()));
  }

  /** The whole result with some edits made. Its poses are read from this one's file. */
  public EditLog.Corrected with(EditLog edits) {
    return edits.applyTo(
        new PoseResult(
            file.header().source(),
            Release.version(),
            framesPerSecond(),
            file.header().calibration(),
            provenance,
            worms.stream().map(EditedPoses::track).toList()),
        ContactFiles.in(run));
  }

  /**
   * Writes every export again with some edits made. The overlay needs the recording. Returns any
   * warnings.
   */
  public List<String> save(EditLog edits, Optional<Path> recording, Progress progress)
      throws IOException {
    requireUnchanged();
    progress.begin("Applying edits", 0);
    EditLog.Corrected corrected = with(edits);
    PoseResult result =
        WellRecord.name(corrected.result(), WellRecord.layoutIn(run), WellRecord.wormsIn(run));
    List<String> more = new ArrayList<>();
    run.at("/settings/export").forEach(id -> more.add(id.asText()));
    List<Exporter> exporters = PoseFiles.exporters(more);
    boolean overlaid = Files.exists(folder.resolve(PoseFiles.OVERLAY));
    boolean centroids = Files.exists(folder.resolve(PoseFiles.CENTROIDS));
    boolean redrawn = overlaid && recording.isPresent() && !centroids;
    if (Files.notExists(folder.resolve(PoseFiles.UNEDITED))) {
      AtomicFile.write(
          folder.resolve(PoseFiles.UNEDITED),
          copy -> Files.copy(folder.resolve(PoseFiles.POSES), copy));
    }
    EditRecords records = new EditRecords(folder, run, edits);
    records.keepFirstReport();
    try (ResultFolder out =
        ResultFolder.claim(
            folder,
            Stream.of(
                    exporters.stream().map(Exporter::fileName),
                    Stream.of(Report.FILE, EditLog.SAVED),
                    Stream.of(PoseFiles.CONTACTS).filter(name -> isTracked()),
                    Stream.of(PoseFiles.OVERLAY).filter(name -> redrawn))
                .flatMap(names -> names)
                .toList(),
            true)) {
      progress.begin("Writing results", exporters.size());
      for (Exporter exporter : exporters) {
        progress.checkCancelled();
        out.write(exporter.fileName(), path -> exporter.write(result, path));
        progress.advance(1);
      }
      if (redrawn) {
        try (OpenInput input = OpenInput.open(recording.get(), ReadSettings.in(run))) {
          out.write(
              PoseFiles.OVERLAY,
              path -> OverlayVideo.write(input.recording(), result, Map.of(), path, progress));
        }
      }
      if (isTracked()) {
        out.write(
            PoseFiles.CONTACTS,
            path -> ContactFiles.sheet(corrected.contacts(), result).write(path, progress));
      }
      records.writeReport(corrected, recording.filter(any -> !isTracked()), out);
      records.write(result, out);
      progress.checkCancelled();
      requireUnchanged();
      out.amend();
    }
    return EditRecords.staleFiles(centroids, overlaid && !redrawn);
  }

  private void requireUnchanged() {
    if (PoseFiles.recordIn(folder)
        .filter(
            now ->
                Stream.of("started", "duration_s")
                    .allMatch(key -> now.path(key).equals(run.path(key))))
        .isEmpty()) {
      throw new WormbenchException(
          "The results in " + folder + " were replaced or moved after they were opened.",
          "Open them again. Your edits are kept, and will apply to the new poses.");
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    file.close();
  }
}
