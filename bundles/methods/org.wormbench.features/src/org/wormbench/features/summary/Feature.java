package org.wormbench.features.summary;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.wormbench.features.BodyPart;
import org.wormbench.features.EventSeries;
import org.wormbench.features.Need;
import org.wormbench.features.TimeSeries;

/** A summary feature, which its name defines. */
public sealed interface Feature {
  /** Tierpsy's name for it. */
  String name();

  /** What it needs besides skeletons. */
  Set<Need> needs();

  /** What it is, in a sentence. */
  String meaning();

  /**
   * A percentile of a time series, or the range between its quartiles. A signed series counts by
   * its size.
   *
   * @param normalised whether it is in body lengths
   * @param mode the motion mode of the rows that count; empty for all
   */
  record OfSeries(TimeSeries series, boolean normalised, String mode, String statistic)
      implements Feature {
    @Override
    public String name() {
      return series.name()
          + (normalised ? "_norm" : "")
          + (mode.isEmpty() ? "" : "_w_" + mode)
          + (series.signed() ? "_abs" : "")
          + "_"
          + statistic;
    }

    @Override
    public Set<Need> needs() {
      Set<Need> needs = EnumSet.noneOf(Need.class);
      needs.addAll(series.needs());
      if (series.lengthPower() != 0 && !normalised) {
        needs.add(Need.SCALE);
      }

      if (!mode.isEmpty()) {
        needs.addAll(EventSeries.MOTION_MODE.needs(EventSeries.MOTION_MODE.codes().get(mode)));
      }
      return needs;
    }

    @Override
    public String meaning() {
      return "The "
          + ("IQR".equals(statistic) ? "interquartile range" : statistic + " percentile")
          + " of "
          + (series.signed() ? "the size of " : "")
          + series.name()
          + (normalised ? ", in body lengths" : "")
          + (mode.isEmpty() ? "" : ", while motion_mode is " + mode)
          + ".";
    }
  }

  /** The median duration, the share or the rate of one kind of bout. */
  record OfBouts(EventSeries series, String kind, String ending) implements Feature {
    @Override
    public String name() {
      return series.word() + "_" + kind + "_" + ending;
    }

    int code() {
      return series.codes().get(kind);
    }

    @Override
    public Set<Need> needs() {
      return series.needs(code());
    }

    @Override
    public String meaning() {
      return Map.of(
                  "duration_50th",
                  "The median seconds of the",
                  "fraction",
                  "The share of the time in",
                  "frequency",
                  "For each worm and second, the number of")
              .get(ending)
          + " bouts in which "
          + series.word()
          + " is "
          + kind
          + ".";
    }
  }

  /**
   * The ground that a part of the body covers, or how long it stays in one cell of it.
   *
   * @param percentile that of the stays; 0 for the ground covered
   */
  record OfPath(BodyPart part, int percentile) implements Feature {
    @Override
    public String name() {
      return percentile == 0
          ? "path_coverage_" + part.word()
          : "path_transit_time_" + part.word() + "_" + percentile + "th";
    }

    @Override
    public Set<Need> needs() {
      return part.isCentral()
          ? Set.of(Need.SCALE, Need.PLACE)
          : Set.of(Need.SCALE, Need.PLACE, Need.HEAD);
    }

    @Override
    public String meaning() {
      return percentile == 0
          ? "The area of the 250 µm cells that the "
              + part.word()
              + " visits, in square micrometres."
          : "The "
              + percentile
              + "th percentile of the seconds for which the "
              + part.word()
              + " stays in one 250 µm cell.";
    }
  }
}
