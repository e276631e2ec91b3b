package org.wormbench.workbench.views.video;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.commands.pose.edits.DoubtfulFrames;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.commands.pose.edits.TrackedWorms;
import org.wormbench.report.chart.Palette;
import org.wormbench.tracking.result.Contact;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.TimeCursor;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.views.canvas.PixelAxis;
import org.wormbench.workbench.views.canvas.ThemedCanvas;
import org.wormbench.workbench.views.canvas.TimeScrubber;

/** The whole recording as a bar, with its doubtful and edited frames. */
final class SeekBar extends ThemedCanvas {
  private static final int BINS = 2000;
  private static final int MARGIN = 10;
  private static final int TOP = 6;
  private static final int HEIGHT = 12;

  /** Under the bar, the tracks of several worms share so many lanes of this height. */
  private static final int MAX_LANES = 6;

  private static final int LANE = 4;

  private final JobQueue surveying;
  private Marks marks = new Marks(new BitSet(), new BitSet(), new BitSet());

  /** Which bins have a frame of each kind. */
  private record Marks(BitSet analysed, BitSet edited, BitSet doubtful) {}

  SeekBar(Composite parent, Workbench bench) {
    super(parent, bench, "Seek bar", Topic.CURSOR, Topic.PROJECT);
    bench.keep(
        canvas(),
        () -> {
          GridDataFactory.fillDefaults()
              .grab(true, false)
              .hint(20, TOP + HEIGHT + lanes() * LANE + 22)
              .applyTo(canvas());
          canvas().requestLayout();
        },
        Topic.POSES);
    canvas()
        .setToolTipText(
            "Orange: doubtful. Green: edited. Red: a doubtful contact. Shift-drag marks a stretch.");
    surveying = bench.newQueue("surveying");
    TimeScrubber scrubbing = new TimeScrubber(bench.timeCursor());
    onPoint(event -> scrubbing.point(event, time(canvas().getSize().x - MARGIN, MARGIN)));
    bench.keep(canvas(), this::survey, Topic.POSES);
  }

  private int lanes() {
    int worms = bench().editSession().trackedWorms().worms().size();
    return worms > 1 ? Math.min(MAX_LANES, worms) : 0;
  }

  /**
   * Each track in its colour, and darker where it is in a contact. A doubtful contact is also
   * marked in the bar.
   */
  private void drawTracks(GC pen, PixelAxis time) {
    TrackedWorms trackedWorms = bench().editSession().trackedWorms();
    IntUnaryOperator px = frame -> (int) time.px(bench().timeCursor().secondsOf(frame));
    Map<String, Integer> tops = new HashMap<>();
    for (EditedPoses poses : lanes() == 0 ? List.<EditedPoses>of() : trackedWorms.worms()) {
      int left = px.applyAsInt(poses.frame(0));
      tops.put(poses.worm(), TOP + HEIGHT + 1 + tops.size() % MAX_LANES * LANE);
      pen.setBackground(Theme.colour(Palette.ofWorm(poses.worm())));
      pen.fillRectangle(
          left,
          tops.get(poses.worm()),
          px.applyAsInt(poses.frame(poses.size() - 1)) - left + 1,
          LANE - 1);
    }
    for (Contact contact : trackedWorms.contacts()) {
      int left = px.applyAsInt(contact.firstFrame());
      int width = Math.max(2, px.applyAsInt(contact.lastFrame()) - left);
      pen.setBackground(look().ink());
      Stream.of(contact.worm(), contact.other())
          .filter(tops::containsKey)
          .forEach(worm -> pen.fillRectangle(left, tops.get(worm) + 1, width, 1));
      pen.setBackground(Theme.colour(Palette.VERMILION));
      pen.fillRectangle(left, TOP, width, contact.isDoubtful() ? HEIGHT / 2 : 0);
    }
  }

  private PixelAxis time(int endPx, int startPx) {
    TimeCursor timeCursor = bench().timeCursor();
    return new PixelAxis(
        timeCursor.secondsOf(timeCursor.frames().first()),
        timeCursor.secondsOf(timeCursor.frames().last()),
        startPx,
        endPx);
  }

  private void survey() {
    Optional<EditedPoses> selected = bench().editSession().poses();
    PixelAxis bins = time(BINS, 0);
    surveying.latest(
        () -> {
          Marks found = new Marks(new BitSet(), new BitSet(), new BitSet());
          selected.ifPresent(
              poses ->
                  IntStream.range(0, poses.size())
                      .forEach(
                          row -> {
                            int from = (int) Math.max(0, bins.px(poses.seconds()[row]));
                            int nextX =
                                (int) bins.px(poses.seconds()[Math.min(poses.size() - 1, row + 1)]);
                            int to = Math.max(from + 1, nextX);
                            found.analysed().set(from, to);
                            (!new DoubtfulFrames(poses).of(row).isEmpty()
                                    ? found.doubtful()
                                    : poses.isEdited(row) ? found.edited() : found.analysed())
                                .set(from, to);
                          }));
          return found;
        },
        found -> {
          marks = found;
          canvas().redraw();
        },
        bench().dialogs()::error);
  }

  @Override
  protected void paint(GC pen, Rectangle area) {
    PixelAxis time = time(area.width - MARGIN, MARGIN);
    pen.setBackground(look().rule());
    pen.fillRectangle(MARGIN, TOP, area.width - 2 * MARGIN, HEIGHT);
    if (!bench().timeCursor().hasFrames()) {
      return;
    }
    PixelAxis bins = new PixelAxis(0, BINS, time.startPx(), time.endPx());
    pen.setAlpha(110);
    bands(pen, bins, marks.analysed(), Palette.GREY);
    pen.setAlpha(255);
    bands(pen, bins, marks.edited(), Palette.GREEN);
    bands(pen, bins, marks.doubtful(), Palette.ORANGE);
    bench()
        .session()
        .entry()
        .flatMap(entry -> entry.scope().frames())
        .ifPresent(
            frames -> {
              int left = (int) time.px(bench().timeCursor().secondsOf(frames.first()));
              pen.setBackground(look().accent());
              pen.fillRectangle(
                  left,
                  TOP - 4,
                  (int) time.px(bench().timeCursor().secondsOf(frames.last())) - left + 1,
                  3);
            });
    drawTracks(pen, time);
    int bottom = TOP + HEIGHT + lanes() * LANE;
    if (bench().session().viewer().filter(viewer -> !viewer.isTimed()).isPresent()) {
      new PixelAxis(0, bench().timeCursor().frames().last(), time.startPx(), time.endPx())
          .drawAcross(pen, look(), bottom, " frames");
    } else {
      time.drawTime(pen, look(), bottom);
    }
    time.drawCursor(pen, bench(), TOP - 4, bottom + 3);
  }

  private static void bands(GC pen, PixelAxis bins, BitSet set, int rgb) {
    pen.setBackground(Theme.colour(rgb));
    for (int from = set.nextSetBit(0); from >= 0; from = set.nextSetBit(set.nextClearBit(from))) {
      pen.fillRectangle(
          (int) bins.px(from),
          TOP,
          Math.max(2, (int) bins.px(set.nextClearBit(from)) - (int) bins.px(from)),
          HEIGHT);
    }
  }
}
