package org.wormbench.body.parts;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps solved parts by their number. Any thread may use it. */
public interface PartStore {
  /** Whether it has a part, whole. */
  boolean has(int part);

  /** A part that it has. */
  byte[] read(int part);

  /** Keeps a part. */
  void write(int part, byte[] bytes);

  /** A store held in memory. */
  static PartStore inMemory() {
    Map<Integer, byte[]> kept = new ConcurrentHashMap<>();
    return new PartStore() {
      @Override
      public boolean has(int part) {
        return kept.containsKey(part);
      }

      @Override
      public byte[] read(int part) {
        return kept.get(part);
      }

      @Override
      public void write(int part, byte[] bytes) {
        kept.put(part, bytes);
      }
    };
  }
}
