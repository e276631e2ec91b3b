package org.wormbench.workbench.theme;

import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Control;

/** Holds one SWT image, and disposes of it when it is replaced. */
public final class ImageSlot {
  /** A larger frame is downsampled, so that drawing never holds up the UI thread. */
  public static final int MAX_SIDE_PX = 2048;

  /** The order of colours in an int of {@code BufferedImage}. */
  private static final PaletteData RGB_PALETTE = new PaletteData(0xff0000, 0xff00, 0xff);

  private final Control owner;
  private Optional<Image> image = Optional.empty();

  /** Makes an empty one, which ends with a control. */
  public ImageSlot(Control owner) {
    this.owner = owner;
    owner.addDisposeListener(event -> set(Optional.empty()));
  }

  /** Pixels of some size, from each one's 0xRRGGBB by its index. Any thread may make them. */
  public static ImageData pixels(int width, int height, IntUnaryOperator rgb) {
    byte[] bytes = new byte[3 * width * height];
    for (int i = 0; i < width * height; i++) {
      int colour = rgb.applyAsInt(i);
      bytes[3 * i] = (byte) (colour >> 16);
      bytes[3 * i + 1] = (byte) (colour >> 8);
      bytes[3 * i + 2] = (byte) colour;
    }
    return new ImageData(width, height, 24, RGB_PALETTE, 1, bytes);
  }

  /** The same, from an image. */
  public static ImageData pixels(BufferedImage source) {
    int[] rgb =
        source.getRGB(0, 0, source.getWidth(), source.getHeight(), null, 0, source.getWidth());
    return pixels(source.getWidth(), source.getHeight(), i -> rgb[i]);
  }

  /** Shows some pixels, or none. */
  public void set(Optional<ImageData> pixels) {
    image.ifPresent(Image::dispose);
    image =
        pixels.filter(data -> !owner.isDisposed()).map(data -> new Image(owner.getDisplay(), data));
  }

  /** Whether it has none. */
  public boolean isEmpty() {
    return image.isEmpty();
  }

  /** Draws it stretched over a rectangle. */
  public void draw(GC pen, double x, double y, double width, double height) {
    image.ifPresent(
        own -> {
          Rectangle size = own.getBounds();
          Transform transform =
              new Transform(
                  pen.getDevice(),
                  (float) (width / size.width),
                  0,
                  0,
                  (float) (height / size.height),
                  (float) x,
                  (float) y);
          pen.setTransform(transform);
          pen.drawImage(own, 0, 0);
          pen.setTransform(null);
          transform.dispose();
        });
  }

  /** Draws it as large as fits in the middle of a rectangle, in its own proportions. */
  public void fit(GC pen, Rectangle room) {
    image.map(Image::getBounds).ifPresent(size -> drawCentred(size, room, pen));
  }

  private void drawCentred(Rectangle size, Rectangle room, GC pen) {
    double scale = Math.min(room.width / (double) size.width, room.height / (double) size.height);
    draw(
        pen,
        room.x + (room.width - scale * size.width) / 2,
        room.y + (room.height - scale * size.height) / 2,
        scale * size.width,
        scale * size.height);
  }
}
