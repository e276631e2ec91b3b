package org.wormbench.workbench.views.video;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.graphics.GC;
import org.wormbench.api.recording.Frame;
import org.wormbench.commands.pose.settings.FramePoint;
import org.wormbench.project.DrawnCircle;
import org.wormbench.project.ProjectEntry;
import org.wormbench.report.chart.Palette;
import org.wormbench.workbench.state.ViewOptions;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.views.canvas.ThemedCanvas;
import org.wormbench.workbench.views.canvas.Viewport;

/**
 * Draws the arena, wells and regions on the video as circles, and takes clicks on worms and on what
 * is none.
 */
final class DrawingTools {
  private static final double LEAST_RADIUS_PX = 4;
  private static final Map<ViewOptions.Tool, DrawnCircle.Kind> KINDS =
      Map.of(
          ViewOptions.Tool.ARENA,
          DrawnCircle.Kind.ARENA,
          ViewOptions.Tool.WELL,
          DrawnCircle.Kind.WELL,
          ViewOptions.Tool.PLACE,
          DrawnCircle.Kind.REGION);
  private final Workbench bench;
  private final Viewport zoom;

  DrawingTools(Workbench bench, Viewport zoom) {
    this.bench = bench;
    this.zoom = zoom;
  }

  /** Whether a tool is one of these. */
  static boolean has(ViewOptions.Tool tool) {
    return KINDS.containsKey(tool)
        || tool == ViewOptions.Tool.WORM
        || tool == ViewOptions.Tool.NOT_WORM;
  }

  /**
   * Ends a drag between two places of a frame. The tool stays in use, for the next well or click.
   */
  void finish(double[] from, double[] to, Frame image) {
    ViewOptions.Tool tool = bench.viewOptions().tool();
    double radius = Math.rint(Math.hypot(to[0] - from[0], to[1] - from[1]));
    int x = (int) Math.round(from[0]);
    int y = (int) Math.round(from[1]);
    if (!KINDS.containsKey(tool)) {
      if (x >= 0 && y >= 0 && x < image.width() && y < image.height()) {
        bench.session().click(x, y, tool == ViewOptions.Tool.WORM);
      }
    } else if (radius >= LEAST_RADIUS_PX) {
      (tool == ViewOptions.Tool.PLACE
              ? bench
                  .dialogs()
                  .askText(
                      "What is this region called? For a chemotaxis index, begin with the word test or control.")
              : Optional.of(""))
          .ifPresent(
              name -> bench.session().draw(new DrawnCircle(KINDS.get(tool), name, x, y, radius)));
    }
  }

  /** Draws the circle of a drag in progress. */
  void preview(GC pen, double[] from, double[] to) {
    Optional.ofNullable(KINDS.get(bench.viewOptions().tool()))
        .ifPresent(
            kind ->
                draw(
                    pen,
                    new DrawnCircle(
                        kind, "", from[0], from[1], Math.hypot(to[0] - from[0], to[1] - from[1]))));
  }

  /** Draws an entry's circles, and its clicks in the frame at the cursor. */
  void draw(GC pen, ProjectEntry entry) {
    entry.drawn().forEach(circle -> draw(pen, circle));
    mark(pen, entry.clicks().worms(), Palette.GREEN);
    mark(pen, entry.clicks().others(), Palette.ORANGE);
  }

  private void mark(GC pen, List<FramePoint> clicks, int rgb) {
    clicks.stream()
        .filter(click -> click.frame() == bench.timeCursor().frame())
        .forEach(
            click ->
                ThemedCanvas.dot(
                    pen, Theme.colour(rgb), zoom.canvasX(click.x()), zoom.canvasY(click.y()), 4));
  }

  private void draw(GC pen, DrawnCircle circle) {
    int radius = (int) (zoom.scale() * circle.radius());
    int x = (int) zoom.canvasX(circle.x());
    int y = (int) zoom.canvasY(circle.y());
    pen.setLineWidth(2);
    pen.setForeground(
        Theme.colour(circle.kind() == DrawnCircle.Kind.REGION ? Palette.GREEN : Palette.ORANGE));
    pen.drawOval(x - radius, y - radius, 2 * radius, 2 * radius);
    ThemedCanvas.text(pen, circle.name(), x, y - radius - 2, 0.5, 1);
  }
}
