package org.wormbench.synthesis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/** Collects the boxes and centerlines of what is in view in a square still. */
final class StillLabels {
  /** An object with less of itself in view counts as partial. */
  private static final double IN_VIEW = 0.4;

  private final Bounds view;
  private final List<ObjectBox> marks = new ArrayList<>();
  private final List<Bounds> unsure = new ArrayList<>();
  private final Map<ObjectBox, Centerline> lines = new HashMap<>();

  StillLabels(int side) {
    view = new Bounds(0, 0, side, side);
  }

  /** Notes an object that is known by its box alone. */
  void add(String label, Bounds bounds) {
    add(label, bounds, bounds.within(view).area() / bounds.area());
  }

  private Optional<ObjectBox> add(String label, Bounds bounds, double inView) {
    if (inView < IN_VIEW || bounds.within(view).area() == 0) {
      leaveOut(bounds);
      return Optional.empty();
    }
    ObjectBox mark = new ObjectBox(label, bounds.within(view));
    marks.add(mark);
    return Optional.of(mark);
  }

  /** Notes the part of a worm that is in view, given its half-width at each point. */
  void addWorm(Centerline line, IntToDoubleFunction radius) {
    int[] shown =
        IntStream.range(0, line.size())
            .filter(i -> view.contains(line.x(i) + 0.5, line.y(i) + 0.5))
            .toArray();
    IntStream.of(shown)
        .mapToObj(
            i ->
                Bounds.around(line.x(i) + 0.5, line.y(i) + 0.5, 1, 1)
                    .grown(radius.applyAsDouble(i)))
        .reduce(Bounds::with)
        .flatMap(bounds -> add(ObjectBox.WORM, bounds, shown.length / (double) line.size()))
        .filter(mark -> shown[shown.length - 1] - shown[0] == shown.length - 1)
        .ifPresent(
            mark ->
                lines.put(
                    mark,
                    Centerline.of(shown.length, i -> line.x(shown[i]), i -> line.y(shown[i]))));
  }

  /** Notes a region in which the network is neither right nor wrong to see something. */
  void leaveOut(Bounds bounds) {
    if (bounds.within(view).area() > 0) {
      unsure.add(bounds.within(view));
    }
  }

  PlateStill on(Frame image, Set<String> unlabelled) {
    return new PlateStill(image, marks, unsure, lines, unlabelled);
  }
}
