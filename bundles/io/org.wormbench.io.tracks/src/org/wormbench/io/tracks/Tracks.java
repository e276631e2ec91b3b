package org.wormbench.io.tracks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** A set of worm tracks, whose samples can be streamed any number of times. */
public interface Tracks extends AutoCloseable {
  /** Takes samples. */
  @FunctionalInterface
  interface Sink {
    /** Takes the next one. */
    void accept(TrackSample sample) throws IOException;
  }

  /** The units, scale and metadata. */
  TrackHeader header();

  /** The worms' ids. */
  List<String> worms();

  /** Streams one worm's samples, in the order of time. */
  void forEach(String worm, Sink sink) throws IOException;

  /** Streams only their times. */
  default void forEachTime(String worm, DoubleConsumer sink) throws IOException {
    forEach(worm, sample -> sink.accept(sample.seconds()));
  }

  /** The files that were read besides the one that was named, which nothing may replace. */
  default List<Path> files() {
    return List.of();
  }

  /** Warnings from reading them. */
  default List<String> warnings() {
    return List.of();
  }

  @Override
  default void close() throws IOException {}

  /** The well that the file puts a worm in; empty if it names none. */
  default String well(String worm) {
    return "";
  }

  /** The edges of the body in one of a worm's samples, if the tracker measured them. */
  default Optional<Outline> outline(String worm, TrackSample sample) {
    return Optional.empty();
  }

  /** Whether the skeletons have had Tierpsy's smoothing already. */
  default boolean isSmoothed() {
    return false;
  }
}
