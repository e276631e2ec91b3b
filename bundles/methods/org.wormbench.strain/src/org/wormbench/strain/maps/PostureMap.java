package org.wormbench.strain.maps;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.wormbench.signal.SavitzkyGolayFilter;
import org.wormbench.signal.Sorted;

/**
 * An embedding against time, with the fragments of all of a recording's worms end to end.
 *
 * @param rows each value of the embedding in each column; 0 in a gap
 * @param known the columns that are in no gap
 */
public record PostureMap(float[][] rows, BitSet known, List<Piece> pieces) {
  /** The time from one column to the next. */
  public static final double STEP_SECONDS = 0.04;

  /** Postures are interpolated where less than this is missing. */
  private static final double FILLED_SECONDS = 0.25;

  /** A longer gap ends a fragment, so that a worm that is lost for long costs nothing. */
  private static final double KEPT_SECONDS = 5;

  private static final int JOINT_COLUMNS = 16;
  private static final SavitzkyGolayFilter IN_TIME = new SavitzkyGolayFilter(7, 3);

  /** One fragment of one worm's track, from some column on. */
  public record Piece(String worm, double startSeconds, int first, int columns) {
    /** The time in the recording of a column of the map. */
    public double seconds(int column) {
      return startSeconds + (column - first) * STEP_SECONDS;
    }
  }

  /** Resamples, smooths and joins some worms, of which one at least has a posture. */
  public static PostureMap of(List<PostureSeries> worms) {
    List<PostureSeries> fragments =
        worms.stream().flatMap(worm -> worm.split(KEPT_SECONDS).stream()).toList();
    List<Piece> pieces = new ArrayList<>();
    int first = 0;
    for (PostureSeries fragment : fragments) {
      double[] seconds = fragment.seconds();
      int columns = (int) ((seconds[seconds.length - 1] - seconds[0]) / STEP_SECONDS + 1e-6) + 1;
      pieces.add(new Piece(fragment.worm(), seconds[0], first, columns));
      first += columns + JOINT_COLUMNS;
    }
    PostureMap map =
        new PostureMap(
            new float[fragments.get(0).values().get(0).length][first - JOINT_COLUMNS],
            new BitSet(),
            pieces);
    for (int i = 0; i < pieces.size(); i++) {
      for (PostureSeries run : fragments.get(i).split(FILLED_SECONDS)) {
        map.fill(run, pieces.get(i));
      }
    }
    return map;
  }

  private void fill(PostureSeries run, Piece piece) {
    double[] seconds = run.seconds();
    int last = seconds.length - 1;
    int from =
        piece.first() + (int) Math.ceil((seconds[0] - piece.startSeconds()) / STEP_SECONDS - 1e-6);
    int to =
        piece.first() + (int) ((seconds[last] - piece.startSeconds()) / STEP_SECONDS + 1e-6) + 1;
    if (to <= from) {
      return;
    }
    double[][] even = new double[rows.length][to - from];
    for (int column = from; column < to; column++) {
      int below = Math.max(0, Sorted.floor(seconds, piece.seconds(column)));
      int above = Math.min(last, below + 1);
      double share =
          above == below
              ? 0
              : (piece.seconds(column) - seconds[below]) / (seconds[above] - seconds[below]);
      float[] before = run.values().get(below);
      float[] after = run.values().get(above);
      for (int row = 0; row < rows.length; row++) {
        even[row][column - from] = before[row] + share * (after[row] - before[row]);
      }
    }
    for (int row = 0; row < rows.length; row++) {
      double[] smooth = IN_TIME.of(even[row]);
      for (int i = 0; i < smooth.length; i++) {
        rows[row][from + i] = (float) smooth[i];
      }
    }
    known.set(from, to);
  }

  /** The number of columns. */
  public int columns() {
    return rows[0].length;
  }

  /** The time for which it has postures. */
  public double knownSeconds() {
    return known.cardinality() * STEP_SECONDS;
  }

  /** The map whose rows are these weighted sums of this one's. */
  public PostureMap times(double[][] weights) {
    float[][] sums = new float[weights.length][columns()];
    for (int to = 0; to < sums.length; to++) {
      for (int from = 0; from < rows.length; from++) {
        float weight = (float) weights[to][from];
        float[] sum = sums[to];
        float[] row = rows[from];
        for (int i = 0; weight != 0 && i < sum.length; i++) {
          sum[i] += weight * row[i];
        }
      }
    }
    return new PostureMap(sums, known, pieces);
  }
}
