package org.wormbench.behavior;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.api.measure.MeasureContext;
import org.wormbench.behavior.assay.Region;
import org.wormbench.behavior.posture.EigenwormBasis;
import org.wormbench.behavior.states.TwoStateModel;
import org.wormbench.behavior.states.WormState;
import org.wormbench.behavior.trace.CentroidPath;
import org.wormbench.behavior.trace.JumpFilter;
import org.wormbench.behavior.trace.TrackFlaw;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.features.summary.FeatureValues;

/**
 * The behaviour analysis of a set of worms.
 *
 * @param model the hidden Markov model, if there were windows enough for one
 * @param stepSeconds how far apart the places behind the model's windows are
 * @param notes what the user should know of the states, a sentence or two each
 */
public record BehaviorAnalysis(
    List<WormBehavior> worms,
    LengthUnit unit,
    EigenwormBasis basis,
    Optional<TwoStateModel> model,
    double stepSeconds,
    List<String> notes)
    implements MeasureContext {

  /** A share of the time without a posture that is worth a warning. */
  private static final double NOTABLE_LOSS = 0.1;

  /** Cleans the worms' traces, and measures them on a basis that may depend on them. */
  public static BehaviorAnalysis of(
      List<WormSubject> subjects,
      Function<List<WormTrace>, EigenwormBasis> eigenworms,
      BehaviorMethod method,
      Progress progress) {
    progress.begin("Checking tracks", subjects.size());
    List<WormBehavior.Cleaned> cleaned =
        subjects.stream().map(subject -> clean(subject, method, progress)).toList();
    LengthUnit unit = LengthUnit.of(subjects);
    EigenwormBasis basis = eigenworms.apply(subjects.stream().map(WormSubject::trace).toList());
    List<CentroidPath> routes =
        subjects.stream()
            .map(
                subject ->
                    new CentroidPath(
                        subject.trace(),
                        unit == LengthUnit.BODY_LENGTHS ? 1 / subject.trace().bodyLength() : 1))
            .toList();
    progress.begin("Finding states", 0);
    StateLabeller labelling = new StateLabeller(subjects, routes, method, progress);
    progress.begin("Measuring postures", subjects.size());
    List<WormBehavior> worms = new ArrayList<>();
    for (int i = 0; i < subjects.size(); i++) {
      progress.checkCancelled();
      worms.add(
          WormBehavior.measure(
              subjects.get(i), routes.get(i), cleaned.get(i), labelling.windows(i), basis, method));
      progress.advance(1);
    }
    return new BehaviorAnalysis(
        worms, unit, basis, labelling.model(), labelling.stepSeconds(), labelling.notes());
  }

  /**
   * Removes unusable rows, records the flaws, and returns the slide velocity and the gaits of the
   * rest.
   */
  private static WormBehavior.Cleaned clean(
      WormSubject subject, BehaviorMethod method, Progress progress) {
    progress.checkCancelled();
    WormTrace trace = subject.trace();
    WormBehavior.Cleaned cleaned = WormBehavior.Cleaned.of(trace);
    method.camera().check(trace, cleaned.gaits().onAgar(cleaned.slide()), subject.header());
    JumpFilter.mark(trace, subject.header().isCalibrated());
    if (trace.flaws().containsKey(TrackFlaw.JUMPS)) {
      cleaned = WormBehavior.Cleaned.of(trace);
    }
    if (method.trustsHeads()) {
      trace.flaws().remove(TrackFlaw.HEAD_UNSURE);
    }
    double posed = trace.posedTime().seconds();
    if (posed == 0) {
      trace.note(TrackFlaw.CENTROIDS, 1);
    } else if (trace.interval() > WormTrace.BRIDGE_SECONDS) {
      trace.note(TrackFlaw.SPARSE, 1);
    } else if (posed
        < (1 - NOTABLE_LOSS) * (trace.seconds()[trace.size() - 1] - trace.seconds()[0])) {
      trace.note(TrackFlaw.GAPS, 1);
    }
    trace.note(TrackFlaw.SHORT, subject.trackedSeconds() < method.leastTrackSeconds() ? 1 : 0);
    progress.advance(1);
    return cleaned;
  }

  /** The groups, in the order in which they first come. */
  public List<String> groups() {
    return worms.stream().map(worm -> worm.subject().group()).distinct().toList();
  }

  /** Whether any window has a state. */
  public boolean hasStates() {
    return worms.stream()
        .flatMap(worm -> worm.windows().stream())
        .anyMatch(window -> window.state() != WormState.UNKNOWN);
  }

  @Override
  public String lengthUnit() {
    return unit.suffix();
  }

  @Override
  public boolean hasStimuli() {
    return worms.stream().anyMatch(worm -> !worm.stimuli().isEmpty());
  }

  @Override
  public List<String> regions() {
    return worms.stream()
        .flatMap(worm -> worm.subject().protocol().regions().stream())
        .map(Region::name)
        .distinct()
        .toList();
  }

  @Override
  public List<String> features() {
    FeatureValues first = worms.get(0).subject().features();
    return Stream.concat(first.values().keySet().stream(), first.reasons().keySet().stream())
        .sorted()
        .toList();
  }
}
