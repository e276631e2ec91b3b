package org.wormbench.commands.pose.result;

import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.result.Track;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.draw.DisplayRange;
import org.wormbench.imaging.draw.FramePictures;
import org.wormbench.io.video.VideoWriter;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.text.Words;

/** Writes a recording with its centerlines drawn on it. */
public final class OverlayVideo {
  /** The longer side of the video: small recordings are enlarged, and large ones reduced. */
  private static final int MIN_SIDE_PX = 480;

  private static final int MAX_SIDE_PX = 1920;
  private static final int CAPTION_PX = 28;
  private static final int SAMPLES = 12;

  /** A time-lapse is played faster than it was taken, and a high-speed recording slower. */
  private static final double MIN_PLAYBACK = 2;

  private static final double MAX_PLAYBACK = 60;

  private final DisplayRange levels;
  private final double scale;
  private final Map<String, List<Point2D>> centroids;
  private final BufferedImage canvas;

  private OverlayVideo(List<Frame> samples, Map<String, List<Point2D>> centroids) {
    this.centroids = centroids;
    int width = samples.stream().mapToInt(Frame::width).max().orElseThrow();
    int height = samples.stream().mapToInt(Frame::height).max().orElseThrow();
    int side = Math.max(width, height);
    scale = Math.max(MIN_SIDE_PX, Math.min(MAX_SIDE_PX, side)) / (double) side;
    levels =
        DisplayRange.spanning(
            samples.stream()
                .map(frame -> Plane.binned(frame, Plane.whole(frame), 1 + side / 1000))
                .toList());
    canvas =
        new BufferedImage(
            even(Math.max(MIN_SIDE_PX, width * scale)),
            even(height * scale) + CAPTION_PX,
            BufferedImage.TYPE_INT_RGB);
  }

  private static int even(double pixels) {
    return 2 * (int) Math.ceil(pixels / 2 - 1e-6);
  }

  /**
   * Writes one picture for each frame of the recording. Tracks without postures are shown by their
   * centroids.
   */
  public static void write(
      Recording recording,
      PoseResult result,
      Map<String, List<Point2D>> centroids,
      Path file,
      Progress progress)
      throws IOException {
    int first =
        result.tracks().stream()
            .mapToInt(track -> track.poses().get(0).frame())
            .min()
            .orElseThrow();
    int count =
        1
            + result.tracks().stream()
                .mapToInt(track -> track.poses().get(track.poses().size() - 1).frame())
                .max()
                .orElseThrow()
            - first;
    progress.begin("Drawing the overlay", count);
    List<Pose> poses = result.tracks().get(0).poses();
    int[] shown =
        poses.stream()
            .filter(
                pose ->
                    pose.status() != FrameStatus.UNREADABLE && pose.status() != FrameStatus.NO_WORM)
            .mapToInt(Pose::frame)
            .toArray();
    OverlayVideo overlay =
        new OverlayVideo(
            IntStream.range(0, SAMPLES)
                .mapToObj(i -> recording.frame(shown[i * shown.length / SAMPLES]))
                .flatMap(Optional::stream)
                .toList(),
            centroids);
    double playback = Math.max(MIN_PLAYBACK, Math.min(MAX_PLAYBACK, result.framesPerSecond()));
    try (VideoWriter video =
        VideoWriter.open(file, overlay.canvas.getWidth(), overlay.canvas.getHeight(), playback)) {
      for (int frame = first; frame < first + count; frame++) {
        progress.checkCancelled();
        video.write(overlay.draw(recording.frame(frame), frame, result.tracks()), frame - first);
        progress.advance(1);
      }
      video.finish();
    }
  }

  /** One worm's caption has its status too. */
  private static String caption(int index, List<Track> tracks) {
    return "frame "
        + index
        + tracks.stream()
            .flatMap(track -> FramePictures.poseAt(track, index).stream())
            .findFirst()
            .map(
                pose ->
                    Words.format(
                        "   %.2f s   %s",
                        pose.timeSeconds(), tracks.size() > 1 ? "" : statusOf(pose)))
            .orElse("");
  }

  private static String statusOf(Pose pose) {
    return pose.coiled()
        ? "coiled"
        : pose.centerline().isPresent() ? "" : pose.status().label().replace('_', ' ');
  }

  private BufferedImage draw(Optional<Frame> frame, int index, List<Track> tracks) {
    Graphics2D pen = canvas.createGraphics();
    pen.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
    pen.drawImage(
        new DisplayRange(0, 1).image(Cv.text(caption(index, tracks), CAPTION_PX / 2)),
        8,
        canvas.getHeight() - CAPTION_PX + 4,
        null);
    frame.ifPresent(image -> drawFrame(pen, image, index, tracks));
    pen.dispose();
    return canvas;
  }

  private void drawFrame(Graphics2D pen, Frame frame, int index, List<Track> tracks) {
    int room = canvas.getHeight() - CAPTION_PX;
    double zoom =
        Math.min(
            scale,
            Math.min(canvas.getWidth() / (double) frame.width(), room / (double) frame.height()));
    int left = (int) (canvas.getWidth() - zoom * frame.width()) / 2;
    int top = (int) (room - zoom * frame.height()) / 2;
    int factor = Math.max(1, (int) (1 / zoom));
    pen.drawImage(
        levels.image(Cv.scaled(Plane.binned(frame, Plane.whole(frame), factor), zoom * factor)),
        left,
        top,
        null);
    tracks.forEach(
        track ->
            FramePictures.lineAt(track, index)
                .ifPresent(
                    line ->
                        FramePictures.drawLine(
                            pen,
                            line.transformed(zoom, left + zoom / 2, top + zoom / 2),
                            Palette.ofWorm(track.id()))));
    tracks.forEach(
        track ->
            FramePictures.centroidAt(track, centroids, index)
                .ifPresent(
                    place ->
                        FramePictures.drawDot(
                            pen,
                            left + zoom * (place.getX() + 0.5),
                            top + zoom * (place.getY() + 0.5),
                            Palette.ofWorm(track.id()))));
  }
}
