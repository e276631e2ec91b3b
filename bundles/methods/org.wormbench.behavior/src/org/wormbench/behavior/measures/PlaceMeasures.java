package org.wormbench.behavior.measures;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.measure.Measure;
import org.wormbench.api.measure.MeasureContext;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.measures.ColumnList.Use;
import org.wormbench.behavior.trace.TrackedTime;

/** The measures of where on the plate a worm spends its time. */
@Component(service = Measure.class)
public final class PlaceMeasures extends BuiltInMeasure {
  /** Declares the measure. */
  public PlaceMeasures() {
    super("places", 6, "The time in each region, and a chemotaxis index. It needs --regions.");
  }

  @Override
  public List<Column> columns(MeasureContext context) {
    ColumnList list = new ColumnList();
    Set<String> taken = new HashSet<>();
    for (String region : context.regions()) {
      String word =
          region.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_").replaceAll("^_|_$", "");
      String unique =
          !word.isEmpty() && taken.add(word)
              ? word
              : word + "_region_" + (context.regions().indexOf(region) + 1);
      list.needing(
              "",
              Requirement.PLACES,
              new Requirement(
                  worm ->
                      worm.subject().protocol().regions().stream()
                          .anyMatch(own -> own.name().equals(region)),
                  "Its recording has no such region."))
          .add(
              "in_" + unique + "_share",
              "Share of time in " + region,
              "The share of the time for which its centroid is in the region '" + region + "'.",
              Use.COMPARED,
              worm -> placedTime(worm).share(row -> worm.isIn(region, row)));
    }
    if (!context.regions().isEmpty()) {
      list.needing(
              "",
              Requirement.PLACES,
              new Requirement(
                  worm -> worm.subject().protocol().isChemotaxis(),
                  "It needs regions with the roles, or the names, 'test' and 'control'."))
          .add(
              "chemotaxis_index",
              "Chemotaxis index",
              "Its time on the test side less that on the control side, over all of its time.",
              Use.COMPARED,
              worm ->
                  placedTime(worm).mean(row -> worm.subject().protocol().side(worm.trace(), row)));
    }
    return list.toList();
  }

  private static TrackedTime placedTime(WormBehavior worm) {
    return new TrackedTime(worm.trace(), worm.trace()::isPlaced);
  }
}
