package org.wormbench.io.tracks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Some worms through time. Their samples are streamed, as often as need be. */
public interface Tracks extends AutoCloseable {
  /** Takes samples. */
  @FunctionalInterface
  interface Sink {
    /** Takes the next one. */
    void accept(TrackSample sample) throws IOException;
  }

  /** What holds for all of them. */
  TrackHeader header();

  /** The worms' ids. */
  List<String> worms();

  /** Streams one worm's samples, in the order of time. */
  void forEach(String worm, Sink sink) throws IOException;

  /** The files that were read besides the one that was named, which nothing may replace. */
  default List<Path> files() {
    return List.of();
  }

  /** What a user should know about how they were read. */
  default List<String> warnings() {
    return List.of();
  }

  @Override
  default void close() throws IOException {}
}
