package org.wormbench.commands.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.command.Setting;

/** The settings of {@code compare}. */
public record CompareSettings(
    @Setting(
            label = "Measures",
            placeholder = "INPUT",
            help =
                "Result folders of 'behavior' or 'features', or tables with a column 'group' and a column for each measure. They may also have worm, well, plate, day and dose.")
        List<Path> inputs,
    @Setting(
            flag = "--out",
            label = "Result folder",
            placeholder = "DIR",
            help = "The folder for the results. It is made if need be.")
        Path out,
    @Setting(
            flag = "--measure",
            label = "Measure",
            placeholder = "NAME",
            help = "A column to compare. It may be repeated. By default, all that are measures.")
        List<String> measures,
    @Setting(
            flag = "--groups",
            label = "Table of groups",
            help =
                "A table as for 'behavior', whose groups, plates, days and doses replace those in the inputs.")
        Optional<Path> groups,
    @Setting(flag = "--exclude", label = "Table of exclusions", help = ExclusionTable.HELP)
        Optional<Path> exclusions,
    StatisticsSettings statistics,
    @Setting(
            flag = "--overwrite",
            label = "Overwrite",
            help = "Replace earlier results in the folder.")
        boolean overwrite) {
  /** Keeps copies of the lists. */
  public CompareSettings {
    inputs = List.copyOf(inputs);
    measures = List.copyOf(measures);
  }
}
