package org.wormbench.behavior;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.wormbench.api.Progress;
import org.wormbench.behavior.posture.EigenwormBasis;
import org.wormbench.behavior.states.TwoStateModel;
import org.wormbench.behavior.states.WormState;
import org.wormbench.behavior.trace.CentroidPath;
import org.wormbench.behavior.trace.JumpFilter;
import org.wormbench.behavior.trace.SlideVelocity;
import org.wormbench.behavior.trace.TrackFlaw;
import org.wormbench.behavior.trace.WormTrace;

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
    List<String> notes) {

  /** A share of the time without a posture that is worth a warning. */
  private static final double NOTABLE_LOSS = 0.1;

  /** Cleans the worms' traces, and measures them on a basis that may depend on them. */
  public static BehaviorAnalysis of(
      List<WormSubject> subjects,
      Function<List<WormTrace>, EigenwormBasis> eigenworms,
      BehaviorMethod method,
      Progress progress) {
    progress.begin("Checking tracks", subjects.size());
    List<float[]> slides =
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
              subjects.get(i), routes.get(i), slides.get(i), labelling.windows(i), basis, method));
      progress.advance(1);
    }
    return new BehaviorAnalysis(
        worms, unit, basis, labelling.model(), labelling.stepSeconds(), labelling.notes());
  }

  /** Removes unusable rows, records the flaws, and returns the slide velocity of the rest. */
  private static float[] clean(WormSubject subject, BehaviorMethod method, Progress progress) {
    progress.checkCancelled();
    WormTrace trace = subject.trace();
    float[] slide = SlideVelocity.velocities(trace);
    method.camera().check(trace, slide, subject.header());
    JumpFilter.mark(trace, subject.header().isCalibrated());
    if (trace.flaws().containsKey(TrackFlaw.JUMPS)) {
      slide = SlideVelocity.velocities(trace);
    }
    int posed = trace.posedRows().length;
    double span = trace.seconds()[trace.size() - 1] - trace.seconds()[0];
    if (posed == 0) {
      trace.note(TrackFlaw.CENTROIDS, 1);
    } else if (trace.interval() > WormTrace.BRIDGE_SECONDS) {
      trace.note(TrackFlaw.SPARSE, 1);
    } else if (posed * trace.interval() < (1 - NOTABLE_LOSS) * span) {
      trace.note(TrackFlaw.GAPS, 1);
    }
    double gained = 0;
    for (float velocity : slide) {
      gained += Float.isNaN(velocity) ? 0 : velocity * trace.interval();
    }
    trace.note(TrackFlaw.BACKWARD, gained < -1 ? 1 : 0);
    trace.note(TrackFlaw.SHORT, subject.trackedSeconds() < method.leastTrackSeconds() ? 1 : 0);
    progress.advance(1);
    return slide;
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
}
