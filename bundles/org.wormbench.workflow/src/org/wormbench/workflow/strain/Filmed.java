package org.wormbench.workflow.strain;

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
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.tracks.Detail;
import org.wormbench.io.tracks.Given;
import org.wormbench.io.tracks.LabelTracks;
import org.wormbench.io.tracks.Orientation;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.network.Predictor;
import org.wormbench.strain.learn.Crop;
import org.wormbench.strain.maps.Series;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.convert.TrackFormat;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.project.Entry;
import org.wormbench.workflow.review.StoredResult;

/** The worms of a recording with their images: a result folder, or a recording that has labels. */
record Filmed(Tracks tracks, Recording recording) implements AutoCloseable {
  /** One worm's centerlines, head first, in the order of time. */
  record Sightings(String worm, List<Sighting> all, double lengthPx) {}

  /** Where it is in one frame. */
  record Sighting(int frame, double seconds, Centerline line) {}

  static Filmed open(Path path, Given given, Services services, Progress progress)
      throws IOException {
    if (TrackFormat.of(path).isPresent() && !StoredResult.isIn(Entry.of(path).results())) {
      throw new InputException(
          path + " holds no images, which the autoencoder needs.",
          "Give a result folder of 'pose' or 'track', or a recording with labels.");
    }
    Tracks tracks = TrackFormat.open(path, Optional.empty(), given, services, progress);
    if (tracks instanceof LabelTracks labels) {
      return new Filmed(tracks, labels.recording());
    }
    try {
      Entry entry = Entry.of(path);
      return new Filmed(
          tracks, Input.open(entry.path(), entry.assumed().loader(), services).recording());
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
            if (sample.x().length > 2 && sample.detail(Detail.FRAME) < recording.frameCount()) {
              Centerline.ifComplete(sample.x().length, i -> sample.x()[i], i -> sample.y()[i])
                  .map(
                      line ->
                          sample.orientation().head() == Orientation.Head.LAST
                              ? line.reversed()
                              : line)
                  .ifPresent(
                      line ->
                          all.add(
                              new Sighting(
                                  (int) sample.detail(Detail.FRAME), sample.seconds(), line)));
            }
          });
      if (!all.isEmpty()) {
        worms.add(
            new Sightings(
                worm,
                all,
                Quantiles.median(all.stream().mapToDouble(own -> own.line().length()).toArray())));
      }
    }
    return worms;
  }

  /** Nothing if the frame is damaged. */
  Optional<Crop> crop(Sightings worm, Sighting seen) {
    return recording.frame(seen.frame()).map(frame -> Crop.of(frame, seen.line(), worm.lengthPx()));
  }

  /** Each worm's embedding in each of its frames. */
  List<Series> embedded(Predictor encoder, Progress progress) throws IOException {
    List<Series> series = new ArrayList<>();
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
            new Series(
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
