package org.wormbench.tests.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.io.video.VideoWriter;

/** Writes recordings as the files that users bring. */
public final class RecordingFiles {
  private RecordingFiles() {}

  /** An 8-bit frame, given the level at each x and y. */
  public static Frame frame(int width, int height, IntBinaryOperator level) {
    byte[] pixels = new byte[width * height];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (byte) level.applyAsInt(i % width, i / width);
    }
    return Frame.of(width, height, pixels);
  }

  /** An 8-bit frame as a {@link BufferedImage} of some type. 16 bits hold it times 16. */
  public static BufferedImage image(Frame frame, int type) {
    BufferedImage image = new BufferedImage(frame.width(), frame.height(), type);
    int gain = type == BufferedImage.TYPE_USHORT_GRAY ? 16 : 1;
    for (int y = 0; y < frame.height(); y++) {
      for (int x = 0; x < frame.width(); x++) {
        for (int band = 0; band < image.getRaster().getNumBands(); band++) {
          image.getRaster().setSample(x, y, band, band == 3 ? 255 : gain * frame.level(x, y));
        }
      }
    }
    return image;
  }

  /** Writes one image, in the format of its extension. */
  public static void write(Frame frame, int type, Path file) throws IOException {
    String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
    Files.createDirectories(file.getParent());
    assertTrue(
        ImageIO.write(
            image(frame, type), name.substring(name.lastIndexOf('.') + 1), file.toFile()));
  }

  /** A folder of PNG images. */
  public static Path folder(Clip clip, Path folder) throws IOException {
    for (int i = 0; i < clip.frameCount(); i++) {
      write(
          clip.frames().get(i),
          BufferedImage.TYPE_BYTE_GRAY,
          folder.resolve(String.format(Locale.ROOT, "%04d.png", i)));
    }
    return folder;
  }

  /** A folder in WormPose's layout, with the clip's labels. */
  public static Path labelledFolder(Clip clip, Path folder) throws IOException {
    folder(clip, folder);
    double[][][] skeletons = new double[clip.frameCount()][Centerline.POINTS][2];
    double[][] widths = new double[clip.frameCount()][Centerline.POINTS];
    for (int i = 0; i < skeletons.length; i++) {
      Centerline label = clip.label(i).orElse(null);
      for (int point = 0; point < Centerline.POINTS; point++) {
        skeletons[i][point][0] = label == null ? Double.NaN : label.x(point);
        skeletons[i][point][1] = label == null ? Double.NaN : label.y(point);
        widths[i][point] =
            label == null
                ? Double.NaN
                : label.length()
                    / 12
                    * Math.sqrt(Math.sin(Math.PI * (point + 0.5) / Centerline.POINTS));
      }
    }
    try (WritableHdfFile file = HdfFile.write(folder.resolve("features.h5"))) {
      file.putAttribute("framerate", clip.framesPerSecond().orElseThrow());
      file.putDataset("skeletons", skeletons);
      file.putDataset("width", widths);
    }
    return folder;
  }

  /** An H.264 video, in the container of its extension. */
  public static Path video(Clip clip, Path file) throws IOException {
    Frame first = clip.frames().get(0);
    try (VideoWriter video =
        VideoWriter.open(
            file, first.width(), first.height(), clip.framesPerSecond().orElseThrow())) {
      for (int i = 0; i < clip.frameCount(); i++) {
        video.write(
            image(clip.frames().get(i), BufferedImage.TYPE_INT_RGB),
            (long) clip.timestamp(i).orElseThrow());
      }
      video.finish();
    }
    return file;
  }

  /** Cuts a file down to a share of its length. */
  public static Path truncate(Path file, double share) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    return Files.write(file, Arrays.copyOf(bytes, (int) (share * bytes.length)));
  }

  /** The mean absolute difference in level between two frames of one size. */
  public static double difference(Frame one, Frame other) {
    assertEquals(List.of(one.width(), one.height()), List.of(other.width(), other.height()));
    return IntStream.range(0, one.width() * one.height())
        .map(
            i ->
                Math.abs(
                    one.level(i % one.width(), i / one.width())
                        - other.level(i % one.width(), i / one.width())))
        .average()
        .orElseThrow();
  }

  /** Runs the ffmpeg program, which only benchmarks need. */
  public static void ffmpeg(Object... arguments) throws IOException {
    Product.run(
            new ProcessBuilder(
                Stream.concat(Stream.of("ffmpeg", "-v", "error", "-y"), Stream.of(arguments))
                    .map(String::valueOf)
                    .toList()))
        .succeeded();
  }

  /** Repeats a video's packets up to some number of frames. */
  public static Path loop(Path once, int frames, Path file) throws IOException {
    ffmpeg("-stream_loop", "-1", "-i", once, "-c", "copy", "-frames:v", frames, file);
    return file;
  }
}
