package org.wormbench.runtime;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** Joins immutable lists. */
public final class Lists {
  private Lists() {}

  /** The items of one list, and then those of another. */
  public static <T> List<T> concat(Collection<? extends T> first, Collection<? extends T> second) {
    return Stream.<T>concat(first.stream(), second.stream()).toList();
  }

  /** The items of a list, and then one more. */
  public static <T> List<T> append(Collection<? extends T> items, T last) {
    return concat(items, List.of(last));
  }
}
