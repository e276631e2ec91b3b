package org.wormbench.commands.pose.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.wormbench.api.Progress;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.Track;
import org.wormbench.runtime.services.Failures;
import org.wormbench.runtime.services.Services;
import org.wormbench.wormpose.TrackSeries;

/** Applies the post-processors that a user has chosen to a run's tracks, before their audit. */
public final class PostProcessing {
  private final List<PostProcessor> processors;
  private final List<String> warnings = new ArrayList<>();

  /** Refuses an id that is not installed. */
  public PostProcessing(List<String> ids) {
    processors = ids.stream().map(id -> Services.named(PostProcessor.class, id)).toList();
  }

  /**
   * The tracks after each pass. A pass that fails, or would leave no posture, is skipped with a
   * warning.
   */
  public List<Track> applyTo(
      List<Track> tracks, Recording recording, double framesPerSecond, Progress progress) {
    List<Track> latest = tracks;
    for (PostProcessor processor : processors) {
      List<Track> before = latest;
      progress.begin("Post-processing", 0);
      Supplier<List<Track>> pass =
          () ->
              before.stream()
                  .map(
                      track ->
                          hasPosture(track)
                              ? new TrackSeries(track, framesPerSecond)
                                  .after(processor, recording, progress)
                              : track)
                  .toList();
      List<Track> after =
          Failures.contained("post-processor", processor, pass, warnings::add).orElse(before);
      if (after.stream().anyMatch(PostProcessing::hasPosture)) {
        latest = after;
      } else {
        warnings.add(
            "The post-processor '"
                + processor.id()
                + "' gives no posture, so the results are written without it.");
      }
    }
    return latest;
  }

  private static boolean hasPosture(Track track) {
    return track.poses().stream().anyMatch(pose -> pose.centerline().isPresent());
  }

  /** A sentence or two for each pass that was skipped. */
  public List<String> warnings() {
    return warnings;
  }
}
