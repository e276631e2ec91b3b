package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.Rows;

/** The classifier on real recordings: its accuracy, its controls and its speed. */
class StrainsBenchmark {
  @TempDir Path folder;
  @RegisterExtension final Targets targets = new Targets();

  private static Object[] command(String job, Path index, Object... more) {
    return Stream.concat(
            Stream.of(
                "strain",
                job,
                index,
                "--eigenworms",
                RealData.get("strains/eigenworms.csv"),
                "--overwrite"),
            Stream.of(more))
        .toArray();
  }

  /** The number that each method gets right, the default's first. */
  private double[] evaluate(String flags) throws IOException {
    TimedRun.of(
        folder,
        command(
            "evaluate",
            RealData.get("strains/index.csv"),
            (Object[]) ("--out checked " + flags).strip().split(" ")));
    Rows rows = Rows.of(folder.resolve("checked/accuracy.csv"));
    for (CSVRecord row : rows.all()) {
      String name = String.join(" ", flags, row.get("classifier"), row.get("embedding")).strip();
      Figures.show(name + ", right of 30", Rows.number(row, "right"));
      Figures.show(name + ", log loss", Rows.number(row, "log_loss"));
    }
    Figures.show(
        flags + " unlike all",
        StatUtils.sum(Rows.of(folder.resolve("checked/predictions.csv")).numbers("unlike_all")));
    return rows.numbers("right");
  }

  @Test
  void accuracy() throws IOException {
    targets.atLeast("the default, right of 30", evaluate("")[0], 27);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--rate 5", "--by date", "--plain", "--embedding angles --samples 12000"})
  void others(String flags) throws IOException {
    evaluate(flags);
  }

  @Test
  void shuffled() throws IOException {
    // Guessing gets over 11 of 30 in one run of a hundred.
    targets.atMost(
        "shuffled, the best method's right of 30",
        StatUtils.max(evaluate("--shuffle --samples 24000")),
        11);
  }

  @Test
  void aStrainThatWasNeverSeen() throws IOException {
    Path index = RealData.get("strains/index.csv");
    Rows all = Rows.of(index);
    for (String strain : new LinkedHashSet<>(all.texts("strain"))) {
      Path others = listing(all.where("strain", "(?!" + strain + "$).*"), index);
      TimedRun.of(folder, command("train", others, "--out", "others", "--classifier", "baseline"));
      TimedRun.of(folder, command("predict", index, "--model", "others", "--out", "found"));
      Figures.show(
          strain + " left out, flagged",
          StatUtils.sum(
              Rows.of(folder.resolve("found/predictions.csv"))
                  .where("listed_strain", strain)
                  .numbers("unlike_all")));
    }
  }

  private Path listing(Rows rows, Path index) throws IOException {
    return Files.write(
        folder.resolve("some.csv"),
        Stream.concat(
                Stream.of("file,strain,fps"),
                rows.all().stream()
                    .map(
                        row ->
                            index.resolveSibling(row.get("file"))
                                + ","
                                + row.get("strain")
                                + ","
                                + row.get("fps")))
            .toList());
  }

  @Test
  void speed() throws IOException {
    Path index = RealData.get("strains/index.csv");
    TimedRun training = TimedRun.of(folder, command("train", index, "--out", "model"));
    targets.atMost("training, minutes", training.seconds() / 60, 10);
    targets.atMost("training, MB", training.peakMegabytes(), 4000);
    TimedRun all =
        TimedRun.of(folder, command("predict", index, "--model", "model", "--out", "found"));
    targets.atMost("seconds for each of 30 recordings, with start-up", all.seconds() / 30, 1);
    Path one = listing(Rows.of(index).where("file", "rec00.*"), index);
    Figures.show(
        "seconds for one alone, with start-up",
        TimedRun.of(folder, command("predict", one, "--model", "model", "--out", "found"))
            .seconds());
  }
}
