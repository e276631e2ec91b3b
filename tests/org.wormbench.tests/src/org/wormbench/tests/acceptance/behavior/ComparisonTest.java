package org.wormbench.tests.acceptance.behavior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.wormbench.runtime.text.Decimals;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.Rows;

class ComparisonTest extends BehaviorFixture {
  /** A plate whose tracks follow each other, or else lie side by side, at speeds near one. */
  private Path plate(String name, double speed, int rate, boolean fragments) throws IOException {
    return table(
        name + ".csv",
        "worm,time_s,x_mm,y_mm",
        IntStream.range(0, 4)
            .boxed()
            .flatMap(
                worm ->
                    IntStream.rangeClosed(0, 40 * rate)
                        .mapToObj(
                            i ->
                                worm
                                    + ","
                                    + (i / (double) rate + (fragments ? 50 * worm : 0))
                                    + ","
                                    + (1 + (speed + 0.001 * worm) * i / rate)
                                    + ",1"))
            .toList());
  }

  private CSVRecord contrast(String measure) {
    return rows("comparisons").where("measure", measure).all().get(0);
  }

  @Test
  void fragmentsOfOnePlateAreNeverTheUnitUnlessAskedFor() throws IOException {
    Object[] inputs = {
      plate("a", 0.1, 3, true), plate("b", 0.12, 3, true), "--group", "N2", "--group", "unc"
    };
    behavior(inputs).succeeded().said("Only one recording stands for 'N2', 'unc'");
    assertEquals(
        List.of("", "recording", "1", "4"),
        Stream.of("p", "unit", "n", "worms").map(contrast("speed_mm_per_s")::get).toList());
    behavior(Stream.concat(Stream.of(inputs), Stream.of("--unit", "worm")).toArray())
        .succeeded()
        .said("pieces of one animal's", "some share a plate");
    assertEquals("yes", contrast("speed_mm_per_s").get("discovery"));
  }

  @Test
  void daysAndRatesThatFollowTheGroupsAreNamedAndCompareGivesTheSameNumbers() throws IOException {
    List<Object> inputs = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      inputs.add(plate("p" + i, 0.1 + 0.01 * i * i, i < 2 ? 3 : 6, false));
    }
    inputs.addAll(
        List.of(
            "--groups",
            table(
                "groups.csv",
                "file,group,date",
                List.of("p0,N2,Mon", "p1,N2,Mon", "p2,unc,Tue", "p3,unc,Tue"))));
    behavior(inputs.toArray())
        .succeeded()
        .said("confounded with the day", "confounded with the frame rate");
    double p = Rows.number(contrast("speed_mm_per_s"), "p");
    assertEquals(16, rows("figures/groups").where("measure", "speed_mm_per_s").all().size());
    assertTrue(
        Files.readString(file("report.html")).contains("The unit of analysis was the recording"));
    Path results = file("");
    compare(results, "--measure", "speed_mm_per_s").succeeded().said("confounded with the day");
    assertEquals(p, Rows.number(contrast("speed_mm_per_s"), "p"), 1e-4);
    String svg = Files.readString(file("figures/groups.svg"));
    Stream.of("n = 2", "p = " + Decimals.significant(p, 2), "Speed (mm/s)")
        .forEach(text -> assertTrue(svg.contains(text), text));
    compare(results, "--test", "permutation").succeeded();
    assertEquals("", contrast("speed_mm_per_s").get("p"));
    compare(results, "--measure", "sped").failed(2, "no measure 'sped'");
    compare(results, "--unit", "well").failed(2, "has no well");
    compare(results, "--control", "n2").failed(2, "N2, unc");
  }

  @Test
  void aPlateMapGivesWellsTheirDosesAndEachGroupItsCurve() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> rows = new ArrayList<>();
    for (int well = 0; well < 48; well++) {
      double dose = well % 6 == 0 ? 0 : Math.pow(3, well % 6 - 1);
      double bends = 10 + 90 / (1 + Math.pow(dose / (well < 24 ? 4 : 20), 2));
      rows.add(
          (well < 24 ? "N2" : "=lev-1")
              + ",W"
              + well
              + ","
              + dose
              + ","
              + (bends + 2 * random.nextGaussian())
              + ","
              + random.nextGaussian()
              + ","
              + (random.nextGaussian() - bends / 20));
    }
    compare(table("screen.csv", "strain,well,Dose (µM),bends,noise,curl", rows)).succeeded();
    Rows curves = rows("doses").where("measure", "bends");
    assertArrayEquals(new double[] {4, 20}, curves.numbers("ec50"), 1.5);
    assertEquals(List.of("", ""), rows("doses").where("measure", "noise").texts("ec50"));
    CSVRecord matched =
        rows("comparisons").where("measure", "bends").where("group", "'=lev-1, 9").all().get(0);
    assertEquals(
        List.of("N2, 9", "well", "yes"),
        Stream.of("control", "unit", "discovery").map(matched::get).toList());
    assertEquals(0.99, rows("omnibus").numbers("eta_squared")[0], 0.01);
    assertEquals(36, rows("figures/heat-map").all().size());
    assertTrue(Files.readString(file("figures/doses.svg")).contains("N2: EC50"));
  }

  @Test
  void permutationWithinDaysFindsWhatTheDaysHide() throws IOException {
    Path table =
        table(
            "days.csv",
            "group,day,speed",
            IntStream.range(0, 16)
                .mapToObj(
                    i ->
                        (i % 2 == 0 ? "a," : "b,")
                            + i / 4
                            + ","
                            + (10 * (i / 4) + i % 2 + 0.01 * i))
                .toList());
    compare(table).succeeded();
    assertEquals("no", contrast("speed").get("discovery"));
    compare(table, "--test", "permutation").succeeded();
    assertEquals(2 / Math.pow(6, 4), Rows.number(contrast("speed"), "p"), 1e-8);
  }

  @Test
  void storedResultsAreComparedAndARowOfTotalsIsNot() throws IOException {
    compare(Product.ROOT.resolve("tests/formats/features-1")).succeeded();
    assertEquals(List.of("1", "1"), rows("groups").where("measure", "length_90th").texts("n"));
    compare(Product.ROOT.resolve("tests/formats/behavior-1")).failed(2, "every track is too short");
    compare(table("sums.csv", "group,speed", List.of("a,1", "b,2", "Total,3")))
        .failed(2, "line 4", "sums up");
  }
}
