package org.wormbench.tests.support;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Assertions;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.io.tracks.TrackSample;

/**
 * The results of {@code behavior} on simulated lives, against their truth.
 *
 * @param states the share of all windows in the right state; one without a state is wrong
 * @param turns the share of true and reported turns that were found once, with the right class and
 *     side
 */
public record BehaviorScore(
    double states, Score reversals, Score referenceReversals, double turns, int turnCount) {
  /** An event matches if it overlaps a true one that no other has matched. */
  public record Score(double recall, double precision, int count) {}

  /** Simulates worms, has a tracker follow them, and judges what a command makes of its file. */
  public static BehaviorScore of(
      int worms, double seconds, double rate, long seed, Path folder, Command command)
      throws IOException {
    List<SimulatedBehavior> lives = new ArrayList<>();
    List<List<TrackSample>> tracked = new ArrayList<>();
    for (int worm = 0; worm < worms; worm++) {
      List<Centerline> lines = new ArrayList<>();
      lives.add(new SimulatedBehavior(seconds, rate, 0.5, seed + worm, lines::add));
      tracked.add(TrackerFile.noisy(lines, rate, seed + worm));
    }
    Path out = folder.resolve("results-" + seed);
    command
        .run(
            "behavior",
            new TrackerFile(rate, TrackerFile.SCALE, tracked).write(folder.resolve(seed + ".h5")),
            "--out",
            out)
        .succeeded();
    Function<CSVRecord, SimulatedBehavior> life =
        row -> lives.get(Integer.parseInt(row.get("worm")) - 1);
    double states =
        Rows.of(out.resolve("states.csv")).all().stream()
            .filter(row -> Rows.number(row, "end_s") <= seconds)
            .mapToInt(row -> isRight(row, life.apply(row)) ? 1 : 0)
            .average()
            .orElseThrow();
    Rows events = Rows.of(out.resolve("events.csv"));
    List<SimulatedBehavior.Event> trueEvents =
        lives.stream().flatMap(each -> each.trueEvents().stream()).toList();
    int reversals =
        (int) trueEvents.stream().filter(event -> event.kind() == WormEvent.Kind.REVERSAL).count();
    Function<String, Score> score =
        kind -> {
          Rows found = events.where("event", kind);
          double matched =
              matches(found, life, (row, event) -> event.kind() == WormEvent.Kind.REVERSAL);
          return new Score(matched / reversals, matched / found.all().size(), reversals);
        };
    Rows turns = events.where("event", ".*_turn");
    double right =
        matches(
            turns,
            life,
            (row, event) ->
                event.kind().name().equalsIgnoreCase(row.get("event"))
                    && row.get("side").equals(event.clockwise() ? "dorsal" : "ventral"));
    double invented =
        turns.all().size()
            - matches(turns, life, (row, event) -> event.kind() != WormEvent.Kind.REVERSAL);
    return new BehaviorScore(
        states,
        score.apply("reversal"),
        score.apply("reference_reversal"),
        right / (trueEvents.size() - reversals + invented),
        trueEvents.size() - reversals);
  }

  /** Runs a command line. */
  @FunctionalInterface
  public interface Command {
    /** Does so. */
    Run run(Object... arguments) throws IOException;
  }

  private static int matches(
      Rows found,
      Function<CSVRecord, SimulatedBehavior> life,
      BiPredicate<CSVRecord, SimulatedBehavior.Event> agrees) {
    Set<SimulatedBehavior.Event> matched = Collections.newSetFromMap(new IdentityHashMap<>());
    for (CSVRecord row : found.all()) {
      life.apply(row).trueEvents().stream()
          .filter(
              event ->
                  !matched.contains(event)
                      && agrees.test(row, event)
                      && Rows.number(row, "time_s") < event.endSeconds()
                      && Rows.number(row, "end_s") > event.startSeconds())
          .findFirst()
          .ifPresent(matched::add);
    }
    return matched.size();
  }

  /** Prints the figures, and holds them to the project's targets. */
  public void require(String name) {
    Figures.show(name + ", reversals", reversals.count());
    Figures.show(name + ", turns", turnCount);
    Figures.show(name + ", recall by reference points", referenceReversals.recall());
    Figures.show(name + ", precision by reference points", referenceReversals.precision());
    Assertions.assertAll(
        () -> Figures.atLeast(name + ", windows right", states, 0.95),
        () -> Figures.atLeast(name + ", recall of reversals", reversals.recall(), 0.97),
        () -> Figures.atLeast(name + ", precision of reversals", reversals.precision(), 0.95),
        () -> Figures.atLeast(name + ", turns right", turns, 0.95));
  }

  private static boolean isRight(CSVRecord window, SimulatedBehavior life) {
    boolean roamed = life.roamed(Rows.number(window, "time_s"), Rows.number(window, "end_s"));
    return window.get("state").equals(roamed ? "roaming" : "dwelling");
  }
}
