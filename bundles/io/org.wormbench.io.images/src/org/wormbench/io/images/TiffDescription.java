package org.wormbench.io.images;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A TIFF's description as ImageJ writes it, in {@code key=value} lines, or as tifffile does, with
 * an array's shape.
 */
record TiffDescription(String text) {
  private static final Pattern SHAPE =
      Pattern.compile(
          "^\\{\"shape\": \\[([0-9]{1,9}(?:, [0-9]{1,9}){2,5})](?:.*\"axes\": \"([A-Z]+)\")?");

  /** Colour has up to this many samples in a pixel. */
  private static final int MAX_SAMPLES = 4;

  private String value(String key) {
    Matcher line = Pattern.compile("(?m)^" + key + "=(.*)$").matcher(text);
    return text.startsWith("ImageJ=") && line.find() ? line.group(1).trim() : "";
  }

  private int count(String key) {
    return (int) Math.max(1, (long) Units.number(value(key)));
  }

  /** The number of pages, or 0 if this is not an ImageJ stack. */
  long images() {
    return (long) Units.number(value("images"));
  }

  /** How so many pages are ordered. */
  Hyperstack.PlaneOrder order(int pages) {
    int channels = Math.min(pages, count("channels"));
    int slices = Math.min(pages, count("slices"));
    int frames = (int) Math.max(count("frames"), Math.max(pages, images()) / channels / slices);
    return shape().orElse(new Hyperstack.PlaneOrder("CZT", channels, slices, frames));
  }

  /** Without named axes, the longest is time, and the others are depth and then channel. */
  private Optional<Hyperstack.PlaneOrder> shape() {
    Matcher shape = SHAPE.matcher(text);
    if (!shape.find()) {
      return Optional.empty();
    }
    List<Integer> all = Stream.of(shape.group(1).split(", ")).map(Integer::valueOf).toList();
    List<Integer> sizes =
        all.subList(0, all.size() - (all.get(all.size() - 1) <= MAX_SAMPLES ? 3 : 2));
    if (sizes.size() < 2 || sizes.size() > 3 || sizes.contains(0)) {
      return Optional.empty();
    }
    String named = Objects.requireNonNullElse(shape.group(2), "").replaceAll("[^CZT]", "");
    String letters =
        named.length() == sizes.size()
            ? named
            : new StringBuilder(sizes.size() == 2 ? "C" : "ZC")
                .insert(sizes.indexOf(Collections.max(sizes)), 'T')
                .toString();
    ToIntFunction<Character> size =
        letter -> letters.indexOf(letter) < 0 ? 1 : sizes.get(letters.indexOf(letter));
    return Optional.of(
        new Hyperstack.PlaneOrder(
            new StringBuilder(letters).reverse().toString(),
            size.applyAsInt('C'),
            size.applyAsInt('Z'),
            size.applyAsInt('T')));
  }

  /** The key {@code fps} is only the speed of playback, and is not used. */
  double intervalSeconds() {
    return Units.number(value("finterval")) * Units.seconds(value("tunit"));
  }

  /**
   * Inches and centimetres are no scale at a printer's or a screen's resolution, which ImageJ takes
   * over from other programs.
   */
  PixelSize pixel(double pixelsPerUnitX, double pixelsPerUnitY) {
    double unit = Units.micrometres(value("unit"));
    double dotsPerInch = pixelsPerUnitX * Units.micrometres("in") / unit;
    boolean printed =
        unit >= Units.micrometres("cm")
            && (dotsPerInch < 72
                || DoubleStream.of(
                        72, 96, 100, 120, 144, 150, 180, 200, 240, 300, 350, 400, 600, 1200)
                    .anyMatch(usual -> Math.abs(dotsPerInch / usual - 1) < 0.005));
    double unitOfY = value("yunit").isEmpty() ? 1 : Units.micrometres(value("yunit")) / unit;
    return PixelSize.of(1 / pixelsPerUnitX, unitOfY / pixelsPerUnitY, printed ? Double.NaN : unit);
  }
}
