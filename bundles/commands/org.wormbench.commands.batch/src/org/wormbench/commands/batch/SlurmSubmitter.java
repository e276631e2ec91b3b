package org.wormbench.commands.batch;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.command.Command;
import org.wormbench.body.parts.PartPlan;
import org.wormbench.commands.pose.run.PoseFolder;
import org.wormbench.commands.pose.settings.InputOutputSettings;
import org.wormbench.commands.pose.settings.SourceSettings;
import org.wormbench.report.Report;
import org.wormbench.runtime.Lists;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.settings.SettingField;
import org.wormbench.runtime.settings.Settings;
import org.wormbench.runtime.settings.ShellCommand;
import org.wormbench.runtime.text.Words;

/**
 * Submits a batch's unfinished work as a Slurm job array, followed by a job that joins the parts
 * and writes the summary.
 */
final class SlurmSubmitter {
  /** With more pieces of work than this, a task does several. */
  private static final int MAX_TASKS = 1000;

  private static final String SHEBANG = "#!/bin/sh\n";
  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)([0-9]{1,9})");

  /** Takes the number of its array's first task. */
  private static final String TASKS_START =
      """
      status=0
      logged() {
        echo "BEGIN$1"
        shift
        "$@"
        own=$?
        echo "END$own"
        [ $own = 0 ] || status=$own
      }
      case $((SLURM_ARRAY_TASK_ID + ${1:-0})) in
      """;

  /** If the joining is killed or runs out of time, the summary is still written. */
  private static final String GATHER =
      """
      summarise() {
        trap '' TERM
        kill $! 2>/dev/null
        echo "END$1"
        exec SUMMARY
      }
      trap 'summarise 143' TERM
      JOIN &
      wait $!
      status=$?
      [ $status -le 2 ] || summarise $status
      exit $status
      """;

  private static final List<String> USUAL =
      List.of("--cpus-per-task=2", "--mem=3G", "--time=4:00:00");

  private final BatchSettings settings;
  private final List<String> pieces = new ArrayList<>();
  private int recordings;

  SlurmSubmitter(BatchSettings settings) {
    this.settings = settings;
  }

  /** A line of a script, in which all that a user has named is quoted. */
  private static String line(
      String name, Class<? extends Record> type, Function<SettingField, List<String>> texts) {
    return ShellCommand.quoted(
            Path.of(System.getProperty("wormbench.home", ""), "wormbench")
                .toAbsolutePath()
                .toString())
        + ShellCommand.command(name, type, texts).substring("wormbench".length());
  }

  /**
   * Opens a recording to count its frames, and notes a piece of work for each run of parts that is
   * not all saved.
   */
  ItemStatus plan(BatchItem item) throws IOException {
    Command<?> command = item.command(settings);
    Function<SettingField, List<String>> texts = item.texts(settings);
    SourceSettings source = Settings.read(SourceSettings.class, texts);
    try (PoseFolder folder =
        PoseFolder.claim(source, Settings.read(InputOutputSettings.class, texts), List.of())) {
      source.rate(folder.input());
      PartPlan parts = folder.parts(Settings.read(command.settings(), texts));
      int count = parts.division().count();
      for (long from = 0; from < count; from += settings.cluster().taskParts()) {
        int first = (int) from;
        int last = (int) Math.min(count, from + settings.cluster().taskParts()) - 1;
        if (!IntStream.rangeClosed(first, last).allMatch(parts.store()::has)) {
          String work =
              line(
                  command.id(),
                  command.settings(),
                  field ->
                      switch (field.name()) {
                        case "--first-part" -> List.of(Integer.toString(first));
                        case "--last-part" -> List.of(Integer.toString(last));
                        default -> texts.apply(field);
                      });
          pieces.add("logged " + item.key() + " " + work);
        }
      }
    }
    recordings++;
    return new ItemStatus(item.name(), ItemStatus.State.WAITING, "");
  }

  /** Writes the scripts and submits them. Returns what to tell the user. */
  List<String> submit() throws IOException {
    Path folder = SlurmLogs.folderOf(settings);
    int tasks = Math.min(MAX_TASKS, pieces.size());
    StringBuilder script =
        new StringBuilder(
            fill(TASKS_START, Map.of("BEGIN", SlurmLogs.BEGIN, "END", SlurmLogs.END)));
    for (int task = 0; task < tasks; task++) {
      script.append(task).append(")\n");
      for (int piece = task; piece < pieces.size(); piece += tasks) {
        script.append("  ").append(pieces.get(piece)).append('\n');
      }
      script.append("  ;;\n");
    }
    AtomicFile.write(
        folder.resolve("tasks.sh"),
        file -> Files.writeString(file, script.append("esac\nexit $status\n")));
    String gather =
        fill(
            GATHER,
            Map.of(
                "END",
                SlurmLogs.END,
                "SUMMARY",
                batchWith("--summary-only"),
                "JOIN",
                batchWith("--join-only")));
    AtomicFile.write(folder.resolve("gather.sh"), file -> Files.writeString(file, gather));
    List<String> arrays = new ArrayList<>();
    int limit = arrayLimit();
    for (int first = 0; first < tasks; first += limit) {
      List<String> arguments =
          List.of(
              "--array=0-" + (Math.min(limit, tasks - first) - 1),
              "--output=task-%A_%a.log",
              "tasks.sh");
      arrays.add(
          sbatch(
              folder,
              "tasks",
              first == 0 ? arguments : Lists.append(arguments, Integer.toString(first))));
    }
    List<String> after =
        arrays.isEmpty() ? List.of() : List.of("--dependency=afterany:" + String.join(":", arrays));
    String gathering =
        sbatch(
            folder,
            "gather",
            Lists.append(Lists.concat(List.of("--output=gather-%j.log"), after), "gather.sh"));
    return List.of(
        Words.format(
            "Submitted %s for %s%s, and job %s to gather them.",
            Words.count(tasks, "task"),
            Words.count(recordings, "recording"),
            arrays.isEmpty() ? "" : " as job " + Words.some(arrays),
            gathering),
        "Logs: " + folder,
        "Report, once that has run: " + folder.resolveSibling(Report.FILE));
  }

  /** This batch as it runs on a node, with one more switch. */
  private String batchWith(String flag) {
    return line(
        BatchCommand.NAME,
        BatchSettings.class,
        field ->
            Set.of("--slurm", "--sbatch").contains(field.name())
                ? List.of()
                : field.name().equals(flag) ? List.of("true") : settings.texts(field.name()));
  }

  /**
   * The most tasks that this cluster takes in one array. Slurm's default is over {@link
   * #MAX_TASKS}.
   */
  private static int arrayLimit() {
    try {
      String config =
          output(
              new ProcessBuilder("scontrol", "show", "config").redirectErrorStream(true).start());
      return ARRAY_LIMIT
          .matcher(config)
          .results()
          .mapToInt(match -> Math.max(1, Integer.parseInt(match.group(1))))
          .reduce(MAX_TASKS, Math::min);
    } catch (IOException e) {
      return MAX_TASKS;
    }
  }

  private static String output(Process process) throws IOException {
    process.getOutputStream().close();
    return new String(process.getInputStream().readAllBytes(), Charset.defaultCharset()).strip();
  }

  /** Returns the job's id. No shell reads these arguments. */
  private String sbatch(Path folder, String script, List<String> own) throws IOException {
    List<String> options = settings.cluster().options();
    boolean asksNoMemory = options.stream().noneMatch(option -> option.startsWith("--mem"));
    List<String> command =
        Stream.of(
                List.of("sbatch", "--parsable", "--job-name=wormbench-" + script),
                // Slurm refuses two ways of asking for memory.
                USUAL.stream().filter(usual -> !usual.startsWith("--mem") || asksNoMemory).toList(),
                options,
                own)
            .flatMap(List::stream)
            .toList();
    Process process;
    try {
      process =
          new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new InputException(
          "sbatch was not found.",
          "Run this on a cluster's login node, or leave out --slurm. The scripts are in "
              + folder
              + ".",
          e);
    }
    String said = output(process);
    Optional<String> id =
        said.lines()
            .filter(line -> line.matches("\\d+(;.*)?"))
            .map(line -> line.split(";")[0])
            .findFirst();
    return id.filter(any -> process.onExit().join().exitValue() == 0)
        .orElseThrow(
            () ->
                new WormbenchException(
                    "Slurm refused " + script + ".sh (" + said + ").",
                    "Give what your cluster needs with --sbatch, as in --sbatch=--account=lab."));
  }

  /**
   * Replaces a template's placeholders in one pass, so that a user's text is never taken for one.
   */
  private static String fill(String template, Map<String, String> values) {
    return SHEBANG
        + Pattern.compile(String.join("|", values.keySet()))
            .matcher(template)
            .replaceAll(match -> Matcher.quoteReplacement(values.get(match.group())));
  }
}
