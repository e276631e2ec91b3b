package org.wormbench.commands.behavior.input;

import java.io.IOException;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.behavior.assay.FlashFinder;
import org.wormbench.behavior.assay.Protocol;
import org.wormbench.behavior.assay.Stimulus;
import org.wormbench.body.Timeline;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.runtime.text.Words;

/** Gives each recording its stimuli and its regions. */
public final class ProtocolReader {
  /** A frame's brightness is the mean of about so many pixels along each side. */
  private static final int GRID = 64;

  private final ProtocolSettings settings;
  private final Optional<StimulusTable> stimuli;
  private final Optional<RegionTable> regions;
  private final List<String> warnings;

  /** Reads the tables, so that a bad one is refused before any track is read. */
  public static ProtocolReader of(ProtocolSettings settings, List<String> warnings) {
    return new ProtocolReader(
        settings,
        settings.stimuli().map(StimulusTable::read),
        settings.regions().map(RegionTable::read),
        warnings);
  }

  private ProtocolReader(
      ProtocolSettings settings,
      Optional<StimulusTable> stimuli,
      Optional<RegionTable> regions,
      List<String> warnings) {
    this.settings = settings;
    this.stimuli = stimuli;
    this.regions = regions;
    this.warnings = warnings;
    stimuli.ifPresent(table -> warnings.addAll(table.warnings()));
    regions.ifPresent(table -> warnings.addAll(table.warnings()));
  }

  /** That of one source, whose worms were tracked over some seconds. */
  public Protocol of(
      TrackSource source, TrackHeader header, DoubleSummaryStatistics seconds, Progress progress)
      throws IOException {
    boolean flashes = settings.flashes() || settings.flashRegion().isPresent();
    List<Stimulus> given =
        (flashes
                ? flashes(source, progress)
                : stimuli
                    .map(table -> table.of(source.path()))
                    .orElseGet(
                        () ->
                            settings.times().stream()
                                .map(time -> new Stimulus(time, time))
                                .toList()))
            .stream().distinct().sorted(Comparator.comparingDouble(Stimulus::seconds)).toList();
    long outside =
        given.stream()
            .filter(each -> each.seconds() < seconds.getMin() || each.seconds() > seconds.getMax())
            .count();
    if (given.isEmpty() && (flashes || stimuli.isPresent())) {
      warnings.add(
          flashes
              ? "No flash was found in the recording of "
                  + source.path()
                  + ". If only a lamp lights up, give --flash-region."
              : source.path() + " has no stimulus in " + stimuli.orElseThrow().path() + ".");
    } else if (outside > 0) {
      warnings.add(
          Words.format(
              "%s is tracked from %s to %s s, which leaves out %,d of its %,d stimuli.",
              source.path(),
              Words.number(seconds.getMin()),
              Words.number(seconds.getMax()),
              outside,
              given.size()));
    }
    return new Protocol(
        given, regions.map(table -> table.of(source.path(), header)).orElse(List.of()));
  }

  private List<Stimulus> flashes(TrackSource source, Progress progress) throws IOException {
    DoubleStream.Builder seconds = DoubleStream.builder();
    DoubleStream.Builder levels = DoubleStream.builder();
    boolean found =
        source.withRecording(
            recording -> {
              Timeline timeline = new Timeline(recording, source.run().at("/input/fps").asDouble());
              progress.begin("Looking for flashes", recording.frameCount());
              for (int index = 0; index < recording.frameCount(); index++) {
                progress.checkCancelled();
                double time = timeline.seconds(index);
                recording
                    .frame(index)
                    .ifPresent(
                        frame -> {
                          seconds.add(time);
                          levels.add(
                              brightness(
                                  settings
                                      .flashRegion()
                                      .map(region -> region.cut(frame))
                                      .orElse(frame)));
                        });
                progress.advance(1);
              }
            });
    if (!found) {
      throw new InputException(
          "--flashes needs the recording of "
              + source.path()
              + ", which was not found or has changed.",
          "Give a result folder of 'pose' or 'track' with its recording beside it, or give the times with --stimuli.");
    }
    return FlashFinder.in(seconds.build().toArray(), levels.build().toArray());
  }

  private static double brightness(Frame frame) {
    DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    for (int y = 0; y < frame.height(); y += 1 + frame.height() / GRID) {
      for (int x = 0; x < frame.width(); x += 1 + frame.width() / GRID) {
        levels.accept(frame.level(x, y));
      }
    }
    return levels.getAverage();
  }
}
