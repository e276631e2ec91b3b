package org.wormbench.project;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.report.CsvTable;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.Digests;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.settings.SettingField;
import org.wormbench.runtime.settings.Settings;

/**
 * One run of a command for a project. Its folder keeps a digest of all that went into it, by which
 * it is known to be current.
 *
 * @param texts its settings, by their flags
 * @param tables what is written for it to read
 */
public record AnalysisStep(
    String command, Map<String, List<String>> texts, List<InputTable> tables) {
  private static final String DIGEST = "made-from.txt";

  /** A table that a step reads through a flag. */
  public record InputTable(
      String flag, Path file, List<String> columns, Supplier<List<List<String>>> rows) {
    void write() {
      CsvTable<List<String>> table =
          new CsvTable<>(UserPaths.nameOf(file), "", () -> rows.get().stream());
      columns.forEach(column -> table.text(column, "", row -> row.get(columns.indexOf(column))));
      AtomicFile.write(file, partial -> table.write(partial, Progress.NONE));
    }
  }

  /** The texts of one setting. */
  public List<String> texts(SettingField field) {
    return tables.stream()
        .filter(table -> table.flag().equals(field.name()))
        .findFirst()
        .map(table -> List.of(table.file().toString()))
        .orElseGet(() -> texts.getOrDefault(field.name(), List.of()));
  }

  /** Its result folder. */
  public Path out() {
    return Path.of(texts.get("--out").get(0));
  }

  static String digest(String text) {
    return Digests.of(text).replace("-", "");
  }

  private String digest() throws IOException {
    StringJoiner all = new StringJoiner("\n").add(Release.version());
    for (SettingField field : Settings.fields(Services.command(command).settings())) {
      List<String> given = texts.getOrDefault(field.name(), List.of());
      all.add(field.name() + given);
      if (field.isPath() && !"--out".equals(field.name())) {
        for (String path : given) {
          all.add(versionOf(Path.of(path)));
        }
      }
    }
    tables.forEach(table -> all.add(table.flag() + table.rows().get()));
    return digest(all.toString());
  }

  /** A result is told by its record and its edits, and any other file by its size and time. */
  private static String versionOf(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return Files.exists(path) ? Files.size(path) + " " + Files.getLastModifiedTime(path) : "";
    }
    return digest(
        contentOf(path.resolve(ResultFolder.RUN_FILE)) + contentOf(path.resolve(EditLog.SAVED)));
  }

  private static String contentOf(Path file) throws IOException {
    return Files.isRegularFile(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
  }

  /** Whether the workbench has run it in its folder, with any settings. */
  public boolean wasRun() {
    return Files.exists(out().resolve(DIGEST));
  }

  /** Whether its folder holds what a run would give now. */
  public boolean isCurrent() throws IOException {
    return wasRun() && contentOf(out().resolve(DIGEST)).equals(seal(digest()));
  }

  /** The digest is tied to the result, which a command line may have replaced since. */
  private String seal(String inputs) throws IOException {
    return inputs + " " + versionOf(out()) + "\n";
  }

  /** Runs it, in place of any earlier result. */
  public Outcome run(Progress progress) throws IOException {
    String inputs = digest();
    tables.forEach(InputTable::write);
    Outcome outcome =
        execute(
            Services.command(command),
            field -> "--overwrite".equals(field.name()) ? List.of("true") : texts(field),
            progress);
    AtomicFile.write(out().resolve(DIGEST), partial -> Files.writeString(partial, seal(inputs)));
    return outcome;
  }

  static <S extends Record> Outcome execute(
      Command<S> command, Function<SettingField, List<String>> texts, Progress progress)
      throws IOException {
    return command.run(Settings.read(command.settings(), texts), progress);
  }
}
