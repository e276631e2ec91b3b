package org.wormbench.commands.strain;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Recording;
import org.wormbench.commands.convert.TrackFormat;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.OpenInput;
import org.wormbench.io.ReadSettings;
import org.wormbench.io.tracks.AssumedUnits;
import org.wormbench.io.tracks.LabelTracks;
import org.wormbench.io.tracks.LineOrientation;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.network.Predictor;
import org.wormbench.strain.learn.AlignedCrop;
import org.wormbench.strain.maps.PostureSeries;

/** The worms of a recording with their images: a result folder, or a recording that has labels. */
record WormImages(Tracks tracks, Recording recording) implements AutoCloseable {
  /** One worm's centerlines, head first, in the order of time. */
  record Sightings(String worm, List<Sighting> all, double lengthPx) {}

  /** Where it is in one frame. */
  record Sighting(int frame, double seconds, Centerline line) {}

  static WormImages open(Path path, AssumedUnits given, Progress progress) throws IOException {
    JsonNode run = PoseFiles.recordOf(path);
    if (TrackFormat.of(path).isPresent() && run.isMissingNode()) {
      throw new InputException(
          path + " holds no images, which the autoencoder needs.",
          "Give a result folder of 'pose' or 'track', or a recording with labels.");
    }
    Tracks tracks = TrackFormat.open(path, ReadSettings.USUAL, given, progress);
    if (tracks instanceof LabelTracks labels) {
      return new WormImages(tracks, labels.recording());
    }
    try {
      Path recording =
          PoseFiles.recordingOf(run, PoseFiles.folderOf(path).toAbsolutePath().normalize());
      return new WormImages(tracks, OpenInput.open(recording, ReadSettings.in(run)).recording());
    } catch (InputException e) {
      tracks.close();
      throw e;
    }
  }

  /** Those that were found at all. */
  List<Sightings> worms() throws IOException {
    List<Sightings> worms = new ArrayList<>();
    for (String worm : tracks.worms()) {
      List<Sighting> all = new ArrayList<>();
      tracks.forEach(
          worm,
          sample -> {
            if (sample.x().length > 2
                && sample.detail(SampleField.FRAME) < recording.frameCount()) {
              headFirst(sample)
                  .ifPresent(
                      line ->
                          all.add(
                              new Sighting(
                                  (int) sample.detail(SampleField.FRAME), sample.seconds(), line)));
            }
          });
      if (!all.isEmpty()) {
        worms.add(new Sightings(worm, all, Quantiles.median(all, own -> own.line().length())));
      }
    }
    return worms;
  }

  private static Optional<Centerline> headFirst(TrackSample sample) {
    return Centerline.ifComplete(sample.x().length, i -> sample.x()[i], i -> sample.y()[i])
        .map(
            line ->
                sample.orientation().head() == LineOrientation.Head.LAST ? line.reversed() : line);
  }

  /** Nothing if the frame is damaged. */
  Optional<AlignedCrop> crop(Sightings worm, Sighting seen) {
    return recording
        .frame(seen.frame())
        .map(frame -> AlignedCrop.of(frame, seen.line(), worm.lengthPx()));
  }

  /** Each worm's embedding in each of its frames. */
  List<PostureSeries> embedded(Predictor encoder, Progress progress) throws IOException {
    List<PostureSeries> series = new ArrayList<>();
    for (Sightings worm : worms()) {
      DoubleStream.Builder seconds = DoubleStream.builder();
      List<float[]> values = new ArrayList<>();
      for (Sighting seen : worm.all()) {
        progress.checkCancelled();
        crop(worm, seen)
            .ifPresent(
                crop -> {
                  seconds.add(seen.seconds());
                  values.addAll(encoder.predict(List.of(crop.values())));
                });
      }
      if (!values.isEmpty()) {
        series.add(
            new PostureSeries(
                worm.worm(),
                seconds.build().toArray(),
                values,
                1 / tracks.header().framesPerSecond().orElse(1)));
      }
    }
    return series;
  }

  @Override
  public void close() throws IOException {
    tracks.close();
    if (!(tracks instanceof LabelTracks)) {
      recording.close();
    }
  }
}
