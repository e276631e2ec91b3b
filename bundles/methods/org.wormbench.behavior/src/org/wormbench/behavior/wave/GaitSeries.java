package org.wormbench.behavior.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.behavior.states.HiddenMarkovModel;
import org.wormbench.behavior.trace.WormPosture;
import org.wormbench.behavior.trace.WormTrace;

/**
 * The gait in each row of a trace, from its postures alone. The trace is cut into moves, each a
 * change of posture of one size, so neither the pace nor the frame rate matters. A swimmer's moves
 * lie nearly all in the C and the S shape, and its bends are shallow. A crawler's are shorter, or
 * else much deeper.
 */
public final class GaitSeries {
  /** Postures are reduced to so many cosines, of which the first two are the C and the S. */
  private static final int MODES = 6;

  private static final double[][] COSINES =
      IntStream.rangeClosed(1, MODES)
          .mapToObj(
              mode ->
                  IntStream.range(0, WormPosture.ANGLES)
                      .mapToDouble(
                          i ->
                              Math.sqrt(2)
                                  / WormPosture.ANGLES
                                  * Math.cos(Math.PI * mode * (i + 0.5) / WormPosture.ANGLES))
                      .toArray())
          .toArray(double[][]::new);

  /** A move changes the angles by this many radians, as a root mean square. */
  private static final double MOVE = 0.12;

  /** A worm that makes no move for this long is still. */
  private static final double STILL_SECONDS = 3;

  /** A shorter stretch is still if it has fewer moves than this. */
  private static final int LEAST_MOVES = 3;

  /** A move may span a gap of this length. */
  private static final double GAP_SECONDS = 2;

  /**
   * A swimmer's curvature stays under this many radians a body length, as a root mean square, but
   * for its curls.
   */
  private static final double DEEP = 4;

  /**
   * A change of gait is rare, so that a deep turn, whose few moves are like a swimmer's, does not
   * count as one.
   */
  private static final double SWITCH = 1e-4;

  /**
   * The states are crawling and swimming. They divide at a share of 0.75, which is that of a wave
   * of 0.9 body lengths.
   */
  private static final HiddenMarkovModel MEDIA =
      new HiddenMarkovModel(
          new double[] {0.5, 0.5},
          new double[][] {{1 - SWITCH, SWITCH}, {SWITCH, 1 - SWITCH}},
          new double[][] {{0.5}, {1}},
          new double[][] {{0.25}, {0.25}});

  private final Gait[] gaits;
  private final BitSet inLiquid = new BitSet();
  private final BitSet moveEnds = new BitSet();

  /**
   * From one row to a later one, with the share of the change that lies in the C and the S, less
   * for a deep bend.
   */
  private record Move(int from, int to, double share) {}

  /** Tells the gaits. With fewer than two postures a second, none is known. */
  public GaitSeries(WormTrace trace) {
    gaits = new Gait[trace.size()];
    List<Move> moves = new ArrayList<>();
    for (int[] rows :
        trace.interval() > WormTrace.BRIDGE_SECONDS
            ? List.<int[]>of()
            : trace.stretches(GAP_SECONDS)) {
      List<Move> own = moves(trace, rows);
      if (trace.seconds()[rows[rows.length - 1]] - trace.seconds()[rows[0]] >= 1
          || own.size() >= LEAST_MOVES) {
        Arrays.stream(rows).forEach(row -> gaits[row] = Gait.STILL);
      }
      if (own.size() >= LEAST_MOVES) {
        own.forEach(move -> moving(trace, move.from(), move.to()));
        moving(trace, own.get(own.size() - 1).to(), rows[rows.length - 1]);
        moves.addAll(own);
      }
    }
    int[] media =
        moves.isEmpty()
            ? new int[0]
            : MEDIA.viterbi(
                moves.stream().map(move -> new double[] {move.share()}).toArray(double[][]::new));
    for (int i = 0; i < media.length; i++) {
      inLiquid.set(
          i == 0 ? 0 : moves.get(i).from(),
          i + 1 == media.length ? gaits.length : moves.get(i + 1).from(),
          media[i] == 1);
      moveEnds.set(moves.get(i).to());
    }
    inLiquid.stream()
        .filter(row -> gaits[row] == Gait.CRAWL)
        .forEach(row -> gaits[row] = Gait.SWIM);
  }

  private void moving(WormTrace trace, int from, int to) {
    if (trace.seconds()[to] - trace.seconds()[from] < STILL_SECONDS) {
      IntStream.rangeClosed(from, to)
          .filter(row -> gaits[row] != null)
          .forEach(row -> gaits[row] = Gait.CRAWL);
    }
  }

  private static List<Move> moves(WormTrace trace, int[] rows) {
    List<Move> moves = new ArrayList<>();
    int from = rows[0];
    double[] before = modes(trace.postures()[from]);
    for (int row : rows) {
      double[] now = modes(trace.postures()[row]);
      double distance = MathArrays.distance(before, now);
      if (distance >= MOVE) {
        moves.add(
            new Move(
                from,
                row,
                (Math.pow(now[0] - before[0], 2) + Math.pow(now[1] - before[1], 2))
                    / (distance * distance)
                    * Math.min(1, DEEP / curvature(now))));
        from = row;
        before = now;
      }
    }
    return moves;
  }

  private static double curvature(double[] modes) {
    return Math.PI
        * Math.sqrt(
            IntStream.range(0, MODES)
                .mapToDouble(mode -> Math.pow((mode + 1) * modes[mode], 2))
                .sum());
  }

  private static double[] modes(WormPosture posture) {
    double[] modes = new double[MODES];
    Arrays.setAll(modes, mode -> mode(posture, mode));
    return modes;
  }

  /** A posture's amplitude of the C shape (0) or the S shape (1). */
  static double mode(WormPosture posture, int mode) {
    return posture.projection(COSINES[mode]);
  }

  /** The gait in a row, if it is known. */
  public Optional<Gait> at(int row) {
    return Optional.ofNullable(gaits[row]);
  }

  /** Whether a row has a gait. */
  public boolean is(int row, Gait gait) {
    return gaits[row] == gait;
  }

  /** Whether the worm swims in a row, or rests there after swimming. */
  public boolean isInLiquid(int row) {
    return inLiquid.get(row);
  }

  /** Whether a move ends in a row. */
  boolean endsMove(int row) {
    return moveEnds.get(row);
  }

  /** A copy of some values with NaN in the rows in liquid. */
  public float[] onAgar(float[] values) {
    float[] kept = values.clone();
    inLiquid.stream().forEach(row -> kept[row] = Float.NaN);
    return kept;
  }
}
