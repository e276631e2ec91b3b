package org.wormbench.api.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.result.PoseResult;

/**
 * Runs commands in this process. A plug-in gets it with {@code @Reference}. Only Wormbench
 * implements this.
 */
public interface Analyses {
  /**
   * Runs a command to its end.
   *
   * @param commandLine as after {@code wormbench} in a shell, such as "pose", "a.avi", "--out", "a"
   * @throws org.wormbench.api.WormbenchException where the command line would print an error
   */
  Outcome run(Progress progress, String... commandLine) throws IOException;

  /** Reads a result folder of {@code pose} or {@code track} into memory, with its saved edits. */
  PoseResult poses(Path folder);

  /**
   * The audit's verdict on such a folder: "good", "check" or "failed"; empty if it had no audit.
   */
  String quality(Path folder);

  /**
   * Reads a table of results, such as {@code summary.csv}. Each row has its cells by their column's
   * name.
   */
  List<Map<String, String>> table(Path file);
}
