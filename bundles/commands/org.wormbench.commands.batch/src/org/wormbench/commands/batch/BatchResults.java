package org.wormbench.commands.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.io.Condition;
import org.wormbench.io.Table;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.files.UserPaths;

/**
 * The results of a batch, as the input of a later command.
 *
 * @param table its summary
 * @param members the recordings that have results, in its order
 */
public record BatchResults(Path table, List<Member> members, List<String> warnings) {
  /**
   * One recording.
   *
   * @param line in the summary
   */
  public record Member(long line, String file, Path results, Condition condition) {}

  /** Reads a batch's folder or summary; empty if the path is neither. */
  public static Optional<BatchResults> at(Path path) {
    Path folder =
        BatchSummary.TABLE.equals(UserPaths.nameOf(path)) ? path.resolveSibling("") : path;
    return RunRecord.of(List.of(BatchCommand.NAME), folder)
        .map(run -> read(folder.resolve(BatchSummary.TABLE)));
  }

  private static BatchResults read(Path path) {
    try (Table table = Table.open(path)) {
      List<String> names =
          table.header(
              own -> own.containsAll(List.of("file", "status", "results")),
              "file, status and results");
      List<Member> members = new ArrayList<>();
      List<String> warnings = new ArrayList<>(table.warnings());
      for (Table.Row row : table.rows()) {
        String file = row.text(names.indexOf("file"));
        String place = row.text(names.indexOf("results"));
        Path results = UserPaths.beside(path, place);
        if (!place.isEmpty() && PoseFiles.recordIn(results).isPresent()) {
          members.add(
              new Member(row.line(), file, results, Condition.columns(table, names).apply(row)));
        } else if (!FolderSearch.isNoRecording(row.text(names.indexOf("reason")))) {
          warnings.add(file + " is left out, as the batch has no results of it.");
        }
      }
      if (members.isEmpty()) {
        throw new InputException(
            path + " lists no recording with results.",
            "Its column 'reason' says why. Run the batch again.");
      }
      return new BatchResults(path, members, warnings);
    }
  }
}
