package org.wormbench.workbench.views.video;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;

/** Finds room for a worm's tag. */
final class TagPlace {
  private TagPlace() {}

  /**
   * The top left of a tag that touches a worm's box from outside, on the side where it is in view
   * and covers the least of any other.
   */
  static Point beside(Rectangle worm, Point size, List<Rectangle> all, Rectangle view) {
    int x = worm.x + (worm.width - size.x) / 2;
    int y = worm.y + (worm.height - size.y) / 2;
    return Stream.of(
            new Point(x, worm.y - size.y),
            new Point(x, worm.y + worm.height),
            new Point(worm.x - size.x, y),
            new Point(worm.x + worm.width, y))
        .min(
            Comparator.comparingInt(
                at -> {
                  Rectangle tag = new Rectangle(at.x, at.y, size.x, size.y);
                  return all.stream().mapToInt(other -> shared(tag, other)).sum()
                      - 2 * shared(tag, view);
                }))
        .orElseThrow();
  }

  private static int shared(Rectangle one, Rectangle other) {
    Rectangle both = one.intersection(other);
    return both.width * both.height;
  }
}
