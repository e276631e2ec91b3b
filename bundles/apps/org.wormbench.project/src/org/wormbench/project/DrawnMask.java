package org.wormbench.project;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Frame;
import org.wormbench.body.SampleFrames;
import org.wormbench.io.OpenInput;
import org.wormbench.report.chart.Png;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.UserPaths;

/** The image for {@code --mask} that an entry's drawn wells give, or else its drawn arenas. */
public record DrawnMask(ProjectEntry entry) {
  private static final String PREFIX = "drawn-mask-";
  private static final int WHITE = 255;

  private List<DrawnCircle> circles() {
    List<DrawnCircle> wells = entry.drawn(DrawnCircle.Kind.WELL);
    return wells.isEmpty() ? entry.drawn(DrawnCircle.Kind.ARENA) : wells;
  }

  /** Its file, whose name tells the circles; empty if none is drawn. */
  public Optional<Path> file() {
    return Optional.of(circles())
        .filter(some -> !some.isEmpty())
        .map(
            some ->
                entry
                    .results()
                    .resolve(
                        PREFIX + AnalysisStep.digest(some.toString()).substring(0, 10) + ".png"));
  }

  /** Whether a run was made with the circles as they are now. */
  boolean wasUsedIn(JsonNode run) {
    String used = run.at("/settings/mask").asText("");
    return file().map(own -> used.endsWith(UserPaths.nameOf(own))).orElse(!isDrawn(used));
  }

  static boolean isDrawn(String file) {
    return file.contains(PREFIX);
  }

  /**
   * Writes the file, if there is one. Circles that overlap are kept apart, as each white region is
   * a well.
   */
  public void write() {
    file()
        .ifPresent(
            file -> {
              try (OpenInput input = OpenInput.open(entry.path(), entry.assumed().reading())) {
                Frame frame =
                    SampleFrames.first(input.recording())
                        .orElseThrow(
                            () ->
                                new InputException(
                                    entry.path() + " has no frame that can be read.",
                                    "Copy it again."));
                BufferedImage image =
                    new BufferedImage(frame.width(), frame.height(), BufferedImage.TYPE_BYTE_GRAY);
                List<DrawnCircle> circles = circles();
                circles.forEach(circle -> paint(image, circle, circles));
                AtomicFile.write(file, partial -> Files.write(partial, Png.of(image)));
              }
            });
  }

  private static void paint(BufferedImage image, DrawnCircle circle, List<DrawnCircle> all) {
    List<DrawnCircle> near =
        all.stream()
            .filter(
                other ->
                    !other.equals(circle)
                        && depth(other, circle.x(), circle.y()) > -circle.radius() - 2)
            .toList();
    Rectangle box =
        circle.shape().getBounds().intersection(new Rectangle(image.getWidth(), image.getHeight()));
    for (int y = box.y; y < box.y + box.height; y++) {
      for (int x = box.x; x < box.x + box.width; x++) {
        double own = depth(circle, x, y);
        boolean inside = own >= 0;
        for (DrawnCircle other : near) {
          inside &= own > depth(other, x, y) + 3;
        }
        if (inside) {
          image.getRaster().setSample(x, y, 0, WHITE);
        }
      }
    }
  }

  private static double depth(DrawnCircle circle, double x, double y) {
    return circle.radius() - Math.hypot(x - circle.x(), y - circle.y());
  }
}
