package org.wormbench.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.api.recording.VentralSide;

/**
 * One of Tierpsy's time series.
 *
 * @param lengthPower 1 for a length or a speed, 2 for an area, -1 for a curvature, and 0 for what
 *     has no length in it
 * @param signed whether its sign says dorsal or ventral
 */
public record TimeSeries(
    String name,
    int lengthPower,
    boolean signed,
    Set<Need> needs,
    Function<FeatureTrack, double[]> unsigned) {
  private static final List<BodyPart> MOVING =
      List.of(
          BodyPart.BODY,
          BodyPart.NECK,
          BodyPart.HEAD_BASE,
          BodyPart.HIPS,
          BodyPart.TAIL_BASE,
          BodyPart.MIDBODY,
          BodyPart.HEAD_TIP,
          BodyPart.TAIL_TIP);

  private static final Map<BodyPart, List<BodyPart>> SEEN_FROM =
      Map.of(
          BodyPart.BODY,
          List.of(BodyPart.HEAD_TIP, BodyPart.NECK, BodyPart.HIPS, BodyPart.TAIL_TIP),
          BodyPart.NECK,
          List.of(BodyPart.HEAD_TIP),
          BodyPart.HEAD_BASE,
          List.of(BodyPart.HEAD_TIP),
          BodyPart.HIPS,
          List.of(BodyPart.TAIL_TIP),
          BodyPart.TAIL_BASE,
          List.of(BodyPart.TAIL_TIP));

  /** Those that have a derivative, and summaries. */
  public static final List<TimeSeries> SUMMARISED =
      Stream.concat(MOVING.stream().flatMap(TimeSeries::velocities), shapes()).toList();

  /** The speed of the body. */
  public static final TimeSeries SPEED = SUMMARISED.get(0);

  /** The rate at which the body turns. */
  public static final TimeSeries ANGULAR_VELOCITY = SUMMARISED.get(1);

  private static Set<Need> needs(BodyPart part, Need... others) {
    return Stream.concat(Stream.of(others), Stream.of(Need.HEAD).filter(need -> !part.isCentral()))
        .collect(Collectors.toUnmodifiableSet());
  }

  private static Stream<TimeSeries> velocities(BodyPart part) {
    String ending = part == BodyPart.BODY ? "" : "_" + part.word();
    String relative = "relative_to_" + part.word();
    List<TimeSeries> series =
        new ArrayList<>(
            List.of(
                new TimeSeries(
                    "speed" + ending,
                    1,
                    false,
                    Set.of(Need.RATE, Need.PLACE, Need.HEAD),
                    track -> Velocities.speed(track, part)),
                new TimeSeries(
                    "angular_velocity" + ending,
                    0,
                    true,
                    needs(part, Need.RATE),
                    track -> Velocities.angularVelocity(track, part))));
    if (part == BodyPart.BODY) {
      series.add(
          new TimeSeries(
              relative + "_speed_midbody",
              1,
              true,
              Set.of(Need.RATE, Need.HEAD),
              track -> Velocities.sideways(track, part, BodyPart.MIDBODY)));
    }
    for (BodyPart seen : SEEN_FROM.getOrDefault(part, List.of())) {
      series.add(
          new TimeSeries(
              relative + "_radial_velocity_" + seen.word(),
              1,
              false,
              needs(seen, Need.RATE),
              track -> Velocities.radial(track, part, seen)));
      series.add(
          new TimeSeries(
              relative + "_angular_velocity_" + seen.word(),
              0,
              true,
              needs(seen, Need.RATE),
              track -> Velocities.angular(track, part, seen)));
    }
    return series.stream();
  }

  private static Stream<TimeSeries> shapes() {
    List<TimeSeries> series =
        new ArrayList<>(
            List.of(
                stored("length", 1, false, Set.of()),
                stored("area", 2, false, Set.of(Need.OUTLINE))));
    FrameShape.WITH_WIDTHS.forEach(
        part -> series.add(stored("width_" + part.word(), 1, false, needs(part, Need.OUTLINE))));
    series.add(
        new TimeSeries(
            "quirkiness",
            0,
            false,
            Set.of(),
            track ->
                Arrays.stream(
                        MathArrays.ebeDivide(track.read("minor_axis"), track.read("major_axis")))
                    .map(ratio -> Math.sqrt(1 - ratio * ratio))
                    .toArray()));
    Stream.of("major_axis", "minor_axis")
        .forEach(name -> series.add(stored(name, 1, false, Set.of())));
    for (String kind : List.of("curvature_", "curvature_mean_", "curvature_std_")) {
      FrameShape.CURVATURE_POINTS
          .keySet()
          .forEach(part -> series.add(stored(kind + part.word(), -1, true, needs(part))));
    }
    BodyPart.WITH_PATHS.forEach(
        part ->
            series.add(
                new TimeSeries(
                    "path_curvature_" + part.word(),
                    -1,
                    true,
                    needs(part, Need.PLACE, Need.SCALE),
                    track -> Velocities.pathCurvature(track, part))));
    return series.stream();
  }

  private static TimeSeries stored(String name, int lengthPower, boolean signed, Set<Need> needs) {
    return new TimeSeries(name, lengthPower, signed, needs, track -> track.read(name));
  }

  /** The projections on so many eigenworms. */
  public static List<TimeSeries> projections(int eigenworms) {
    return IntStream.rangeClosed(1, eigenworms)
        .mapToObj(mode -> stored("eigen_projection_" + mode, 0, true, Set.of(Need.HEAD)))
        .toList();
  }

  /** Those that have neither a derivative nor summaries. */
  public static List<TimeSeries> places() {
    return Stream.concat(
            Stream.of(stored("head_tail_distance", 1, false, Set.of())),
            BodyPart.WITH_PATHS.stream()
                .flatMap(
                    part ->
                        Stream.of(0, 1)
                            .map(
                                axis ->
                                    stored(
                                        FrameShape.centre(part, axis),
                                        1,
                                        false,
                                        needs(part, Need.PLACE)))))
        .toList();
  }

  /** Its rate of change. */
  public TimeSeries derivative() {
    Set<Need> more = EnumSet.of(Need.RATE, needs.toArray(Need[]::new));
    return new TimeSeries(
        "d_" + name, lengthPower, signed, more, track -> track.derivative(unsigned.apply(track)));
  }

  /** Its value in each row of a track, in single precision as Tierpsy stores it. */
  public float[] of(FeatureTrack track) {
    double[] exact = unsigned.apply(track);
    int sign = signed && track.ventral() == VentralSide.CLOCKWISE ? -1 : 1;
    float[] values = new float[exact.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (sign * exact[i]);
    }
    return values;
  }
}
