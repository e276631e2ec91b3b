package org.wormbench.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.body.Timeline;
import org.wormbench.body.head.FittedPosture;
import org.wormbench.body.head.HeadFinder;
import org.wormbench.body.head.HeadOverride;
import org.wormbench.body.head.PostureLink;
import org.wormbench.body.model.BodyModel;
import org.wormbench.body.model.TipOffsets;
import org.wormbench.imaging.Shift;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.tracking.fragment.ClumpSolution;
import org.wormbench.tracking.fragment.Fragment;
import org.wormbench.tracking.fragment.FrameLine;
import org.wormbench.tracking.link.Assignment;
import org.wormbench.tracking.result.PoseSpillFile;

/**
 * The fragments of one worm, in time order.
 *
 * @param turned which of them start at the other end than the first
 * @param model its body model, from the first's first end
 * @param confidences that the worm from each of these frames on is the one before it
 * @param hidden for the last frame before each time that it was out of sight in a clump, the first
 *     after it
 * @param lostUntil the last frame of the clump in which it was lost; -1 if it was not
 */
record FragmentChain(
    List<Fragment> fragments,
    BitSet turned,
    BodyModel model,
    NavigableMap<Integer, Double> confidences,
    NavigableMap<Integer, Integer> hidden,
    int lostUntil) {
  /** A track that ends is joined to one that starts within this many seconds, */
  private static final double GAP_SECONDS = 1.5;

  /** and within this share of a body length, and as much again for each second. */
  private static final double GAP_LENGTHS = 0.3;

  /**
   * Joins fragments by their links, and then by assignment across frames in which a worm was not
   * seen.
   */
  static List<FragmentChain> all(List<ClumpSolution> found, Timeline timeline) {
    Map<Fragment, ClumpSolution.Link> onward = new HashMap<>();
    Map<Fragment, Integer> lost = new HashMap<>();
    found.forEach(
        part ->
            part.links().forEach(fragmentLink -> onward.put(fragmentLink.before(), fragmentLink)));
    found.forEach(part -> part.lost().forEach(fragment -> lost.put(fragment, part.lastFrame())));
    List<Fragment> fragments =
        found.stream()
            .flatMap(part -> part.fragments().stream())
            .sorted(
                Comparator.comparingInt((Fragment fragment) -> fragment.first().frame())
                    .thenComparingDouble(fragment -> fragment.first().line().centreY()))
            .toList();
    bridge(fragments, onward, lost.keySet(), timeline);
    Set<Fragment> later =
        onward.values().stream().map(ClumpSolution.Link::after).collect(Collectors.toSet());
    return fragments.stream()
        .filter(fragment -> !later.contains(fragment))
        .map(first -> from(first, onward, lost))
        .toList();
  }

  /** The ends of each frame are paired with the starts that soon follow it. */
  private static void bridge(
      List<Fragment> fragments,
      Map<Fragment, ClumpSolution.Link> onward,
      Set<Fragment> lost,
      Timeline timeline) {
    Set<Fragment> taken =
        onward.values().stream().map(ClumpSolution.Link::after).collect(Collectors.toSet());
    NavigableMap<Double, List<Fragment>> starts =
        fragments.stream()
            .filter(fragment -> !taken.contains(fragment))
            .collect(
                Collectors.groupingBy(
                    fragment -> timeline.seconds(fragment.first().frame()),
                    TreeMap::new,
                    Collectors.toList()));
    fragments.stream()
        .filter(fragment -> !onward.containsKey(fragment) && !lost.contains(fragment))
        .collect(
            Collectors.groupingBy(
                fragment -> timeline.seconds(fragment.last().frame()),
                TreeMap::new,
                Collectors.toList()))
        .forEach(
            (seconds, ends) -> {
              List<Fragment> free =
                  starts.subMap(seconds, false, seconds + GAP_SECONDS, true).values().stream()
                      .flatMap(List::stream)
                      .filter(fragment -> !taken.contains(fragment))
                      .toList();
              Assignment.Costs apart =
                  (end, start) -> {
                    FrameLine to = free.get(start).first();
                    return Centerlines.gap(ends.get(end).last().line(), to.line())
                        / (GAP_LENGTHS * (1 + timeline.seconds(to.frame()) - seconds));
                  };
              int[] next = Assignment.solve(ends.size(), free.size(), apart, 0.5);
              IntStream.range(0, next.length)
                  .filter(
                      end ->
                          next[end] >= 0
                              && Assignment.isClear(
                                  ends.size(), free.size(), apart, end, next[end]))
                  .forEach(
                      end -> {
                        onward.put(
                            ends.get(end),
                            new ClumpSolution.Link(ends.get(end), free.get(next[end]), 1));
                        taken.add(free.get(next[end]));
                      });
            });
  }

  private static FragmentChain from(
      Fragment first, Map<Fragment, ClumpSolution.Link> onward, Map<Fragment, Integer> lost) {
    List<Fragment> fragments = new ArrayList<>();
    BitSet turned = new BitSet();
    NavigableMap<Integer, Double> confidences = new TreeMap<>();
    NavigableMap<Integer, Integer> hidden = new TreeMap<>();
    BodyModel model = first.model();
    int longest = 0;
    Fragment last = first;
    for (Fragment fragment = first;
        fragment != null;
        fragment = onward.containsKey(fragment) ? onward.get(fragment).after() : null) {
      boolean opposed =
          !fragments.isEmpty()
              && turned.get(fragments.size() - 1)
                  == Centerlines.agreement(last.last().line(), fragment.first().line()) > 0;
      turned.set(fragments.size(), opposed);
      fragments.add(fragment);
      if (fragment.size() > longest) {
        longest = fragment.size();
        model = opposed ? fragment.model().reversed() : fragment.model();
      }
      Optional.ofNullable(onward.get(fragment))
          .ifPresent(
              fragmentLink ->
                  confidences.put(fragmentLink.after().first().frame(), fragmentLink.confidence()));
      if (lost.containsKey(fragment) && onward.containsKey(fragment)) {
        hidden.put(fragment.last().frame(), onward.get(fragment).after().first().frame());
      }
      last = fragment;
    }
    return new FragmentChain(
        fragments, turned, model, confidences, hidden, lost.getOrDefault(last, -1));
  }

  int firstFrame() {
    return fragments.get(0).first().frame();
  }

  int lastFrame() {
    return fragments.get(fragments.size() - 1).last().frame();
  }

  /** The number of frames in which it has a line. */
  int size() {
    return fragments.stream().mapToInt(Fragment::size).sum();
  }

  private List<FrameLine> frameLines() {
    return IntStream.range(0, fragments.size()).boxed().flatMap(this::orientedLines).toList();
  }

  private Stream<FrameLine> orientedLines(int i) {
    return IntStream.range(0, fragments.get(i).size())
        .mapToObj(fragments.get(i)::frameLine)
        .map(
            frameLine ->
                turned.get(i)
                    ? new FrameLine(
                        frameLine.frame(),
                        frameLine.line().reversed(),
                        frameLine.imageError(),
                        frameLine.coiled())
                    : frameLine);
  }

  /** The least confidence in its identity over some frames. */
  double confidence(int from, int to) {
    return confidences
        .subMap(
            Objects.requireNonNullElse(confidences.floorKey(from), from),
            true,
            Objects.requireNonNullElse(confidences.higherKey(to), to),
            true)
        .values()
        .stream()
        .mapToDouble(each -> each)
        .min()
        .orElse(1);
  }

  /**
   * Its poses, head first and in the frame's pixels, from its first frame to its last. Nothing if
   * it is never wholly in view. The track has no id yet.
   */
  Optional<Track> track(
      double scale,
      Box view,
      IntFunction<Shift> knocked,
      Timeline timeline,
      PoseSpillFile spillFile) {
    TipOffsets tips = TipOffsets.outlined(model, scale);
    Map<Integer, Pose> poses = new HashMap<>();
    List<FittedPosture> postures = new ArrayList<>();
    int last = lastFrame();
    for (FrameLine frameLine : frameLines()) {
      double seconds = timeline.seconds(frameLine.frame());
      Shift shift = knocked.apply(frameLine.frame());
      Centerline inView = frameLine.line().transformed(1, scale * shift.x(), scale * shift.y());
      Centerline line =
          tips.applyTo(inView).transformed(1 / scale, 0.5 / scale - 0.5, 0.5 / scale - 0.5);
      if (!view.grown(3).encloses(inView.bounds())) {
        poses.put(
            frameLine.frame(),
            Pose.unresolved(
                frameLine.frame(), seconds, FrameStatus.OUT_OF_VIEW, frameLine.imageError()));
      } else {
        Optional<FittedPosture> before =
            postures.isEmpty() ? Optional.empty() : Optional.of(postures.get(postures.size() - 1));
        PostureLink toPrevious =
            before.map(was -> link(was, line, seconds - was.seconds())).orElse(PostureLink.NONE);
        postures.add(
            new FittedPosture(
                frameLine.frame(),
                seconds,
                line,
                frameLine.imageError(),
                frameLine.coiled(),
                0,
                0,
                toPrevious));
      }
    }
    if (postures.isEmpty()) {
      return Optional.empty();
    }
    HeadFinder.Result found = HeadFinder.find(postures, List.of(model), HeadOverride.NONE);
    found.poses().forEach(pose -> poses.put(pose.frame(), pose));
    BodyModel headFirst =
        found.poses().get(0).centerline().orElseThrow().equals(postures.get(0).line())
            ? model
            : model.reversed();
    IntFunction<Pose> poseAt =
        frame ->
            poses.getOrDefault(
                frame,
                Pose.unresolved(
                    frame,
                    timeline.seconds(frame),
                    frame > last || isHidden(frame) ? FrameStatus.IN_CLUMP : FrameStatus.POOR_FIT,
                    Double.NaN));
    return Optional.of(
        new Track(
            "",
            spillFile.put(
                IntStream.rangeClosed(firstFrame(), Math.max(last, lostUntil))
                    .mapToObj(poseAt)
                    .toList()),
            Arrays.stream(headFirst.widths()).mapToObj(width -> width / scale).toList()));
  }

  private static PostureLink link(FittedPosture was, Centerline line, double seconds) {
    return PostureLink.between(was.line(), line, seconds, 0.1 + 1.2 * seconds, false);
  }

  private boolean isHidden(int frame) {
    return hidden.lowerKey(frame) != null && frame < hidden.lowerEntry(frame).getValue();
  }
}
