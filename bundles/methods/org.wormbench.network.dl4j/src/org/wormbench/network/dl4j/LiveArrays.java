package org.wormbench.network.dl4j;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.nd4j.linalg.api.buffer.DataBuffer;
import org.nd4j.linalg.api.memory.Deallocatable;
import org.nd4j.linalg.api.memory.deallocation.DeallocatorService;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Keeps every array alive until the pass that made it has ended. ND4J frees an array when Java
 * collects its handle, and that can happen while native code still reads it, which crashes the
 * process within seconds of training on two threads.
 */
final class LiveArrays extends DeallocatorService {
  /** Handles are too small to prompt a collection, so one is asked for after this many bytes. */
  private static final long COLLECT_BYTES = 256 << 20;

  private static final ThreadLocal<List<Deallocatable>> HELD = new ThreadLocal<>();
  private static final AtomicLong UNCOLLECTED = new AtomicLong();

  private LiveArrays() {}

  /** ND4J has no setter for its service. */
  static void install() {
    if (!(Nd4j.getDeallocatorService() instanceof LiveArrays)) {
      try {
        Field service = Nd4j.class.getDeclaredField("deallocatorService");
        service.setAccessible(true);
        service.set(null, new LiveArrays());
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("This is not the ND4J that Wormbench was built for", e);
      }
    }
  }

  @Override
  public void pickObject(Deallocatable object) {
    super.pickObject(object);
    if (HELD.get() != null) {
      HELD.get().add(object);
    }
    if (object instanceof DataBuffer buffer) {
      UNCOLLECTED.addAndGet(buffer.length() * buffer.getElementSize());
    }
  }

  /** Runs one pass. One that runs within another is held as long as that. */
  static <T> T during(Supplier<T> pass) {
    if (HELD.get() != null) {
      return pass.get();
    }
    HELD.set(new ArrayList<>());
    try {
      return pass.get();
    } finally {
      HELD.remove();
      if (UNCOLLECTED.get() > COLLECT_BYTES) {
        UNCOLLECTED.set(0);
        System.gc();
      }
    }
  }
}
