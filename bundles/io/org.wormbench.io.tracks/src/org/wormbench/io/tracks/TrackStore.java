package org.wormbench.io.tracks;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.wormbench.api.InputException;

/**
 * Sorts samples by worm and time, on disk. They are appended as they come, in runs of one worm and
 * rising time, and a worm's runs are merged when it is read.
 */
public final class TrackStore implements Tracks {
  /** Each run costs memory. */
  private static final int MAX_RUNS = 4_000_000;

  /**
   * If a larger share of a worm's samples clash, they are not slips but two worms, or a coarse
   * clock.
   */
  private static final double FORGIVEN_SHARE = 0.1;

  /** The samples dropped while merging a worm's runs. */
  private record Losses(long repeats, long clashes) {}

  /** Some consecutive samples in the file. */
  private static final class Run {
    private final long start;
    private final double firstSeconds;
    private double lastSeconds;
    private long end;

    Run(long start, double firstSeconds) {
      this.start = start;
      this.firstSeconds = firstSeconds;
    }
  }

  private final String name;
  private final boolean forgivesTimes;
  private final TempFolder scratch = new TempFolder();
  private final FileChannel file =
      FileChannel.open(
          scratch.newFile(),
          StandardOpenOption.CREATE_NEW,
          StandardOpenOption.READ,
          StandardOpenOption.WRITE);
  private final OutputStream out =
      new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16);
  private final Map<String, List<Run>> runs = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<Path> files = new ArrayList<>();
  private TrackHeader header;
  private int runCount;
  private long size;
  private long stepsBack;
  private String lastWorm;
  private TrackSample last;

  /** Adds every sample to a store, and finishes it. */
  @FunctionalInterface
  public interface Filling {
    /** Does so. */
    void fill(TrackStore store) throws IOException;
  }

  private TrackStore(String name, AssumedUnits given) throws IOException {
    this.name = name;
    forgivesTimes = given.forgivesTimes();
  }

  /**
   * A new store, which is removed if the filling fails. Takes what to call the source in a message.
   */
  public static Tracks filled(String name, AssumedUnits given, Filling filling) throws IOException {
    TrackStore store = new TrackStore(name, given);
    boolean done = false;
    try {
      filling.fill(store);
      done = true;
      return store;
    } finally {
      if (!done) {
        store.close();
      }
    }
  }

  /** Notes a file that samples come from. */
  public void addFile(Path source) {
    files.add(source);
  }

  @Override
  public List<Path> files() {
    return files;
  }

  /** Adds a sample. */
  public void add(String worm, TrackSample sample) throws IOException {
    List<Run> own = runs.computeIfAbsent(worm, id -> new ArrayList<>());
    boolean continues = worm.equals(lastWorm) && sample.seconds() > last.seconds();
    if (!continues) {
      if (++runCount > MAX_RUNS) {
        throw new InputException(
            name + " changes worm, or goes back in time, more than the limit of 4,000,000 times.",
            "Sort it by worm and time, or split it.");
      }
      stepsBack += !own.isEmpty() && sample.seconds() < own.get(own.size() - 1).lastSeconds ? 1 : 0;
      own.add(new Run(size, sample.seconds()));
    }
    byte[] bytes = SampleBytes.of(sample, continues ? last.extras().shared() : "");
    out.write(bytes);
    size += bytes.length;
    own.get(own.size() - 1).end = size;
    own.get(own.size() - 1).lastSeconds = sample.seconds();
    lastWorm = worm;
    last = sample;
  }

  /** Ends the adding. Refuses a worm that is in two places at one time. */
  public void finish(TrackHeader known, List<String> notes) throws IOException {
    out.flush();
    header = known;
    warnings.addAll(notes);
    long repeats = 0;
    long clashes = 0;
    for (Map.Entry<String, List<Run>> worm : runs.entrySet()) {
      worm.getValue().sort(Comparator.comparingDouble(run -> run.firstSeconds));
      Losses losses =
          worm.getValue().size() == 1 ? new Losses(0, 0) : merge(worm.getKey(), sample -> {});
      repeats += losses.repeats();
      clashes += losses.clashes();
    }
    warn(forgivesTimes ? stepsBack : 0, "%s goes back in time %,d time(s). It was sorted.");
    warn(
        repeats,
        "%s repeats a worm at the same time and place %,d time(s). The first of each was kept.");
    warn(
        clashes,
        "%s repeats %,d time(s) with the worm in different places. Those times were left out.");
  }

  private void warn(long count, String pattern) {
    if (count > 0) {
      warnings.add(String.format(Locale.ROOT, pattern, name, count));
    }
  }

  @Override
  public TrackHeader header() {
    return header;
  }

  @Override
  public List<String> worms() {
    return List.copyOf(runs.keySet());
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void forEach(String worm, Sink sink) throws IOException {
    merge(worm, sink);
  }

  /** The next sample of a run that is being read. */
  private record Cursor(TrackSample sample, long start, DataInputStream rest) {}

  /** A run is opened only when its time has come. */
  private Losses merge(String worm, Sink sink) throws IOException {
    Deque<Run> waiting = new ArrayDeque<>(runs.get(worm));
    PriorityQueue<Cursor> open =
        new PriorityQueue<>(
            Comparator.comparingDouble((Cursor cursor) -> cursor.sample().seconds())
                .thenComparingLong(Cursor::start));
    TrackSample before = null;
    long times = 0;
    long repeats = 0;
    SortedSet<Double> clashes = new TreeSet<>();
    while (!waiting.isEmpty() || !open.isEmpty()) {
      while (!waiting.isEmpty()
          && (open.isEmpty()
              || waiting.getFirst().firstSeconds <= open.element().sample().seconds())) {
        Run run = waiting.removeFirst();
        DataInputStream bytes =
            new DataInputStream(TempFolder.slice(file, run.start, run.end - run.start));
        open.add(new Cursor(SampleBytes.read(bytes, "").orElseThrow(), run.start, bytes));
      }
      Cursor next = open.remove();
      if (before == null || next.sample().seconds() > before.seconds()) {
        pass(before, clashes, sink);
        before = next.sample();
        times++;
      } else if (next.sample().liesOn(before)) {
        repeats++;
      } else {
        clashes.add(before.seconds());
      }
      SampleBytes.read(next.rest(), next.sample().extras().shared())
          .ifPresent(sample -> open.add(new Cursor(sample, next.start(), next.rest())));
    }
    if (clashes.size() > (forgivesTimes ? FORGIVEN_SHARE * times : 0)) {
      throw new InputException(
          name + " has worm '" + worm + "' in two places at " + clashes.first() + " s.",
          "A worm may have each time only once: remove one, or give it another id.");
    }
    pass(before, clashes, sink);
    return new Losses(repeats, clashes.size());
  }

  private static void pass(TrackSample sample, Set<Double> clashes, Sink sink) throws IOException {
    if (sample != null && !clashes.contains(sample.seconds())) {
      sink.accept(sample);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
    scratch.close();
  }
}
