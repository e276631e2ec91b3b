package org.wormbench.commands.compare;

import java.util.List;
import java.util.Optional;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Setting;
import org.wormbench.statistics.Correction;
import org.wormbench.statistics.experiment.Design;
import org.wormbench.statistics.experiment.Experiment;
import org.wormbench.statistics.experiment.GroupTest;
import org.wormbench.statistics.experiment.Observation;
import org.wormbench.statistics.experiment.ReplicateUnit;
import org.wormbench.statistics.experiment.Variable;

/** The settings for how groups are compared. */
public record StatisticsSettings(
    @Setting(
            flag = "--unit",
            label = "Unit",
            placeholder = "UNIT",
            byDefault = "auto",
            help =
                "What counts as one value in a test: worm, well, plate or day. 'auto' takes the plate, or else the recording; and the well where the groups share plates.")
        ReplicateUnit unit,
    @Setting(
            flag = "--control",
            label = "Control",
            placeholder = "NAME",
            help = "The group that the others are tested against. By default, the first.")
        Optional<String> control,
    @Setting(
            flag = "--test",
            label = "Test",
            placeholder = "TEST",
            byDefault = "welch",
            help =
                "welch or student for a t-test, rank for Mann-Whitney, or permutation, which exchanges labels within days.")
        GroupTest test,
    @Setting(
            flag = "--correction",
            label = "Correction",
            placeholder = "RULE",
            byDefault = "by",
            help =
                "For the number of tests: by or bh hold the false discovery rate (Benjamini with Yekutieli, or with Hochberg), and holm any false discovery.")
        Correction correction) {
  /** Compares the groups of some observations. */
  public Experiment compare(
      List<Observation> observations, List<Variable> variables, Progress progress) {
    return Experiment.of(
        Design.of(observations, unit, control), variables, test, correction, progress);
  }
}
