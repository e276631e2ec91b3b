package org.wormbench.behavior;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.wormbench.api.measure.MeasuredWorm;
import org.wormbench.behavior.assay.Response;
import org.wormbench.behavior.assay.ResponseFinder;
import org.wormbench.behavior.assay.Stimulus;
import org.wormbench.behavior.posture.BackwardBout;
import org.wormbench.behavior.posture.EigenwormBasis;
import org.wormbench.behavior.posture.TurnFinder;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.states.MotionWindow;
import org.wormbench.behavior.states.WindowCutter;
import org.wormbench.behavior.states.WormState;
import org.wormbench.behavior.trace.BodySize;
import org.wormbench.behavior.trace.CentroidPath;
import org.wormbench.behavior.trace.SlideVelocity;
import org.wormbench.behavior.trace.TrackFlaw;
import org.wormbench.behavior.trace.TrackedTime;
import org.wormbench.behavior.trace.WormPosture;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.behavior.wave.BodyWave;
import org.wormbench.behavior.wave.Gait;
import org.wormbench.behavior.wave.GaitSeries;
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
    GaitSeries gaits,
    BodyWave wave,
    List<MotionWindow> windows,
    WormState[] states,
    List<WormEvent> events,
    List<BackwardBout> bouts,
    List<Response> responses)
    implements MeasuredWorm {
  /** An event is missed if less of it than this is seen, on both sides of a gap together. */
  private static final double LEAST_SEEN_SECONDS = 1;

  /** What a trace gives before its eigenworms are known. */
  record Cleaned(float[] slide, GaitSeries gaits) {
    static Cleaned of(WormTrace trace) {
      return new Cleaned(SlideVelocity.velocities(trace), new GaitSeries(trace));
    }
  }

  /** Measures a cleaned trace whose windows have their states. */
  static WormBehavior measure(
      WormSubject subject,
      CentroidPath route,
      Cleaned cleaned,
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
    BodyWave wave = BodyWave.of(trace, cleaned.gaits(), basis);
    float[] slide = EventFinder.slide(trace, cleaned, wave);
    List<WormEvent> events =
        EventFinder.of(trace, route, slide, cleaned.gaits(), wave, method.leastReversalLengths());
    List<Response> responses =
        new ResponseFinder(
                trace,
                trace.hasUnsureHead() ? trace.unknown() : slide,
                speed,
                events.stream().filter(event -> event.kind() == WormEvent.Kind.REVERSAL).toList())
            .to(subject.protocol().stimuli(), method.responseSeconds(), method.spanSeconds());
    return new WormBehavior(
        subject,
        route,
        speed,
        direction,
        slide,
        cleaned.gaits(),
        wave,
        windows,
        states(trace, windows),
        events,
        BackwardBout.of(trace, wave.phaseVelocity()),
        responses);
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

  @Override
  public String gait(int row) {
    return gaits.at(row).map(Gait::label).orElse("");
  }

  @Override
  public double width(int row) {
    return size(row, BodySize::midbody) * route.scale();
  }

  @Override
  public double area(int row) {
    return size(row, BodySize::area) * route.scale() * route.scale();
  }

  /**
   * One number of the body's size in a row, in the unit of its trace; NaN if it was not measured.
   */
  public double size(int row, ToDoubleFunction<BodySize> which) {
    WormPosture posture = trace().postures()[row];
    return posture == null
        ? Double.NaN
        : posture.size().map(which::applyAsDouble).orElse(Double.NaN);
  }

  @Override
  public List<Double> stimuli() {
    return subject.protocol().stimuli().stream().map(Stimulus::seconds).toList();
  }

  @Override
  public boolean isIn(String region, int row) {
    return subject.protocol().holds(trace(), row, each -> each.name().equals(region));
  }

  @Override
  public double feature(String name) {
    return subject.features().get(name);
  }

  /** The time for which its gait is known. */
  public TrackedTime gaitTime() {
    return new TrackedTime(trace(), row -> gaits.at(row).isPresent());
  }

  /** The gait that it has for longest. */
  public Optional<Gait> mainGait() {
    TrackedTime time = gaitTime();
    return Stream.of(Gait.values())
        .filter(gait -> time.seconds() > 0)
        .max(Comparator.comparingDouble(gait -> time.seconds(row -> gaits.is(row, gait))));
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
    IntPredicate inStates = row -> among.test(states[row]);
    if (kind == WormEvent.Kind.FORWARD_WAVE || kind == WormEvent.Kind.BACKWARD_WAVE) {
      return wave.count().perMinute(kind, inStates);
    }
    TrackedTime time =
        new TrackedTime(
            trace(),
            row ->
                !Float.isNaN(slide[row])
                    && (kind == WormEvent.Kind.REVERSAL || !gaits.isInLiquid(row))
                    && (kind != WormEvent.Kind.REFERENCE_REVERSAL || trace().isPlaced(row)));
    double seconds =
        time.secondsToNotice(
            inStates,
            Math.max(
                0,
                events(kind).mapToDouble(this::seconds).average().orElse(0) - LEAST_SEEN_SECONDS));
    return seconds == 0 || trace().flaws().containsKey(TrackFlaw.SPARSE)
        ? Double.NaN
        : events(kind).filter(event -> inStates.test(event.peak())).count() / (seconds / 60);
  }

  /** The backward bouts that began in some states. */
  public List<BackwardBout> bouts(Predicate<WormState> among) {
    return bouts.stream().filter(bout -> among.test(states[bout.first()])).toList();
  }
}
