package org.wormbench.io.tracks.poses;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Calibration;
import org.wormbench.io.Hdf5;
import org.wormbench.io.SkeletonRows;
import org.wormbench.io.tracks.AssumedUnits;
import org.wormbench.io.tracks.Json;
import org.wormbench.io.tracks.LineOrientation;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.Tracks;

/** An open {@code poses.h5}. */
public final class PosesFile implements Tracks {
  private static final String REMEDY = "Give a poses.h5 that Wormbench wrote, or copy it again.";

  private final Path path;
  private final HdfFile file;
  private final Map<String, Group> groups = new LinkedHashMap<>();
  private final TrackHeader header;

  private PosesFile(Path path, HdfFile file, AssumedUnits given) {
    this.path = path;
    this.file = file;
    if (!(file.getChild("worms") instanceof Group worms)
        || Hdf5.number(file, "format_version").isEmpty()) {
      throw new InputException(path + " is not a poses.h5 of Wormbench's.", REMEDY);
    }
    if (Hdf5.number(file, "format_version").orElseThrow() > PosesLayout.FORMAT_VERSION) {
      throw new InputException(
          path + " was made by a newer Wormbench.", "Update Wormbench to read it.");
    }
    worms.getChildren().keySet().stream()
        .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
        .forEach(name -> groups.put(PosesLayout.worm(name), (Group) worms.getChild(name)));
    Map<String, List<Double>> widths = new HashMap<>();
    groups.forEach(
        (worm, group) ->
            Hdf5.find(group, "width_px")
                .ifPresent(
                    data ->
                        widths.put(
                            worm, Arrays.stream(Hdf5.numbers(data.getData())).boxed().toList())));
    Set<SampleField> details = EnumSet.allOf(SampleField.class);
    details.removeIf(
        detail ->
            groups.values().stream().noneMatch(group -> group.getChild(detail.key()) != null));
    boolean inPixels = !Hdf5.text(file, "skeleton_unit").equals(Optional.of("mm"));
    String headerJson =
        Hdf5.find(file, PosesLayout.HEADER)
            .map(bytes -> new String((byte[]) bytes.getData(), StandardCharsets.UTF_8))
            .orElse("");
    header =
        new TrackHeader(
            Hdf5.text(file, "source").orElse(String.valueOf(path.getFileName())),
            Hdf5.number(file, "frames_per_second").or(given::framesPerSecond).stream()
                .mapToDouble(rate -> rate)
                .findAny(),
            inPixels,
            inPixels
                ? given.calibration(
                    Hdf5.number(file, "um_per_px")
                        .map(Calibration::of)
                        .orElse(Calibration.UNCALIBRATED))
                : Calibration.UNCALIBRATED,
            details,
            widths,
            Json.object(headerJson));
  }

  /** Opens a file of any version up to this release's. */
  public static PosesFile open(Path path, AssumedUnits given) {
    return of(path, Hdf5.open(path, REMEDY), given);
  }

  /** Opens a private copy, which stays as it is while the file is replaced. */
  public static PosesFile openCopy(Path path) {
    return of(path, Hdf5.openCopy(path, REMEDY), AssumedUnits.NOTHING);
  }

  private static PosesFile of(Path path, HdfFile file, AssumedUnits given) {
    try {
      return Hdf5.guarded(path, REMEDY, () -> new PosesFile(path, file, given));
    } catch (InputException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public TrackHeader header() {
    return header;
  }

  @Override
  public List<String> worms() {
    return List.copyOf(groups.keySet());
  }

  private Optional<double[]> column(Group group, String name, int count) {
    Optional<double[]> values =
        Hdf5.guarded(
            path,
            REMEDY,
            () -> Hdf5.find(group, name).map(data -> Hdf5.numbers(data.getDataFlat())));
    if (values.isPresent() && values.get().length != count) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has %,d skeletons in %s, but %,d rows of %s.",
              path,
              count,
              group.getPath(),
              values.get().length,
              name),
          REMEDY);
    }
    return values;
  }

  /** A worm, for reading in any order. */
  public StoredWorm worm(String worm) {
    Group group = groups.get(worm);
    SkeletonRows skeletons =
        new SkeletonRows(
            Hdf5.guarded(path, REMEDY, () -> Hdf5.dataset(group, PosesLayout.SKELETON)), REMEDY);
    Map<SampleField, double[]> columns = new EnumMap<>(SampleField.class);
    for (SampleField detail : SampleField.values()) {
      column(group, detail.key(), skeletons.count())
          .ifPresent(values -> columns.put(detail, values));
    }
    double[] seconds =
        column(group, "time_s", skeletons.count()).orElseGet(() -> secondsFromFrames(columns));
    LineOrientation usual =
        LineOrientation.parse(
                Hdf5.text(group, "head").orElse("L"), Hdf5.text(group, "ventral").orElse("?"))
            .orElseThrow(
                () -> new InputException(path + " has an unknown head or ventral side.", REMEDY));
    return new StoredWorm(skeletons, seconds, columns, usual);
  }

  private double[] secondsFromFrames(Map<SampleField, double[]> columns) {
    double step =
        new AssumedUnits(header.framesPerSecond().stream().boxed().findAny(), Optional.empty())
            .secondsAFrame(path);
    return Arrays.stream(
            Optional.ofNullable(columns.get(SampleField.FRAME))
                .orElseThrow(
                    () -> new InputException(path + " has neither times nor frames.", REMEDY)))
        .map(frame -> frame * step)
        .toArray();
  }

  @Override
  public void forEach(String worm, Sink sink) throws IOException {
    StoredWorm stored = worm(worm);
    try (BufferedReader extras = extras(groups.get(worm))) {
      String shared = "";
      for (int row = 0; row < stored.seconds().length; row++) {
        int at = row;
        double[] details = SampleField.unknown();
        stored.details().forEach((detail, values) -> details[detail.ordinal()] = values[at]);
        String line = Objects.requireNonNullElse(extras.readLine(), "");
        TrackSample sample =
            PosesLayout.sample(
                stored.seconds()[row],
                stored.skeletons().points(row),
                details,
                Hdf5.guarded(path, REMEDY, () -> Json.object(line)),
                stored.usual(),
                shared);
        shared = sample.extras().shared();
        sink.accept(sample);
      }
    }
  }

  @Override
  public void forEachTime(String worm, DoubleConsumer sink) {
    Arrays.stream(worm(worm).seconds()).forEach(sink);
  }

  private BufferedReader extras(Group group) {
    Optional<Dataset> data = Hdf5.find(group, PosesLayout.EXTRA);
    Iterator<InputStream> rows =
        IntStream.range(0, data.map(found -> found.getDimensions()[0]).orElse(0))
            .<InputStream>mapToObj(
                row ->
                    new ByteArrayInputStream(
                        Hdf5.guarded(
                            path,
                            REMEDY,
                            () -> ((byte[][]) Hdf5.rows(data.orElseThrow(), row, 1))[0])))
            .iterator();
    return new BufferedReader(
        new InputStreamReader(
            new SequenceInputStream(
                new Enumeration<InputStream>() {
                  @Override
                  public boolean hasMoreElements() {
                    return rows.hasNext();
                  }

                  @Override
                  public InputStream nextElement() {
                    return rows.next();
                  }
                }),
            StandardCharsets.UTF_8));
  }

  @Override
  public void close() {
    file.close();
  }
}
