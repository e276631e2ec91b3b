package org.wormbench.commands.pose.settings;

import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.runtime.text.Words;

/** A rectangle of a frame's pixels. */
public record FrameRegion(Box box) {
  /** No worm fits in less. */
  public static final int LEAST_SIDE_PX = 16;

  private static final Pattern FORM =
      Pattern.compile("([0-9]{1,5}), *([0-9]{1,5}), *([0-9]{1,5}), *([0-9]{1,5})");

  /** Reads {@code X,Y,WIDTH,HEIGHT}. */
  public static FrameRegion parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new InputException(
          "--region cannot be '" + text + "'.",
          "Give its left, top, width and height in pixels, such as 100,50,400,300.");
    }
    IntUnaryOperator part = group -> Integer.parseInt(parts.group(group));
    return new FrameRegion(
        new Box(part.applyAsInt(1), part.applyAsInt(2), part.applyAsInt(3), part.applyAsInt(4)));
  }

  /** The part of a frame that lies in it. */
  public Frame cut(Frame frame) {
    Box inside = box.clipped(frame.width(), frame.height());
    if (Math.min(inside.width(), inside.height()) < LEAST_SIDE_PX) {
      throw new InputException(
          Words.format(
              "The region %s covers under %d pixels a side of a frame of %d x %d.",
              this, LEAST_SIDE_PX, frame.width(), frame.height()),
          "Choose a larger one, within the frame.");
    }
    boolean deep = frame.bitDepth() > Byte.SIZE;
    byte[] bytes = new byte[deep ? 0 : inside.width() * inside.height()];
    short[] shorts = new short[deep ? inside.width() * inside.height() : 0];
    for (int i = 0; i < inside.width() * inside.height(); i++) {
      int level = frame.level(inside.x() + i % inside.width(), inside.y() + i / inside.width());
      if (deep) {
        shorts[i] = (short) level;
      } else {
        bytes[i] = (byte) level;
      }
    }
    return deep
        ? Frame.of(inside.width(), inside.height(), shorts)
        : Frame.of(inside.width(), inside.height(), bytes);
  }

  @Override
  public String toString() {
    return box.x() + "," + box.y() + "," + box.width() + "," + box.height();
  }
}
