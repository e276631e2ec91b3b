package org.wormbench.synthesis;

import java.util.Arrays;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.synthesis.Template;
import org.wormbench.imaging.Plane;

/**
 * The image synthesis of Hebert et al. 2021: bends a real worm into another posture, by moving
 * small rectangles from along its centerline to the same places along another.
 *
 * @param thickness a patch's width, as a multiple of the body's
 * @param headLast whether the head is drawn last, and so lies on top
 * @param magnification of the body's width
 */
public record PatchWarp(double thickness, boolean headLast, double magnification) {
  /** The paper's values without augmentation, by which a posture is scored. */
  public static final PatchWarp PLAIN = new PatchWarp(1.2, true, 1);

  /** A patch spans this fraction of the joints, rounded down. */
  private static final int PATCHES_A_BODY = 16;

  /** Marks a pixel that no patch has reached. A level of 0 cannot, because a worm may be black. */
  private static final int EMPTY = -1;

  /** Draws a line with as many points as the template's, in a square image. */
  public Plane draw(Template template, Centerline line, int side) {
    int[] levels = new int[side * side];
    Arrays.fill(levels, EMPTY);
    int step = Math.max(1, line.size() / PATCHES_A_BODY);
    int patches = line.size() - step;
    for (int i = 0; i < patches; i++) {
      int joint = headLast ? patches - 1 - i : i;
      paste(template, line, joint, joint + step, levels, side);
    }
    boolean[] inside = outline(template, line, side);
    for (int i = 0; i < levels.length; i++) {
      levels[i] = levels[i] == EMPTY ? template.background() : levels[i];
    }
    Plane image = new Plane(side, side);
    Arrays.fill(image.values(), template.background());
    for (int y = 1; y < side - 1; y++) {
      for (int at = y * side + 1; at < (y + 1) * side - 1; at++) {
        if (inside[at]) {
          image.values()[at] = SmallImages.median(levels, at, side);
        }
      }
    }
    return image;
  }

  /** Half a patch's width at a joint, in the template's pixels. */
  private double radius(Template template, int joint) {
    return Math.max(1, thickness * template.width(joint / (template.line().size() - 1.0)) / 2);
  }

  /** Maps one rectangle. Where it meets earlier ones, the two are averaged. */
  private void paste(Template template, Centerline line, int from, int to, int[] levels, int side) {
    Centerline source = template.line();
    double dx = line.x(to) - line.x(from);
    double dy = line.y(to) - line.y(from);
    double length = Math.sqrt(dx * dx + dy * dy) + 1e-9;
    double sourceX = source.x(to) - source.x(from);
    double sourceY = source.y(to) - source.y(from);
    double sourceAcross =
        1 / (magnification * Math.sqrt(sourceX * sourceX + sourceY * sourceY) + 1e-9);
    double radius = radius(template, (from + to) / 2) * magnification + 0.5;
    // The end patches run on past the tips, to fill the outline's round ends.
    double first = from == 0 ? -radius / length : 0;
    double last = to == line.size() - 1 ? 1 + radius / length : 1;
    Box box =
        around(line, from, to, first < 0 || last > 1 ? 1.5 * radius : radius).clipped(side, side);
    for (int y = box.y(); y < box.y() + box.height(); y++) {
      for (int x = box.x(); x < box.x() + box.width(); x++) {
        double along = ((x - line.x(from)) * dx + (y - line.y(from)) * dy) / (length * length);
        double across = ((y - line.y(from)) * dx - (x - line.x(from)) * dy) / length;
        if (along >= first && along <= last && Math.abs(across) <= radius) {
          int level =
              level(
                  template,
                  source.x(from) + along * sourceX - across * sourceAcross * sourceY,
                  source.y(from) + along * sourceY + across * sourceAcross * sourceX);
          int at = y * side + x;
          levels[at] = levels[at] == EMPTY ? level : (levels[at] + level + (from & 1)) / 2;
        }
      }
    }
  }

  private static Box around(Centerline line, int from, int to, double margin) {
    int left = (int) Math.ceil(Math.min(line.x(from), line.x(to)) - margin);
    int top = (int) Math.ceil(Math.min(line.y(from), line.y(to)) - margin);
    return new Box(
        left,
        top,
        (int) (Math.max(line.x(from), line.x(to)) + margin) - left + 1,
        (int) (Math.max(line.y(from), line.y(to)) + margin) - top + 1);
  }

  private static int level(Template template, double x, double y) {
    Frame image = template.image();
    if (x < 0 || y < 0 || x >= image.width() - 1 || y >= image.height() - 1) {
      return template.background();
    }
    int left = (int) x;
    int top = (int) y;
    double upper =
        image.level(left, top) + (x - left) * (image.level(left + 1, top) - image.level(left, top));
    double lower =
        image.level(left, top + 1)
            + (x - left) * (image.level(left + 1, top + 1) - image.level(left, top + 1));
    return (int) (upper + (y - top) * (lower - upper) + 0.5);
  }

  /** The pixels within the expected outline, which trims the corners of the patches. */
  private boolean[] outline(Template template, Centerline line, int side) {
    boolean[] inside = new boolean[side * side];
    for (int joint = 0; joint < line.size() - 1; joint++) {
      double radius = radius(template, joint) * magnification + 0.5;
      double dx = line.x(joint + 1) - line.x(joint);
      double dy = line.y(joint + 1) - line.y(joint);
      double inverse = 1 / (dx * dx + dy * dy + 1e-9);
      Box box = around(line, joint, joint + 1, radius).clipped(side, side);
      for (int y = box.y(); y < box.y() + box.height(); y++) {
        for (int x = box.x(); x < box.x() + box.width(); x++) {
          if (!inside[y * side + x]) {
            double offsetX = x - line.x(joint);
            double offsetY = y - line.y(joint);
            double along = (offsetX * dx + offsetY * dy) * inverse;
            along = along < 0 ? 0 : along > 1 ? 1 : along;
            inside[y * side + x] =
                Math.pow(offsetX - along * dx, 2) + Math.pow(offsetY - along * dy, 2)
                    <= radius * radius;
          }
        }
      }
    }
    return inside;
  }
}
