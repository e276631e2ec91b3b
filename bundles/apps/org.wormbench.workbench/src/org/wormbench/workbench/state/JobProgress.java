package org.wormbench.workbench.state;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.wormbench.api.Progress;
import org.wormbench.commands.batch.ItemStatus;
import org.wormbench.commands.training.LossPoint;
import org.wormbench.runtime.text.Words;

/** One job, and how far it has come. Its own thread reports to it. */
public final class JobProgress implements Progress, LossPoint.Watcher, ItemStatus.Watcher {
  private final String title;
  private final AtomicLong done = new AtomicLong();
  private volatile Phase phase = Phase.WAITING;
  private volatile String detail = "Waiting";
  private volatile long steps;
  private volatile boolean cancelled;
  private volatile List<LossPoint> losses = List.of();

  private volatile List<ItemStatus> statuses = List.of();

  /** The job's state. */
  public enum Phase {
    /** It is queued. */
    WAITING,
    /** It is running. */
    RUNNING,
    /** It succeeded. */
    DONE,
    /** It failed. */
    FAILED,
    /** The user stopped it. */
    CANCELLED
  }

  JobProgress(String title) {
    this.title = title;
  }

  @Override
  public void begin(String stage, long count) {
    done.set(0);
    steps = count;
    detail = stage;
  }

  @Override
  public void advance(long count) {
    done.addAndGet(count);
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  @Override
  public void curve(List<LossPoint> curve) {
    losses = curve;
  }

  @Override
  public void queue(List<ItemStatus> queue) {
    statuses = queue;
  }

  /** Each of its files, if it is a batch. */
  public List<ItemStatus> statuses() {
    return statuses;
  }

  /** Asks it to stop. */
  public void cancel() {
    cancelled = true;
  }

  void enter(Phase next, String text) {
    begin(text, 0);
    phase = next;
  }

  /** What it does. */
  public String title() {
    return title;
  }

  /** The job's state. */
  public Phase phase() {
    return phase;
  }

  /** Whether it waits or runs. */
  public boolean isActive() {
    return phase == Phase.WAITING || phase == Phase.RUNNING;
  }

  /** Its stage, or in the end its outcome. */
  public String detail() {
    return cancelled && isActive() ? "Stopping" : detail;
  }

  /** The fraction of its stage that is done; NaN if unknown. */
  public double share() {
    long all = steps;
    return all == 0 ? Double.NaN : Math.min(1, done.get() / (double) all);
  }

  /** Its loss curve so far, if it trains. */
  public List<LossPoint> losses() {
    return losses;
  }

  /** Its state in a word, or its stage and how much of that is done. */
  public String state() {
    return !isActive()
        ? phase().name().toLowerCase(Locale.ROOT)
        : detail() + (Double.isNaN(share()) ? "" : Words.format(", %.0f%%", 100 * share()));
  }
}
