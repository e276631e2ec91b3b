package org.wormbench.strain.learn;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.network.TrainingTask;
import org.wormbench.strain.maps.Embedding;
import org.wormbench.strain.maps.PostureMap;
import org.wormbench.strain.maps.PreparedRecording;

/**
 * Builds a training map from random stretches of a random recording of a random strain.
 *
 * @param varied whether each stretch is also mirrored, warped in time and given a gap
 */
record MapAugmenter(StrainSamples labelled, Embedding embedding, boolean varied)
    implements Function<RandomGenerator, TrainingTask.Example> {
  /** The columns of a map. */
  static final int COLUMNS = 1024;

  private static final int STRETCHES = 4;
  private static final double MOST_WARP = 0.15;
  private static final double GAP_CHANCE = 0.25;
  private static final int LONGEST_GAP = 75;
  private static final int CANDIDATES = 12;

  /** Activity is the change over this many columns. */
  private static final int PROBE = 8;

  @Override
  public TrainingTask.Example apply(RandomGenerator random) {
    int[] present =
        IntStream.range(0, labelled.strains())
            .filter(i -> !labelled.byStrain().get(i).isEmpty())
            .toArray();
    int strain = present[random.nextInt(present.length)];
    List<PreparedRecording> own = labelled.byStrain().get(strain);
    PostureMap map = own.get(random.nextInt(own.size())).maps().get(embedding);
    float[] image = new float[map.rows().length * COLUMNS];
    for (int stretch = 0; stretch < STRETCHES; stretch++) {
      paste(map, stretch * COLUMNS / STRETCHES, image, random);
    }
    return new TrainingTask.Example(image, new float[] {strain});
  }

  /**
   * Picks a stretch's start. Worms of one strain differ most in how long they roam or dwell, so
   * some stretches are the most active of several, and some the least.
   */
  private int start(PostureMap map, int columns, RandomGenerator random) {
    int taste = varied ? random.nextInt(-1, 2) : 0;
    return random
        .ints(taste == 0 ? 1 : CANDIDATES, 0, Math.max(1, map.columns() - columns))
        .boxed()
        .collect(
            Collectors.toMap(
                start -> taste * activity(map, start, columns),
                start -> start,
                (one, other) -> one,
                TreeMap::new))
        .lastEntry()
        .getValue();
  }

  private static double activity(PostureMap map, int start, int columns) {
    double sum = 0;
    for (int i = start + PROBE; i < Math.min(map.columns(), start + columns); i += PROBE) {
      for (int row = 0; row < map.rows().length; row += 1 + map.rows().length / 12) {
        sum += Math.abs(map.rows()[row][i] - map.rows()[row][i - PROBE]);
      }
    }
    return sum;
  }

  private void paste(PostureMap map, int at, float[] image, RandomGenerator random) {
    int width = COLUMNS / STRETCHES;
    double pace = varied ? Math.exp(random.nextDouble(-MOST_WARP, MOST_WARP)) : 1;
    // The autoencoder's values do not simply change sign in a mirror.
    float sign = varied && embedding != Embedding.AUTOENCODER && random.nextBoolean() ? -1 : 1;
    int start = start(map, (int) (width * pace) + 1, random);
    int gap = varied && random.nextDouble() < GAP_CHANCE ? random.nextInt(LONGEST_GAP) : 0;
    int gapAt = at + random.nextInt(width - gap);
    for (int row = 0; row < map.rows().length; row++) {
      float[] values = map.rows()[row];
      for (int i = 0; i < width && start + i * pace < values.length - 1; i++) {
        int below = start + (int) (i * pace);
        float share = (float) (start + i * pace - below);
        image[row * COLUMNS + at + i] =
            sign * (values[below] + share * (values[below + 1] - values[below]));
      }
      Arrays.fill(image, row * COLUMNS + gapAt, row * COLUMNS + gapAt + gap, 0);
    }
  }
}
