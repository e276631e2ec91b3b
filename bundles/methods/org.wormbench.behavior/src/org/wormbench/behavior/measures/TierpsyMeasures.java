package org.wormbench.behavior.measures;

import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.measure.Measure;
import org.wormbench.api.measure.MeasureContext;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.features.summary.FeatureSet;

/** Tierpsy's features of each worm, as columns beside the other measures. */
@Component(service = Measure.class)
public final class TierpsyMeasures extends BuiltInMeasure {
  /** Declares the measure. */
  public TierpsyMeasures() {
    super(
        "tierpsy",
        7,
        "Tierpsy's features of each worm, as 'features' computes them. It needs --set.");
  }

  @Override
  public List<Column> columns(MeasureContext context) {
    Set<String> wanted = Set.copyOf(context.features());
    return wanted.isEmpty()
        ? List.of()
        : FeatureSet.ALL.features().stream()
            .filter(feature -> wanted.contains(feature.name()))
            .map(
                feature ->
                    new Column(
                        feature.name(),
                        feature.name(),
                        feature.meaning(),
                        true,
                        false,
                        worm -> worm.feature(feature.name()),
                        worm ->
                            ((WormBehavior) worm)
                                .subject()
                                .features()
                                .reasons()
                                .get(feature.name())))
            .toList();
  }
}
