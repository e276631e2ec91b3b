package org.wormbench.tests.acceptance.behavior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.tests.support.Rows;

class StatesTest extends BehaviorFixture {
  private static List<String> circle(int frames, double rate) {
    return IntStream.range(0, frames)
        .mapToObj(
            i -> i / rate + "," + 2 * Math.cos(0.1 * i / rate) + "," + 2 * Math.sin(0.1 * i / rate))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private void assertSpeedsAreThoseOfTheCircle() {
    Rows measured = rows("states").where("speed_mm_per_s", ".+");
    assertTrue(measured.all().size() >= 8);
    Arrays.stream(measured.numbers("speed_mm_per_s"))
        .forEach(speed -> assertEquals(0.2, speed, 0.001));
    Arrays.stream(measured.numbers("angular_speed_rad_per_s"))
        .forEach(speed -> assertEquals(0.1, speed, 0.003));
  }

  @Test
  void jumpsZerosAndBadTimesAreReportedAndLeaveNoMarkOnSpeeds() throws IOException {
    List<String> rows = circle(1500, 15);
    rows.set(100, 100 / 15.0 + ",40,40");
    rows.set(300, "20,0,0");
    rows.set(301, 301 / 15.0 + ",0,0");
    // From here on the tracker is 5 mm out.
    for (int i = 1001; i < rows.size(); i++) {
      String[] cells = rows.get(i).split(",");
      rows.set(i, cells[0] + "," + (Double.parseDouble(cells[1]) + 5) + "," + cells[2]);
    }
    rows.subList(750, 900).clear();
    rows.add(rows.get(20));
    rows.add(500, "30,1,1");
    behavior(table("faulty.csv", rows))
        .succeeded()
        .said(
            "Worm 1 (3 times): The track jumps",
            "(2 times): Places at exactly 0, 0",
            "goes back in time 2 time(s)",
            "same time and place 1 time(s)",
            "repeats 1 time(s) with the worm in different places");
    assertSpeedsAreThoseOfTheCircle();
    assertEquals(List.of(""), rows("states").where("time_s", "50").texts("speed_mm_per_s"));
    assertEquals(List.of("zeros=2 jumps=3 centroids"), rows("summary").texts("flaws"));
  }

  @Test
  void twoWormsWithoutIdsAreRefused() throws IOException {
    behavior(
            table(
                "two.csv",
                circle(300, 3).stream()
                    .flatMap(row -> Stream.of(row, row.replaceFirst(",-?", ",1")))
                    .toList()))
        .failed(2, "in two places", "another id");
    assertFalse(Files.exists(file("")));
  }

  @Test
  void aMistypedTimeIsRefused() throws IOException {
    behavior(table("far.csv", List.of("0,1,1", "1,1,2", "1e12,1,3"))).failed(2, "limit of 90 days");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void saysSoIfAWormOnlyDwellsOrOnlyRoams(double roamingShare) throws IOException {
    behavior(table("one.csv", centroids(life(1800, 3, roamingShare, 5), 3)))
        .succeeded()
        .said("do not support two states");
    assertEquals(Set.of(""), Set.copyOf(rows("states").texts("state")));
  }

  @Test
  void anUnsupportedSplitIsGivenOnRequest() throws IOException {
    behavior(table("one.csv", centroids(life(900, 3, 1, 5), 3)), "--states", "hmm")
        .succeeded()
        .said("may mean nothing");
    assertEquals(Set.of("roaming", "dwelling"), Set.copyOf(rows("states").texts("state")));
  }

  @Test
  void timeLapseIsJudgedByTheRightAngle() throws IOException {
    // The turns are of 45, 135, 0 and 180 degrees.
    behavior(
            table(
                "lapse.csv",
                List.of(
                    "0,1,1", "60,2,1", "120,3,2", "180,2,2", "240,1,2", "300,1.5,2", "600,9,9")))
        .succeeded()
        .said("90-degree rule");
    assertEquals(
        List.of("", "roaming", "dwelling", "roaming", "dwelling", "", ""),
        rows("states").texts("state"));
    assertEquals(Math.PI / 4 / 60, rows("states").numbers("angular_speed_rad_per_s")[1], 1e-6);
  }

  @Test
  void pixelsStayPixelsAndAreNeverPooledWithMillimetres() throws IOException {
    Path pixels = table("px.csv", "time_s,x_px,y_px", circle(300, 3));
    behavior(pixels).succeeded().said("in pixels", "camera was taken to be fixed");
    assertEquals(0.2, rows("summary").numbers("speed_px_per_s")[0], 0.001);
    behavior(pixels, table("mm.csv", circle(300, 3)))
        .failed(2, "px.csv is in pixels", "--um-per-px");
  }
}
