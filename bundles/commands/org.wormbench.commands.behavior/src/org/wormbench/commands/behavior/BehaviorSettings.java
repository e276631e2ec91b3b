package org.wormbench.commands.behavior;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.api.command.Setting;
import org.wormbench.behavior.BehaviorMethod;
import org.wormbench.commands.behavior.input.ProtocolSettings;
import org.wormbench.commands.behavior.input.TrackInputs;
import org.wormbench.commands.compare.ExclusionTable;
import org.wormbench.commands.compare.StatisticsSettings;
import org.wormbench.features.summary.FeatureSet;

/** The settings of {@code behavior}. */
public record BehaviorSettings(
    @Setting(
            flag = "--out",
            label = "Result folder",
            placeholder = "DIR",
            help = "The folder for the results. It is made if need be.")
        Path out,
    TrackInputs inputs,
    @Setting(flag = "--exclude", label = "Table of exclusions", help = ExclusionTable.HELP)
        Optional<Path> exclusions,
    StatisticsSettings statistics,
    ProtocolSettings protocol,
    @Setting(
            flag = "--set",
            label = "Tierpsy features",
            placeholder = "SET",
            help =
                "Add a set of Tierpsy's features to each worm's measures: tierpsy_8, tierpsy_16, tierpsy_256 or all.")
        List<FeatureSet> sets,
    @Setting(
            flag = "--eigenworms",
            label = "Eigenworms",
            help =
                "A published basis, with an eigenworm in each column. By default, the built-in one.")
        Optional<Path> eigenworms,
    @Setting(
            flag = "--pca",
            label = "Eigenworms of these worms",
            help = "Take the eigenworms from the principal components of these worms' postures.")
        boolean pca,
    @Setting(
            flag = "--states",
            label = "States",
            placeholder = "RULE",
            byDefault = "auto",
            help =
                "'auto': the hidden Markov model if the data support two states, and the 90-degree rule for time-lapse. 'hmm': the model, supported or not. 'angle': the 90-degree rule.")
        BehaviorMethod.Rule states,
    @Setting(
            flag = "--window",
            label = "Window (s)",
            placeholder = "SECONDS",
            byDefault = "10",
            min = 1,
            max = 600,
            help = "The time over which speed and angular speed are averaged.")
        double windowSeconds,
    @Setting(
            flag = "--min-track",
            label = "Shortest track (s)",
            placeholder = "SECONDS",
            byDefault = "30",
            help =
                "A worm that is tracked for less gets no states, and is in no comparison of groups.")
        double leastTrackSeconds,
    @Setting(
            flag = "--min-reversal",
            label = "Shortest reversal (body lengths)",
            placeholder = "LENGTHS",
            byDefault = "0.1",
            min = 0.01,
            max = 10,
            help = "How many body lengths a worm must back up for a reversal.")
        double leastReversalLengths,
    @Setting(
            flag = "--overwrite",
            label = "Overwrite",
            help = "Replace earlier results in the folder.")
        boolean overwrite) {
  /** Refuses settings that contradict each other. */
  public BehaviorSettings {
    sets = List.copyOf(sets);
    if (pca && eigenworms.isPresent()) {
      throw new InputException("--pca and --eigenworms each give a basis.", "Choose one.");
    }
  }

  BehaviorMethod method() {
    return new BehaviorMethod(
        states,
        inputs.camera(),
        windowSeconds,
        leastTrackSeconds,
        leastReversalLengths,
        protocol.responseSeconds(),
        protocol.spanSeconds(),
        inputs.trustsHeads());
  }
}
