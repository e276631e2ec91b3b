package org.wormbench.tracking;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.body.Timeline;
import org.wormbench.tracking.result.Contact;

/** Finds when the bodies of finished tracks touch, a frame at a time. */
final class ContactFinder {
  /** Two worms that part for less than this many seconds are still in one contact. */
  private static final double PARTING_SECONDS = 1;

  private final Timeline timeline;
  private final double slackPx;

  /** For each pair of ids, each contact. */
  private final Map<List<String>, Deque<PairContact>> meetings = new LinkedHashMap<>();

  private record Present(Track track, Centerline line, Box bounds) {}

  /** Takes how far apart two outlines may be and still touch. */
  ContactFinder(Timeline timeline, double slackPx) {
    this.timeline = timeline;
    this.slackPx = slackPx;
  }

  /**
   * Every contact among some tracks, which are in the order of their starts, given each one's chain
   * by its id.
   */
  List<Contact> among(List<Track> tracks, Map<String, FragmentChain> chains) {
    Deque<Track> waiting = new ArrayDeque<>(tracks);
    Map<Track, Iterator<Pose>> live = new IdentityHashMap<>();
    List<Track> order = new ArrayList<>();
    for (int frame = 0; !waiting.isEmpty() || !order.isEmpty(); frame++) {
      while (!waiting.isEmpty() && waiting.getFirst().poses().get(0).frame() == frame) {
        live.put(waiting.getFirst(), waiting.getFirst().poses().iterator());
        order.add(waiting.removeFirst());
      }
      note(frame, order.stream().flatMap(track -> advance(track, live)).toList());
      order.removeIf(track -> !live.get(track).hasNext());
    }
    return contacts(tracks, chains);
  }

  private Stream<Present> advance(Track track, Map<Track, Iterator<Pose>> live) {
    return live.get(track).next().centerline().stream()
        .map(
            line ->
                new Present(
                    track,
                    line,
                    line.bounds()
                        .grown((int) (track.widthsPx().get(Centerline.POINTS / 2) + slackPx))));
  }

  private List<Contact> contacts(List<Track> tracks, Map<String, FragmentChain> chains) {
    List<Contact> contacts = new ArrayList<>();
    meetings.forEach(
        (pair, own) -> own.forEach(meeting -> contacts.add(contact(pair, meeting, chains))));
    for (Track track : tracks) {
      FragmentChain chain = chains.get(track.id());
      chain
          .hidden()
          .forEach(
              (from, to) ->
                  contacts.add(new Contact(track.id(), "", from, to, chain.confidences().get(to))));
      if (chain.lostUntil() >= 0) {
        contacts.add(
            new Contact(
                track.id(),
                "",
                chain.lastFrame(),
                Math.max(chain.lastFrame(), chain.lostUntil()),
                0));
      }
    }
    contacts.sort(Comparator.comparingInt(Contact::firstFrame));
    return contacts;
  }

  private static Contact contact(
      List<String> pair, PairContact meeting, Map<String, FragmentChain> chains) {
    return new Contact(
        pair.get(0),
        pair.get(1),
        meeting.firstFrame(),
        meeting.lastFrame(),
        pair.stream()
            .mapToDouble(id -> chains.get(id).confidence(meeting.firstFrame(), meeting.lastFrame()))
            .reduce(meeting.confidence(), Math::min));
  }

  private void note(int frame, List<Present> present) {
    for (int i = 0; i < present.size(); i++) {
      for (Present other : present.subList(i + 1, present.size())) {
        if (present.get(i).bounds().overlap(other.bounds()) > 0 && touch(present.get(i), other)) {
          Deque<PairContact> own =
              meetings.computeIfAbsent(
                  List.of(present.get(i).track().id(), other.track().id()),
                  pair -> new ArrayDeque<>());
          if (own.isEmpty()
              || timeline.seconds(frame) - timeline.seconds(own.getLast().lastFrame())
                  > PARTING_SECONDS) {
            own.add(new PairContact(frame));
          }
          own.getLast()
              .add(
                  frame,
                  present.get(i).line(),
                  other.line(),
                  other.track().widthsPx().get(Centerline.POINTS / 2));
        }
      }
    }
  }

  private boolean touch(Present one, Present other) {
    for (int i = 0; i < Centerline.POINTS; i++) {
      for (int j = 0; j < Centerline.POINTS; j++) {
        if (one.line().distance(i, other.line().x(j), other.line().y(j))
            < (one.track().widthsPx().get(i) + other.track().widthsPx().get(j)) / 2 + slackPx) {
          return true;
        }
      }
    }
    return false;
  }
}
