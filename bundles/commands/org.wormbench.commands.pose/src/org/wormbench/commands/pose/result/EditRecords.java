package org.wormbench.commands.pose.result;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.PoseResult;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.commands.pose.report.frames.EditedReport;
import org.wormbench.io.OpenInput;
import org.wormbench.io.ReadSettings;
import org.wormbench.report.Report;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.segmentation.audit.QualityRecord;

/** Brings a result's report and records up to date with its edits. */
record EditRecords(Path folder, JsonNode run, EditLog edits) {
  /** The evidence for the head and the audit's pictures are stored nowhere else. */
  void keepFirstReport() throws IOException {
    Path page = folder.resolve(Report.FILE);
    if (Files.exists(page) && !Files.readString(page).contains(EditedReport.MARK)) {
      AtomicFile.write(folder.resolve(PoseFiles.UNEDITED_REPORT), copy -> Files.copy(page, copy));
    }
  }

  void writeReport(EditLog.Corrected corrected, Optional<Path> recording, ResultFolder out) {
    Consumer<Optional<Recording>> write =
        video ->
            out.write(
                Report.FILE,
                path ->
                    EditedReport.write(
                        corrected,
                        edits,
                        QualityRecord.in(run).reasons(),
                        run.path("settings"),
                        video,
                        path));
    if (recording.isEmpty()) {
      write.accept(Optional.empty());
      return;
    }
    try (OpenInput input = OpenInput.open(recording.get(), ReadSettings.in(run))) {
      write.accept(Optional.of(input.recording()));
    }
  }

  void write(PoseResult result, ResultFolder out) {
    out.write(EditLog.SAVED, edits::write);
    ObjectNode record = run.deepCopy();
    PoseFiles.count(result, record.withObjectProperty("result").put("edits", edits.all().size()));
    WellRecord.put(WellRecord.layoutIn(run), result, record);
    out.write(
        ResultFolder.RUN_FILE, path -> Files.writeString(path, record.toPrettyString() + "\n"));
  }

  /** Warnings of the files that do not show the edits. */
  static List<String> staleFiles(boolean centroids, boolean overlay) {
    if (centroids) {
      return List.of(
          "Edits do not apply to centroids, so "
              + PoseFiles.CENTROIDS
              + " and any overlay are as they were found.");
    }
    return overlay
        ? List.of(
            PoseFiles.OVERLAY
                + " could not be drawn again without the recording, and does not show the edits.")
        : List.of();
  }
}
