package org.wormbench.commands.training;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.wormbench.network.Checkpoint;
import org.wormbench.report.HtmlTemplate;
import org.wormbench.report.chart.AxisTicks;
import org.wormbench.runtime.text.Words;

/** A training's losses, as a table and as a page. */
public final class LossCurve {
  private static final int WIDTH = 800;
  private static final int HEIGHT = 360;

  private record Mark(String place, String label) {}

  private record Content(
      String samples,
      String minutes,
      String best,
      String training,
      String validation,
      List<Mark> columns,
      List<Mark> rows) {}

  private LossCurve() {}

  /** Writes a row for each round. */
  public static void writeTable(Checkpoint state, Path file) throws IOException {
    try (CSVPrinter table = new CSVPrinter(Files.newBufferedWriter(file), CSVFormat.RFC4180)) {
      table.printRecord("samples", "round_s", "training_loss", "validation_loss");
      for (Checkpoint.Round round : state.curve()) {
        table.printRecord(
            round.samples(),
            Words.number(round.seconds()),
            Words.number(round.trainingLoss()),
            Words.number(round.validationLoss()));
      }
    }
  }

  /** Writes a page that needs no other file. */
  public static void writePage(Checkpoint state, Path file) throws IOException {
    double top =
        1.05
            * state.curve().stream()
                .mapToDouble(round -> Math.max(round.trainingLoss(), round.validationLoss()))
                .max()
                .orElseThrow();
    List<Mark> sampleMarks =
        AxisTicks.over(0, state.samples())
            .mapToObj(
                samples ->
                    new Mark(
                        Words.number(WIDTH * samples / state.samples()),
                        Words.number(samples / 1000)))
            .toList();
    HtmlTemplate.write(
        "loss.html",
        new Content(
            Words.format("%,d", state.samples()),
            Words.format(
                "%,.1f", state.curve().stream().mapToDouble(Checkpoint.Round::seconds).sum() / 60),
            Words.format("%.4f", state.best().validationLoss()),
            points(state, Checkpoint.Round::trainingLoss, top),
            points(state, Checkpoint.Round::validationLoss, top),
            sampleMarks,
            AxisTicks.over(0, top)
                .mapToObj(
                    loss -> new Mark(Words.number(HEIGHT * (1 - loss / top)), Words.number(loss)))
                .toList()),
        file);
  }

  private static String points(
      Checkpoint state, ToDoubleFunction<Checkpoint.Round> loss, double top) {
    return state.curve().stream()
        .map(
            round ->
                Words.format(
                    "%.1f,%.1f",
                    WIDTH * (double) round.samples() / state.samples(),
                    HEIGHT * (1 - loss.applyAsDouble(round) / top)))
        .collect(Collectors.joining(" "));
  }
}
