package org.wormbench.workbench.state;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import org.eclipse.swt.widgets.Display;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.commands.pose.settings.FrameRange;
import org.wormbench.project.ProjectEntry;
import org.wormbench.project.review.SharedRecording;
import org.wormbench.signal.Sorted;
import org.wormbench.workbench.core.Topic;

/** The one time cursor of all views, the stretch that is marked, and playback. */
public final class TimeCursor {
  private static final int TICK_MILLISECONDS = 5;

  private final Workbench bench;
  private final Display display;
  private final Runnable tick = this::tick;
  private Optional<Path> recording = Optional.empty();
  private double[] times = {};
  private int firstFrame;
  private double seconds;
  private Optional<FrameRange> stretch = Optional.empty();
  private boolean playing;
  private double speed = 1;
  private long startNanos;
  private double startSeconds;

  TimeCursor(Workbench bench, Display display) {
    this.bench = bench;
    this.display = display;
  }

  /**
   * Takes times from the recording, or else from the poses. Reopening the same entry keeps the
   * cursor.
   */
  void reset() {
    Optional<EditedPoses> poses =
        bench
            .session()
            .opened()
            .flatMap(
                opened ->
                    opened.trackedWorms().worms().stream()
                        .max(Comparator.comparingInt(EditedPoses::size)));
    times =
        bench
            .session()
            .viewer()
            .map(SharedRecording::seconds)
            .or(() -> poses.map(EditedPoses::seconds))
            .orElse(new double[0]);
    firstFrame =
        bench.session().viewer().isPresent() ? 0 : poses.map(found -> found.frame(0)).orElse(0);
    Optional<Path> now = bench.session().entry().map(ProjectEntry::path);
    if (!now.equals(recording)) {
      seconds = 0;
      stretch = Optional.empty();
    }
    recording = now;
    playing = false;
    bench.eventBus().fire(Topic.CURSOR);
  }

  /** Whether there are frames to move among. */
  public boolean hasFrames() {
    return times.length > 0;
  }

  /** The frames that there are. */
  public FrameRange frames() {
    return new FrameRange(firstFrame, firstFrame + Math.max(0, times.length - 1));
  }

  /** The frame at the cursor. */
  public int frame() {
    return frameAt(seconds);
  }

  /** The frame that is nearest to a time. */
  public int frameAt(double time) {
    return firstFrame + Sorted.nearest(times, time);
  }

  /** A frame's time, or that of the nearest one. */
  public double secondsOf(int frame) {
    return hasFrames() ? times[Math.max(0, Math.min(times.length - 1, frame - firstFrame))] : 0;
  }

  /** The time at the cursor. */
  public double seconds() {
    return seconds;
  }

  /** Stops, and moves to a frame. */
  public void seek(int frame) {
    seekSeconds(secondsOf(frame));
  }

  /** Stops, and moves to a time. */
  public void seekSeconds(double time) {
    playing = false;
    seconds = hasFrames() ? secondsOf(frameAt(time)) : time;
    bench.eventBus().fire(Topic.CURSOR);
  }

  /** Whether it plays. */
  public boolean isPlaying() {
    return playing;
  }

  /** Plays or stops. At the end, it plays from the start. */
  public void togglePlaying() {
    playing = !playing && hasFrames();
    seconds = playing && frame() == frames().last() ? times[0] : seconds;
    setSpeed(speed);
    tick();
    bench.eventBus().fire(Topic.CURSOR);
  }

  /** Sets how many seconds of the recording pass in one. */
  public void setSpeed(double factor) {
    speed = factor;
    startNanos = System.nanoTime();
    startSeconds = seconds;
  }

  /** It goes by the clock, so frames are skipped where drawing falls behind. */
  private void tick() {
    if (playing) {
      int before = frame();
      seconds = secondsOf(frameAt(startSeconds + speed * (System.nanoTime() - startNanos) / 1e9));
      playing = frame() < frames().last();
      if (frame() != before || !playing) {
        bench.eventBus().fire(Topic.CURSOR);
      }
      display.timerExec(TICK_MILLISECONDS, tick);
    }
  }

  /** The stretch that is marked. */
  public Optional<FrameRange> stretch() {
    return stretch;
  }

  /** Marks a stretch, or none. */
  public void mark(Optional<FrameRange> frames) {
    stretch = frames;
    bench.eventBus().fire(Topic.CURSOR);
  }

  /**
   * Makes the stretch start at the cursor, or end there. Its other end stays, or else is the
   * recording's.
   */
  public void markEnd(boolean start) {
    FrameRange old =
        stretch
            .filter(range -> start ? range.last() >= frame() : range.first() <= frame())
            .orElse(frames());
    mark(Optional.of(FrameRange.between(frame(), start ? old.last() : old.first())));
  }
}
