package org.wormbench.workbench.state;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.result.Exporter;
import org.wormbench.commands.compare.GroupFigure;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.project.review.PostureTraces;
import org.wormbench.report.chart.Figure;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.UserPaths;

/** Writes figures, tables and poses to where a user says. */
public record ExportActions(Workbench bench) {
  @FunctionalInterface
  private interface Content {
    void write(Path file, Progress progress) throws IOException;
  }

  private void export(String suggestion, Content content) {
    bench
        .dialogs()
        .saveFile("Export", suggestion)
        .ifPresent(file -> writeUnlessInUse(file, content));
  }

  private void writeUnlessInUse(Path file, Content content) {
    if (bench.entries().stream()
        .anyMatch(
            entry ->
                UserPaths.isSameFile(entry.path(), file)
                    || UserPaths.isSameFile(entry.results(), file.resolveSibling(""))
                        && Files.exists(file))) {
      throw new InputException(
          file + " is a recording or a result of this project.", "Export to another name.");
    }
    bench
        .jobs()
        .runShortTask(
            "Exporting " + UserPaths.nameOf(file),
            task -> {
              AtomicFile.write(file, partial -> content.write(partial, task));
              return Outcome.of("Wrote " + file + ".");
            },
            () -> {});
  }

  /** The open result with all its edits, saved or not, in one format. */
  public void poses(Exporter exporter) {
    OpenedEntry opened = bench.session().opened().orElseThrow();
    EditLog edits = opened.saved().with(bench.editSession().edits());
    export(
        exporter.fileName(),
        (file, progress) ->
            exporter.write(opened.result().orElseThrow().with(edits).result(), file));
  }

  /** The pose view between two times, as "png", "svg" or "csv". */
  public void strips(double fromSeconds, double toSeconds, String extension) {
    EditedPoses poses = bench.editSession().poses().orElseThrow();
    export(
        "kymograph." + extension,
        (file, progress) -> {
          if ("csv".equals(extension)) {
            PostureTraces.sheet(poses, fromSeconds, toSeconds).write(file, progress);
          } else {
            write(PostureTraces.figure(poses, fromSeconds, toSeconds), extension, file);
          }
        });
  }

  /** A copy of a result's file. */
  public void copy(Path source) {
    export(UserPaths.nameOf(source), (file, progress) -> Files.copy(source, file));
  }

  /** The groups on one measure, as "png", "svg" or "csv". */
  public void groups(GroupFigure groups, String extension) {
    export(
        groups.variables().get(0).name().replaceAll("[^\\w-]", "_") + "." + extension,
        (file, progress) -> {
          if ("csv".equals(extension)) {
            groups.table().write(file, progress);
          } else {
            write(groups.figure(), extension, file);
          }
        });
  }

  private static void write(Figure figure, String extension, Path file) throws IOException {
    Figure.Drawn drawn = figure.drawn();
    Files.write(
        file, "png".equals(extension) ? drawn.png() : drawn.svg().getBytes(StandardCharsets.UTF_8));
  }
}
