package org.wormbench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.analysis.Analyses;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.result.PoseResult;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.io.Table;
import org.wormbench.runtime.services.DropinInstaller;
import org.wormbench.runtime.services.Services;
import org.wormbench.segmentation.audit.QualityRecord;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Runs command lines for plug-ins and for programs that embed Wormbench. */
@Component
public final class InProcessAnalyses implements Analyses {
  @Override
  public Outcome run(Progress progress, String... commandLine) throws IOException {
    DropinInstaller.install();
    try {
      ParseResult parsed =
          CommandParser.innermost(CommandParser.grammar(commandLine).parseArgs(commandLine));
      return CommandParser.execute(
          Services.command(CommandParser.commandOf(parsed)), parsed, progress);
    } catch (ParameterException e) {
      throw new InputException(e.getMessage() + ".", "See the command's --help.", e);
    }
  }

  @Override
  public PoseResult poses(Path folder) {
    return StoredResult.read(folder);
  }

  @Override
  public String quality(Path folder) {
    return QualityRecord.in(StoredResult.recordIn(folder)).verdict();
  }

  @Override
  public List<Map<String, String>> table(Path file) {
    try (Table table = Table.open(file)) {
      List<String> names = table.next().map(Table.Row::cells).orElse(List.of());
      List<Map<String, String>> rows = new ArrayList<>();
      for (Table.Row row : table.rows()) {
        Map<String, String> cells = new LinkedHashMap<>();
        IntStream.range(0, names.size()).forEach(i -> cells.put(names.get(i), row.text(i)));
        rows.add(cells);
      }
      return rows;
    }
  }
}
