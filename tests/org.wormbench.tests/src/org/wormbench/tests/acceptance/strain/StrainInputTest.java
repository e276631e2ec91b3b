package org.wormbench.tests.acceptance.strain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wormbench.io.results.EigenwormFile;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.SimulatedStrain;

class StrainInputTest {
  @TempDir Path folder;

  @BeforeEach
  void record() throws IOException {
    SimulatedStrain.index(List.of(SimulatedStrain.WILD, SimulatedStrain.LOOPY), 3, 40, 0, folder);
  }

  private Path listing(String name, String... rows) throws IOException {
    return Files.write(folder.resolve(name), List.of(rows));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "wild1.csv,wild,8 wild2.csv,wild,8 | line 2 | One strain cannot",
        "wild1.csv,wild,8 wild2.csv,wild,8 loopy1.csv,loopy,8 | line 4 | only 1 recording",
        "wild1.csv,wild,8 gone.csv,wild,8 | line 3 | gone.csv does not exist",
        "wild1.csv,wild,8 ./wild1.csv,loopy,8 | line 3 | line 2 again",
        "wild1.csv,N2,8 wild2.csv,n2,8 | line 3 | Spell one strain one way",
        "wild1.csv,a,8 wild2.csv,a, loopy1.csv,b,8 loopy2.csv,b,8 | line 3 | frame rate of wild2.csv is not known",
        "wild1.csv,a,8 wild2.csv,a,800 loopy1.csv,b,8 loopy2.csv,b,8 | line 3 | postures for 0.4 s"
      })
  void aBadTableIsRefusedByItsRow(String rows, String line, String phrase) throws IOException {
    Run.of(
            "strain",
            "train",
            listing("bad.csv", ("file,strain,fps " + rows).split(" ")),
            "--out",
            folder.resolve("never"))
        .failed(2, line, phrase);
  }

  @Test
  void amplitudesNeedTheirOwnBasis() throws IOException {

    IntFunction<double[]> mode =
        order ->
            IntStream.range(0, 48)
                .mapToDouble(i -> Math.cos(Math.PI * order * (i + 0.5) / 48) / Math.sqrt(24))
                .toArray();
    List<double[]> basis = IntStream.rangeClosed(1, 6).mapToObj(mode).toList();
    EigenwormFile.write(basis, folder.resolve("basis.csv"));
    EigenwormFile.write(basis.subList(0, 5), folder.resolve("five.csv"));
    EigenwormFile.write(
        IntStream.rangeClosed(2, 7).mapToObj(mode).toList(), folder.resolve("other.csv"));
    RealMatrix projection = MatrixUtils.createRealMatrix(basis.toArray(double[][]::new));
    SimulatedStrain.table(
        SimulatedStrain.LOOPY.angles(40, 10, 50).stream().map(projection::operate).toList(),
        "a",
        folder.resolve("amplitudes.csv"));
    Path table =
        listing(
            "modes.csv",
            "file,strain,fps",
            "wild1.csv,wild,10",
            "wild3.csv,wild,10",
            "loopy1.csv,loopy,10",
            "amplitudes.csv,loopy,10");
    Path reduced = folder.resolve("reduced");
    Run.of("strain", "train", table, "--out", reduced).failed(2, "line 5", "--eigenworms");
    Run.of("strain", "train", table, "--out", reduced, "--eigenworms", folder.resolve("five.csv"))
        .failed(2, "line 5", "6 amplitudes, and the basis has 5");
    Run.of(
            "strain",
            "train",
            table,
            "--out",
            reduced,
            "--eigenworms",
            folder.resolve("basis.csv"),
            "--embedding",
            "angles",
            "--samples",
            32)
        .succeeded();
    Run.of("strain", "predict", table, "--model", reduced, "--out", folder.resolve("found"))
        .succeeded();
    assertEquals(
        List.of("wild", "wild", "loopy", "loopy"),
        Rows.of(folder.resolve("found/predictions.csv")).texts("strain"));
    Run.of(
            "strain",
            "predict",
            table,
            "--model",
            reduced,
            "--out",
            folder.resolve("no"),
            "--eigenworms",
            folder.resolve("other.csv"))
        .failed(2, "line 5", "is not the model's");
  }
}
