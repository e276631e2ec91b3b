package org.wormbench.io.tracks;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.NamedWell;
import org.wormbench.api.recording.Recording;

/** The labels that come with a recording, as tracks. Closing them closes the recording. */
public record LabelTracks(String name, Recording recording, AssumedUnits given) implements Tracks {
  /** The id of the worm of a recording that does not name its worms. */
  private static final String ONLY = "1";

  private double rate() {
    return given.framesPerSecond().isEmpty() && recording.framesPerSecond().isPresent()
        ? recording.framesPerSecond().getAsDouble()
        : 1 / given.secondsAFrame(name);
  }

  @Override
  public TrackHeader header() {
    Set<SampleField> details =
        recording.provenance().stage().isPresent()
            ? EnumSet.of(SampleField.FRAME, SampleField.STAGE_X_PX, SampleField.STAGE_Y_PX)
            : EnumSet.of(SampleField.FRAME);
    return new TrackHeader(
        name,
        OptionalDouble.of(rate()),
        true,
        given.calibration(recording.calibration()),
        details,
        Map.of(),
        Json.metadata(recording.provenance()));
  }

  @Override
  public List<String> worms() {
    return recording.labelledWorms().isEmpty() ? List.of(ONLY) : recording.labelledWorms();
  }

  @Override
  public void forEach(String worm, Sink sink) throws IOException {

    double rate = rate();
    for (int frame = 0; frame < recording.frameCount(); frame++) {
      Optional<Centerline> label = label(worm, frame);
      if (label.isPresent()) {
        sink.accept(
            ResultTracks.sample(
                frame,
                (recording.timestamp(frame).orElse(frame) - recording.timestamp(0).orElse(0))
                    / rate,
                label,
                recording.provenance()));
      }
    }
  }

  @Override
  public List<String> warnings() {
    return recording.warnings();
  }

  @Override
  public void close() {
    recording.close();
  }

  /** The well that holds most of a worm's labels. */
  @Override
  public String well(String worm) {
    List<NamedWell> wells = recording.wells();
    Map<String, Long> counts =
        IntStream.range(0, wells.isEmpty() ? 0 : recording.frameCount())
            .boxed()
            .flatMap(frame -> label(worm, frame).stream())
            .flatMap(
                line ->
                    wells.stream()
                        .filter(
                            well ->
                                well.bounds().contains((int) line.centreX(), (int) line.centreY())))
            .collect(Collectors.groupingBy(NamedWell::name, TreeMap::new, Collectors.counting()));
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse("");
  }

  private Optional<Centerline> label(String worm, int frame) {
    return recording.labelledWorms().isEmpty()
        ? recording.label(frame)
        : recording.label(worm, frame);
  }

  @Override
  public Optional<Outline> outline(String worm, TrackSample sample) {
    return recording instanceof TrackerRecording tracked
        ? tracked.outline(worm, (int) sample.detail(SampleField.FRAME))
        : Optional.empty();
  }

  /** These tracks as their tracker stored them, if it keeps more than the labels. */
  public Tracks asStored() {
    return recording instanceof TrackerRecording tracked && !recording.labelledWorms().isEmpty()
        ? tracked.asStored(this)
        : this;
  }
}
