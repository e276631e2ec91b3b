package org.wormbench.tests.support;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;

/** Draws a {@link RigScene} with Java's strokes, in layers of contrast in which a worm has 1. */
final class RigPainter {
  private final RigScene scene;
  private final int side;
  private final double widthPx;
  private final double contrast;
  private final double noise;
  private final double trackDepth;
  private final Plane plate;

  RigPainter(RigScene scene) {
    this.scene = scene;
    side = scene.sidePx();
    SplittableRandom random = new SplittableRandom(~scene.seed());
    widthPx = Math.max(2.1, scene.lengthPx() / random.nextDouble(10, 15));
    contrast = random.nextDouble(30, 110);
    noise = contrast * random.nextDouble(0.02, 0.08);
    trackDepth = random.nextDouble(0.2, 0.5);
    plate = new Plane(side, side);
    if (scene.has(Hazard.TRACKS)) {
      for (int i = 0; i < 4; i++) {
        Centerline path = wander(random, 2.5 * scene.lengthPx(), 0.7);
        motionPrior(plate, path, trackDepth * random.nextDouble(0.4, 1));
      }
    }
    if (scene.has(Hazard.DIRT)) {
      add(plate, layer(pen -> dirt(pen, random)), 1.2);
    }
    if (scene.has(Hazard.RIM) || scene.has(Hazard.WELLS)) {
      add(plate, layer(this::walls), 1.6);
    }
  }

  private Plane layer(Consumer<Graphics2D> drawing) {
    BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.translate(0.5, 0.5);
    drawing.accept(pen);
    pen.dispose();
    Plane layer = new Plane(side, side);
    image.getRaster().getSamples(0, 0, side, side, 0, layer.values());
    return layer;
  }

  private static void add(Plane sum, Plane layer, double gain) {
    for (int i = 0; i < sum.values().length; i++) {
      sum.values()[i] += (float) (gain / 255 * layer.values()[i]);
    }
  }

  private static void stroke(Graphics2D pen, Shape shape, double width, double strength) {
    pen.setColor(new Color(0x010101 * (int) (255 * strength)));
    pen.setStroke(new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(shape);
  }

  private static Shape shape(Centerline line) {
    Path2D path = new Path2D.Double();
    path.moveTo(line.x(0), line.y(0));
    IntStream.range(1, line.size()).forEach(i -> path.lineTo(line.x(i), line.y(i)));
    return path;
  }

  private Centerline wander(SplittableRandom random, double length, double swing) {
    double[] angles = new double[100];
    double heading = random.nextDouble(7);
    for (int i = 0; i < angles.length; i++) {
      heading += 0.08 * random.nextGaussian();
      angles[i] = heading + swing * Math.sin(0.1 * i * length / scene.lengthPx());
    }
    return Centerline.ofAngles(angles, length)
        .transformed(1, random.nextDouble(side), random.nextDouble(side));
  }

  /** Two walls, and a pale floor between them. */
  private void motionPrior(Plane depth, Centerline path, double strength) {
    add(depth, layer(pen -> stroke(pen, shape(path), 0.9 * widthPx, 1)), strength);
    add(depth, layer(pen -> stroke(pen, shape(path), 0.35 * widthPx, 1)), -1.3 * strength);
  }

  private void dirt(Graphics2D pen, SplittableRandom random) {
    for (int i = 0; i < 14; i++) {
      double size = widthPx * random.nextDouble(0.3, i < 2 ? 2.2 : 0.9);
      stroke(
          pen,
          shape(wander(random, size * random.nextDouble(0.1, 0.9), 0)),
          size,
          random.nextDouble(0.3, 1));
    }
    stroke(
        pen,
        shape(wander(random, scene.lengthPx() * random.nextDouble(0.6, 3), 0)),
        widthPx * random.nextDouble(0.15, 0.45),
        random.nextDouble(0.3, 0.9));
  }

  private void walls(Graphics2D pen) {
    int count = scene.worms().size();
    for (int well = 0; well < (scene.has(Hazard.WELLS) ? 2 * RigScene.columns(count) : 1); well++) {
      Ellipse2D floor = scene.floor(well, count);
      for (int band = 0; band < 2; band++) {
        double out = widthPx * (0.6 + 1.3 * band);
        stroke(
            pen,
            new Ellipse2D.Double(
                floor.getX() - out,
                floor.getY() - out,
                floor.getWidth() + 2 * out,
                floor.getHeight() + 2 * out),
            widthPx * (1 - 0.4 * band),
            0.9 - 0.4 * band);
      }
    }
  }

  /** A pale, blunt head, a dark gut and a pointed tail. */
  private void body(Graphics2D pen, int worm, int frame) {
    boolean pale = scene.has(Hazard.PALE) && worm % 2 != 0;
    Centerline line = scene.worms().get(worm).get(frame);
    for (int core = 0; core < 2; core++) {
      for (int i = 1; i < line.size(); i++) {
        double place = (i - 0.5) / (line.size() - 1);
        double girth = Math.min(1, Math.min(0.4 + 3.5 * place, 0.15 + 3.2 * (1 - place)));
        double shade =
            Math.min(1, 0.65 + 1.6 * place)
                * (core == 0 ? 0.75 : 0.9 + 0.1 * Math.sin(3 * worm + 1.3 * i));
        stroke(
            pen,
            new Line2D.Double(line.x(i - 1), line.y(i - 1), line.x(i), line.y(i)),
            Math.max(2, widthPx * (pale ? 0.75 : 1)) * girth * (1 - 0.45 * core),
            shade * (pale ? 0.5 : 1));
      }
    }
  }

  private Plane depth(int frame) {
    Plane depth = new Plane(side, side, plate.values().clone());
    for (List<Centerline> worm :
        scene.has(Hazard.TRACKS) && !scene.has(Hazard.SWIMMING) && frame > 0
            ? scene.worms()
            : List.<List<Centerline>>of()) {
      int tail = Centerline.POINTS - 1;
      motionPrior(
          depth,
          Centerline.of(frame + 1, i -> worm.get(i).x(tail), i -> worm.get(i).y(tail)),
          trackDepth);
    }
    Plane worms =
        layer(
            pen ->
                IntStream.range(0, scene.worms().size()).forEach(worm -> body(pen, worm, frame)));
    for (int i = 0; i < worms.values().length; i++) {
      depth.values()[i] *= Math.max(0.3f, 1 - worms.values()[i] / 200);
    }
    double fading = scene.has(Hazard.BLEACHING) ? 1 - 0.5 * frame / scene.frames() : 1;
    add(depth, worms, fading * (scene.has(Hazard.HALO) ? 1.5 : 1));
    if (scene.has(Hazard.HALO)) {
      add(depth, Cv.blur(worms, 0.6 * widthPx), -0.9 * fading);
    }
    return Cv.blur(depth, Math.max(0.5, 0.06 * widthPx));
  }

  Frame frame(int frame) {
    Plane depth = depth(frame);
    SplittableRandom random = new SplittableRandom(scene.seed() * 1000 + frame);
    double lamp =
        scene.has(Hazard.FLICKER) ? random.nextDouble(0.9, 1.05) * (frame / 12 == 2 ? 1.2 : 1) : 1;
    double line = scene.has(Hazard.LIGHT_LINE) ? side * (frame - 10) / 25.0 : -side;
    int knock = scene.knock(frame);
    Plane image = new Plane(side, side);
    for (int i = 0; i < image.values().length; i++) {
      int x = i % side;
      double own = contrast * depth.at(Math.max(0, x - knock), Math.max(0, i / side - knock));
      double light = lamp * (scene.has(Hazard.SHADE) ? 1 - 0.5 * x * x / side / side : 1);
      double beam = 0.6 * contrast * Math.max(0, 1 - Math.abs(x - line) / widthPx);
      image.values()[i] =
          (float)
              (light * (scene.has(Hazard.DARK_FIELD) ? 25 + own : 185 - own)
                  + beam
                  + 2.4 * noise * (random.nextDouble() - random.nextDouble()));
    }
    return image.toFrame();
  }
}
