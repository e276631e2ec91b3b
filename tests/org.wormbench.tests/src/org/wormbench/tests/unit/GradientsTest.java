package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wormbench.api.network.Extent;
import org.wormbench.detection.rcnn.AnchorBox;
import org.wormbench.detection.rcnn.BoxHead;
import org.wormbench.detection.rcnn.RcnnGraphs;
import org.wormbench.detection.rcnn.RegionPooling;
import org.wormbench.detection.rcnn.RegionProposals;
import org.wormbench.detection.rcnn.TrainingCrop;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/** The parts of the detector whose derivatives are written by hand, against finite differences. */
class GradientsTest {
  private static final Extent MAP = new Extent(RcnnGraphs.MAP.channels(), 8, 8);
  private static final TrainingCrop EXAMPLE =
      new TrainingCrop(
          new float[0],
          List.of(
              new ObjectBox("worm", new Bounds(3, 5, 25, 19)),
              new ObjectBox("worm", new Bounds(9, 6, 31, 24)),
              new ObjectBox("egg", new Bounds(20, 22, 27, 28))),
          List.of());

  private static float[] noise(int count, long seed) {
    Random random = new Random(seed);
    float[] values = new float[count];
    IntStream.range(0, count).forEach(i -> values[i] = (float) random.nextGaussian());
    return values;
  }

  private static void assertGradient(float[] values, ToDoubleBiFunction<float[], float[]> loss) {
    float[] gradient = new float[values.length];
    loss.applyAsDouble(values, gradient);
    double steepest = 0;
    for (int i = 0; i < values.length; i++) {
      float[] up = values.clone();
      float[] down = values.clone();
      up[i] += 1e-3f;
      down[i] -= 1e-3f;
      double slope =
          (loss.applyAsDouble(up, new float[up.length])
                  - loss.applyAsDouble(down, new float[up.length]))
              / (up[i] - down[i]);
      assertEquals(slope, gradient[i], 2e-3 + 0.01 * Math.abs(slope), "value " + i);
      steepest = Math.max(steepest, Math.abs(slope));
    }
    assertTrue(steepest > 0.05);
  }

  @Test
  void theProposals() {
    List<AnchorBox> anchors =
        IntStream.rangeClosed(1, RcnnGraphs.ANCHORS)
            .mapToObj(i -> new AnchorBox(5.0 * i, 4.0 * i))
            .toList();
    assertGradient(
        noise(MAP.size(), 1),
        (map, gradient) -> new RegionProposals(anchors, MAP, map).loss(EXAMPLE, gradient));
  }

  @Test
  void theHead() {
    assertGradient(
        noise(RcnnGraphs.outputs(2) + 1, 2),
        (output, gradient) ->
            new BoxHead(List.of("egg", "worm"))
                .loss(new Bounds(6, 4, 28, 21), EXAMPLE, output, gradient));
  }

  @Test
  void thePooling() {
    float[] weights = noise(RcnnGraphs.REGION.size(), 4);
    Bounds region = new Bounds(-3, 2.5, 41, 13);
    assertGradient(
        noise(MAP.size(), 3),
        (map, gradient) -> {
          RegionPooling pooling = new RegionPooling(MAP, map);
          pooling.unpool(List.of(region), index -> weights, gradient);
          float[] pooled = pooling.pool(region);
          return IntStream.range(0, pooled.length)
              .mapToDouble(i -> (double) pooled[i] * weights[i])
              .sum();
        });
  }
}
