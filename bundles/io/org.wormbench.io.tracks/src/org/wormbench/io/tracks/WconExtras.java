package org.wormbench.io.tracks;

import java.util.Collections;
import java.util.SortedMap;

/**
 * The fields of a WCON record that Wormbench does not use, kept as JSON for export.
 *
 * @param each the values at one time, by key. A key within an object follows that object's key and
 *     {@link #WITHIN}.
 * @param shared an object of what holds for the whole record; empty if nothing does
 */
public record WconExtras(SortedMap<String, String> each, String shared) {
  /** There are none. */
  public static final WconExtras NONE = new WconExtras(Collections.emptySortedMap(), "");

  /** Joins two keys. */
  public static final String WITHIN = "\0";
}
