package org.wormbench.segmentation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.PixelGrid;
import org.wormbench.imaging.Plane;
import org.wormbench.runtime.Lists;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.looks.UnetRunner;
import org.wormbench.segmentation.looks.WormMaps;
import org.wormbench.segmentation.time.StillClutter;

/**
 * Asks the network about the doubtful places of a frame, and outlines worms by its answer alone. It
 * is shown the frame without the still clutter.
 */
record NetworkOutliner(UnetRunner network, WormType type, StillClutter clutter) {
  /** Past this share of the frame, one look at all of it costs less than many windows. */
  private static final double WHOLE_FRAME_SHARE = 0.6;

  private static final int MOST_WINDOWS = 300;

  /**
   * Windows lie on a grid of this many binned pixels, so that a still worm gets the same answer.
   */
  private static final int GRID_PX = 16;

  private static final int GROWTHS = 3;

  /** The weight of the midline in a worm's shading, which keeps bodies that touch apart. */
  private static final double MIDLINE_SHARE = 0.3;

  WormMaps look(Frame frame, Box window) {
    Plane image = Plane.binned(frame, window, type.networkBinning());
    clutter.erase(image, PixelGrid.binned(window, type.networkBinning()), type.polarity());
    return network.look(
        image, window, type.networkBinning(), type.polarity(), OptionalDouble.of(type.contrast()));
  }

  /** What is seen in and around some boxes. A window that cuts an object is grown. */
  List<NetworkObject> around(Frame frame, List<Box> boxes) {
    List<NetworkObject> detectedObjects = List.of();
    List<Box> wanted = boxes;
    Map<Box, List<NetworkObject>> seen = new HashMap<>();
    for (int round = 0; round < GROWTHS; round++) {
      detectedObjects =
          windows(frame, wanted).stream()
              .flatMap(
                  window ->
                      seen
                          .computeIfAbsent(window, key -> look(frame, key).detectedObjects())
                          .stream())
              .filter(detected -> boxes.stream().anyMatch(box -> box.overlap(detected.box()) > 0))
              .toList();
      List<Box> cut =
          detectedObjects.stream()
              .filter(detected -> isCut(detected, frame))
              .map(detected -> detected.box().grown((int) (type.lengthPx() / 4)))
              .toList();
      if (cut.isEmpty()) {
        break;
      }
      wanted = Lists.concat(wanted, cut);
    }
    return detectedObjects;
  }

  private boolean isCut(NetworkObject detected, Frame frame) {
    return !detected
        .maps()
        .window()
        .encloses(
            detected.box().grown(3 * type.networkBinning()).clipped(frame.width(), frame.height()));
  }

  /** Windows that do not overlap, so that no object is seen twice. */
  private List<Box> windows(Frame frame, List<Box> boxes) {
    if (boxes.size() > MOST_WINDOWS) {
      return List.of(Plane.whole(frame));
    }
    List<Box> windows = new ArrayList<>();
    for (Box box : boxes) {
      Box window =
          onGrid(box.grown((int) (2 * type.widthPx()))).clipped(frame.width(), frame.height());
      for (int i = windows.size() - 1; i >= 0; i--) {
        if (windows.get(i).overlap(window) > 0) {
          window = window.union(windows.remove(i));
          i = windows.size();
        }
      }
      windows.add(window);
    }
    double area = windows.stream().mapToDouble(window -> window.overlap(window)).sum();
    return area > WHOLE_FRAME_SHARE * frame.width() * frame.height()
        ? List.of(Plane.whole(frame))
        : windows;
  }

  private Box onGrid(Box box) {
    int cell = GRID_PX * type.networkBinning();
    int left = Math.floorDiv(box.x(), cell) * cell;
    int top = Math.floorDiv(box.y(), cell) * cell;
    return new Box(
        left,
        top,
        (box.x() + box.width() - left + cell - 1) / cell * cell,
        (box.y() + box.height() - top + cell - 1) / cell * cell);
  }

  /** A mask that is shaded by the network's maps. It keeps only its own part of them. */
  WormMask outline(NetworkObject detected, Frame frame) {
    WormMaps maps = detected.maps();
    Bitmap own = detected.bitmap();
    Bitmap near = Cv.dilate(own, 3);
    // Notches are closed in the mask, as at a pale neck, and stay in the shading.
    Bitmap closed = Cv.close(own, 3);
    Plane inside = new Plane(own.width(), own.height());
    Plane shading = new Plane(own.width(), own.height());
    PixelGrid grid = detected.grid();
    for (int i : near.pixels()) {
      double x = grid.frameX(i);
      double y = grid.frameY(i);
      double body = maps.at(maps.body(), x, y);
      inside.values()[i] = (float) (own.bits()[i] != 0 ? Math.max(0.7, body) : Math.min(0.4, body));
      shading.values()[i] =
          (float)
              (inside.values()[i]
                  * (1 - MIDLINE_SHARE + MIDLINE_SHARE * maps.at(maps.midline(), x, y)));
      inside.values()[i] = Math.max(inside.values()[i], 0.6f * closed.bits()[i]);
    }
    return new WormMask(
        detected.around().clipped(frame.width(), frame.height()),
        (x, y) -> grid.sample(inside, x, y) > 0.45 ? WormMask.Kind.WORM : WormMask.Kind.BACKGROUND,
        (x, y) -> grid.sample(shading, x, y));
  }
}
