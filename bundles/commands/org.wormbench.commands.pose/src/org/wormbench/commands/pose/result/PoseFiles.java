package org.wormbench.commands.pose.result;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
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
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.report.Report;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.text.Words;
import org.wormbench.segmentation.audit.QualityRecord;

/** The files of a pose result. */
public final class PoseFiles {
  /** The complete result. */
  public static final String POSES = "poses.h5";

  /** The same before any edit, which is there only if there are edits. */
  public static final String UNEDITED = "poses-unedited.h5";

  /** The report of the run itself, once edits have replaced it. */
  public static final String UNEDITED_REPORT = "report-unedited.html";

  /** The recording with its centerlines. */
  public static final String OVERLAY = "overlay.mp4";

  /** Who touched whom, after {@code track}. */
  public static final String CONTACTS = "contacts.csv";

  /** How many worms each clump holds, after {@code track}. */
  public static final String CLUMPS = "clumps.csv";

  /** The places of worms that have no postures, after {@code track}. */
  public static final String CENTROIDS = "centroids.csv";

  /** The picture left by a run that found no worm. */
  public static final String SEEN = "no-worm.png";

  /** The commands whose results these are. */
  public static final List<String> COMMANDS = List.of("pose", "track");

  public static final String MODEL = "model.safetensors";
  private static final List<String> ALWAYS_EXPORTED = List.of("hdf5", "csv", "wcon");

  private PoseFiles() {}

  /** The built-in exporters and some more, none of which would write over another file. */
  public static List<Exporter> exporters(List<String> more) {
    List<Exporter> exporters =
        Stream.concat(ALWAYS_EXPORTED.stream(), more.stream())
            .distinct()
            .map(id -> Services.named(Exporter.class, id))
            .toList();
    Set<String> names =
        new HashSet<>(
            List.of(
                Report.FILE,
                OVERLAY,
                MODEL,
                UNEDITED,
                UNEDITED_REPORT,
                CONTACTS,
                CLUMPS,
                CENTROIDS,
                EditLog.SAVED,
                EditLog.UNSAVED,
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

  /** The summary's sentences on a result's scale and edits. */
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
    return recordIn(folderOf(tracks)).orElse(MissingNode.getInstance());
  }

  /** The result folder that a path is, or that holds it as one of its own files. */
  public static Path folderOf(Path path) {
    return Set.of(POSES, CENTROIDS, Report.FILE, ResultFolder.RUN_FILE, "frames.csv", "poses.wcon")
            .contains(UserPaths.nameOf(path))
        ? path.toAbsolutePath().resolveSibling("")
        : path;
  }

  /**
   * The recording of a run. A recording that was moved along with its results is found in their
   * folder or beside it.
   */
  public static Path recordingOf(JsonNode run, Path folder) {
    Path stated =
        Path.of(run.at("/input/path").asText().replace('\\', '/').replace('\0', '?'))
            .toAbsolutePath();
    return Stream.of(
            folder.resolve(UserPaths.nameOf(stated)),
            folder.resolveSibling(UserPaths.nameOf(stated)))
        .filter(
            near ->
                Files.exists(near)
                    && (Files.notExists(stated)
                        || Files.isRegularFile(near)
                            && near.toFile().length() == run.at("/input/bytes").asLong(-1)))
        .findFirst()
        .orElse(stated);
  }

  /** The quality of the result that a tracks file or folder belongs to. */
  public static QualityRecord qualityOf(Path tracks) {
    return QualityRecord.in(recordOf(tracks));
  }
}
