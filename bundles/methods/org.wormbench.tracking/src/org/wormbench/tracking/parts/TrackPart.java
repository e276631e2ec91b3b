package org.wormbench.tracking.parts;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.tracking.result.Contact;
import org.wormbench.tracking.result.HeadCount;
import org.wormbench.tracking.result.PoseSpillFile;

/**
 * The tracks, contacts and head counts of one part, with the frames and times of the whole
 * recording.
 */
public record TrackPart(List<Track> tracks, List<Contact> contacts, List<HeadCount> headCounts) {
  /** Serialises it. */
  public byte[] bytes() {
    ByteBuffer bytes =
        ByteBuffer.allocate(
            3 * Integer.BYTES
                + headCounts.size() * (4 * Integer.BYTES + 2 * Double.BYTES)
                + contacts.size() * (4 * Integer.BYTES + Double.BYTES)
                + tracks.stream()
                    .mapToInt(
                        track ->
                            2 * Integer.BYTES
                                + track.widthsPx().size() * Double.BYTES
                                + track.poses().size() * PoseSpillFile.POSE_BYTES)
                    .sum());
    Map<String, Integer> ids = new HashMap<>(Map.of("", -1));
    tracks.forEach(track -> ids.put(track.id(), ids.size() - 1));
    bytes.putInt(tracks.size());
    for (Track track : tracks) {
      bytes.putInt(track.poses().size());
      track.poses().forEach(pose -> PoseSpillFile.write(pose, bytes));
      bytes.putInt(track.widthsPx().size());
      track.widthsPx().forEach(bytes::putDouble);
    }
    bytes.putInt(contacts.size());
    contacts.forEach(
        own ->
            bytes
                .putInt(ids.get(own.worm()))
                .putInt(ids.get(own.other()))
                .putInt(own.firstFrame())
                .putInt(own.lastFrame())
                .putDouble(own.confidence()));
    bytes.putInt(headCounts.size());
    headCounts.forEach(
        own ->
            bytes
                .putInt(own.firstFrame())
                .putInt(own.lastFrame())
                .putDouble(own.x())
                .putDouble(own.y())
                .putInt(own.worms())
                .putInt(own.isByEntries() ? 1 : 0));
    return bytes.array();
  }

  /**
   * Reads a stored part, with its poses kept in a spill file. Its tracks are named by their index.
   */
  static TrackPart of(byte[] stored, PoseSpillFile spillFile) {
    ByteBuffer bytes = ByteBuffer.wrap(stored);
    List<Track> tracks = new ArrayList<>();
    for (int left = bytes.getInt(); left > 0; left--) {
      int size = bytes.getInt() * PoseSpillFile.POSE_BYTES;
      List<Pose> poses = spillFile.put(bytes.slice(bytes.position(), size).position(size));
      bytes.position(bytes.position() + size);
      int points = bytes.getInt();
      tracks.add(
          new Track(
              Integer.toString(tracks.size()),
              poses,
              Stream.generate(bytes::getDouble).limit(points).toList()));
    }
    int count = bytes.getInt();
    IntFunction<String> id = index -> index < 0 ? "" : Integer.toString(index);
    Supplier<Contact> nextContact =
        () ->
            new Contact(
                id.apply(bytes.getInt()),
                id.apply(bytes.getInt()),
                bytes.getInt(),
                bytes.getInt(),
                bytes.getDouble());
    List<Contact> contacts = Stream.generate(nextContact).limit(count).toList();
    Supplier<HeadCount> nextCount =
        () ->
            new HeadCount(
                bytes.getInt(),
                bytes.getInt(),
                bytes.getDouble(),
                bytes.getDouble(),
                bytes.getInt(),
                bytes.getInt() > 0);
    return new TrackPart(
        tracks, contacts, Stream.generate(nextCount).limit(bytes.getInt()).toList());
  }

  /** A track's pose in a frame, if it has a centerline there. */
  static Optional<Pose> resolved(Track track, int frame) {
    int index = frame - track.poses().get(0).frame();
    return index < 0 || index >= track.poses().size()
        ? Optional.empty()
        : Optional.of(track.poses().get(index)).filter(pose -> pose.centerline().isPresent());
  }
}
