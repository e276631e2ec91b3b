package org.wormbench.commands.behavior.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.behavior.trace.CameraMount;
import org.wormbench.behavior.trace.SlideVelocity;
import org.wormbench.behavior.trace.TraceReader;
import org.wormbench.behavior.trace.TrackFlaw;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.behavior.wave.GaitSeries;
import org.wormbench.features.FeatureTrack;
import org.wormbench.features.FeatureTrackReader;
import org.wormbench.features.Need;
import org.wormbench.features.SeriesFile;
import org.wormbench.features.summary.Feature;
import org.wormbench.features.summary.FeatureSummary;
import org.wormbench.features.summary.FeatureValues;
import org.wormbench.features.summary.TrackSlice;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.signal.Sorted;

/**
 * The smoothed tracks of one recording, from which Tierpsy's features are computed. Closing it
 * removes their temporary file.
 */
public final class RecordingFeatures implements AutoCloseable {
  /** The camera is judged from the start of a few worms. */
  private static final int CAMERA_WORMS = 7;

  private static final int CAMERA_SAMPLES = 20_000;

  private final SeriesFile file = new SeriesFile();
  private final List<FeatureTrack> tracks = new ArrayList<>();
  private final Set<Need> lacking = EnumSet.noneOf(Need.class);
  private final TrackInputs inputs;
  private boolean seemsFollowed;

  /** Starts with no tracks. */
  public RecordingFeatures(TrackInputs inputs) throws IOException {
    this.inputs = inputs;
  }

  /**
   * Reads every worm.
   *
   * @param leftOut says, of a worm's samples, which count as having no skeleton
   */
  public void read(
      Tracks source,
      BiPredicate<String, TrackSample> leftOut,
      List<double[]> eigenworms,
      Progress progress)
      throws IOException {
    double rate = FeatureTrackReader.rateOf(source);
    List<String> judged = Sorted.spread(source.worms(), CAMERA_WORMS);
    int followed = 0;
    progress.begin("Smoothing skeletons", source.worms().size());
    for (String worm : source.worms()) {
      FeatureTrackReader reader = new FeatureTrackReader(source, worm, rate, eigenworms, file);
      TraceReader start = new TraceReader(source, worm, Optional.empty());
      int most = judged.contains(worm) ? CAMERA_SAMPLES : 0;
      source.forEach(
          worm,
          sample -> {
            progress.checkCancelled();
            reader.add(sample, leftOut.test(worm, sample));
            if (start.size() < most) {
              start.add(sample);
            }
          });
      reader.finish(inputs.ventral(), inputs.trustsHeads()).ifPresent(tracks::add);
      followed +=
          start.finish().map(trace -> isFollowed(trace, source.header()) ? 1 : -1).orElse(0);
      progress.advance(1);
    }
    seemsFollowed = followed > 0 && inputs.camera() == CameraMount.AUTO;
    Map.of(
            Need.RATE,
            1 / rate > WormTrace.BRIDGE_SECONDS,
            Need.SCALE,
            !source.header().isCalibrated(),
            Need.PLACE,
            followed > 0 && inputs.camera() == CameraMount.FOLLOWING)
        .forEach(
            (need, lacks) -> {
              if (lacks) {
                lacking.add(need);
              }
            });
  }

  private boolean isFollowed(WormTrace trace, TrackHeader header) {
    inputs
        .camera()
        .check(trace, new GaitSeries(trace).onAgar(SlideVelocity.velocities(trace)), header);
    return trace.flaws().containsKey(TrackFlaw.FOLLOWED)
        || trace.flaws().containsKey(TrackFlaw.STAYED);
  }

  /** The worms that have a sample. */
  public List<FeatureTrack> tracks() {
    return tracks;
  }

  /** What the recording cannot give any feature. */
  public Set<Need> lacking() {
    return lacking;
  }

  /**
   * A warning if the camera seems to have followed the worm. Tierpsy makes no such test, so its
   * values are given unless the user says so.
   */
  public Optional<String> cameraWarning(Path source) {
    return Optional.of(
            "The worm of "
                + source
                + " crawls, but hardly moves in the image. If the images are crops, or the stage moved and left no log, Tierpsy's speeds, motion modes and paths are wrong: add --camera following to leave them empty. If not, add --camera fixed.")
        .filter(any -> seemsFollowed);
  }

  /** Room for more series, for as long as this is open. */
  public SeriesFile file() {
    return file;
  }

  /** The features of each of some pools of its tracks. */
  public List<FeatureValues> summarise(
      List<List<TrackSlice>> pools, List<Feature> features, Progress progress) {
    List<Map<String, Double>> computed =
        FeatureSummary.of(
            pools,
            features.stream()
                .filter(feature -> Collections.disjoint(feature.needs(), lacking))
                .toList(),
            progress);
    return IntStream.range(0, pools.size())
        .mapToObj(i -> FeatureValues.of(features, computed.get(i), pools.get(i), lacking))
        .toList();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
