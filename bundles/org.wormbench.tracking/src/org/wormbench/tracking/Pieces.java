package org.wormbench.tracking;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.Workers;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.pose.body.BodyModel;
import org.wormbench.pose.body.Example;
import org.wormbench.pose.body.ModelLearner;
import org.wormbench.pose.head.Link;
import org.wormbench.signal.Sorted;
import org.wormbench.tracking.link.Linker;
import org.wormbench.tracking.link.Stretch;
import org.wormbench.tracking.link.Tangle;
import org.wormbench.tracking.link.Thing;

/**
 * Has the workers solve stretches and tangles as they are handed on. A task waits only for ones
 * that were started before it.
 */
final class Pieces implements Linker.Sink {
  private static final int EXAMPLES = 12;

  private final Solver solver;
  private final Workers workers;
  private final Shelf shelf;
  private final double areaPx;
  private final Map<Stretch, Growth> stretches = new LinkedHashMap<>();
  private final Map<Object, Future<Untangled>> tangles = new LinkedHashMap<>();

  /** A stretch's looks, its parts so far, and the end from which its lines start. */
  private static final class Growth {
    private final List<Future<Piece>> parts = new ArrayList<>();
    private Future<BodyModel> model;
    private Centerline latest;
  }

  /** Takes the area of a typical worm, in the frame's pixels. */
  Pieces(Solver solver, Workers workers, Shelf shelf, double areaPx) {
    this.shelf = shelf;
    this.solver = solver;
    this.workers = workers;
    this.areaPx = areaPx;
  }

  /** A worm's looks, from the first end of some skeletons. */
  static BodyModel learn(List<Thing> things, List<Centerline> skeletons, boolean oneWorm) {
    return ModelLearner.learn(
        Sorted.spread(
            IntStream.range(0, things.size())
                .mapToObj(
                    i ->
                        new Example(
                            things.get(i).patch(), skeletons.get(i), oneWorm ? 0 : i, oneWorm))
                .toList(),
            EXAMPLES),
        Optional.empty());
  }

  @Override
  public void alone(Stretch stretch, List<Thing> part) {
    Growth growth = stretches.computeIfAbsent(stretch, key -> new Growth());
    List<Centerline> skeletons = new ArrayList<>();
    for (Thing thing : part) {
      Centerline line = thing.skeleton().orElseThrow();
      skeletons.add(
          growth.latest == null || Link.agreement(growth.latest, thing.toWorking(line)) > 0
              ? line
              : line.reversed());
      growth.latest = thing.toWorking(skeletons.get(skeletons.size() - 1));
    }
    if (growth.model == null) {
      growth.model = workers.submit(() -> learn(part, skeletons, true));
    }
    Future<BodyModel> model = growth.model;
    growth.parts.add(
        workers.submit(
            () ->
                new Piece(solver.alone(part, skeletons, Workers.await(model)), Workers.await(model))
                    .shelved(shelf)));
  }

  @Override
  public void tangled(Tangle tangle) {
    List<Future<Piece>> entries =
        tangle.entries().stream()
            .map(stretch -> stretches.get(stretch).parts)
            .map(parts -> parts.get(parts.size() - 1))
            .toList();
    List<Future<Piece>> exits =
        tangle.exits().stream().map(stretch -> stretches.get(stretch).parts.get(0)).toList();
    List<Future<Untangled>> earlier =
        tangle.earlier().stream().map(tangles::get).filter(Objects::nonNull).toList();
    if (tangle.things().isEmpty()
        || entries.isEmpty() && exits.isEmpty() && earlier.isEmpty() && isStill(tangle)) {
      return;
    }
    tangles.put(
        tangle.key(),
        workers.submit(
            () -> {
              List<Piece> entering =
                  Stream.concat(
                          entries.stream().map(Workers::await),
                          earlier.stream()
                              .map(Workers::await)
                              .flatMap(
                                  part ->
                                      part.pieces().stream()
                                          .filter(
                                              piece -> piece.last().frame() == part.lastFrame())))
                      .toList();
              boolean tooMany =
                  tangle.things().values().stream()
                      .flatMap(List::stream)
                      .anyMatch(thing -> thing.mask().areaPx() > Solver.MAX_WORMS * areaPx);
              Untangled found =
                  tooMany
                      ? new Untangled(
                          tangle.things().firstKey(),
                          tangle.things().lastKey(),
                          List.of(),
                          List.of(),
                          entering)
                      : solver.untangle(
                          tangle.things(),
                          entering,
                          exits.stream().map(Workers::await).toList(),
                          workers);
              found.pieces().forEach(piece -> piece.shelved(shelf));
              return found;
            }));
  }

  /** What no open worm ever comes into or out of, and never changes its outline, is debris. */
  private static boolean isStill(Tangle tangle) {
    Box first = tangle.things().firstEntry().getValue().get(0).mask().bounds().grown(2);
    return tangle.things().values().stream()
        .flatMap(List::stream)
        .map(thing -> thing.mask().bounds())
        .allMatch(first::encloses);
  }

  /** Waits for every tangle, and for each stretch as one more, whose parts are surely one worm. */
  List<Untangled> finish() {
    List<Untangled> all = new ArrayList<>();
    stretches.forEach(
        (stretch, growth) -> {
          List<Piece> parts = growth.parts.stream().map(Workers::await).toList();
          all.add(
              new Untangled(
                  stretch.firstFrame(),
                  stretch.lastFrame(),
                  parts,
                  IntStream.range(1, parts.size())
                      .mapToObj(i -> new Untangled.Bond(parts.get(i - 1), parts.get(i), 1))
                      .toList(),
                  List.of()));
        });
    tangles.values().forEach(tangle -> all.add(Workers.await(tangle)));
    return all;
  }
}
