package org.wormbench.commands.pose.report.frames;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.result.Track;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.report.Fact;
import org.wormbench.report.HtmlTemplate;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.text.Words;
import org.wormbench.tracking.result.Contact;

/** Writes the report of a result that has been corrected. */
public final class EditedReport {
  /** What only this kind of report holds. */
  public static final String MARK = "<p id=\"edited\">";

  private static final int MAX_KYMOGRAPHS = 12;

  private record Content(
      String title,
      String version,
      List<Fact> headlines,
      List<String> audit,
      List<Fact> edits,
      List<FrameGallery> galleries,
      List<Kymograph> kymographs,
      int fullCurvature,
      List<FrameLosses> stages,
      List<Fact> tracks,
      List<Fact> settings) {}

  private EditedReport() {}

  /**
   * Writes one HTML file.
   *
   * @param audit what the audit objected to before the edits
   * @param recording that of a result of one worm, whose frames are then shown
   */
  public static void write(
      EditLog.Corrected corrected,
      EditLog edits,
      List<String> audit,
      JsonNode settings,
      Optional<Recording> recording,
      Path file)
      throws IOException {
    PoseResult result = corrected.result();
    List<Track> tracks = result.tracks();
    Set<String> edited =
        edits.all().stream().map(edit -> edit.worm().id()).collect(Collectors.toSet());
    List<Kymograph> kymographs =
        tracks.stream()
            .sorted(Comparator.comparing(track -> !edited.contains(track.id())))
            .limit(MAX_KYMOGRAPHS)
            .flatMap(track -> kymographs(track, result))
            .toList();
    List<Fact> headlines =
        List.of(
            new Fact("edits", Words.format("%,d", edits.all().size())),
            new Fact("tracks", Words.format("%,d", tracks.size())),
            new Fact(
                "doubtful contacts",
                Words.format(
                    "%,d", corrected.contacts().stream().filter(Contact::isDoubtful).count())));
    List<Fact> listed =
        edits.all().stream()
            .map(
                edit ->
                    new Fact(
                        edit.at() + ", " + edit.by(),
                        "Worm " + edit.worm().id() + ": " + edit.describe()))
            .toList();
    List<Pose> all =
        tracks.size() == 1
            ? tracks.get(0).poses()
            : tracks.stream().flatMap(track -> track.poses().stream()).toList();
    List<Fact> given =
        settings
            .propertyStream()
            .filter(setting -> !setting.getValue().isNull())
            .map(
                setting ->
                    new Fact(
                        setting.getKey(),
                        setting.getValue().isValueNode()
                            ? setting.getValue().asText()
                            : setting.getValue().toString()))
            .toList();
    HtmlTemplate.write(
        "edited.html",
        new Content(
            result.source(),
            Release.version(),
            headlines,
            audit.stream().map("Before the edits, the audit said: "::concat).toList(),
            listed,
            recording.map(video -> FrameGallery.of(video, all)).orElse(List.of()),
            kymographs,
            Palette.FULL_CURVATURE,
            FrameLosses.of(all),
            tracks.stream().map(EditedReport::row).toList(),
            given),
        file);
  }

  private static Stream<Kymograph> kymographs(Track track, PoseResult result) {
    return Kymograph.of(track.poses(), result.framesPerSecond()).stream()
        .map(
            own ->
                result.tracks().size() == 1
                    ? own
                    : new Kymograph(
                        "Worm " + track.id() + ". " + own.title(),
                        own.image(),
                        own.strip(),
                        own.ticks()));
  }

  private static Fact row(Track track) {
    List<Pose> poses = track.poses();
    return new Fact(
        "Worm " + track.id(),
        Words.format(
            "Frames %d–%d, %s with a posture",
            poses.get(0).frame(),
            poses.get(poses.size() - 1).frame(),
            Words.percent(
                poses.stream().filter(pose -> pose.centerline().isPresent()).count(),
                poses.size())));
  }
}
