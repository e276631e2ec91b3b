package org.wormbench.segmentation.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A result's quality as its {@code run.json} keeps it, and as later commands pass it on.
 *
 * @param verdict empty if the result has had no audit
 */
public record QualityRecord(String verdict, List<String> reasons) {
  /** What a column of verdicts means. */
  public static final String MEANING =
      "What the audit said of its poses: good, check or failed. Empty if they had none.";

  /** Writes an audit's outcome into a run's record. */
  public static void put(ResultQuality quality, ObjectNode run) {
    ObjectNode json = run.putObject("quality").put("verdict", quality.verdict().label());
    quality.reasons().forEach(json.putArray("reasons")::add);
    ArrayNode findings = json.putArray("findings");
    for (AuditFinding finding : quality.findings()) {
      ObjectNode own =
          findings
              .addObject()
              .put("fault", finding.fault().name().toLowerCase(Locale.ROOT))
              .put("verdict", finding.verdict().label());
      finding.frames().forEach(own.putArray("frames")::add);
    }
  }

  /** The record of an audit. */
  public static QualityRecord of(ResultQuality quality) {
    return new QualityRecord(quality.verdict().label(), quality.reasons());
  }

  /** Reads it from a run record. */
  public static QualityRecord in(JsonNode run) {
    return new QualityRecord(
        run.at("/quality/verdict").asText(),
        run.at("/quality/reasons").valueStream().map(JsonNode::asText).toList());
  }

  /** Whether the audit objected. */
  public boolean isDoubtful() {
    return !reasons.isEmpty();
  }

  /** The verdict in a sentence. */
  public String headline() {
    return "Quality: "
        + verdict
        + ("failed".equals(verdict)
            ? ". Do not use this result as it is."
            : isDoubtful()
                ? ". Look at this result before you use it."
                : ". The audit has no objection.");
  }

  /** The headline, and a line for each reason. */
  public List<String> lines() {
    return Stream.concat(Stream.of(headline()), reasons.stream().map(reason -> "- " + reason))
        .toList();
  }

  /** A warning that names a doubtful result; nothing for any other. */
  public Optional<String> warning(String name) {
    return warning("poses", name);
  }

  /** The same for a result of other things than poses. */
  public Optional<String> warning(String things, String name) {
    return reasons.stream()
        .findFirst()
        .map(
            first ->
                "The " + things + " of " + name + " have the quality '" + verdict + "'. " + first);
  }
}
