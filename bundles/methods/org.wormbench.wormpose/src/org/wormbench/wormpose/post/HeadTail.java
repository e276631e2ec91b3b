package org.wormbench.wormpose.post;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.postprocess.Footage;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.postprocess.PostSettings;
import org.wormbench.signal.Angles;

/** The paper's head-tail assignment. */
@Component
public final class HeadTail implements PostProcessor {
  /** A frame continues a segment if it is within this angle of a frame at most this long before. */
  private static final double CONTINUOUS = Math.toRadians(30);

  private static final double WINDOW_SECONDS = 0.2;
  private static final double LEAST_SECONDS = 0.2;
  private static final int LEAST_LABELS = 6;
  private static final double NEIGHBOUR_SECONDS = 1;

  /** Rows that share a head, each with which of its two estimates that is. */
  private static final class Segment {
    private final NavigableMap<Integer, Integer> choices = new TreeMap<>();
    private boolean oriented;

    void orient(double agreement) {
      if (agreement < 0) {
        choices.replaceAll((row, choice) -> 1 - choice);
      }
      oriented = true;
    }

    /** The direction from head to tail in a row. */
    double heading(PoseSeries series, int row) {
      return HeadTail.heading(Centerline.ofAngles(angles(series, row, choices.get(row)), 1));
    }
  }

  @Override
  public String id() {
    return "head-tail";
  }

  @Override
  public String help() {
    return "Chains frames of like posture into segments, and turns each head first by the labels or by a neighbour. Drops what it cannot orient, so it needs about 5 frames a second.";
  }

  @Override
  public PoseSeries apply(
      PoseSeries series, Footage footage, PostSettings settings, Progress progress) {
    List<Segment> segments = segments(series);
    segments.forEach(segment -> orientByLabels(segment, series, footage));
    // Once in each direction of time, because a segment that has been oriented can orient the next.
    for (int i = 1; i < segments.size(); i++) {
      orientBy(segments.get(i - 1), segments.get(i), series);
    }
    for (int i = segments.size() - 1; i > 0; i--) {
      orientBy(segments.get(i), segments.get(i - 1), series);
    }
    Map<Integer, Integer> choices = new HashMap<>();
    segments.stream()
        .filter(segment -> segment.oriented)
        .forEach(segment -> choices.putAll(segment.choices));
    return series.withRows(
        row ->
            choices.containsKey(row)
                ? List.of(series.rows().get(row).get(choices.get(row)))
                : List.of());
  }

  private static double[] angles(PoseSeries series, int row, int choice) {
    return series.rows().get(row).get(choice).angles();
  }

  private static boolean isOpen(PoseSeries series, int row) {
    return series.rows().get(row).size() == 2;
  }

  private static List<Segment> segments(PoseSeries series) {
    List<Segment> segments = new ArrayList<>();
    int row = 0;
    while (row < series.rows().size()) {
      if (isOpen(series, row)) {
        Segment segment = chain(series, row);
        if (segment.choices.size() >= LEAST_SECONDS * series.framesPerSecond() - 1e-9) {
          segments.add(segment);
        }
        row = segment.choices.lastKey();
      }
      row++;
    }
    return segments;
  }

  /** Follows a posture for as long as it can. A frame that jumps is passed over, and so dropped. */
  private static Segment chain(PoseSeries series, int start) {
    int window = Math.max(1, (int) Math.round(WINDOW_SECONDS * series.framesPerSecond()));
    Segment segment = new Segment();
    segment.choices.put(start, 0);
    for (int row = start + 1;
        row < series.rows().size() && row <= segment.choices.lastKey() + window;
        row++) {
      if (isOpen(series, row)) {
        double[] last =
            angles(series, segment.choices.lastKey(), segment.choices.lastEntry().getValue());
        double first = Angles.distance(last, angles(series, row, 0));
        double second = Angles.distance(last, angles(series, row, 1));
        if (Math.min(first, second) <= CONTINUOUS) {
          segment.choices.put(row, first <= second ? 0 : 1);
        }
      }
    }
    return segment;
  }

  private static double heading(Centerline line) {
    return Math.atan2(line.y(line.size() - 1) - line.y(0), line.x(line.size() - 1) - line.x(0));
  }

  private static void orientByLabels(Segment segment, PoseSeries series, Footage footage) {
    DoubleSummaryStatistics cosines =
        segment.choices.keySet().stream()
            .flatMap(
                row ->
                    footage
                        .label(row)
                        .map(label -> Math.cos(heading(label) - segment.heading(series, row)))
                        .stream())
            .mapToDouble(Double::doubleValue)
            .summaryStatistics();
    if (cosines.getCount() >= LEAST_LABELS) {
      segment.orient(cosines.getAverage());
    }
  }

  private static void orientBy(Segment known, Segment open, PoseSeries series) {
    boolean isLater = open.choices.firstKey() > known.choices.firstKey();
    int from = isLater ? known.choices.lastKey() : known.choices.firstKey();
    int to = isLater ? open.choices.firstKey() : open.choices.lastKey();
    if (known.oriented
        && !open.oriented
        && Math.abs(to - from) <= NEIGHBOUR_SECONDS * series.framesPerSecond()) {
      open.orient(Math.cos(known.heading(series, from) - open.heading(series, to)));
    }
  }
}
