package org.wormbench.commands.behavior;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.behavior.WormSubject;
import org.wormbench.behavior.assay.Protocol;
import org.wormbench.behavior.trace.TraceReader;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.commands.behavior.input.OutlinedTracks;
import org.wormbench.commands.behavior.input.ProtocolReader;
import org.wormbench.commands.behavior.input.RecordingFeatures;
import org.wormbench.commands.behavior.input.TrackSource;
import org.wormbench.commands.compare.ExclusionTable;
import org.wormbench.features.FeatureTrack;
import org.wormbench.features.summary.Feature;
import org.wormbench.features.summary.FeatureSet;
import org.wormbench.features.summary.FeatureValues;
import org.wormbench.features.summary.TrackSlice;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.runtime.files.UserPaths;

/** Reads the worms of all inputs, and gives each a name of its own and a group. */
final class SubjectReader {
  private final BehaviorSettings settings;
  private final ProtocolReader protocols;
  private final List<Feature> features;
  private final List<String> warnings;
  private final Progress progress;

  /** A worm that has no name yet. */
  private record Found(
      TrackSource source,
      boolean alone,
      String id,
      String well,
      Function<WormSubject.Identity, WormSubject> subject) {}

  private SubjectReader(
      BehaviorSettings settings,
      ProtocolReader protocols,
      List<String> warnings,
      Progress progress) {
    this.settings = settings;
    this.protocols = protocols;
    this.warnings = warnings;
    this.progress = progress;
    features = settings.sets().isEmpty() ? List.of() : FeatureSet.union(settings.sets());
  }

  /** The worms, with the control's group first. */
  static List<WormSubject> read(BehaviorSettings settings, List<String> warnings, Progress progress)
      throws IOException {
    SubjectReader reader =
        new SubjectReader(
            settings, ProtocolReader.of(settings.protocol(), warnings), warnings, progress);
    TrackSource.Listing listing = TrackSource.all(settings.inputs(), warnings);
    ExclusionTable exclusions = ExclusionTable.read(settings.exclusions());
    List<Found> found = new ArrayList<>();
    for (TrackSource source : listing.sources()) {
      found.addAll(reader.read(source));
    }
    found.removeIf(
        worm ->
            exclusions.takes(
                worm.source().path(), worm.source().wellOf(worm.id(), worm.well()), worm.id()));
    warnings.addAll(exclusions.sentences());
    if (found.isEmpty()) {
      throw new InputException(
          "Every worm is excluded.", "Take some out of the table for --exclude.");
    }
    boolean idsDiffer = found.stream().map(Found::id).distinct().count() == found.size();
    return listing.byGroup(
        found.stream()
            .map(
                worm ->
                    worm.subject()
                        .apply(
                            worm.source()
                                .identify(
                                    worm.id(),
                                    worm.well(),
                                    idsDiffer
                                        ? worm.id()
                                        : worm.source().label()
                                            + (worm.alone() ? "" : "/" + worm.id()))))
            .toList(),
        WormSubject::group,
        warnings);
  }

  private List<Found> read(TrackSource source) throws IOException {
    try (OutlinedTracks tracks = OutlinedTracks.open(source, settings.inputs(), progress)) {
      progress.begin("Reading " + UserPaths.nameOf(source.path()), 0);
      Map<String, WormTrace> traces = new LinkedHashMap<>();
      for (String id : tracks.worms()) {
        TraceReader.read(tracks, id, settings.inputs().ventral(), progress)
            .ifPresent(trace -> traces.put(id, trace));
      }
      if (traces.isEmpty()) {
        throw source.holdsNothing();
      }
      warnings.addAll(tracks.warnings());
      TrackHeader header = tracks.header();
      Protocol protocol =
          protocols.of(
              source,
              header,
              traces.values().stream()
                  .flatMapToDouble(
                      trace ->
                          DoubleStream.of(trace.seconds()[0], trace.seconds()[trace.size() - 1]))
                  .summaryStatistics(),
              progress);
      Map<String, FeatureValues> values = features.isEmpty() ? Map.of() : features(tracks, source);
      return traces.keySet().stream()
          .map(
              id ->
                  new Found(
                      source,
                      traces.size() == 1,
                      id,
                      tracks.well(id),
                      identity ->
                          new WormSubject(
                              identity,
                              header,
                              traces.get(id),
                              protocol,
                              values.getOrDefault(id, FeatureValues.NONE))))
          .toList();
    }
  }

  private Map<String, FeatureValues> features(OutlinedTracks tracks, TrackSource source)
      throws IOException {
    try (RecordingFeatures recording = new RecordingFeatures(settings.inputs())) {
      recording.read(tracks.asStored(), (worm, sample) -> false, List.of(), progress);
      recording.cameraWarning(source.path()).ifPresent(warnings::add);
      List<FeatureTrack> own = recording.tracks();
      List<FeatureValues> values =
          recording.summarise(
              own.stream().map(track -> List.of(new TrackSlice(track, 0, track.rows()))).toList(),
              features,
              progress);
      return IntStream.range(0, own.size())
          .boxed()
          .collect(Collectors.toMap(i -> own.get(i).id(), values::get));
    }
  }
}
