package org.wormbench.body.parts;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.wormbench.api.Workers;

/**
 * Streams per-frame results for overlapping parts. Each overlap is cached, which saves the next
 * part a seek back.
 */
public final class OverlapReader<T> {
  private final NavigableMap<Integer, T> overlap = new TreeMap<>();
  private final IntFunction<Callable<T>> look;
  private final Workers workers;

  /**
   * Takes a function that decodes a frame on the caller's thread, and returns the task that
   * analyses it.
   */
  public OverlapReader(IntFunction<Callable<T>> look, Workers workers) {
    this.look = look;
    this.workers = workers;
  }

  /**
   * Hands on each frame's result with its index, in order. The overlap starts at {@code ownEnd}.
   */
  public void stream(int from, int to, int ownEnd, ObjIntConsumer<T> take) {
    overlap.headMap(Math.min(from, ownEnd)).clear();
    workers.stream(
        to - from,
        i -> {
          T known = overlap.remove(from + i);
          return known != null ? () -> known : look.apply(from + i);
        },
        (seen, i) -> {
          if (from + i >= ownEnd) {
            overlap.put(from + i, seen);
          }
          take.accept(seen, from + i);
        });
  }
}
