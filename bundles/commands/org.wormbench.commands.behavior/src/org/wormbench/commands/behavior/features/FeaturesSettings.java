package org.wormbench.commands.behavior.features;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.api.command.Setting;
import org.wormbench.commands.behavior.input.TrackInputs;
import org.wormbench.commands.compare.StatisticsSettings;
import org.wormbench.features.summary.FeatureSet;
import org.wormbench.statistics.experiment.ReplicateUnit;

/** The settings of {@code features}. */
public record FeaturesSettings(
    @Setting(
            flag = "--out",
            label = "Result folder",
            placeholder = "DIR",
            help = "The folder for the results. It is made if need be.")
        Path out,
    @Setting(
            flag = "--set",
            label = "Set",
            placeholder = "SET",
            help =
                "tierpsy_8, tierpsy_16, tierpsy_256 or all. It may be repeated. By default, the 16 and the 256.")
        List<FeatureSet> sets,
    @Setting(
            flag = "--per",
            label = "A row for each",
            placeholder = "WHAT",
            byDefault = "recording",
            help = "What a row summarises: a recording, a well or a worm.")
        Pool per,
    @Setting(
            flag = "--windows",
            label = "Time windows",
            placeholder = "FROM:TO,...",
            help = "Give a row for each of these stretches of seconds, such as 0:60,60:end.")
        Optional<TimeWindows> windows,
    @Setting(
            flag = "--without-coils",
            label = "Without coils",
            help =
                "Leave out the frames in which a worm touches itself or another, where Tierpsy has no skeleton.")
        boolean withoutCoils,
    @Setting(
            flag = "--time-series",
            label = "Time series",
            help = "Write timeseries.csv too, with a row for each worm and frame.")
        boolean timeSeries,
    @Setting(
            flag = "--eigenworms",
            label = "Eigenworms",
            help =
                "Add to those the projections on a basis of 48 angles, such as Tierpsy's, with an eigenworm in each column or row.")
        Optional<Path> eigenworms,
    TrackInputs inputs,
    StatisticsSettings statistics,
    @Setting(
            flag = "--overwrite",
            label = "Overwrite",
            help = "Replace earlier results in the folder.")
        boolean overwrite) {
  /** What is summarised together. */
  public enum Pool {
    /** All tracks of a file. */
    RECORDING,
    /** Those of one well. */
    WELL,
    /** One track. */
    WORM
  }

  /** Fills in the usual sets, and refuses settings that contradict each other. */
  public FeaturesSettings {
    sets =
        sets.isEmpty()
            ? List.of(FeatureSet.TIERPSY_16, FeatureSet.TIERPSY_256)
            : sets.stream().distinct().toList();
    if (eigenworms.isPresent() && !timeSeries) {
      throw new InputException(
          "--eigenworms adds columns to the time series only.",
          "Add --time-series, or leave it out.");
    }
    if (statistics.unit() == ReplicateUnit.WORM && per != Pool.WORM
        || statistics.unit() == ReplicateUnit.WELL && per == Pool.RECORDING) {
      throw new InputException(
          "--unit " + statistics.unit().word() + " needs a row for each.",
          "Add --per " + statistics.unit().word() + ".");
    }
  }

  List<TimeWindows.Window> stretches() {
    return windows.map(TimeWindows::windows).orElse(List.of(TimeWindows.WHOLE));
  }
}
