package org.wormbench.tests.acceptance.behavior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.behavior.posture.Eigenworms;
import org.wormbench.io.Hdf5;
import org.wormbench.io.results.EigenwormFile;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;

class RealBehaviorTest extends BehaviorFixture {
  @Test
  void theOmegaVideoGivesItsReversalAndItsTurn() {
    Run.of("pose", RealData.get("omega-turn/omega.mp4"), "--out", folder.resolve("pose"))
        .succeeded();
    behavior(folder.resolve("pose")).succeeded().said("no place on the plate");
    Rows eventSpans = rows("events").where("event", "reversal|.*turn");
    assertEquals(List.of("reversal", "omega_turn"), eventSpans.texts("event"));
    assertEquals(0, measure("swim_share"));
    assertEquals(200, eventSpans.numbers("first_frame")[0], 15);
    assertEquals(330, eventSpans.numbers("last_frame")[0], 15);
    eventSpans
        .all()
        .forEach(
            row ->
                Stream.of("first_frame", "last_frame")
                    .forEach(
                        end -> Figures.show(row.get("event") + ", " + end, Rows.number(row, end))));
  }

  @Test
  void twelveTracksOffFoodRunThrough() throws IOException {
    Object[] worms =
        Hdf5.read(
            RealData.get("ryu-centroids/worm_centroids.h5"),
            "",
            file -> (Object[]) Hdf5.dataset(file, "X_cm").getData());
    List<String> rows = new ArrayList<>();
    for (int worm = 0; worm < worms.length; worm++) {
      Object[] places = (Object[]) worms[worm];
      for (int i = 0; i < places.length; i++) {
        double[] place = Hdf5.numbers(places[i]);
        rows.add(worm + "," + i / 16.0 + "," + place[0] + "," + place[1]);
      }
    }
    behavior(table("ryu.csv", "worm,time_s,x_mm,y_mm", rows))
        .succeeded()
        .said("12 worms", "more like a local search");
    assertEquals(12 * 210, rows("states").where("state", ".+").all().size());
    assertTrue(
        StatUtils.mean(rows("states").where("state", "roaming").numbers("speed_mm_per_s"))
            > StatUtils.mean(rows("states").where("state", "dwelling").numbers("speed_mm_per_s")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "wcon-real/example.wcon",
        "wcon-real/smaller.wcon",
        "tierpsy-layouts/N2 on food L_stage"
      })
  void trackersFilesRunThrough(String name) {
    behavior(RealData.get(name)).succeeded();
    assertFalse(rows("frames").where("phase_rad", ".+").all().isEmpty());
    if (name.endsWith(".wcon")) {
      assertTrue(rows("summary").numbers("backward_share")[0] < 0.3);
      assertEquals(1.1, rows("summary").numbers("length_mm")[0], 0.3);
    }
  }

  @Test
  void theBuiltInEigenwormsAreLikeTheCanonicalOnes() {
    List<List<Double>> canonical = EigenwormFile.read(RealData.get("eigenworms/EigenWorms.csv"));
    for (int mode = 0; mode < 4; mode++) {
      double[] own = Eigenworms.builtIn().eigenworms().get(mode);
      double[] cosines =
          canonical.stream()
              .limit(4)
              .mapToDouble(
                  other ->
                      MathArrays.linearCombination(
                          own, other.stream().mapToDouble(angle -> angle).toArray()))
              .toArray();
      Figures.atLeast("cosine of eigenworm " + (mode + 1), cosines[mode], 0.9);
      Figures.show("its share within the canonical four", StatUtils.sumSq(cosines));
    }
  }

  @Test
  void swimmersInADropBendAsTheirKymographsShow() {
    Run.of(
            "track",
            RealData.get("rigs/dark-field-swimmers/frames"),
            "--fps",
            18,
            "--out",
            folder.resolve("track"))
        .succeeded();
    behavior(folder.resolve("track")).succeeded();
    // In the 30 frames, two worms hold still, and three make between a quarter of a cycle and one.
    double[] cycles =
        Arrays.stream(rows("summary").numbers("bend_cycles_per_min"))
            .map(rate -> rate / 60 * 29 / 18)
            .sorted()
            .toArray();
    assertArrayEquals(new double[] {0, 0, 0.25, 0.5, 0.75}, cycles, 0.5);
    assertEquals(2, rows("summary").where("gait", "still").all().size());
  }
}
