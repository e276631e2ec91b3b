package org.wormbench.commands.batch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.wormbench.runtime.files.UserPaths;

/** Reads from the logs of the latest submission why a recording has no results. */
final class SlurmLogs {
  /** A job script prints this before each piece of work, with the recording's key. */
  static final String BEGIN = "wormbench begins ";

  /** And this after it, with its exit status. */
  static final String END = "wormbench ended with status ";

  private static final String KILLED = END + 137;

  private final Map<String, String> reasons = new HashMap<>();
  private String script = "";
  private String gathering = "";

  SlurmLogs(Path folder) throws IOException {
    Path tasks = folder.resolve("tasks.sh");
    if (Files.exists(tasks)) {
      script = Files.readString(tasks);
      try (DirectoryStream<Path> logs = Files.newDirectoryStream(folder, "*.log")) {
        for (Path log : logs) {
          if (Files.getLastModifiedTime(log).compareTo(Files.getLastModifiedTime(tasks)) >= 0) {
            read(log);
          }
        }
      }
    }
  }

  static Path folderOf(BatchSettings settings) {
    return settings.out().toAbsolutePath().normalize().resolve("slurm");
  }

  private void read(Path log) throws IOException {
    String text = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    String name = " (slurm/" + UserPaths.nameOf(log) + ")";
    if (UserPaths.nameOf(log).startsWith("gather")) {
      cause(text).ifPresent(cause -> gathering = " The gathering job failed" + name + ": " + cause);
      return;
    }
    for (String piece : text.split("(?m)^" + BEGIN)) {
      String key = piece.lines().findFirst().orElse("");
      if (piece.lines().anyMatch((END + 0)::equals)) {
        reasons.putIfAbsent(key, "");
      } else {
        reasons.put(
            key,
            " Its task failed"
                + name
                + ": "
                + cause(piece).orElse("It stopped without a message."));
      }
    }
  }

  /**
   * Slurm's own message if it has left one, as for a time limit; else Wormbench's; else the exit
   * status.
   */
  private static Optional<String> cause(String text) {
    return Stream.<Predicate<String>>of(
            line -> line.matches(".*(slurmstepd.*: |\\] )error: .*"),
            line -> line.startsWith("error: "),
            line -> line.startsWith(END))
        .flatMap(test -> text.lines().filter(test))
        .findFirst()
        .map(
            line ->
                KILLED.equals(line)
                    ? "It was killed, as when it runs out of memory."
                    : line.replaceFirst(".*?error: ", ""));
  }

  /** The status with what the logs say of an unfinished recording. */
  ItemStatus explain(BatchItem item, ItemStatus status) {
    if (status.state() != ItemStatus.State.UNFINISHED) {
      return status;
    }
    String task =
        reasons.getOrDefault(
            item.key(), script.contains(item.key()) ? " Its task has not started." : "");
    return new ItemStatus(status.file(), status.state(), status.reason() + task + gathering);
  }
}
