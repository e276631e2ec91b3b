package org.wormbench.tracking.link;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.imaging.Shift;
import org.wormbench.tracking.result.HeadCount;

/**
 * Links each frame's objects to the previous frame's, and emits solo runs and clumps as they end.
 */
public final class ObjectLinker {
  /** A centre moves up to this many body lengths between frames. */
  private static final double NEAR_LENGTHS = 0.35;

  /** And this much farther for each second, which is about the pace of a male. */
  private static final double NEAR_SPEED = 1.2;

  /** An object that grows by this factor has been joined by another. */
  private static final double JOINED = 1.3;

  /**
   * A worm that has been joined is taken for alone again, if it looks so, after this many frames.
   */
  private static final int FORGETTING = 600;

  private static final int PART_FRAMES = 40;

  /** A clump is cut after this many frames, so that its images fit in memory. */
  private static final int MAX_CLUMP_FRAMES = 600;

  /** In a crowd it is cut sooner, at this many working pixels. */
  private static final long MAX_CLUMP_PIXELS = 40_000_000;

  /**
   * Receives finished work. A clump follows the last parts of its entering worms and the first of
   * its leaving ones.
   */
  public interface Sink {
    /** The next frames of a solo run. */
    void alone(SoloRun stretch, List<ConnectedObject> part);

    /** A whole clump. */
    void acceptClump(Clump clump);
  }

  /** An object with its links. */
  private static final class Node {
    private final ConnectedObject object;
    private final int index;
    private final List<Node> parents = new ArrayList<>();
    private int children;

    /** The area of the largest single worm that is known to be in it; 0 if none is. */
    private double singleArea;

    private int sinceAlone;

    /** For how many frames it has looked like one open worm. */
    private int streak;

    private SoloRun stretch;
    private Clump clump;
    private boolean alone;

    Node(ConnectedObject object, int index) {
      this.object = object;
      this.index = index;
    }
  }

  private final WormPopulation population;
  private final int leastFrames;
  private final double nearPx;
  private final Sink sink;
  private final HeadCounter heads;
  private final Deque<List<Node>> undecided = new ArrayDeque<>();
  private final List<Clump> ended = new ArrayList<>();
  private final NavigableMap<Integer, Shift> knocks = new TreeMap<>(Map.of(0, Shift.NONE));
  private List<Node> latest = List.of();
  private List<Node> decided = List.of();

  /**
   * Takes for how many frames a worm must lie open to count as alone, and the time between frames.
   */
  public ObjectLinker(
      WormPopulation population, int leastFrames, double intervalSeconds, Sink sink) {
    nearPx = (NEAR_LENGTHS + NEAR_SPEED * intervalSeconds) * population.lengthPx();
    this.population = population;
    this.leastFrames = leastFrames;
    this.sink = sink;
    heads = new HeadCounter(population.areaPx());
  }

  /** Takes the next frame's objects. After a break in time, none is linked to an earlier one. */
  public void add(List<ConnectedObject> objects, boolean afterBreak) {
    Shift knock =
        afterBreak
            ? Shift.NONE
            : new PointGrid(
                    objects.stream().map(ConnectedObject::centre).toList(), population.lengthPx())
                .commonShiftFrom(latest.stream().map(node -> node.object.centre()).toList());
    if (!knock.equals(Shift.NONE)) {
      knocks.put(objects.get(0).frame(), knocks.lastEntry().getValue().plus(knock));
    }
    List<Node> nodes =
        IntStream.range(0, objects.size())
            .mapToObj(i -> new Node(objects.get(i).knockedBy(knocks.lastEntry().getValue()), i))
            .toList();
    if (!afterBreak) {
      link(nodes, knock);
    }
    nodes.forEach(this::judge);
    latest = nodes;
    undecided.add(nodes);
    if (undecided.size() == leastFrames) {
      decide(undecided.remove());
    }
  }

  /** How far the plate has been knocked in all by some frame, in the frame's pixels. */
  public Shift knockedBy(int frame) {
    return knocks.floorEntry(frame).getValue();
  }

  private void link(List<Node> nodes, Shift knock) {
    List<ConnectedObject> before = latest.stream().map(node -> node.object).toList();
    List<ConnectedObject> after = nodes.stream().map(node -> node.object).toList();
    for (FrameLinks.Link link : FrameLinks.between(before, after, knock, nearPx, population)) {
      nodes.get(link.after()).parents.add(latest.get(link.before()));
      latest.get(link.before()).children++;
    }
  }

  private void judge(Node node) {
    boolean plain =
        node.parents.isEmpty() || node.parents.size() == 1 && node.parents.get(0).children == 1;
    node.singleArea =
        node.parents.stream().mapToDouble(parent -> parent.singleArea).max().orElse(0);
    node.sinceAlone =
        1 + node.parents.stream().mapToInt(parent -> parent.sinceAlone).min().orElse(0);
    boolean joined =
        node.singleArea > 0
            && node.sinceAlone < FORGETTING
            && node.object.mask().areaPx() > JOINED * node.singleArea;
    node.streak =
        plain && !joined && population.isOpen(node.object)
            ? 1 + node.parents.stream().mapToInt(parent -> parent.streak).sum()
            : 0;
    if (node.streak >= leastFrames) {
      node.singleArea = node.object.mask().areaPx();
      node.sinceAlone = 0;
      Node at = node;
      for (int back = 0; back < leastFrames && !at.alone; back++) {
        at.alone = true;
        at = at.parents.isEmpty() ? at : at.parents.get(0);
      }
    }
  }

  private void decide(List<Node> nodes) {
    heads.add(
        nodes.stream()
            .map(
                node ->
                    new HeadCounter.Linked(
                        node.object,
                        node.parents.stream().map(parent -> parent.index).toList(),
                        node.alone))
            .toList());
    for (Node node : nodes) {
      if (node.alone) {
        continueStretch(node);
      } else {
        continueClump(node, nodes);
      }
    }
    Set<SoloRun> stretches = nodes.stream().map(node -> node.stretch).collect(Collectors.toSet());
    decided.stream()
        .filter(node -> node.alone && !stretches.contains(node.stretch))
        .forEach(node -> flush(node.stretch));
    Set<Clump> clumps = nodes.stream().map(node -> node.clump).collect(Collectors.toSet());
    decided.stream()
        .filter(node -> !node.alone && !clumps.contains(node.clump))
        .map(node -> node.clump)
        .distinct()
        .forEach(ended::add);
    nodes.stream()
        .filter(node -> !node.alone)
        .map(node -> node.clump)
        .distinct()
        .filter(
            clump ->
                clump.objects().size() >= MAX_CLUMP_FRAMES
                    || clump.pixels().sum() >= MAX_CLUMP_PIXELS)
        .toList()
        .forEach(clump -> cut(clump, nodes));
    // In order, as a later part of a clump needs the one before.
    while (!ended.isEmpty() && ended.get(0).exits().stream().allMatch(SoloRun::hasBegun)) {
      sink.acceptClump(ended.remove(0));
    }
    nodes.forEach(node -> node.parents.clear());
    decided = nodes;
  }

  private void continueStretch(Node node) {
    Optional<Node> parent = node.parents.stream().findAny();
    node.stretch =
        parent
            .filter(before -> before.alone)
            .map(before -> before.stretch)
            .orElseGet(() -> new SoloRun(node.object.frame()));
    parent
        .filter(before -> !before.alone)
        .ifPresent(before -> before.clump.exits().add(node.stretch));
    if (node.stretch.add(node.object) == PART_FRAMES) {
      flush(node.stretch);
    }
  }

  private void flush(SoloRun stretch) {
    List<ConnectedObject> part = stretch.take();
    if (!part.isEmpty()) {
      sink.alone(stretch, part);
    }
  }

  /** A worm that breaks into pieces enters one clump, so its other pieces are looked for too. */
  private void continueClump(Node node, List<Node> frame) {
    node.clump =
        node.parents.stream()
            .map(parent -> parent.clump)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseGet(Clump::new);
    for (Node parent : node.parents) {
      if (parent.clump == null) {
        parent.clump = node.clump;
        node.clump.entries().add(parent.stretch);
      } else if (!parent.clump.equals(node.clump)) {
        Clump joining = node.clump;
        parent.clump.absorb(joining);
        Stream.concat(decided.stream(), frame.stream())
            .filter(other -> joining.equals(other.clump))
            .forEach(other -> other.clump = parent.clump);
      }
    }
    node.clump.add(node.object);
  }

  private void cut(Clump clump, List<Node> nodes) {
    Clump rest = new Clump();
    rest.earlier().add(clump.key());
    nodes.stream().filter(node -> clump.equals(node.clump)).forEach(node -> node.clump = rest);
    ended.add(clump);
  }

  /** The number of worms in each object that holds several. */
  public List<HeadCount> headCounts() {
    return heads.counts();
  }

  /** Ends the recording. */
  public void finish() {
    while (!undecided.isEmpty()) {
      decide(undecided.remove());
    }
    decide(List.of());
  }
}
