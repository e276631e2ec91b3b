package org.wormbench.cli;

import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.wormbench.api.Progress;
import org.wormbench.runtime.text.Words;

/**
 * Shows progress on a terminal as one line that is redrawn, and in a log as a few lines a stage.
 */
public final class ProgressBar implements Progress {
  private static final int CELLS = 24;
  private static final long REDRAW_NANOS = 100_000_000;

  /** A log gets a line for each of this many parts of a stage. */
  private static final int LOGGED_PARTS = 5;

  private final PrintWriter out;
  private final boolean terminal;
  private final LongSupplier nanoTime;
  private volatile boolean cancelled;
  private String stage = "";
  private long steps;
  private long done;
  private long began;
  private long drawn;
  private int drawnLength;

  /** Takes whether the stream is a terminal, and a clock. */
  public ProgressBar(PrintWriter out, boolean terminal, LongSupplier nanoTime) {
    this.out = out;
    this.terminal = terminal;
    this.nanoTime = nanoTime;
  }

  @Override
  public synchronized void begin(String name, long count) {
    stage = name;
    steps = count;
    done = 0;
    began = nanoTime.getAsLong();
    if (terminal) {
      redraw(line());
    }
  }

  @Override
  public synchronized void advance(long more) {
    long before = done;
    done = Math.min(steps, done + more);
    if (terminal && nanoTime.getAsLong() - drawn >= REDRAW_NANOS) {
      redraw(line());
    } else if (!terminal
        && steps > 0
        && done * LOGGED_PARTS / steps > before * LOGGED_PARTS / steps) {
      out.println(line());
    }
  }

  @Override
  public synchronized void note(String message) {
    clear();
    out.println(Terminal.oneLine(message));
  }

  private String line() {
    if (steps == 0) {
      return stage + " ...";
    }
    int filled = (int) (CELLS * done / steps);
    double seconds = (nanoTime.getAsLong() - began) / 1e9;
    String left =
        done == 0 || done == steps || seconds < 1
            ? ""
            : "  " + duration(seconds * (steps - done) / done) + " left";
    return Words.format(
        "%-22s [%s%s] %3d%%%s",
        stage, "#".repeat(filled), "-".repeat(CELLS - filled), 100 * done / steps, left);
  }

  private static String duration(double seconds) {
    return seconds < 100
        ? Words.format("%.0f s", Math.ceil(seconds))
        : Words.format("%.0f min", seconds / 60);
  }

  private void redraw(String line) {
    out.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())));
    out.flush();
    drawnLength = line.length();
    drawn = nanoTime.getAsLong();
  }

  /** Takes the bar off a terminal, so that a message can follow. */
  synchronized void clear() {
    if (drawnLength > 0) {
      redraw("");
      redraw("");
    }
  }

  /** Asks the job to stop. */
  public void cancel() {
    cancelled = true;
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }
}
