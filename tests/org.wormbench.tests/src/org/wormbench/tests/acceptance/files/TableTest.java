package org.wormbench.tests.acceptance.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.wormbench.api.InputException;
import org.wormbench.io.results.EigenwormFile;
import org.wormbench.tests.support.Run;

class TableTest {
  private static final String CLEAN =
      "worm,time_s,x_mm,y_mm\nZoë,0,1.5,-2\nZoë,0.5,1.75,\nZoë,1,2.25,3\n";
  private static final List<String> EXPECTED =
      List.of("Zoë 0 [1.5] [-2] ? ?", "Zoë 0.5 [1.75] [null] ? ?", "Zoë 1 [2.25] [3] ? ?");

  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), text);
  }

  static Stream<String> variants() {
    return Stream.of(
        CLEAN,
        "\ufeff" + CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        "sep=;\n" + CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace(',', '\t').replace("-", "\u2212"),
        CLEAN.replace(",", " , ").replace("1.75 , ", "1.75 , NA"),
        "Plate 3, day 2\n\n" + CLEAN.replace("\n", ",,\n,,,\n"),
        "\"Worm\",\" Time (ms)\",\"X [µm]\",Y-µm,note\nZoë,0,\"1,500.0\",-2000\nZoë,500,1.75e3,NaN,\"a\nb\"\nZoë,1000,2250,3000",
        "y_mm,x_mm,time_s,worm\n3,\"2,25\",1,Zoë\n-2,\"1,5\",0,Zoë\n,\"1,75\",\"0,5\",Zoë\n");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("variants")
  void anOrdinaryVariantGivesTheCleanResult(String text) throws IOException {
    assertEquals(EXPECTED, Documents.lines(write(text), false));
  }

  @Test
  void anyEncodingIsReadAndAGuessedOneIsReported() throws IOException {
    Path file = folder.resolve("a.csv");
    for (Charset charset :
        List.of(
            StandardCharsets.UTF_16, StandardCharsets.UTF_16LE, Charset.forName("windows-1252"))) {
      assertEquals(EXPECTED, Documents.lines(Files.writeString(file, CLEAN, charset), false));
    }
    Run.of("inspect", file).succeeded().said("warning: ", "Windows-1252");
    try (OutputStream gzip =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.csv.gz")))) {
      gzip.write(CLEAN.getBytes(StandardCharsets.UTF_8));
    }
    assertEquals(EXPECTED, Documents.lines(folder.resolve("a.csv.gz"), false));
  }

  @Test
  void whatIsAmbiguousIsNamedWithItsLine() throws IOException {
    Run.of("inspect", write(CLEAN.replace("1.75", "\"1,750\"")))
        .failed(2, "line 3", "'1,750'", "decimals or thousands");
    Run.of("inspect", write(CLEAN.replace(',', ';').replace("1.5", "1,5")))
        .failed(2, "line 3", "decimal mark");
    Run.of("inspect", write(CLEAN.replace('.', ','))).failed(2, "line 2", "more cells");
    Run.of("inspect", write(CLEAN.replace("2.25", "2.25 mm"))).failed(2, "line 4", "not a number");
    Run.of("inspect", write(CLEAN + "Total,1.5,5.5,1\n")).failed(2, "line 5", "sums up");
    Run.of("inspect", write("time,x,y\n0,1,2\n")).failed(2, "with their units");
    Run.of("inspect", write("time_s,x_mm,y_mm,x_mm\n0,1,2,3\n"))
        .failed(2, "two columns named x_mm");
  }

  @Test
  void eigenwormsComeThroughTheSameReader() throws IOException {
    String table = "Eigenworms of N2\na1;a2\n0,6;0\n\n0,8;-1\n";
    assertEquals(
        List.of(List.of(0.6, 0.8), List.of(0.0, -1.0)),
        EigenwormFile.read(
            Files.writeString(folder.resolve("e.csv"), table, StandardCharsets.UTF_16), 2));
    assertTrue(
        assertThrows(InputException.class, () -> EigenwormFile.read(write("1,0.6\n2,0.8\n"), 2))
            .getMessage()
            .contains("row numbers"));
  }
}
