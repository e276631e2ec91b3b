package org.wormbench.project;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.wormbench.api.result.Pose;
import org.wormbench.commands.pose.edits.Doubt;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.commands.pose.result.WellRecord;
import org.wormbench.io.Table;
import org.wormbench.segmentation.audit.QualityRecord;
import org.wormbench.tracking.result.Contact;

/**
 * One line of the review queue: a recording, or a well or a worm of it, and why it needs a look.
 *
 * @param well empty unless it is about a well
 * @param worm empty unless it is about a worm
 * @param frame where to look
 */
public record Concern(
    ProjectEntry entry, String well, String worm, Level level, String reason, int frame) {
  /** How urgent it is, from the worst. */
  public enum Level {
    /** The result is not to be used, or there is none. */
    FAILED,
    /** The audit or the analysis has a doubt. */
    CHECK,
    /** A reviewer has left it out. */
    EXCLUDED,
    /** A reviewer has accepted it. */
    ACCEPTED
  }

  /** What it is about, within its recording. */
  public String subject() {
    return !worm.isEmpty() ? "worm " + worm : well.isEmpty() ? "all" : "well " + well;
  }

  /** Whether it awaits a decision. */
  public boolean isOpen() {
    return level == Level.FAILED || level == Level.CHECK;
  }

  /**
   * Those of an entry, given its run's record, the folder of its measures if they are current, and
   * the decisions on it.
   */
  static List<Concern> of(
      ProjectEntry entry, JsonNode run, Optional<Path> measures, List<Decision> decisions) {
    List<Concern> found = new ArrayList<>();
    QualityRecord quality = QualityRecord.in(run);
    if (quality.isDoubtful()) {
      found.add(
          new Concern(
              entry,
              "",
              "",
              "failed".equals(quality.verdict()) ? Level.FAILED : Level.CHECK,
              String.join(" ", quality.reasons()),
              run.at("/quality/findings/0/frames/0").asInt()));
    }
    if (Files.exists(entry.results().resolve(EditLog.UNSAVED))) {
      found.add(
          new Concern(
              entry,
              "",
              "",
              Level.CHECK,
              "It has edits that are not saved, and so are in no analysis.",
              0));
    }
    found.addAll(contacts(entry));
    measures.ifPresent(folder -> found.addAll(heads(entry, folder)));
    return decided(entry, found, WellRecord.wormsIn(run), decisions);
  }

  /** Puts each decision in place of the concerns that it settles. */
  private static List<Concern> decided(
      ProjectEntry entry,
      List<Concern> found,
      Map<String, String> wells,
      List<Decision> decisions) {
    Map<Boolean, List<Decision>> holding =
        decisions.stream().collect(Collectors.partitioningBy(decision -> decision.holdsFor(entry)));
    holding.get(false).stream()
        .filter(Decision::excluded)
        .forEach(
            lapsed ->
                found.add(
                    new Concern(
                        entry,
                        "",
                        lapsed.worm(),
                        Level.CHECK,
                        "A worm of this number was excluded ("
                            + lapsed.reason()
                            + "), but the poses have been found anew since. Decide again.",
                        0)));

    for (Decision decision : holding.get(true)) {
      found.removeIf(
          concern ->
              concern.isOpen()
                  && (decision.excludesAll()
                      || decision.isAbout(entry.results(), concern.well, concern.worm)
                      || decision.excluded()
                          && !decision.well().isEmpty()
                          && decision.well().equals(wells.get(concern.worm))));
      found.add(
          new Concern(
              entry,
              decision.well(),
              decision.worm(),
              decision.excluded() ? Level.EXCLUDED : Level.ACCEPTED,
              decision.reason(),
              0));
    }
    return found;
  }

  /** The table has the contacts as the saved edits left them. */
  private static List<Concern> contacts(ProjectEntry entry) {
    Map<String, Concern> byWorm = new LinkedHashMap<>();
    rows(
        entry.results().resolve(PoseFiles.CONTACTS),
        (text, number) -> {
          Contact contact =
              new Contact(
                  text.apply("worm"),
                  text.apply("other"),
                  (int) number.applyAsDouble("first_frame"),
                  (int) number.applyAsDouble("last_frame"),
                  number.applyAsDouble("identity_confidence"));
          Doubt doubt = Doubt.of(contact);
          if (contact.isDoubtful()) {
            byWorm.putIfAbsent(
                contact.worm(),
                new Concern(
                    entry, "", contact.worm(), Level.CHECK, doubt.sentence(), doubt.frame()));
          }
        });
    return List.copyOf(byWorm.values());
  }

  private static List<Concern> heads(ProjectEntry entry, Path measures) {
    List<Concern> found = new ArrayList<>();
    rows(
        measures.resolve("summary.csv"),
        (text, number) -> {
          if (number.applyAsDouble("head_confidence") < Pose.SURE_HEAD) {
            found.add(
                new Concern(
                    entry,
                    "",
                    text.apply("id"),
                    Level.CHECK,
                    "Its head is uncertain, and so is each measure that needs it.",
                    (int)
                        (number.applyAsDouble("first_s") * number.applyAsDouble("frames_per_s"))));
          }
        });
    return found;
  }

  private static void rows(
      Path file, BiConsumer<UnaryOperator<String>, ToDoubleFunction<String>> take) {
    if (Files.exists(file)) {
      try (Table table = Table.open(file)) {
        List<String> names = table.header(own -> own.contains("worm"), "worm");
        for (Table.Row row : table.rows()) {
          take.accept(
              name -> row.text(names.indexOf(name)),
              name -> table.number(row, names.indexOf(name)));
        }
      }
    }
  }
}
