package org.wormbench.imaging.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Plane;

/** Joins the pieces into which a faint stretch of the body, such as the neck, breaks a worm. */
public final class GapBridging {
  /** The longest gap that is bridged, in body widths. */
  private static final double MAX_GAP_WIDTHS = 2;

  /** A gap must keep this share of the body's contrast, unless both sides are clearly ribbons. */
  private static final double FAINT = 0.1;

  private static final int MAX_BLOBS = 12;

  /** The shortest line between two blobs. */
  private record Span(int fromX, int fromY, int toX, int toY) {
    double length() {
      return Math.hypot(toX - fromX, toY - fromY);
    }
  }

  private GapBridging() {}

  /** The same blobs, with those that continue one another joined across their gaps. */
  public static List<Blob> bridge(List<Blob> blobs, Plane height) {
    List<Blob> joined = new ArrayList<>(blobs);
    for (int i = 0; i < Math.min(joined.size(), MAX_BLOBS); i++) {
      int other = i + 1;
      while (other < Math.min(joined.size(), MAX_BLOBS)) {
        Blob main = joined.get(i);
        Blob piece = joined.get(other);
        if (mayContinue(main, piece)) {
          Span span = shortestSpan(main, piece, height.width());
          if (isGap(main, piece, span, height)) {
            Blob bridged =
                join(
                    main, joined.remove(other), centred(span, main, piece, height.width()), height);
            joined.set(i, bridged);
            other = i;
          }
        }
        other++;
      }
    }
    return joined;
  }

  private static boolean mayContinue(Blob main, Blob piece) {
    return main.elongation() > 3
        && main.area() < 60 * main.width() * main.width()
        && piece.area() > 0.03 * main.area()
        && piece.level() > 0.45 * main.level()
        && piece.level() < 2 * main.level()
        && piece.width() > 0.4 * main.width()
        && piece.width() < 1.6 * main.width()
        && main.isNear(piece, MAX_GAP_WIDTHS * main.width());
  }

  private static Span shortestSpan(Blob main, Blob piece, int stride) {
    Span shortest = null;
    int least = Integer.MAX_VALUE;
    int[] xs = Arrays.stream(main.pixels()).map(from -> from % stride).toArray();
    int[] ys = Arrays.stream(main.pixels()).map(from -> from / stride).toArray();
    for (int to : piece.pixels()) {
      int toX = to % stride;
      int toY = to / stride;
      for (int from = 0; from < xs.length; from++) {
        int dx = xs[from] - toX;
        int dy = ys[from] - toY;
        if (dx * dx + dy * dy < least) {
          least = dx * dx + dy * dy;
          shortest = new Span(toX + dx, toY + dy, toX, toY);
        }
      }
    }
    return shortest;
  }

  private static boolean isGap(Blob main, Blob piece, Span span, Plane height) {
    double faintest =
        height.sample((span.fromX() + span.toX()) / 2.0, (span.fromY() + span.toY()) / 2.0);
    boolean faint = faintest > FAINT * main.level();
    boolean ribbon = piece.elongation() > 2.8;
    return span.length() <= MAX_GAP_WIDTHS * main.width()
        && (faint || ribbon && span.length() < 1.2 * main.width())
        // In a coil, the end of one piece may lie against the side of the rest.
        && (isEnd(main, span.fromX(), span.fromY(), height.width()) || faint && ribbon)
        && isEnd(piece, span.toX(), span.toY(), height.width())
        // Two whole worms nose to tail are not one.
        && main.area() + piece.area() < 21 * main.width() * main.width();
  }

  /** A disc around the end of a ribbon holds about half as much of it as one around its side. */
  private static boolean isEnd(Blob blob, int x, int y, int stride) {
    double radius = 1.5 * blob.width();
    return pixelsNear(blob, x, y, stride, radius).count() < 1.6 * radius * blob.width();
  }

  private static double distance(double dx, double dy) {
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** The shortest span hugs the inside of a bend. This one joins the middles of the two ends. */
  private static Span centred(Span span, Blob main, Blob piece, int stride) {
    int from = middleNear(main, span.fromX(), span.fromY(), stride);
    int to = middleNear(piece, span.toX(), span.toY(), stride);
    return new Span(from % stride, from / stride, to % stride, to / stride);
  }

  private static int middleNear(Blob blob, int x, int y, int stride) {
    int[] near = pixelsNear(blob, x, y, stride, Math.max(1, blob.width())).toArray();
    long middleX = Math.round(Arrays.stream(near).map(i -> i % stride).average().orElseThrow());
    long middleY = Math.round(Arrays.stream(near).map(i -> i / stride).average().orElseThrow());
    return (int) (middleY * stride + middleX);
  }

  private static IntStream pixelsNear(Blob blob, int x, int y, int stride, double radius) {
    return Arrays.stream(blob.pixels())
        .filter(i -> distance(i % stride - x, i / stride - y) < radius);
  }

  private static Blob join(Blob main, Blob piece, Span span, Plane height) {
    IntStream.Builder bridge = IntStream.builder();
    double radius = Math.max(1, 0.4 * Math.min(main.width(), piece.width()));
    int steps = (int) span.length() + 1;
    for (int step = 0; step <= steps; step++) {
      double x = span.fromX() + (span.toX() - span.fromX()) * step / (double) steps;
      double y = span.fromY() + (span.toY() - span.fromY()) * step / (double) steps;
      for (int row = (int) (y - radius); row <= y + radius; row++) {
        for (int column = (int) (x - radius); column <= x + radius; column++) {
          if (height.contains(column, row) && distance(column - x, row - y) <= radius) {
            bridge.add(row * height.width() + column);
          }
        }
      }
    }
    int[] pixels =
        IntStream.concat(
                bridge.build(),
                IntStream.concat(Arrays.stream(main.pixels()), Arrays.stream(piece.pixels())))
            .distinct()
            .toArray();
    double share = piece.area() / (double) (main.area() + piece.area());
    return new Blob(
        pixels,
        Bitmap.bounds(pixels, height.width()),
        main.width() + share * (piece.width() - main.width()),
        Math.max(main.level(), piece.level()));
  }
}
