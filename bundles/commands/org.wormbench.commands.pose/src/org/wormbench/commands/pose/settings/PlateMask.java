package org.wormbench.commands.pose.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.body.SampleFrames;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Plane;
import org.wormbench.io.images.StillImages;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;

/** A user's image of where worms are wanted, cut to the region that is analysed. */
public record PlateMask(Bitmap wanted) {
  /** An image whose levels are all under this numbers its regions, as a plate of 96 wells may. */
  private static final int MOST_REGIONS = 128;

  /**
   * Reads it. Whatever is over half as bright as the brightest pixel counts as white, unless the
   * image has small numbers for its regions. Nothing if no frame of the recording can be read.
   */
  public static Optional<PlateMask> read(Path file, Recording whole, Optional<FrameRegion> region) {
    return SampleFrames.first(whole).map(frame -> read(file, frame, region));
  }

  private static PlateMask read(Path file, Frame whole, Optional<FrameRegion> region) {
    Frame image =
        StillImages.read(file)
            .orElseThrow(
                () ->
                    new InputException(
                        "The mask " + file + " is missing, or is not an image.",
                        "Save it as a PNG or a TIFF."));
    if (!Plane.whole(image).equals(Plane.whole(whole))) {
      throw new InputException(
          Words.format(
              "The mask %s is %d x %d pixels, and the recording %d x %d.",
              file, image.width(), image.height(), whole.width(), whole.height()),
          "Draw it on a whole frame of the recording.");
    }
    Frame part = region.map(own -> own.cut(image)).orElse(image);
    Plane levels = Plane.binned(part, Plane.whole(part), 1);
    double brightest =
        IntStream.range(0, levels.values().length)
            .mapToDouble(i -> levels.values()[i])
            .max()
            .orElseThrow();
    if (brightest == 0) {
      throw new InputException(
          "The mask " + file + " is black wherever the run would look.",
          "Paint it white where worms are wanted, and save it without transparency.");
    }
    // A lossy file has faint ripples around its edges, and cannot hold numbers.
    boolean lossy = UserPaths.nameOf(file).toLowerCase(Locale.ROOT).matches(".*\\.jpe?g");
    Bitmap white = levels.above(!lossy && brightest < MOST_REGIONS ? 0 : brightest / 2);
    if (region.isEmpty() && white.count() == levels.values().length) {
      throw new InputException(
          "The mask "
              + file
              + " is white all over, so it leaves nothing out. Transparency is not read.",
          "Paint it black where worms are to be ignored, and save it without transparency.");
    }
    return new PlateMask(white);
  }

  /** Whether a place lies on white. */
  public boolean holds(double x, double y) {
    return wanted.has((int) Math.round(x), (int) Math.round(y));
  }

  /** The same segmenter, without the objects that lie mostly on black. */
  public Segmenter restrict(Segmenter segmenter) {
    return new AdjustedSegmenter(
        segmenter,
        (samples, progress) -> {
          WormFinder finder = segmenter.prepare(samples, progress);
          return new WormFinder() {
            @Override
            public List<WormMask> find(Frame frame) {
              List<WormMask> likeliest = inside(finder.find(frame));
              return likeliest.isEmpty() ? findAll(frame) : likeliest;
            }

            @Override
            public List<WormMask> findAll(Frame frame) {
              return inside(finder.findAll(frame));
            }

            @Override
            public String description() {
              return finder.description();
            }
          };
        });
  }

  private List<WormMask> inside(List<WormMask> masks) {
    return masks.stream().filter(mask -> 2 * pixelsInside(mask) > mask.areaPx()).toList();
  }

  private int pixelsInside(WormMask mask) {
    Box box = mask.bounds();
    int count = 0;
    for (int y = box.y(); y < box.y() + box.height(); y++) {
      for (int x = box.x(); x < box.x() + box.width(); x++) {
        count += mask.at(x, y) == WormMask.Kind.WORM && wanted.has(x, y) ? 1 : 0;
      }
    }
    return count;
  }
}
