package org.wormbench.commands.strain;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.behavior.posture.Eigenworms;
import org.wormbench.behavior.trace.TraceReader;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.commands.convert.TrackFormat;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.io.ReadSettings;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.runtime.text.Words;
import org.wormbench.strain.maps.MotionFeatures;
import org.wormbench.strain.maps.PostureMap;
import org.wormbench.strain.maps.PostureModes;
import org.wormbench.strain.maps.PostureSeries;
import org.wormbench.strain.maps.PreparedRecording;
import org.wormbench.strain.maps.Preprocessing;

/** Reads the recordings of an index table, and prepares them. */
final class RecordingReader {
  /** A recording must have postures for this long. */
  private static final double LEAST_SECONDS = 10;

  /** A slower recording misses the body wave. */
  private static final double LEAST_RATE = 2;

  /** The maps of one job may hold this many values, which is 1.6 GB. */
  private static final long MAX_VALUES = 400_000_000;

  private final IndexTable table;
  private final IndexSettings listing;
  private final Map<IndexTable.Listed, PostureTable> layouts = new LinkedHashMap<>();
  private final Set<String> warnings = new ConcurrentSkipListSet<>();

  /** Looks at the start of each table, so that what does not fit is refused before any is read. */
  RecordingReader(IndexTable table, IndexSettings listing) {
    this.table = table;
    this.listing = listing;
    warnings.addAll(table.warnings());
    for (IndexTable.Listed row : table.rows()) {
      table
          .with(row, () -> PostureTable.at(row.path()))
          .ifPresent(layout -> layouts.put(row, layout));
    }
    layouts.forEach(
        (row, layout) -> {
          if (layout.time() < 0 && listing.given(row).framesPerSecond().isEmpty()) {
            throw table.problem(
                row,
                "the frame rate of " + row.file() + " is not known",
                "Give it in a column 'fps', or with --fps.");
          }
        });
  }

  private List<IndexTable.Listed> ofAmplitudes() {
    return layouts.keySet().stream().filter(row -> !layouts.get(row).holdsAngles()).toList();
  }

  private int width(IndexTable.Listed row) {
    return layouts.get(row).values().size();
  }

  /** The given basis, which the first table of amplitudes must fit. */
  private PostureModes basis(IndexTable.Listed first) {
    PostureModes given =
        listing
            .modes()
            .orElseThrow(
                () ->
                    table.problem(
                        first,
                        first.file() + " holds amplitudes, whose basis is not known",
                        "Give it with --eigenworms."));
    requireWidths(
        Math.min(given.count(), width(first)),
        given.count() < width(first) ? "the basis has " : first.file() + " has ");
    return given.first(width(first));
  }

  private void requireWidths(int count, String whose) {
    ofAmplitudes().stream()
        .filter(row -> width(row) != count)
        .findFirst()
        .ifPresent(
            row -> {
              throw table.problem(
                  row,
                  row.file() + " has " + width(row) + " amplitudes, and " + whose + count,
                  "Give tables with one column for each eigenworm of one basis.");
            });
  }

  /** How these recordings are to be prepared for training. */
  Preprocessing forTraining(Optional<Double> rate) {
    Optional<PostureModes> basis = ofAmplitudes().stream().findFirst().map(this::basis);
    return new Preprocessing(
        basis.orElseGet(
            () ->
                listing
                    .modes()
                    .orElseGet(() -> PostureModes.of(Eigenworms.builtIn().eigenworms()))
                    .first(Preprocessing.EMBEDDED)),
        basis.isPresent(),
        rate.orElse(0.0));
  }

  /** Refuses amplitudes that a model cannot take. */
  void requireFit(Preprocessing trained) {
    ofAmplitudes().stream().findFirst().ifPresent(first -> requireFit(first, trained));
  }

  private void requireFit(IndexTable.Listed first, Preprocessing trained) {
    if (!trained.reduced()) {
      throw table.problem(
          first,
          first.file() + " holds amplitudes, and the model was trained on whole postures",
          "Give its centerlines or angles, or train on amplitudes too.");
    }
    if (listing
        .modes()
        .filter(given -> !given.first(trained.modes().count()).matches(trained.modes()))
        .isPresent()) {
      throw table.problem(
          first,
          "the basis of "
              + first.file()
              + ", "
              + listing.eigenworms().orElseThrow()
              + ", is not the model's",
          "Give amplitudes on the eigenworms that it was trained with, or give angles.");
    }
    requireWidths(trained.modes().count(), "the model's basis has ");
  }

  /** Reads every recording, and converts each on a worker thread so that it need not be kept. */
  <T> List<T> read(
      MapEmbedder embedder,
      BiFunction<IndexTable.Listed, PreparedRecording, T> use,
      Progress progress) {
    progress.begin("Reading recordings", table.rows().size());
    Progress quiet = new SubtaskProgress(progress, false);
    try (Workers workers = new Workers(progress)) {
      return workers.map(
          table.rows().size(),
          i -> {
            IndexTable.Listed row = table.rows().get(i);
            T made = use.apply(row, table.with(row, () -> prepared(row, embedder, quiet)));
            progress.advance(1);
            return made;
          });
    }
  }

  /** Reads every recording, and keeps it. */
  List<PreparedRecording> readAll(MapEmbedder embedder, Progress progress) {
    AtomicLong values = new AtomicLong();
    return read(
        embedder,
        (row, prepared) -> {
          if (values.addAndGet(size(prepared)) > MAX_VALUES) {
            throw table.problem(
                row,
                "the limit of 740 hours of eigenworms, or 92 of angles, is passed",
                "List fewer recordings.");
          }
          return prepared;
        },
        progress);
  }

  private static long size(PreparedRecording prepared) {
    return prepared.maps().values().stream()
        .mapToLong(map -> (long) map.columns() * map.rows().length)
        .sum();
  }

  private PreparedRecording prepared(IndexTable.Listed row, MapEmbedder embedder, Progress progress)
      throws IOException {
    Optional<PostureTable> layout = Optional.ofNullable(layouts.get(row));
    List<PostureSeries> worms =
        layout.isPresent()
            ? layout.get().read(listing.given(row), progress)
            : tracked(row, progress);
    if (worms.isEmpty()) {
      throw new InputException(
          "It holds no posture.",
          "Give centerlines, angles or amplitudes; for a video, give the result folder of 'pose'.");
    }
    double rate =
        1
            / Collections.max(worms, Comparator.comparingInt(worm -> worm.seconds().length))
                .interval();
    if (rate < LEAST_RATE * 0.99) {
      throw new InputException(
          "It has " + Words.number(rate) + " frames a second, and the least is 2.",
          "Check the frame rate, and that times are in seconds.");
    }
    Preprocessing preparation = embedder.preparation();
    PostureMap angles =
        layout.filter(own -> !own.holdsAngles()).isPresent()
            ? preparation.ofAmplitudes(worms)
            : preparation.ofAngles(worms);
    if (angles.knownSeconds() < LEAST_SECONDS) {
      throw new InputException(
          Words.format(
              "It has postures for %.1f s, and the least is %.0f.",
              angles.knownSeconds(), LEAST_SECONDS),
          "Check the frame rate, or leave it out.");
    }
    return new PreparedRecording(
        MotionFeatures.of(angles),
        embedder.maps(
            angles, () -> WormImages.open(row.path(), listing.given(row), progress), progress),
        angles.knownSeconds(),
        preparation.framesPerSecond() > 0 ? Math.min(rate, preparation.framesPerSecond()) : rate);
  }

  private List<PostureSeries> tracked(IndexTable.Listed row, Progress progress) throws IOException {
    List<PostureSeries> worms = new ArrayList<>();
    PoseFiles.qualityOf(row.path()).warning(row.file()).ifPresent(warnings::add);
    try (Tracks tracks =
        TrackFormat.open(row.path(), ReadSettings.USUAL, listing.given(row), progress)) {
      for (String worm : tracks.worms()) {
        Optional<WormTrace> posed =
            TraceReader.read(tracks, worm, Optional.empty(), progress)
                .filter(trace -> trace.posedRows().length > 0);
        if (posed.filter(WormTrace::hasUnsureHead).isPresent()) {
          warnings.add(
              "The head is uncertain in "
                  + row.file()
                  + ", so its postures may be back to front. Settle it in the workbench.");
        }
        posed
            .map(
                trace ->
                    new PostureSeries(
                        worm,
                        trace.secondsOf(trace.posedRows()),
                        IntStream.of(trace.posedRows())
                            .mapToObj(i -> PostureSeries.narrowed(trace.postures()[i].angles()))
                            .toList(),
                        trace.interval()))
            .ifPresent(worms::add);
      }
      warnings.addAll(tracks.warnings());
    }
    return worms;
  }

  /** What was noticed in the files so far. */
  List<String> warnings() {
    return List.copyOf(warnings);
  }
}
