package org.wormbench.commands.pose.run;

import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.body.NoWormException;
import org.wormbench.body.SampleFrames;
import org.wormbench.commands.pose.result.NoWormPicture;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.commands.pose.result.WellRecord;
import org.wormbench.commands.pose.settings.ClickSettings;
import org.wormbench.commands.pose.settings.PlateMask;
import org.wormbench.commands.pose.settings.SearchSettings;
import org.wormbench.commands.pose.settings.SourceSettings;
import org.wormbench.commands.pose.settings.WellGrid;
import org.wormbench.imaging.Plane;
import org.wormbench.io.OpenInput;
import org.wormbench.report.chart.Png;
import org.wormbench.runtime.Lists;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.segmentation.audit.AuditFinding;
import org.wormbench.segmentation.audit.AuditInput;
import org.wormbench.segmentation.audit.ResultAudit;
import org.wormbench.segmentation.audit.ResultQuality;
import org.wormbench.segmentation.looks.UnetRunner;
import org.wormbench.segmentation.place.WellLayout;

/** Runs the search for worms with the user's clicks, mask and wells, and audits the result. */
public final class WormSearch {
  private final SourceSettings source;
  private final SearchSettings search;
  private final UnetRunner network;
  private final Recording part;
  private final WellLayout named;
  private final Optional<PlateMask> mask;
  private final Segmenter segmenter;

  /**
   * The audit's outcome, in the whole recording's frames and pixels.
   *
   * @param wormWells for worms that have only centroids, the name of each one's well by its id;
   *     empty if it is in none
   */
  public record Audited(ResultQuality quality, WellLayout wells, Map<String, String> wormWells) {
    /** A result whose tracks carry their wells. */
    public PoseResult named(PoseResult result) {
      return WellRecord.name(result, wells, wormWells);
    }
  }

  /** Finds worms, or throws a {@link NoWormException}. */
  @FunctionalInterface
  public interface Job<T> {
    /** Runs with a segmenter. */
    T run(Segmenter segmenter) throws IOException;
  }

  /** Reads the clicked frames, the mask and the model, and refuses any that do not fit. */
  public WormSearch(PoseFolder folder, Segmenter plain) {
    source = folder.source();
    search = folder.inputOutput().search();
    network = search.network();
    Recording whole = folder.input().recording();
    part = source.scope().of(whole);
    named =
        WellLayout.of(whole.wells())
            .movedBy(-source.scope().origin().x(), -source.scope().origin().y());
    mask = search.mask().flatMap(file -> PlateMask.read(file, whole, source.scope().region()));
    Segmenter taught = taught(plain, folder);
    segmenter = mask.map(own -> own.restrict(taught)).orElse(taught);
  }

  private Segmenter taught(Segmenter plain, PoseFolder folder) {
    ClickSettings clicks = search.clicks();
    Optional<Path> other =
        search.clickedIn().filter(path -> !UserPaths.isSameFile(path, source.input()));
    if (clicks.isEmpty()) {
      return plain;
    }
    if (other.isEmpty()) {
      return clicks.teach(plain, folder.input().recording(), source.scope().region(), true);
    }
    try (OpenInput input = OpenInput.open(other.get(), folder.inputOutput().reading())) {
      return clicks.teach(plain, input.recording(), Optional.empty(), false);
    }
  }

  /** Runs a job. If it finds no worm, a picture of what was seen is left in the result folder. */
  public <T> T run(Job<T> job, Progress progress) throws IOException {
    try {
      return job.run(segmenter);
    } catch (NoWormException e) {
      Path file = source.out().resolve(PoseFiles.SEEN);
      SampleFrames samples = SampleFrames.of(part, 0, progress);
      if (samples.frames().isEmpty()) {
        throw e;
      }
      byte[] png = Png.of(NoWormPicture.of(samples, source.scope().first()));
      AtomicFile.write(file, partial -> Files.write(partial, png));
      throw new WormbenchException(
          e.getMessage(), file.toAbsolutePath().normalize() + " shows what was seen.", e);
    }
  }

  /** Whether a place is inside the user's mask and away from any not-worm click. */
  public boolean wants(Point2D place, double lengthPx) {
    Box origin = source.scope().origin();
    return mask.map(own -> own.holds(place.getX(), place.getY())).orElse(true)
        && search.clicks().others().stream()
            .noneMatch(
                point ->
                    place.distance(point.x() - origin.x(), point.y() - origin.y()) < lengthPx / 2);
  }

  /**
   * Audits what was found in the analysed part.
   *
   * @param known what the method itself has doubts about
   */
  public Audited audit(AuditInput claims, List<AuditFinding> known, Progress progress) {
    ResultAudit audit = ResultAudit.of(part, claims, network, progress);
    WellLayout wells =
        search
            .wells()
            .flatMap(grid -> SampleFrames.first(part).map(frame -> layout(grid, frame)))
            .or(
                () ->
                    mask.map(own -> WellLayout.ofMask(own.wanted()))
                        .filter(own -> !own.wells().isEmpty()))
            .orElse(named.wells().isEmpty() ? audit.wells() : named);
    Map<String, String> names = new HashMap<>();
    claims.tracks().stream()
        .filter(track -> claims.centroids().containsKey(track.id()))
        .forEach(
            track ->
                claims
                    .placeOf(track)
                    .ifPresent(
                        place -> names.put(track.id(), wells.nameAt(place.getX(), place.getY()))));
    Box origin = source.scope().origin();
    return new Audited(
        new ResultQuality(Lists.concat(audit.findings(), known)).delayedBy(source.scope().first()),
        wells.movedBy(origin.x(), origin.y()),
        names);
  }

  private static WellLayout layout(WellGrid grid, Frame frame) {
    return WellLayout.grid(grid.rows(), grid.columns(), Plane.whole(frame));
  }
}
