package org.wormbench.workflow.report;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.boxes.Bounds;
import org.wormbench.signal.Sorted;
import org.wormbench.tracking.Contact;
import org.wormbench.workflow.Release;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.picture.Palette;
import org.wormbench.workflow.picture.Pictures;
import org.wormbench.workflow.review.Edits;
import org.wormbench.workflow.track.TrackSettings;

/** Writes the report of a run on several worms. */
public final class TrackReport {
  private static final int MAX_CONTACTS = 12;
  private static final int MAX_WORMS = 200;
  private static final int SIDE_PX = 300;
  private static final int OVERVIEW_PX = 700;

  private record Meeting(String title, String note, List<Fact> stills) {}

  private record Row(String id, String colour, String frames, String resolved, String contacts) {}

  private record Content(
      String title,
      String version,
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
      Recording recording,
      Edits.Corrected found,
      List<String> warnings,
      Path file)
      throws IOException {
    List<Track> tracks = found.result().tracks();
    List<Contact> contacts = found.contacts();
    int first = tracks.stream().mapToInt(track -> track.poses().get(0).frame()).min().orElseThrow();
    Page.write(
        "track.html",
        new Content(
            found.result().source(),
            Release.version(),
            List.of(
                new Fact(
                    tracks.size() == 1 ? "track" : "tracks", Words.format("%,d", tracks.size())),
                new Fact(
                    contacts.size() == 1 ? "contact" : "contacts",
                    Words.format("%,d", contacts.size())),
                new Fact(
                    "of them doubtful or unresolved",
                    Words.format("%,d", contacts.stream().filter(Contact::isDoubtful).count()))),
            warnings,
            picture(recording, tracks, first, Optional.empty(), OVERVIEW_PX),
            meetings(recording, tracks, contacts),
            tracks.stream().limit(MAX_WORMS).map(track -> row(track, contacts)).toList(),
            Fact.of(settings)),
        file);
  }

  private static Row row(Track track, List<Contact> contacts) {
    List<Pose> poses = track.poses();
    return new Row(
        track.id(),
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
  private static List<Meeting> meetings(
      Recording recording, List<Track> tracks, List<Contact> contacts) {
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
                still(recording, tracks, moment.contact(), moment.frame())
                    .ifPresent(
                        stills.computeIfAbsent(moment.contact(), key -> new ArrayList<>())::add));
    return shown.stream().map(contact -> meeting(contact, stills.get(contact))).toList();
  }

  private static Optional<Fact> still(
      Recording recording, List<Track> tracks, Contact contact, int frame) {
    List<Track> own =
        tracks.stream()
            .filter(
                track -> track.id().equals(contact.worm()) || track.id().equals(contact.other()))
            .toList();
    return bounds(own, frame)
        .or(() -> bounds(own, contact.firstFrame()))
        .map(around -> picture(recording, tracks, frame, Optional.of(around), SIDE_PX))
        .filter(image -> !image.isEmpty())
        .map(image -> new Fact("Frame " + frame, image));
  }

  private static Meeting meeting(Contact contact, List<Fact> stills) {
    return contact.other().isEmpty()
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
        .map(track -> Pictures.lineAt(track, frame))
        .flatMap(Optional::stream)
        .map(Centerline::bounds)
        .map(Bounds::of)
        .reduce(Bounds::with)
        .map(Bounds::pixels);
  }

  /** The square around a box of a frame, or else the whole frame with every worm's path. */
  private static String picture(
      Recording recording, List<Track> tracks, int index, Optional<Box> around, int sidePx) {
    return recording
        .frame(index)
        .map(
            frame -> {
              Box window =
                  around
                      .map(box -> Still.square(box, Math.max(box.width(), box.height()) / 4, frame))
                      .filter(box -> box.width() * box.height() > 0)
                      .orElse(Plane.whole(frame));
              double zoom = sidePx / (double) Math.max(window.width(), window.height());
              BufferedImage image = Pictures.window(frame, window, zoom);
              Graphics2D pen = image.createGraphics();
              UnaryOperator<Centerline> shown =
                  line ->
                      line.transformed(zoom, zoom * (0.5 - window.x()), zoom * (0.5 - window.y()));
              for (Track track : tracks) {
                List<Centerline> path =
                    around.isPresent()
                        ? List.of()
                        : Sorted.spread(track.poses(), 1000).stream()
                            .flatMap(pose -> pose.centerline().stream())
                            .toList();
                if (path.size() > 1) {
                  Pictures.drawPath(
                      pen,
                      shown.apply(
                          Centerline.of(
                              path.size(), i -> path.get(i).centreX(), i -> path.get(i).centreY())),
                      1.2,
                      Palette.ofWorm(track.id()));
                }
                Pictures.lineAt(track, index)
                    .ifPresent(
                        line ->
                            Pictures.drawLine(pen, shown.apply(line), Palette.ofWorm(track.id())));
              }
              pen.dispose();
              return Page.inline(image);
            })
        .orElse("");
  }
}
