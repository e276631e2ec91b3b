package org.example.reel;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.wormbench.api.Progress;
import org.wormbench.api.analysis.Analyses;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.Track;

/** Adds {@code wormbench lengths}. */
@Component(service = Command.class)
public final class LengthsCommand extends Command<LengthsCommand.Options> {
  private final Analyses analyses;

  /** Each component becomes an argument, with its help and its checks. */
  public record Options(
      @Setting(label = "Results", placeholder = "DIR", help = "A result of 'pose' or 'track'.")
          Path results,
      @Setting(
              flag = "--max-error",
              label = "Greatest image error",
              placeholder = "E",
              max = 1,
              byDefault = "0.2",
              help = "Leave out the frames that fit worse than this.")
          double maxError) {}

  /** Declarative Services hands in the service that reads results. */
  @Activate
  public LengthsCommand(@Reference Analyses analyses) {
    super("lengths", Options.class, "Lists each worm's mean length in pixels.");
    this.analyses = analyses;
  }

  @Override
  public Outcome run(Options options, Progress progress) {
    List<String> lines =
        analyses.poses(options.results()).tracks().stream()
            .map(track -> line(track, options.maxError()))
            .toList();
    return new Outcome(
        List.of(), List.of("Quality: " + analyses.quality(options.results())), lines);
  }

  private static String line(Track track, double maxError) {
    double length =
        track.poses().stream()
            .filter(pose -> pose.imageError() <= maxError)
            .flatMap(pose -> pose.centerline().stream())
            .mapToDouble(Centerline::length)
            .average()
            .orElse(Double.NaN);
    return String.format(Locale.ROOT, "%s %.1f", track.id(), length);
  }
}
