package org.wormbench.tests.acceptance.behavior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.Scipy;
import org.wormbench.tests.support.TrackerFile;
import org.xml.sax.SAXException;

class GroupsTest extends BehaviorFixture {
  private static List<String> line(double speed) {
    return IntStream.rangeClosed(0, 120)
        .mapToObj(i -> i / 3.0 + "," + speed * i / 3 + ",1")
        .toList();
  }

  private List<Path> inputs() throws IOException {
    List<Path> inputs = new ArrayList<>();
    for (String group : List.of("mutant", "control")) {
      for (double speed : Scipy.numbers("/welch/" + group)) {
        inputs.add(table(group + inputs.size() + ".csv", line(speed)));
      }
    }
    return inputs;
  }

  @Test
  void groupsAreComparedWormByWormWithoutShortTracks() throws IOException {
    List<Object> arguments = new ArrayList<>(inputs());
    arguments.add(table("mutant8.csv", line(0.9).subList(0, 40)));
    List<String> index =
        Stream.of(3, 4, 5, 6, 7, 0, 1, 2, 8)
            .map(i -> i >= 3 && i < 8 ? "control" + i + ".csv;N2" : "mutant" + i + ";unc")
            .toList();
    arguments.addAll(List.of("--groups", table("index.csv", "File;Condition", index)));
    behavior(arguments.toArray()).succeeded().said("Worm mutant8: The track is shorter");
    CSVRecord speed = rows("comparisons").where("measure", "speed_mm_per_s").all().get(0);
    assertEquals(List.of("unc", "N2", "3", "5"), speed.toList().subList(1, 5));
    assertEquals(Scipy.at("/welch/p").asDouble(), Rows.number(speed, "p"), 1e-5);
    assertTrue(Files.exists(file("figures/groups.svg")));
  }

  @Test
  void namesStayTextInTablesPagesAndFigures()
      throws IOException, ParserConfigurationException, SAXException {
    List<String> rows = new ArrayList<>();
    line(0.1).forEach(row -> rows.add("=1+1,<script>x</script>," + row));
    line(0.2).forEach(row -> rows.add("\"a,\"\"b\u0001\",@ü & co," + row));
    behavior(table("named.csv", "worm,group,time_s,x_mm,y_mm", rows)).succeeded();
    assertEquals(List.of("'=1+1", "a,\"b\u0001"), rows("summary").texts("worm"));
    assertEquals(List.of("<script>x</script>", "'@ü & co"), rows("summary").texts("group"));
    assertFalse(Files.readString(file("report.html")).contains("<script>"));
    DocumentBuilderFactory xml = DocumentBuilderFactory.newDefaultInstance();
    xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    assertTrue(
        xml.newDocumentBuilder()
            .parse(file("figures/ethogram.svg").toFile())
            .getDocumentElement()
            .getTextContent()
            .contains("<script>x</script>: =1+1"));
  }

  @Test
  void doubtfulGroupsAndInputsAreRefused() throws IOException {
    Path one = table("one.csv", line(0.1));
    Path two = table("two.csv", line(0.2));
    behavior(one, two, "--group", "a").failed(2, "1 time for 2 inputs");
    behavior(one, two, "--groups", table("some.csv", "file,group", List.of("one.csv,a")))
        .failed(2, "two.csv in no group");
    behavior(one, "--groups", table("both.csv", "file,group", List.of("one.csv,a", "one.csv,b")))
        .failed(2, "in both 'a' and 'b'");
    behavior(one, folder.resolve("./one.csv")).failed(2, "given twice");
    behavior(table("empty.csv", List.of())).failed(2, "holds no track");
    behavior(table("lost.csv", List.of("0,,", "1,,"))).failed(1, "No worm has a place");
  }

  @Test
  void aPoseResultIsReadByAnyOfItsNamesAndNeverReplaced() {
    Path pose = Product.ROOT.resolve("tests/formats/pose-1");
    behavior(pose.resolve("frames.csv")).succeeded();
    assertEquals(4, rows("frames").all().size());
    assertFalse(rows("frames").where("a1", ".+").all().isEmpty());
    Run.of("behavior", pose, "--out", pose, "--overwrite").failed(2, "results of 'pose'");
  }

  @Test
  void everyReleasedColumnIsStillWrittenAndInTheGlossary() throws IOException {
    behavior(poses(TrackerFile.exact(life(600, 3, 0.5, 2), 3), 3, TrackerFile.SCALE)).succeeded();
    Rows glossary = rows("glossary");
    Rows released = Rows.of(Product.ROOT.resolve("tests/formats/behavior-1/glossary.csv"));
    for (String table : Set.copyOf(released.texts("table"))) {
      List<String> header = List.of(Files.readAllLines(file(table)).get(0).split(","));
      assertEquals(header, glossary.where("table", table).texts("column"));
      assertTrue(header.containsAll(released.where("table", table).texts("column")), table);
    }
    for (String panel :
        List.of(
            "ethogram",
            "trajectories",
            "a-states",
            "b-direction",
            "c-phase-velocity",
            "d-body-waves",
            "e-kymographs",
            "f-turning")) {
      BufferedImage image = ImageIO.read(file("figures/" + panel + ".png").toFile());
      // The key alone has under 1,000 coloured pixels.
      assertTrue(
          IntStream.of(
                      image.getRGB(
                          0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                  .filter(rgb -> Math.abs((rgb >> 16 & 0xff) - (rgb & 0xff)) > 60)
                  .count()
              > ("d-body-waves".equals(panel) ? 200 : 2000),
          panel);
      assertTrue(Files.readString(file("figures/" + panel + ".svg")).contains("</text"), panel);
    }
  }
}
