package org.wormbench.workflow.pose;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.result.Exporter;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.files.ResultFolder;
import org.wormbench.workflow.files.RunRecord;
import org.wormbench.workflow.review.Edits;

/** The files of a pose result. */
public final class PoseFiles {
  /** The complete result. */
  public static final String POSES = "poses.h5";

  /** The same before any edit, which is there only if there are edits. */
  public static final String UNEDITED = "poses-unedited.h5";

  /** The report. */
  public static final String REPORT = "report.html";

  /** The recording with its centerlines. */
  public static final String OVERLAY = "overlay.mp4";

  /** Who touched whom, after {@code track}. */
  public static final String CONTACTS = "contacts.csv";

  /** The places of worms that have no postures, after {@code track}. */
  public static final String CENTROIDS = "centroids.csv";

  /** What was seen by a run that found no worm. */
  public static final String SEEN = "no-worm.png";

  /** The commands whose results these are. */
  public static final List<String> COMMANDS = List.of("pose", "track");

  static final String MODEL = "model.safetensors";
  private static final List<String> ALWAYS_EXPORTED = List.of("hdf5", "csv", "wcon");

  private PoseFiles() {}

  /** The built-in exporters and some more, none of which would write over another file. */
  public static List<Exporter> exporters(List<String> more, Services services) {
    List<Exporter> exporters =
        Stream.concat(ALWAYS_EXPORTED.stream(), more.stream())
            .distinct()
            .map(id -> services.named(Exporter.class, id))
            .toList();
    Set<String> names =
        new HashSet<>(
            List.of(
                REPORT,
                OVERLAY,
                MODEL,
                UNEDITED,
                CONTACTS,
                CENTROIDS,
                Edits.SAVED,
                Edits.UNSAVED,
                ResultFolder.RUN_FILE));
    for (Exporter exporter : exporters) {
      if (!exporter.fileName().matches("[^./\\\\][^/\\\\]*") || !names.add(exporter.fileName())) {
        throw new InputException(
            "The exporter '"
                + exporter.id()
                + "' would write "
                + exporter.fileName()
                + ", which is taken or is no plain name.",
            "Tell the plug-in's authors.");
      }
    }
    return exporters;
  }

  /** The {@code run.json} of a folder with a finished result. */
  public static Optional<JsonNode> recordIn(Path folder) {
    return RunRecord.of(COMMANDS, folder);
  }

  /** Notes how many poses of a result have each status. */
  public static void count(PoseResult result, ObjectNode json) {
    Map<FrameStatus, Long> counts =
        result.tracks().stream()
            .flatMap(track -> track.poses().stream())
            .collect(Collectors.groupingBy(Pose::status, Collectors.counting()));
    ObjectNode statuses = json.putObject("frames_by_status");
    Stream.of(FrameStatus.values())
        .forEach(status -> statuses.put(status.label(), counts.getOrDefault(status, 0L)));
  }

  /** What a summary adds on a result's scale and its edits. */
  public static String remarks(PoseResult result, int edits) {
    return (result.calibration().micrometresPerPixel().isPresent()
            ? ""
            : " Uncalibrated: lengths are in pixels.")
        + (edits == 0 ? "" : " Applied " + Words.count(edits, "saved edit") + ".");
  }

  /**
   * The {@code run.json} of a result that is given as its folder, or as a file in that. It has no
   * keys if there is none.
   */
  public static JsonNode recordOf(Path tracks) {
    boolean isFile =
        Set.of(POSES, CENTROIDS, "frames.csv", "poses.wcon").contains(Input.nameOf(tracks));
    return recordIn(isFile ? tracks.toAbsolutePath().resolveSibling("") : tracks)
        .orElse(MissingNode.getInstance());
  }
}
