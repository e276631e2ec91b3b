package org.wormbench.segmentation.audit;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.imaging.Plane;
import org.wormbench.runtime.Lists;
import org.wormbench.segmentation.InpaintedFrame;
import org.wormbench.segmentation.looks.UnetRunner;
import org.wormbench.segmentation.place.Arena;
import org.wormbench.segmentation.place.Well;
import org.wormbench.segmentation.place.WellLayout;
import org.wormbench.segmentation.time.RegisteredFrames;
import org.wormbench.signal.Sorted;

/**
 * The audit of a result. It shares no threshold with the segmenter or the fit, and looks at other
 * frames than the survey did.
 *
 * @param wells those that its frames show
 */
public record ResultAudit(List<AuditFinding> findings, WellLayout wells) {
  /** The network looks at about this many binned pixels. */
  private static final double PIXEL_BUDGET = 5e5;

  private static final int LEAST_FRAMES = 4;
  private static final int MOST_FRAMES = 24;

  /** Audits a result against its recording. */
  public static ResultAudit of(
      Recording recording, AuditInput claims, UnetRunner network, Progress progress) {
    progress.begin("Checking the result", 0);
    int binning = UnetRunner.binningFor(0.85 * claims.widthPx());
    NavigableMap<Integer, Frame> frames = frames(recording, binning, progress);
    if (frames.isEmpty()) {
      AuditFinding unreadable =
          AuditFinding.of(
              AuditFault.LOST_FRAMES, 1, 1, "attempts to read frames for the audit", List.of());
      return new ResultAudit(List.of(unreadable), WellLayout.NONE);
    }
    if (InpaintedFrame.areIslands(List.copyOf(frames.values()))) {
      frames.replaceAll((index, frame) -> InpaintedFrame.of(frame).frame());
    }
    RegisteredFrames registered = RegisteredFrames.of(List.copyOf(frames.values()));
    ImageChecks images = new ImageChecks(claims, network, binning, frames, registered);
    progress.checkCancelled();
    TrackChecks tracks =
        new TrackChecks(
            claims, recording.frameCount(), Plane.whole(frames.firstEntry().getValue()));
    List<Well.Corner> places =
        Sorted.spread(claims.tracks(), 200).stream()
            .flatMap(track -> claims.placeOf(track).stream())
            .map(place -> new Well.Corner(place.getX(), place.getY()))
            .toList();
    return new ResultAudit(
        Lists.concat(images.findings(), tracks.findings(images)),
        WellLayout.named(Arena.find(registered, claims.lengthPx(), places).wells()));
  }

  private static NavigableMap<Integer, Frame> frames(
      Recording recording, int binning, Progress progress) {
    NavigableMap<Integer, Frame> frames = new TreeMap<>();
    int count = Math.min(MOST_FRAMES, recording.frameCount());
    for (int i = 0; i < count; i++) {
      progress.checkCancelled();
      int index = (int) ((i + 0.5) * recording.frameCount() / count);
      Optional<Frame> frame = recording.frame(index);
      if (frame.isPresent()) {
        frames.put(index, frame.get());
        double pixels = (double) frame.get().width() * frame.get().height() / (binning * binning);
        count = Math.min(count, (int) Math.max(LEAST_FRAMES, PIXEL_BUDGET / pixels));
      }
    }
    return frames;
  }
}
