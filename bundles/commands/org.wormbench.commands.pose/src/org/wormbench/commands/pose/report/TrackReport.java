package org.wormbench.commands.pose.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.commands.pose.run.WormSearch;
import org.wormbench.commands.pose.settings.TrackSettings;
import org.wormbench.imaging.draw.FramePictures;
import org.wormbench.report.Fact;
import org.wormbench.report.HtmlTemplate;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.tracking.result.Contact;

/** Writes the report of a run on several worms. */
public final class TrackReport {
  private static final int MAX_CONTACTS = 12;
  private static final int MAX_WORMS = 200;
  private static final int SIDE_PX = 300;
  private static final int OVERVIEW_PX = 700;

  private record Meeting(String title, String note, List<Fact> stills) {}

  private record Row(
      String id, String well, String colour, String frames, String resolved, String contacts) {}

  private record Content(
      String title,
      String version,
      QualityPanel quality,
      boolean hasWells,
      List<Fact> headlines,
      List<String> warnings,
      String overview,
      List<Meeting> meetings,
      List<Row> worms,
      List<Fact> settings) {}

  private TrackReport() {}

  /** Writes one HTML file that needs no other, and no network. */
  public static void write(
      TrackSettings settings,
      TrackPicture pictures,
      EditLog.Corrected found,
      WormSearch.Audited audited,
      List<String> warnings,
      Path file)
      throws IOException {
    List<Track> tracks = found.result().tracks();
    List<Contact> contacts = found.contacts();
    int first = tracks.stream().mapToInt(track -> track.poses().get(0).frame()).min().orElseThrow();
    List<Fact> headlines =
        List.of(
            new Fact(tracks.size() == 1 ? "track" : "tracks", Words.format("%,d", tracks.size())),
            new Fact(
                contacts.size() == 1 ? "contact" : "contacts",
                Words.format("%,d", contacts.size())),
            new Fact(
                "of them doubtful or unresolved",
                Words.format("%,d", contacts.stream().filter(Contact::isDoubtful).count())));
    HtmlTemplate.write(
        "track.html",
        new Content(
            found.result().source(),
            Release.version(),
            QualityPanel.of(audited, pictures),
            !audited.wells().wells().isEmpty(),
            headlines,
            warnings,
            pictures.overview(first, OVERVIEW_PX),
            meetings(pictures, contacts),
            tracks.stream().limit(MAX_WORMS).map(track -> row(track, contacts)).toList(),
            Fact.of(settings)),
        file);
  }

  private static Row row(Track track, List<Contact> contacts) {
    List<Pose> poses = track.poses();
    return new Row(
        track.id(),
        track.well(),
        Words.format("#%06x", Palette.ofWorm(track.id())),
        poses.get(0).frame() + "–" + poses.get(poses.size() - 1).frame(),
        Words.percent(
            poses.stream().filter(pose -> pose.centerline().isPresent()).count(), poses.size()),
        Words.format(
            "%,d",
            contacts.stream()
                .filter(
                    contact ->
                        contact.worm().equals(track.id()) || contact.other().equals(track.id()))
                .count()));
  }

  /**
   * The pictures are taken in the order of their frames, as each step back in a video costs a seek.
   */
  private static List<Meeting> meetings(TrackPicture pictures, List<Contact> contacts) {
    record Moment(Contact contact, int frame) {}
    List<Contact> shown =
        contacts.stream()
            .sorted(Comparator.comparingDouble(Contact::confidence))
            .limit(MAX_CONTACTS)
            .toList();
    Map<Contact, List<Fact>> stills = new HashMap<>();
    shown.stream()
        .flatMap(
            contact ->
                IntStream.rangeClosed(0, 5)
                    .mapToObj(
                        i ->
                            new Moment(
                                contact,
                                contact.firstFrame()
                                    + (contact.lastFrame() - contact.firstFrame()) * i / 5)))
        .distinct()
        .sorted(Comparator.comparingInt(Moment::frame))
        .forEach(
            moment ->
                still(pictures, moment.contact(), moment.frame())
                    .ifPresent(
                        stills.computeIfAbsent(moment.contact(), key -> new ArrayList<>())::add));
    return shown.stream()
        .map(contact -> meeting(contact, stills.getOrDefault(contact, List.of())))
        .toList();
  }

  private static Optional<Fact> still(TrackPicture pictures, Contact contact, int frame) {
    List<Track> own =
        pictures.tracks().stream()
            .filter(
                track -> track.id().equals(contact.worm()) || track.id().equals(contact.other()))
            .toList();
    return bounds(own, frame)
        .or(() -> bounds(own, contact.firstFrame()))
        .map(around -> pictures.around(frame, around, SIDE_PX))
        .filter(image -> !image.isEmpty())
        .map(image -> new Fact("Frame " + frame, image));
  }

  private static Meeting meeting(Contact contact, List<Fact> stills) {
    if (contact.other().isEmpty() && !contact.isLoss()) {
      return new Meeting(
          "Worm " + contact.worm() + " is hidden in a clump",
          "It is known again by its size and contrast alone.",
          stills);
    }
    return contact.isLoss()
        ? new Meeting(
            "Worm " + contact.worm() + " is lost in a clump",
            "It has a new identity afterwards.",
            stills)
        : new Meeting(
            "Worms " + contact.worm() + " and " + contact.other(),
            Double.isNaN(contact.confidence())
                ? "This method has no confidence."
                : Words.format("Confidence %.2f.", contact.confidence()),
            stills);
  }

  private static Optional<Box> bounds(List<Track> tracks, int frame) {
    return tracks.stream()
        .map(track -> FramePictures.lineAt(track, frame))
        .flatMap(Optional::stream)
        .map(Centerline::bounds)
        .map(Bounds::of)
        .reduce(Bounds::with)
        .map(Bounds::pixels);
  }
}
