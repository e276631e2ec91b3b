package org.wormbench.project;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.wormbench.commands.pose.result.PoseFiles;

/**
 * A reviewer's word on a recording, or on one of its wells or worms.
 *
 * @param results the result folder of the recording's entry
 * @param well empty unless it is about a well
 * @param worm empty unless it is about a worm
 * @param excluded whether it is left out; if not, it is accepted
 * @param tracking which run made the tracks that were looked at
 */
public record Decision(
    Path results, String well, String worm, boolean excluded, String reason, String tracking) {
  /** Names the run that made an entry's tracks. */
  public static String trackingOf(ProjectEntry entry) {
    return entry.isTracks()
        ? entry.path().toFile().length() + " bytes"
        : PoseFiles.recordIn(entry.results())
            .map(run -> run.path("started").asText() + " " + run.path("duration_s").asText())
            .orElse("");
  }

  /** Whether it is about the same thing as another. */
  public boolean isAbout(Path otherResults, String otherWell, String otherWorm) {
    return results.equals(otherResults) && well.equals(otherWell) && worm.equals(otherWorm);
  }

  /** Whether it leaves a whole recording out. */
  public boolean excludesAll() {
    return excluded && well.isEmpty() && worm.isEmpty();
  }

  /**
   * Whether it still holds. A new run numbers its worms anew and may have new faults, so only the
   * exclusion of a well or a recording outlasts it.
   */
  public boolean holdsFor(ProjectEntry entry) {
    return results.equals(entry.results())
        && (excluded && worm.isEmpty() || tracking.equals(trackingOf(entry)));
  }

  static Decision read(JsonNode json, UnaryOperator<String> absolute) {
    return new Decision(
        Path.of(absolute.apply(json.required("out").asText())),
        json.path("well").asText(),
        json.path("worm").asText(),
        json.required("excluded").asBoolean(),
        json.path("reason").asText(),
        json.path("tracking").asText());
  }

  void write(ObjectNode json, Function<Path, String> relative) {
    json.put("out", relative.apply(results))
        .put("well", well)
        .put("worm", worm)
        .put("excluded", excluded)
        .put("reason", reason)
        .put("tracking", tracking);
  }
}
