package org.wormbench.strain.maps;

/**
 * How the body wave travels at each of some columns of a map of angles.
 *
 * @param speeds toward the tail, which drives the worm forward, in body lengths a second
 * @param purities the share of the change of curvature that this travel explains
 * @param numbers the radians of the wave in a body length
 */
record WaveTravel(double[] speeds, double[] purities, double[] numbers) {
  /** Rates of change are taken over this many columns to each side. */
  static final int REACH = 3;

  /** Sums are pooled over this many of the given columns to each side. */
  private static final int POOLED = 3;

  private static final double SMALL = 1e-9;

  /** Takes columns whose neighbours within {@link #REACH} are known. */
  static WaveTravel of(float[][] angles, int[] columns) {
    double[] crossed = new double[columns.length];
    double[] steep = new double[columns.length];
    double[] quick = new double[columns.length];
    double[] bent = new double[columns.length];
    for (int at = 8; at <= 40; at += 4) {
      for (int i = 0; i < columns.length; i++) {
        int now = columns[i];
        double along =
            (bend(angles, at + 2, now) - bend(angles, at - 2, now)) * PostureModes.ANGLES / 4;
        double rate =
            (bend(angles, at, now + REACH) - bend(angles, at, now - REACH))
                / (2 * REACH * PostureMap.STEP_SECONDS);
        crossed[i] -= along * rate;
        steep[i] += along * along;
        quick[i] += rate * rate;
        bent[i] += bend(angles, at, now) * bend(angles, at, now);
      }
    }
    WaveTravel wave =
        new WaveTravel(
            new double[columns.length], new double[columns.length], new double[columns.length]);
    for (int i = 0; i < columns.length; i++) {
      double both = pooled(crossed, i);
      double steepness = pooled(steep, i) + SMALL;
      wave.speeds[i] = both / steepness;
      wave.purities[i] = both * both / (steepness * (pooled(quick, i) + SMALL));
      wave.numbers[i] = Math.sqrt(steepness / (pooled(bent, i) + SMALL));
    }
    return wave;
  }

  private static double bend(float[][] angles, int at, int column) {
    return angles[at + 3][column] - angles[at - 3][column];
  }

  private static double pooled(double[] values, int middle) {
    double sum = 0;
    for (int i = Math.max(0, middle - POOLED);
        i <= Math.min(values.length - 1, middle + POOLED);
        i++) {
      sum += values[i];
    }
    return sum;
  }
}
