package org.wormbench.io.tracks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Provenance;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.result.Track;

/**
 * A result of Wormbench's as tracks.
 *
 * @param wanted which of its poses to stream
 */
public record ResultTracks(PoseResult result, Predicate<Pose> wanted) implements Tracks {
  @Override
  public TrackHeader header() {
    Set<SampleField> details =
        EnumSet.range(
            SampleField.FRAME,
            result.provenance().stage().isPresent() ? SampleField.STAGE_Y_PX : SampleField.COILED);
    ObjectNode rest = Json.metadata(result.provenance());
    rest.withObjectProperty("metadata")
        .putObject("software")
        .put("name", "Wormbench")
        .put("version", result.softwareVersion())
        .put("featureID", Json.OURS);
    return new TrackHeader(
        result.source(),
        OptionalDouble.of(result.framesPerSecond()),
        true,
        result.calibration(),
        details,
        result.tracks().stream()
            .filter(track -> !track.widthsPx().isEmpty())
            .collect(Collectors.toMap(Track::id, Track::widthsPx)),
        rest);
  }

  @Override
  public List<String> worms() {
    return result.tracks().stream().map(Track::id).toList();
  }

  @Override
  public void forEach(String worm, Sink sink) throws IOException {
    for (Pose pose : result.tracks().get(worms().indexOf(worm)).poses()) {
      if (wanted.test(pose)) {
        TrackSample sample =
            sample(pose.frame(), pose.timeSeconds(), pose.centerline(), result.provenance());
        double[] own = {
          pose.status().code(),
          pose.imageError(),
          pose.headConfidence(),
          pose.segment(),
          pose.coiled() ? 1 : 0
        };
        System.arraycopy(own, 0, sample.details(), SampleField.STATUS.ordinal(), own.length);
        sink.accept(sample);
      }
    }
  }

  /** A head-first line in a frame, with that frame's number and stage. */
  public static TrackSample sample(
      int frame, double seconds, Optional<Centerline> line, Provenance provenance) {
    double[] details = SampleField.unknown();
    details[SampleField.FRAME.ordinal()] = frame;
    provenance
        .stage()
        .flatMap(stage -> stage.at(frame))
        .ifPresent(
            offset -> {
              details[SampleField.STAGE_X_PX.ordinal()] = offset.x();
              details[SampleField.STAGE_Y_PX.ordinal()] = offset.y();
            });
    int points = line.map(Centerline::size).orElse(Centerline.POINTS);
    return new TrackSample(
        seconds,
        IntStream.range(0, points)
            .mapToDouble(i -> line.isPresent() ? line.get().x(i) : Double.NaN)
            .toArray(),
        IntStream.range(0, points)
            .mapToDouble(i -> line.isPresent() ? line.get().y(i) : Double.NaN)
            .toArray(),
        new LineOrientation(LineOrientation.Head.FIRST, provenance.ventralSide()),
        details,
        WconExtras.NONE);
  }
}
