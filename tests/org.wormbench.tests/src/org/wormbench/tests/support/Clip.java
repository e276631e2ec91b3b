package org.wormbench.tests.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.shapes.CrawlSimulator;
import org.wormbench.synthesis.SimulatedRecording;
import org.wormbench.synthesis.SimulatedRig;

/** A recording in memory, which a test can cut, damage and label. */
public final class Clip implements Recording {
  /** The rate of every simulated clip, unless a test gives another. */
  public static final double RATE = 10;

  /** One frame. What it lacks is null. */
  private record Shot(Frame frame, double slot, Centerline truth, Centerline label) {}

  private final List<Shot> shots;
  private final double rate;

  private Clip(List<Shot> shots, double rate) {
    this.shots = shots;
    this.rate = rate;
  }

  /** Films some moves. */
  public static Clip of(SimulatedRig rig, long seed, CrawlMove... moves) {
    return of(
        new SimulatedRecording(
            CrawlSimulator.simulate(List.of(moves), RATE, seed), RATE, rig, seed));
  }

  /** Reads a whole recording. */
  public static Clip of(Recording source) {
    List<Shot> shots = new ArrayList<>();
    for (int i = 0; i < source.frameCount(); i++) {
      Centerline truth = source instanceof SimulatedRecording simulated ? simulated.truth(i) : null;
      shots.add(new Shot(source.frame(i).orElse(null), i, truth, null));
    }
    return new Clip(shots, source.framesPerSecond().orElse(RATE));
  }

  /** Some frames at a rate. */
  public static Clip of(List<Frame> frames, double rate) {
    return new Clip(
        IntStream.range(0, frames.size())
            .mapToObj(i -> new Shot(frames.get(i), i, null, null))
            .toList(),
        rate);
  }

  /** A worm that crawls forward for a few seconds. */
  public static Clip crawling() {
    return of(SimulatedRig.BRIGHT_FIELD, 1, CrawlMove.FORWARD);
  }

  /** Only some frames, at their old times. */
  public Clip keeping(IntPredicate kept) {
    return new Clip(
        IntStream.range(0, shots.size()).filter(kept).mapToObj(shots::get).toList(), rate);
  }

  /** This clip and then another, with no gap in time. */
  public Clip then(Clip next) {
    double start = shots.get(shots.size() - 1).slot() + 1;
    Stream<Shot> later =
        next.shots.stream()
            .map(shot -> new Shot(shot.frame(), start + shot.slot(), shot.truth(), shot.label()));
    return new Clip(Stream.concat(shots.stream(), later).toList(), rate);
  }

  /** With some frames changed. Null makes a frame unreadable. */
  public Clip changing(IntPredicate which, UnaryOperator<Frame> change) {
    return edited(
        which,
        shot -> new Shot(change.apply(shot.frame()), shot.slot(), shot.truth(), shot.label()));
  }

  /** With labels on some frames, made from their true centerlines. */
  public Clip labelling(IntPredicate which, UnaryOperator<Centerline> label) {
    return edited(
        which,
        shot -> new Shot(shot.frame(), shot.slot(), shot.truth(), label.apply(shot.truth())));
  }

  private Clip edited(IntPredicate which, UnaryOperator<Shot> edit) {
    return new Clip(
        IntStream.range(0, shots.size())
            .mapToObj(i -> which.test(i) ? edit.apply(shots.get(i)) : shots.get(i))
            .toList(),
        rate);
  }

  /** Every frame. */
  public List<Frame> frames() {
    return shots.stream().map(Shot::frame).toList();
  }

  /** The true centerline of a simulated frame. */
  public Centerline truth(int index) {
    return shots.get(index).truth();
  }

  @Override
  public int frameCount() {
    return shots.size();
  }

  @Override
  public Optional<Frame> frame(int index) {
    return Optional.ofNullable(shots.get(index).frame());
  }

  @Override
  public OptionalDouble framesPerSecond() {
    return OptionalDouble.of(rate);
  }

  @Override
  public OptionalDouble timestamp(int index) {
    return OptionalDouble.of(shots.get(index).slot());
  }

  @Override
  public Optional<Centerline> label(int index) {
    return Optional.ofNullable(shots.get(index).label());
  }

  @Override
  public void close() {
    // Nothing is held open.
  }
}
