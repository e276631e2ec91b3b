package org.wormbench.behavior;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.measure.MeasuredWorm;
import org.wormbench.behavior.posture.BackwardBout;
import org.wormbench.behavior.posture.BodyWave;
import org.wormbench.behavior.posture.EigenwormBasis;
import org.wormbench.behavior.posture.ReversalFinder;
import org.wormbench.behavior.posture.TurnFinder;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.states.MotionWindow;
import org.wormbench.behavior.states.WindowCutter;
import org.wormbench.behavior.states.WormState;
import org.wormbench.behavior.trace.CentroidPath;
import org.wormbench.behavior.trace.TrackFlaw;
import org.wormbench.behavior.trace.WormPosture;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.signal.Angles;
import org.wormbench.signal.Sorted;

/**
 * One worm's measured behaviour. Each array has a value for each row of its trace, or NaN.
 *
 * @param speed that of the centroid, in the reported unit a second
 * @param direction the angle from the heading to the centroid's velocity, from -pi/2 to 3 pi/2: the
 *     paper's delta psi
 * @param slide how fast the body slides along itself, in body lengths a second
 * @param states that of each row's window
 * @param events in the order of their starts
 */
public record WormBehavior(
    WormSubject subject,
    CentroidPath route,
    float[] speed,
    float[] direction,
    float[] slide,
    BodyWave wave,
    List<MotionWindow> windows,
    WormState[] states,
    List<WormEvent> events,
    List<BackwardBout> bouts)
    implements MeasuredWorm {
  /** Measures a cleaned trace whose windows have their states. */
  static WormBehavior measure(
      WormSubject subject,
      CentroidPath route,
      float[] slide,
      List<MotionWindow> windows,
      EigenwormBasis basis,
      BehaviorMethod method) {
    WormTrace trace = subject.trace();
    float[] speed = trace.unknown();
    float[] direction = trace.unknown();
    double span = Math.max(WindowCutter.STEP_SECONDS, trace.interval());
    for (int row : trace.placedRows()) {
      route
          .step(trace.seconds()[row] - span / 2, trace.seconds()[row] + span / 2)
          .ifPresent(
              step -> {
                speed[row] = (float) (step.length() / span);
                if (trace.postures()[row] != null
                    && step.length() > 0
                    && span <= WormTrace.BRIDGE_SECONDS) {
                  double offHeading =
                      Math.atan2(step.y(), step.x())
                          - trace.postures()[row].heading()
                          - Math.PI / 2;
                  direction[row] = (float) (Angles.wrapped(offHeading) + Math.PI / 2);
                }
              });
    }
    BodyWave wave = BodyWave.of(trace, basis);
    List<WormEvent> events =
        trace.interval() > WormTrace.BRIDGE_SECONDS
            ? List.of()
            : Stream.of(
                    ReversalFinder.bySlide(trace, slide, method.leastReversalLengths()),
                    route.isEmpty()
                        ? List.<WormEvent>of()
                        : ReversalFinder.byReferencePoints(
                            trace, route, method.leastReversalLengths()),
                    TurnFinder.of(trace, wave.turning()),
                    wave.waves())
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(WormEvent::first))
                .toList();
    return new WormBehavior(
        subject,
        route,
        speed,
        direction,
        slide,
        wave,
        windows,
        states(trace, windows),
        events,
        BackwardBout.of(trace, wave.phaseVelocity()));
  }

  private static WormState[] states(WormTrace trace, List<MotionWindow> windows) {
    double[] starts = windows.stream().mapToDouble(MotionWindow::startSeconds).toArray();
    return Arrays.stream(trace.seconds())
        .mapToObj(
            time -> {
              MotionWindow window = windows.get(Math.max(0, Sorted.floor(starts, time)));
              return time <= window.endSeconds() ? window.state() : WormState.UNKNOWN;
            })
        .toArray(WormState[]::new);
  }

  @Override
  public int rows() {
    return trace().size();
  }

  @Override
  public double seconds(int row) {
    return trace().seconds()[row];
  }

  @Override
  public double x(int row) {
    return trace().x()[row] * route.scale();
  }

  @Override
  public double y(int row) {
    return trace().y()[row] * route.scale();
  }

  @Override
  public double speed(int row) {
    return speed[row];
  }

  @Override
  public double slide(int row) {
    return slide[row];
  }

  @Override
  public Optional<double[]> angles(int row) {
    return Optional.ofNullable(trace().postures()[row]).map(WormPosture::angles);
  }

  @Override
  public String state(int row) {
    return states[row].label();
  }

  /** Its trace. */
  public WormTrace trace() {
    return subject.trace();
  }

  /** Whether it was tracked for long enough to be compared with others. */
  public boolean isLongEnough() {
    return !trace().flaws().containsKey(TrackFlaw.SHORT);
  }

  /** The turning amplitude in a row, positive for a ventral bend if the side is known. */
  public double turning(int row) {
    WormPosture posture = trace().postures()[row];
    return posture == null
        ? Double.NaN
        : TurnFinder.ventralward(wave.turning()[row], posture.ventral());
  }

  /** Its events of one kind. */
  public Stream<WormEvent> events(WormEvent.Kind kind) {
    return events.stream().filter(event -> event.kind() == kind);
  }

  /** How long an event lasted, where each row stands for one sampling interval. */
  public double seconds(WormEvent event) {
    return trace().seconds()[event.last()] - trace().seconds()[event.first()] + trace().interval();
  }

  /**
   * The events of a kind for each minute in some states in which they could be seen; NaN if there
   * was none.
   */
  public double perMinute(WormEvent.Kind kind, Predicate<WormState> among) {
    boolean needsPlace = kind == WormEvent.Kind.REFERENCE_REVERSAL;
    long rows =
        IntStream.range(0, slide.length)
            .filter(
                row ->
                    among.test(states[row])
                        && !Float.isNaN(slide[row])
                        && (!needsPlace || trace().isPlaced(row)))
            .count();
    return rows == 0 || trace().flaws().containsKey(TrackFlaw.SPARSE)
        ? Double.NaN
        : events(kind).filter(event -> among.test(states[event.peak()])).count()
            / (rows * trace().interval() / 60);
  }

  /** The backward bouts that began in some states. */
  public List<BackwardBout> bouts(Predicate<WormState> among) {
    return bouts.stream().filter(bout -> among.test(states[bout.first()])).toList();
  }
}
