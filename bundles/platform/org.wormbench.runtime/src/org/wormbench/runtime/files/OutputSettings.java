package org.wormbench.runtime.files;

import java.nio.file.Path;
import java.util.List;
import org.wormbench.api.command.Setting;

/** Where a command's results go. */
public record OutputSettings(
    @Setting(
            flag = "--out",
            label = "Result folder",
            placeholder = "DIR",
            help = "The folder for the results.")
        Path out,
    @Setting(
            flag = "--overwrite",
            label = "Overwrite",
            help = "Replace earlier results in the folder.")
        boolean overwrite) {
  /** Claims the folder for a command's files. */
  public ResultFolder claim(String command, List<String> names) {
    RunRecord.requireOwn(out, List.of(command));
    return ResultFolder.claim(out, names, overwrite);
  }
}
