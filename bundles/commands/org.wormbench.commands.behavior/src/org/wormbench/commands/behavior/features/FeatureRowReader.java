package org.wormbench.commands.behavior.features;

import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOConsumer;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.behavior.WormSubject;
import org.wormbench.commands.behavior.input.OutlinedTracks;
import org.wormbench.commands.behavior.input.RecordingFeatures;
import org.wormbench.commands.behavior.input.TrackSource;
import org.wormbench.commands.pose.result.ContactFiles;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.features.FeatureTrack;
import org.wormbench.features.summary.Feature;
import org.wormbench.features.summary.FeatureSet;
import org.wormbench.features.summary.FeatureValues;
import org.wormbench.features.summary.TrackSlice;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.Tracks;

/** Reads one source after another, and summarises its tracks. */
final class FeatureRowReader {
  private final FeaturesSettings settings;
  private final List<Feature> features;
  private final List<double[]> eigenworms;
  private final List<String> warnings;
  private final Progress progress;

  FeatureRowReader(
      FeaturesSettings settings,
      List<double[]> eigenworms,
      List<String> warnings,
      Progress progress) {
    this.settings = settings;
    this.eigenworms = eigenworms;
    this.warnings = warnings;
    this.progress = progress;
    features = FeatureSet.union(settings.sets());
  }

  /**
   * The rows of a source. Its tracks are also handed to something that writes their time series.
   */
  List<FeatureRow> read(TrackSource source, IOConsumer<RecordingFeatures> also) throws IOException {
    try (OutlinedTracks opened = OutlinedTracks.open(source, settings.inputs(), progress);
        RecordingFeatures recording = new RecordingFeatures(settings.inputs())) {
      Tracks tracks = opened.asStored();
      recording.read(
          tracks,
          settings.withoutCoils() ? touching(source, tracks.header()) : (worm, sample) -> false,
          eigenworms,
          progress);
      if (recording.tracks().isEmpty()) {
        throw source.holdsNothing();
      }
      warnings.addAll(tracks.warnings());
      recording.cameraWarning(source.path()).ifPresent(warnings::add);
      also.accept(recording);
      Map<WormSubject.Identity, List<FeatureTrack>> pools =
          recording.tracks().stream()
              .collect(
                  Collectors.groupingBy(
                      track ->
                          pool(
                              source.identify(
                                  track.id(),
                                  tracks.well(track.id()),
                                  source.label() + "/" + track.id())),
                      LinkedHashMap::new,
                      Collectors.toList()));
      requireOneCondition(pools.keySet());
      List<FeatureRow> rows = summarise(pools, recording);
      if (rows.stream().allMatch(row -> row.skeletons() == 0)) {
        warnings.add(
            source.path()
                + " has no skeleton"
                + (settings.windows().isPresent() ? " in any window" : "")
                + ", so its features are empty. Centroids are not enough.");
      }
      return rows;
    }
  }

  private List<FeatureRow> summarise(
      Map<WormSubject.Identity, List<FeatureTrack>> pools, RecordingFeatures recording) {
    List<TimeWindows.Window> windows = settings.stretches();
    List<WormSubject.Identity> identities = List.copyOf(pools.keySet());
    List<List<TrackSlice>> slices =
        pools.values().stream()
            .flatMap(
                tracks ->
                    windows.stream()
                        .map(window -> TrackSlice.between(tracks, window.from(), window.to())))
            .toList();
    List<FeatureValues> values = recording.summarise(slices, features, progress);
    double rate = recording.tracks().get(0).framesPerSecond();
    return IntStream.range(0, slices.size())
        .mapToObj(
            i ->
                new FeatureRow(
                    identities.get(i / windows.size()),
                    i % windows.size(),
                    FeatureRow.Span.of(slices.get(i), rate),
                    slices.get(i).stream().mapToLong(slice -> slice.count("length")).sum(),
                    values.get(i)))
        .toList();
  }

  /** A worm's identity, less what tells it from the others of its pool. */
  private WormSubject.Identity pool(WormSubject.Identity worm) {
    if (settings.per() == FeaturesSettings.Pool.WELL && worm.well().isEmpty()) {
      throw new InputException(
          "--per is well, and worm '" + worm.id() + "' of " + worm.source() + " is in none.",
          "Track with --wells, or summarise per recording.");
    }
    return new WormSubject.Identity(
        "",
        settings.per() == FeaturesSettings.Pool.WORM ? worm.id() : "",
        worm.condition(),
        worm.source(),
        settings.per() == FeaturesSettings.Pool.RECORDING ? "" : worm.well(),
        worm.quality());
  }

  private void requireOneCondition(Set<WormSubject.Identity> pools) {
    if (pools.stream().map(pool -> List.of(pool.well(), pool.id())).distinct().count()
        < pools.size()) {
      throw new InputException(
          pools.iterator().next().source()
              + " holds worms of several groups, which one row cannot summarise.",
          "Add --per worm"
              + (settings.per() == FeaturesSettings.Pool.WELL ? "." : ", or --per well."));
    }
  }

  /** The samples in which a worm is coiled, or is in contact with another. */
  private BiPredicate<String, TrackSample> touching(TrackSource source, TrackHeader header) {
    if (!header.details().contains(SampleField.COILED)) {
      warnings.add(
          source.path() + " does not mark coils, so --without-coils leaves nothing of it out.");
    }
    Map<String, BitSet> contacts = ContactFiles.framesIn(PoseFiles.folderOf(source.path()));
    BitSet none = new BitSet();
    return (worm, sample) ->
        sample.detail(SampleField.COILED) > 0
            || contacts.getOrDefault(worm, none).get((int) sample.detail(SampleField.FRAME));
  }
}
