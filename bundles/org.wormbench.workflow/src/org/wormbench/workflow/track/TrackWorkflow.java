package org.wormbench.workflow.track;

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
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.result.Track;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.pose.Timeline;
import org.wormbench.segmentation.audit.Claims;
import org.wormbench.tracking.Contact;
import org.wormbench.tracking.Found;
import org.wormbench.tracking.Shelf;
import org.wormbench.tracking.Tracker;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.files.ResultFolder;
import org.wormbench.workflow.files.RunRecord;
import org.wormbench.workflow.files.Sheet;
import org.wormbench.workflow.pose.PoseFiles;
import org.wormbench.workflow.pose.PoseFolder;
import org.wormbench.workflow.pose.Source;
import org.wormbench.workflow.pose.WormSearch;
import org.wormbench.workflow.report.TrackPicture;
import org.wormbench.workflow.report.TrackReport;
import org.wormbench.workflow.review.Edits;

/** From a recording of several worms to a track for each, through their contacts. */
public record TrackWorkflow(Services services) implements Workflow<TrackSettings> {
  @Override
  public String name() {
    return "track";
  }

  @Override
  public String help() {
    return "Follows several worms, and keeps their identities and postures while they touch and cross. Writes what 'pose' does, and contacts.csv.";
  }

  @Override
  public Class<TrackSettings> settings() {
    return TrackSettings.class;
  }

  @Override
  public Outcome run(TrackSettings settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    Source source = settings.source();
    Segmenter plain = settings.handling().segmenter(services);
    try (PoseFolder folder =
            PoseFolder.claim(
                source,
                settings.handling(),
                List.of(PoseFiles.CONTACTS, PoseFiles.CENTROIDS),
                services);
        Shelf shelf = new Shelf()) {
      Input input = folder.input();
      Recording part = source.scope().of(input.recording());
      WormSearch search = new WormSearch(folder, plain, services);
      Optional<Found> found =
          search.run(
              segmenter ->
                  new Tracker(segmenter, settings.method(), settings.handling().threadCount())
                      .track(
                          part,
                          input.path().toString(),
                          new Timeline(part, source.rate(input)),
                          folder.parts(settings),
                          shelf,
                          progress),
              progress);
      return found.isPresent()
          ? write(
              settings,
              found.get(),
              audit(found.get(), source.rate(input), search, progress),
              folder,
              started,
              progress)
          : folder.shareDone();
    }
  }

  private static WormSearch.Audited audit(
      Found found, double framesPerSecond, WormSearch search, Progress progress) {
    return search.audit(
        found.centroids().isEmpty()
            ? Claims.ofPostures(found.tracks(), true, search::wants)
            : new Claims(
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
      Found found,
      WormSearch.Audited audited,
      PoseFolder folder,
      Instant started,
      Progress progress)
      throws IOException {
    Source source = settings.source();
    Input input = folder.input();
    ResultFolder files = folder.files();
    List<Contact> contacts = shifted(found.contacts(), source.scope().first());
    PoseResult unedited = audited.named(source.result(input, found.tracks()));
    Map<String, List<Point2D>> places = inWholeFrame(found.centroids(), source.scope().origin());
    Optional<Edits> edits = folder.edits();
    Edits.Corrected now =
        edits
            .map(saved -> saved.applyTo(unedited, contacts))
            .map(own -> new Edits.Corrected(audited.named(own.result()), own.contacts()))
            .orElse(new Edits.Corrected(unedited, contacts));
    int made = edits.map(saved -> saved.all().size()).orElse(0);
    List<String> warnings =
        Stream.of(
                input.recording().warnings(),
                found.warnings(),
                TrackerDoubts.warnings(now.contacts()))
            .flatMap(List::stream)
            .toList();
    folder.export(
        unedited,
        now.result(),
        places,
        progress,
        () ->
            files.write(
                PoseFiles.REPORT,
                file ->
                    TrackReport.write(
                        settings,
                        new TrackPicture(
                            input.recording(), now.result().tracks(), places, audited.wells()),
                        now,
                        audited,
                        warnings,
                        file)));
    files.write(
        PoseFiles.CONTACTS,
        file -> ContactFiles.sheet(now.contacts(), now.result()).write(file, progress));
    if (!found.centroids().isEmpty()) {
      files.write(PoseFiles.CENTROIDS, file -> centroids(places, unedited).write(file, progress));
    }
    ObjectNode record = folder.record(name(), started, settings, now.result(), audited);
    ContactFiles.put(
        contacts,
        record
            .withObjectProperty("result")
            .put("edits", made)
            .put("worms", now.result().tracks().size())
            .put("segmentation", found.segmentation()));
    files.write(ResultFolder.RUN_FILE, file -> RunRecord.write(record, warnings, file));
    folder.commit(progress);
    return new Outcome(warnings, source.summary(tally(now, made), audited.quality()));
  }

  private static String tally(Edits.Corrected found, int edits) {
    return Words.format(
        "Found %s and %s.%s",
        Words.count(found.result().tracks().size(), "track"),
        Words.count(found.contacts().size(), "contact"),
        PoseFiles.remarks(found.result(), edits));
  }

  private static Sheet<?> centroids(Map<String, List<Point2D>> places, PoseResult result) {
    record Row(Track track, Pose pose, Point2D place) {}
    double scale = result.calibration().micrometresPerPixel().orElse(1000) / 1000;
    String unit = result.calibration().micrometresPerPixel().isPresent() ? "mm" : "px";
    return new Sheet<>(
            PoseFiles.CENTROIDS,
            "",
            () ->
                result.tracks().stream()
                    .flatMap(
                        track ->
                            IntStream.range(0, track.poses().size())
                                .mapToObj(
                                    i ->
                                        new Row(
                                            track,
                                            track.poses().get(i),
                                            places.get(track.id()).get(i)))))
        .text("worm", "", row -> row.track().id())
        .number("frame", 0, "", row -> row.pose().frame())
        .number("time_s", 6, "", row -> row.pose().timeSeconds())
        .number("x_" + unit, 5, "", row -> scale * row.place().getX())
        .number("y_" + unit, 5, "", row -> scale * row.place().getY())
        .text("well", "", row -> row.track().well());
  }
}
