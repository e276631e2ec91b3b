package org.wormbench.commands.pose;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.result.Track;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.body.Timeline;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.commands.pose.report.TrackPicture;
import org.wormbench.commands.pose.report.TrackReport;
import org.wormbench.commands.pose.result.ClumpTable;
import org.wormbench.commands.pose.result.ContactFiles;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.commands.pose.run.PoseFolder;
import org.wormbench.commands.pose.run.TrackerDoubts;
import org.wormbench.commands.pose.run.WormSearch;
import org.wormbench.commands.pose.settings.SourceSettings;
import org.wormbench.commands.pose.settings.TrackSettings;
import org.wormbench.io.OpenInput;
import org.wormbench.report.CsvTable;
import org.wormbench.report.Report;
import org.wormbench.runtime.QuickCompiler;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.text.Words;
import org.wormbench.segmentation.audit.AuditInput;
import org.wormbench.tracking.WormTracker;
import org.wormbench.tracking.result.Contact;
import org.wormbench.tracking.result.PoseSpillFile;
import org.wormbench.tracking.result.TrackingResult;

/** From a recording of several worms to a track for each, through their contacts. */
@Component(service = Command.class)
public final class TrackCommand extends Command<TrackSettings> {

  private record Row(Track track, Pose pose, Point2D place) {}

  /** Declares the command. */
  public TrackCommand() {
    super(
        "track",
        40,
        TrackSettings.class,
        "Follows several worms, and keeps their identities and postures while they touch and cross. Writes what 'pose' does, and contacts.csv.");
  }

  @Override
  public Outcome run(TrackSettings settings, Progress progress) throws IOException {
    QuickCompiler.leaveIf(() -> settings.method() == WormTracker.Method.ARTICULATED);
    Instant started = Instant.now();
    SourceSettings source = settings.source();
    Segmenter plain = settings.inputOutput().chosenSegmenter();
    try (PoseFolder folder =
            PoseFolder.claim(
                source,
                settings.inputOutput(),
                List.of(PoseFiles.CONTACTS, PoseFiles.CLUMPS, PoseFiles.CENTROIDS));
        PoseSpillFile spillFile = new PoseSpillFile()) {
      OpenInput input = folder.input();
      Recording part = source.scope().of(input.recording());
      WormSearch search = new WormSearch(folder, plain);
      Optional<TrackingResult> found =
          search.run(
              segmenter ->
                  new WormTracker(
                          segmenter, settings.method(), settings.inputOutput().threadCount())
                      .track(
                          part,
                          input.path().toString(),
                          new Timeline(part, source.rate(input)),
                          folder.parts(settings),
                          spillFile,
                          progress),
              progress);
      if (found.isEmpty()) {
        return folder.shareDone();
      }
      List<Track> processedTracks =
          folder.postProcessing().applyTo(found.get().tracks(), part, source.rate(input), progress);
      TrackingResult processed = found.get().with(processedTracks);
      return write(
          settings,
          processed,
          audit(processed, source.rate(input), search, progress),
          folder,
          started,
          progress);
    }
  }

  private static WormSearch.Audited audit(
      TrackingResult found, double framesPerSecond, WormSearch search, Progress progress) {
    return search.audit(
        found.centroids().isEmpty()
            ? AuditInput.ofPostures(found.tracks(), true, search::wants)
            : new AuditInput(
                found.tracks(),
                found.centroids(),
                found.size().widthPx(),
                found.size().lengthPx(),
                true,
                search::wants),
        TrackerDoubts.findings(found, framesPerSecond),
        progress);
  }

  private static Map<String, List<Point2D>> inWholeFrame(
      Map<String, List<Point2D>> centroids, Box origin) {
    Map<String, List<Point2D>> moved = new HashMap<>();
    centroids.forEach(
        (id, places) ->
            moved.put(
                id,
                places.stream()
                    .<Point2D>map(
                        place ->
                            new Point2D.Double(
                                place.getX() + origin.x(), place.getY() + origin.y()))
                    .toList()));
    return moved;
  }

  private static List<Contact> shifted(List<Contact> contacts, int frames) {
    return contacts.stream()
        .map(
            each ->
                new Contact(
                    each.worm(),
                    each.other(),
                    frames + each.firstFrame(),
                    frames + each.lastFrame(),
                    each.confidence()))
        .toList();
  }

  private Outcome write(
      TrackSettings settings,
      TrackingResult found,
      WormSearch.Audited audited,
      PoseFolder folder,
      Instant started,
      Progress progress)
      throws IOException {
    SourceSettings source = settings.source();
    OpenInput input = folder.input();
    ResultFolder files = folder.files();
    List<Contact> contacts = shifted(found.contacts(), source.scope().first());
    PoseResult unedited = audited.named(source.result(input, found.tracks()));
    Map<String, List<Point2D>> places = inWholeFrame(found.centroids(), source.scope().origin());
    Optional<EditLog> edits = folder.edits();
    EditLog.Corrected now =
        edits
            .map(saved -> saved.applyTo(unedited, contacts))
            .map(own -> new EditLog.Corrected(audited.named(own.result()), own.contacts()))
            .orElse(new EditLog.Corrected(unedited, contacts));
    int made = edits.map(saved -> saved.all().size()).orElse(0);
    List<String> warnings =
        Stream.of(
                input.recording().warnings(),
                found.warnings(),
                folder.postProcessing().warnings(),
                TrackerDoubts.warnings(now.contacts()))
            .flatMap(List::stream)
            .toList();
    TrackPicture pictures =
        new TrackPicture(input.recording(), now.result().tracks(), places, audited.wells());
    Runnable writeReport =
        () ->
            files.write(
                Report.FILE,
                file -> TrackReport.write(settings, pictures, now, audited, warnings, file));
    folder.export(unedited, now.result(), places, progress, writeReport);
    files.write(
        PoseFiles.CONTACTS,
        file -> ContactFiles.sheet(now.contacts(), now.result()).write(file, progress));
    Timeline timeline = new Timeline(input.recording(), source.rate(input));
    files.write(
        PoseFiles.CLUMPS,
        file ->
            ClumpTable.of(
                    found.headCounts(), source.scope().first(), source.scope().origin(), timeline)
                .write(file, progress));
    if (!found.centroids().isEmpty()) {
      files.write(PoseFiles.CENTROIDS, file -> centroids(places, unedited).write(file, progress));
    }
    ObjectNode record = folder.record(id(), started, settings, now.result(), audited);
    ContactFiles.put(
        contacts,
        record
            .withObjectProperty("result")
            .put("edits", made)
            .put("worms", now.result().tracks().size())
            .put("segmentation", found.segmentation()));
    files.write(ResultFolder.RUN_FILE, file -> RunRecord.write(record, warnings, file));
    folder.commit(progress);
    return new Outcome(warnings, folder.summary(tally(now, made), audited.quality()));
  }

  private static String tally(EditLog.Corrected found, int edits) {
    return Words.format(
        "Found %s and %s.%s",
        Words.count(found.result().tracks().size(), "track"),
        Words.count(found.contacts().size(), "contact"),
        PoseFiles.remarks(found.result(), edits));
  }

  private static CsvTable<?> centroids(Map<String, List<Point2D>> places, PoseResult result) {

    double scale = result.calibration().micrometresPerPixel().orElse(1000) / 1000;
    String unit = result.calibration().micrometresPerPixel().isPresent() ? "mm" : "px";
    return new CsvTable<>(
            PoseFiles.CENTROIDS,
            "",
            () -> result.tracks().stream().flatMap(track -> rows(track, places)))
        .text("worm", "", row -> row.track().id())
        .number("frame", 0, "", row -> row.pose().frame())
        .number("time_s", 6, "", row -> row.pose().timeSeconds())
        .number("x_" + unit, 5, "", row -> scale * row.place().getX())
        .number("y_" + unit, 5, "", row -> scale * row.place().getY())
        .text("well", "", row -> row.track().well());
  }

  private static Stream<Row> rows(Track track, Map<String, List<Point2D>> places) {
    return IntStream.range(0, track.poses().size())
        .mapToObj(i -> new Row(track, track.poses().get(i), places.get(track.id()).get(i)));
  }
}
