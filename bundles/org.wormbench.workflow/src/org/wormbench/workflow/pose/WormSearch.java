package org.wormbench.workflow.pose;

import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.imaging.Plane;
import org.wormbench.pose.NoWormException;
import org.wormbench.pose.Samples;
import org.wormbench.segmentation.audit.Audit;
import org.wormbench.segmentation.audit.Claims;
import org.wormbench.segmentation.audit.Finding;
import org.wormbench.segmentation.audit.Quality;
import org.wormbench.segmentation.looks.LooksNetwork;
import org.wormbench.segmentation.place.WellLayout;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.files.AtomicFile;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.picture.Pictures;
import org.wormbench.workflow.picture.SeenPicture;

/** The search for worms in one run, as the user has guided it, and the audit of what it gave. */
public final class WormSearch {
  private final Source source;
  private final Guidance guidance;
  private final LooksNetwork network;
  private final Recording part;
  private final Optional<PlateMask> mask;
  private final Segmenter segmenter;

  /**
   * What the audit says, in the whole recording's frames and pixels.
   *
   * @param wormWells for worms that have only centroids, the name of each one's well by its id;
   *     empty if it is in none
   */
  public record Audited(Quality quality, WellLayout wells, Map<String, String> wormWells) {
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
  public WormSearch(PoseFolder folder, Segmenter plain, Services services) {
    source = folder.source();
    guidance = folder.handling().guidance();
    network = guidance.network();
    Recording whole = folder.input().recording();
    part = source.scope().of(whole);
    mask = guidance.mask().flatMap(file -> PlateMask.read(file, whole, source.scope().region()));
    Segmenter taught = taught(plain, folder, services);
    segmenter = mask.map(own -> own.restrict(taught)).orElse(taught);
  }

  private Segmenter taught(Segmenter plain, PoseFolder folder, Services services) {
    Clicks clicks = guidance.clicks();
    Optional<Path> other =
        guidance.clickedIn().filter(path -> !Input.isSameFile(path, source.input()));
    if (clicks.isEmpty()) {
      return plain;
    }
    if (other.isEmpty()) {
      return clicks.teach(plain, folder.input().recording(), source.scope().region(), true);
    }
    try (Input input = Input.open(other.get(), folder.handling().loader(), services)) {
      return clicks.teach(plain, input.recording(), Optional.empty(), false);
    }
  }

  /** Runs a job. If it finds no worm, a picture of what was seen is left in the result folder. */
  public <T> T run(Job<T> job, Progress progress) throws IOException {
    try {
      return job.run(segmenter);
    } catch (NoWormException e) {
      Path file = source.out().resolve(PoseFiles.SEEN);
      Samples samples = Samples.of(part, 0, progress);
      if (samples.frames().isEmpty()) {
        throw e;
      }
      byte[] png = Pictures.png(SeenPicture.of(samples, source.scope().first()));
      AtomicFile.write(file, partial -> Files.write(partial, png));
      throw new WormbenchException(
          e.getMessage(), file.toAbsolutePath().normalize() + " shows what was seen.", e);
    }
  }

  /**
   * Whether the user wants a worm at a place of the region: not on black, nor on what is no worm.
   */
  public boolean wants(Point2D place, double lengthPx) {
    Box origin = source.scope().origin();
    return mask.map(own -> own.holds(place.getX(), place.getY())).orElse(true)
        && guidance.clicks().others().stream()
            .noneMatch(
                point ->
                    place.distance(point.x() - origin.x(), point.y() - origin.y()) < lengthPx / 2);
  }

  /**
   * Audits what was found in the analysed part.
   *
   * @param known what the method itself has doubts about
   */
  public Audited audit(Claims claims, List<Finding> known, Progress progress) {
    Audit audit = Audit.of(part, claims, network, progress);
    WellLayout wells =
        guidance
            .wells()
            .flatMap(
                grid ->
                    Samples.first(part)
                        .map(
                            frame ->
                                WellLayout.grid(grid.rows(), grid.columns(), Plane.whole(frame))))
            .or(
                () ->
                    mask.map(own -> WellLayout.ofMask(own.wanted()))
                        .filter(own -> !own.wells().isEmpty()))
            .orElse(audit.wells());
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
        new Quality(Stream.concat(audit.findings().stream(), known.stream()).toList())
            .delayedBy(source.scope().first()),
        wells.movedBy(origin.x(), origin.y()),
        names);
  }
}
