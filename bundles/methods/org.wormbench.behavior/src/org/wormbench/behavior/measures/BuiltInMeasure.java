package org.wormbench.behavior.measures;

import java.util.List;
import org.wormbench.api.measure.Measure;

/** What the built-in measures share. They come before a plug-in's, in the order of their ranks. */
public abstract class BuiltInMeasure implements Measure {
  private final String id;
  private final int rank;
  private final String help;

  BuiltInMeasure(String id, int rank, String help) {
    this.id = id;
    this.rank = rank;
    this.help = help;
  }

  @Override
  public final String id() {
    return id;
  }

  @Override
  public final String help() {
    return help;
  }

  @Override
  public final int rank() {
    return rank;
  }

  /** None, for a measure whose columns depend on what the user has given. */
  @Override
  public List<Column> columns(String lengthUnit) {
    return List.of();
  }
}
