package org.wormbench.tracking.articulated;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;

/**
 * Dynamic programming within a frame: for each place of the first part, the cheapest places of all
 * the others.
 */
final class PartSearch {
  /**
   * The list of plausible poses is drawn this many times, from so many of the best places for the
   * first part.
   */
  private static final int POSES = 1000;

  private static final int ROOTS = 3000;

  /**
   * The weights of equation 1, in the paper's ratio of 4 : 4 : 3, for pixels and steps of 15
   * degrees.
   */
  private static final float OFFSET_COST = 4;

  private static final float TURN_COST = 3;

  /** The next part may turn by this many steps, and lie a pixel from where the joints coincide. */
  private static final int MAX_TURN = 6;

  private static final int[][] OFFSETS = {{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}};
  private static final int WAYS = PartChain.DIRECTIONS;

  private final Bitmap allowed;
  private final int[] pixels;

  /** For each pixel of the image, its place among those that are allowed, or -1. */
  private final int[] places;

  private final int[] halfX;
  private final int[] halfY;

  /** By orientation and pixel: the match cost of one part. */
  private final float[][] matches;

  /** By part, direction and place: the least cost of that part and all after it. */
  private final float[][][] costs;

  /** Takes the image that the parts are matched to, and the object on which they lie. */
  PartSearch(PartModel parts, Bitmap image, Bitmap object) {
    allowed = Cv.dilate(object, 3);
    pixels =
        IntStream.range(0, allowed.bits().length).filter(i -> allowed.bits()[i] != 0).toArray();
    places = new int[allowed.bits().length];
    Arrays.fill(places, -1);
    IntStream.range(0, pixels.length).forEach(place -> places[pixels[place]] = place);
    halfX =
        IntStream.range(0, WAYS)
            .map(way -> (int) Math.round(parts.length() / 2 * Math.cos(PartChain.radians(way))))
            .toArray();
    halfY =
        IntStream.range(0, WAYS)
            .map(way -> (int) Math.round(parts.length() / 2 * Math.sin(PartChain.radians(way))))
            .toArray();
    matches = parts.matchCosts(image);
    costs = new float[parts.count()][WAYS][pixels.length];
    for (int part = costs.length - 1; part >= 0; part--) {
      float[][] rest = part == costs.length - 1 ? new float[0][] : fromJoints(part + 1);
      for (int place = 0; place < pixels.length; place++) {

        for (int way = 0; way < WAYS; way++) {
          int joint = moved(place, way, OFFSETS[0]);
          costs[part][way][place] =
              matches[way % matches.length][pixels[place]]
                  + (rest.length == 0 ? 0 : joint < 0 ? Float.POSITIVE_INFINITY : rest[way][joint]);
        }
      }
    }
  }

  private int x(int place) {
    return pixels[place] % allowed.width();
  }

  private int y(int place) {
    return pixels[place] / allowed.width();
  }

  /** The place half a part's length along a direction; -1 if it is off the object. */
  private int moved(int place, int way, int[] offset) {
    int x = x(place) + halfX[way] + offset[0];
    int y = y(place) + halfY[way] + offset[1];
    return allowed.has(x, y) ? places[y * allowed.width() + x] : -1;
  }

  private float hung(int part, int joint, int way, int[] offset) {
    int place = moved(joint, way, offset);
    return place < 0
        ? Float.POSITIVE_INFINITY
        : costs[part][way][place] + OFFSET_COST * Math.abs(offset[0] + offset[1]);
  }

  /**
   * By the direction of the part before and the place of its joint: the least cost of a part and
   * all after it.
   */
  private float[][] fromJoints(int part) {
    float[][] least = new float[WAYS][pixels.length];
    Stream.of(least).forEach(row -> Arrays.fill(row, Float.POSITIVE_INFINITY));
    for (int way = 0; way < WAYS; way++) {
      for (int joint = 0; joint < pixels.length; joint++) {
        float cost = Float.POSITIVE_INFINITY;
        for (int[] offset : OFFSETS) {
          cost = Math.min(cost, hung(part, joint, way, offset));
        }
        for (int turn = -MAX_TURN; turn <= MAX_TURN && Float.isFinite(cost); turn++) {
          float[] row = least[(way + turn + WAYS) % WAYS];
          row[joint] = Math.min(row[joint], cost + TURN_COST * Math.abs(turn));
        }
      }
    }
    return least;
  }

  /** Plausible poses, the cheapest first. There are none if the parts do not fit on the object. */
  List<PartChain> poses(long seed) {
    int turns = WAYS / 2;
    // The cost goes in the high bits, so that sorting the keys sorts the places.
    long[] roots =
        IntStream.range(0, turns * pixels.length)
            .filter(i -> Float.isFinite(wholeCost(i)))
            .mapToLong(
                i -> (long) Math.round(100 * matches[i % turns][pixels[i / turns]]) << 32 | i)
            .sorted()
            .limit(ROOTS)
            .toArray();
    return roots.length == 0
        ? List.of()
        : new SplittableRandom(seed)
            .ints(POSES, 0, roots.length)
            .distinct()
            .map(rank -> (int) roots[rank])
            .mapToObj(root -> follow(root / turns, cheaperWay(root)))
            .sorted(Comparator.comparingDouble(PartChain::cost))
            .toList();
  }

  /** Of the two directions of a root, which is a place and an orientation. */
  private int cheaperWay(int root) {
    int turns = WAYS / 2;
    int way = root % turns;
    return costs[0][way][root / turns] <= costs[0][way + turns][root / turns] ? way : way + turns;
  }

  private float wholeCost(int root) {
    return costs[0][cheaperWay(root)][root / (WAYS / 2)];
  }

  private PartChain follow(int root, int rootWay) {
    int[] place = new int[costs.length];
    int[] way = new int[costs.length];
    place[0] = root;
    way[0] = rootWay;
    for (int part = 1; part < costs.length; part++) {
      int joint = moved(place[part - 1], way[part - 1], OFFSETS[0]);
      float least = Float.POSITIVE_INFINITY;
      for (int turn = -MAX_TURN; turn <= MAX_TURN; turn++) {
        int next = (way[part - 1] + turn + WAYS) % WAYS;
        for (int[] offset : OFFSETS) {
          float cost = hung(part, joint, next, offset) + TURN_COST * Math.abs(turn);
          if (cost < least) {
            least = cost;
            place[part] = moved(joint, next, offset);
            way[part] = next;
          }
        }
      }
    }
    return new PartChain(
        Arrays.stream(place).map(this::x).toArray(),
        Arrays.stream(place).map(this::y).toArray(),
        way,
        costs[0][rootWay][root]);
  }
}
