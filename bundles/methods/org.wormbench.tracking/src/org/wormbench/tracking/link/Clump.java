package org.wormbench.tracking.link;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;

/**
 * Objects connected in space and time that are not single open worms: contacts, coils, and worms at
 * the edge.
 *
 * @param objects by frame, with no frame missing
 * @param entries the solo runs that run into it
 * @param exits those that come out of it
 * @param earlier the parts of it that were handed on before, because it was too long to hold
 * @param pixels the size of its objects' patches
 */
public record Clump(
    NavigableMap<Integer, List<ConnectedObject>> objects,
    List<SoloRun> entries,
    List<SoloRun> exits,
    List<Object> earlier,
    LongAdder pixels,
    Object key) {
  Clump() {
    this(
        new TreeMap<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new LongAdder(),
        new Object());
  }

  void add(ConnectedObject object) {
    objects.computeIfAbsent(object.frame(), frame -> new ArrayList<>()).add(object);
    pixels.add(object.patch().contrast().values().length);
  }

  void absorb(Clump other) {
    other.objects.values().forEach(some -> some.forEach(this::add));
    entries.addAll(other.entries);
    exits.addAll(other.exits);
    earlier.addAll(other.earlier);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Clump clump && key.equals(clump.key);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }
}
