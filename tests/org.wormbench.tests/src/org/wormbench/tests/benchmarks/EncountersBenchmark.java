package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.imaging.Quantiles;
import org.wormbench.tests.support.BehaviorScore;
import org.wormbench.tests.support.Encounter;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Identities;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;
import org.wormbench.tracking.WormTracker;

/** Both methods on the same simulated encounters, with seeds that no test uses. */
class EncountersBenchmark {
  private static final int FIRST_SEED = 5000;
  private static final int EACH = 17;
  private static final List<Encounter.Kind> PAIRS =
      List.of(Encounter.Kind.CROSSING, Encounter.Kind.HEAD_ON, Encounter.Kind.PARALLEL);

  @TempDir Path folder;
  @RegisterExtension final Targets targets = new Targets();

  private record Trial(
      Encounter.Kind kind,
      boolean binary,
      WormTracker.Method method,
      Encounter truth,
      Path results,
      Identities found,
      OverlapScore cover,
      double seconds) {}

  private static boolean isPair(Encounter.Kind kind) {
    return PAIRS.contains(kind) || kind == Encounter.Kind.PUSHING;
  }

  private Stream<Trial> trials(Encounter.Kind kind, int seed) throws IOException {
    boolean binary = seed % 2 == 1;
    Encounter truth = Encounter.of(kind, seed);
    Path video = RecordingFiles.video(truth.film(binary, seed), folder.resolve("plate.mkv"));
    return Stream.of(WormTracker.Method.values())
        .filter(method -> method == WormTracker.Method.JOINT || isPair(kind))
        .map(
            method -> {
              Path results = folder.resolve(method + "-" + seed);
              long start = System.nanoTime();
              Run.of(
                      "track",
                      video,
                      "--out",
                      results,
                      "--method",
                      method.name().toLowerCase(Locale.ROOT),
                      "--threads",
                      2)
                  .succeeded();
              double seconds = (System.nanoTime() - start) / 1e9;
              Identities found = Identities.of(truth.worms(), results);
              if (found.kept().contains(false)) {
                Figures.show(method + " loses an identity in " + kind + ", seed", seed);
              }
              return new Trial(
                  kind,
                  binary,
                  method,
                  truth,
                  results,
                  found,
                  OverlapScore.of(truth, found, results),
                  seconds);
            });
  }

  @Test
  void crossingHeadOnAndSideBySideInGreyAndBinary() throws IOException {
    List<Trial> all = new ArrayList<>();
    for (Encounter.Kind kind : Encounter.Kind.values()) {
      for (int i = 0; i < (isPair(kind) ? 2 * EACH : EACH / 2 * 2); i++) {
        trials(kind, FIRST_SEED + 100 * kind.ordinal() + i).forEach(all::add);
      }
    }

    for (WormTracker.Method method : WormTracker.Method.values()) {
      List<Trial> own = all.stream().filter(trial -> trial.method() == method).toList();
      own.stream()
          .collect(Collectors.groupingBy(Trial::kind, TreeMap::new, Collectors.toList()))
          .forEach((kind, some) -> show(method + ", " + kind, some));
      List<Trial> pairs = own.stream().filter(trial -> PAIRS.contains(trial.kind())).toList();

      pairs.stream()
          .collect(Collectors.partitioningBy(Trial::binary))
          .forEach(
              (binary, some) -> show(method + (binary ? ", binary pairs" : ", grey pairs"), some));
      show(method + ", all pairs", pairs);
      doubts(method.toString(), own);
      BehaviorScore.Score reversals = reversals(pairs, folder.resolve("behavior-" + method));
      Figures.show(method + ", reversals in contact", reversals.count());
      Figures.show(method + ", recall of reversals", reversals.recall());
      Figures.show(method + ", precision of reversals", reversals.precision());
      targets.atLeast(
          method + ", identities kept by pairs that push",
          kept(own.stream().filter(trial -> trial.kind() == Encounter.Kind.PUSHING).toList()),
          method == WormTracker.Method.JOINT ? 0.97 : 0.85);
      if (method == WormTracker.Method.JOINT) {
        targets.atLeast("identities kept", kept(pairs), 0.97);
        targets.atLeast("recall", reversals.recall(), 0.97);
        targets.atLeast("precision", reversals.precision(), 0.93);
      }
    }
  }

  private static void doubts(String name, List<Trial> trials) {
    trials.stream()
        .collect(Collectors.partitioningBy(trial -> trial.found().kept().contains(false)))
        .forEach(
            (lost, some) -> {
              String which =
                  name + (lost ? ", encounters with a lost identity" : ", encounters without");
              Figures.show(which, some.size());
              Figures.show(
                  which + ", of them with a doubt in contacts.csv",
                  some.stream()
                      .filter(
                          trial ->
                              !Rows.of(trial.results().resolve("contacts.csv"))
                                  .texts("status")
                                  .stream()
                                  .allMatch("resolved"::equals))
                      .count());
            });
  }

  private static double kept(List<Trial> trials) {
    return trials.stream()
        .flatMap(trial -> trial.found().kept().stream())
        .mapToInt(kept -> kept ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static void show(String name, List<Trial> trials) {
    Figures.show(name + ", encounters", trials.size());
    Figures.show(name + ", identities kept", kept(trials));
    double[] errors =
        trials.stream().flatMapToDouble(trial -> trial.found().touchingErrors()).toArray();
    Figures.show(
        name + ", median error of touching poses, % of length", 100 * Quantiles.median(errors));
    Figures.show(
        name + ", touching poses within 5%",
        Arrays.stream(errors).filter(error -> error < 0.05).count() / (double) errors.length);
    double both = trials.stream().mapToLong(trial -> trial.cover().both()).sum();
    Figures.show(
        name + ", predictive value",
        both / trials.stream().mapToLong(trial -> trial.cover().model()).sum());
    Figures.show(
        name + ", true-positive rate",
        both / trials.stream().mapToLong(trial -> trial.cover().body()).sum());
    Figures.show(
        name + ", frames/s",
        trials.stream().mapToInt(trial -> trial.truth().frames()).sum()
            / trials.stream().mapToDouble(Trial::seconds).sum());
  }

  /**
   * A reversal counts if any of it falls in a contact, and is found if one of the same worm
   * overlaps it.
   */
  private static BehaviorScore.Score reversals(List<Trial> trials, Path out) {
    Run.of(
            Stream.concat(Stream.of("behavior", "--out", out), trials.stream().map(Trial::results))
                .toArray())
        .succeeded();
    Rows events = Rows.of(out.resolve("events.csv")).where("event", "reversal");
    int real = 0;
    int matched = 0;
    int reported = 0;
    for (Trial trial : trials) {
      for (int worm = 0; worm < trial.truth().worms().size(); worm++) {
        BitSet backing = trial.truth().backing(worm);
        List<BitSet> found =
            events
                .where(
                    "worm", trial.results().getFileName() + "\\W+" + trial.found().ids().get(worm))
                .all()
                .stream()
                .map(
                    row -> {
                      BitSet frames = new BitSet();
                      frames.set(
                          (int) (Rows.number(row, "time_s") * Encounter.RATE),
                          (int) (Rows.number(row, "end_s") * Encounter.RATE) + 1);
                      return frames;
                    })
                .toList();
        boolean inContact = backing.intersects(trial.found().touching());
        boolean hit = inContact && found.stream().anyMatch(backing::intersects);
        real += inContact ? 1 : 0;
        matched += hit ? 1 : 0;
        reported +=
            (int)
                found.stream()
                    .filter(
                        frames ->
                            frames.intersects(backing)
                                ? inContact
                                : frames.intersects(trial.found().touching()))
                    .count();
      }
    }
    return new BehaviorScore.Score(matched / (double) real, matched / (double) reported, real);
  }
}
