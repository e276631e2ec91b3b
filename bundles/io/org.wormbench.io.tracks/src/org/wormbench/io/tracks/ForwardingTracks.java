package org.wormbench.io.tracks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** Tracks that are some others, but for what a subclass overrides. */
public abstract class ForwardingTracks implements Tracks {
  private final Tracks inner;

  /** Takes over the others, and closes them when it is closed. */
  protected ForwardingTracks(Tracks inner) {
    this.inner = inner;
  }

  @Override
  public TrackHeader header() {
    return inner.header();
  }

  @Override
  public List<String> worms() {
    return inner.worms();
  }

  @Override
  public void forEach(String worm, Sink sink) throws IOException {
    inner.forEach(worm, sink);
  }

  @Override
  public void forEachTime(String worm, DoubleConsumer sink) throws IOException {
    inner.forEachTime(worm, sink);
  }

  @Override
  public Optional<Outline> outline(String worm, TrackSample sample) {
    return inner.outline(worm, sample);
  }

  @Override
  public boolean isSmoothed() {
    return inner.isSmoothed();
  }

  @Override
  public List<Path> files() {
    return inner.files();
  }

  @Override
  public List<String> warnings() {
    return inner.warnings();
  }

  @Override
  public String well(String worm) {
    return inner.well(worm);
  }

  @Override
  public void close() throws IOException {
    inner.close();
  }
}
