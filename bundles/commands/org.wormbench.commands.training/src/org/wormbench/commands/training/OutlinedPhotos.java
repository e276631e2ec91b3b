package org.wormbench.commands.training;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.io.TextFile;
import org.wormbench.io.images.StillImages;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.synthesis.OutlinedPhoto;

/** Reads real images with COCO outlines of their worms, and images that have no worm. */
final class OutlinedPhotos {
  private static final String LABELS = "labels.json";
  private static final String BACKGROUNDS = "backgrounds";

  private OutlinedPhotos() {}

  /** The photos of each rig: of each folder under one that has a {@code labels.json}. */
  static List<List<OutlinedPhoto>> under(Path folder, Progress progress) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new InputException(folder + " is not a folder.", "Check the path of --real.");
    }
    List<List<OutlinedPhoto>> rigs = new ArrayList<>();
    for (Path file : StillImages.filesUnder(folder)) {
      progress.checkCancelled();
      if (file.endsWith(LABELS)) {
        rigs.add(ofRig(file));
      }
    }
    if (rigs.isEmpty()) {
      throw new InputException(
          folder + " holds no " + LABELS + ".",
          "Give a folder of images with their worms' outlines in COCO's format.");
    }
    return rigs;
  }

  private static List<OutlinedPhoto> ofRig(Path labels) throws IOException {
    JsonNode json;
    try (Reader text = TextFile.of(labels).open()) {
      json = new ObjectMapper().readTree(text);
    } catch (JacksonException e) {
      throw new InputException(labels + " is not valid JSON.", "Export it again.", e);
    }
    Set<String> wormClasses =
        json.path("categories")
            .valueStream()
            .filter(
                category -> ObjectBox.WORM.equals(ObjectBox.stem(category.path("name").asText())))
            .map(category -> category.path("id").asText())
            .collect(Collectors.toSet());
    if (!json.path("images").isArray()
        || wormClasses.isEmpty() && json.path("annotations").has(0)) {
      throw new InputException(
          labels + " has no list of images, or no category 'worm'.",
          "Export it in COCO's format, with that name for the worms.");
    }
    List<OutlinedPhoto> photos = new ArrayList<>();
    for (JsonNode image : json.path("images")) {
      List<Shape> outlines = new ArrayList<>();
      List<Shape> doubtful = new ArrayList<>();
      for (JsonNode label : json.path("annotations")) {
        if (label.path("image_id").equals(image.path("id"))) {
          boolean worm = wormClasses.contains(label.path("category_id").asText());
          if (label.path("iscrowd").asBoolean() || worm && !label.path("segmentation").has(0)) {
            doubtful.add(box(label.path("bbox")));
          } else if (worm) {
            outlines.add(polygons(label.path("segmentation")));
          }
        }
      }
      boolean complete = image.path("all_worms_labelled").asBoolean();
      if (complete || !outlines.isEmpty()) {
        Frame frame = read(labels.resolveSibling(image.path("file_name").asText()));
        photos.add(new OutlinedPhoto(frame, outlines, doubtful, complete));
      }
    }
    if (Files.isDirectory(labels.resolveSibling(BACKGROUNDS))) {
      StillImages.filesUnder(labels.resolveSibling(BACKGROUNDS)).stream()
          .filter(StillImages::isImage)
          .forEach(file -> photos.add(new OutlinedPhoto(read(file), List.of(), List.of(), true)));
    }
    return photos;
  }

  private static Frame read(Path file) {
    return StillImages.read(file)
        .filter(
            frame -> frame.bitDepth() == Byte.SIZE && Math.min(frame.width(), frame.height()) > 1)
        .orElseThrow(
            () ->
                new InputException(
                    file + " is missing, damaged, or not an image of 8 bits.",
                    "Save it again as PNG or JPEG."));
  }

  private static Shape box(JsonNode edges) {
    return new Rectangle2D.Double(
        edges.path(0).asDouble(),
        edges.path(1).asDouble(),
        edges.path(2).asDouble(),
        edges.path(3).asDouble());
  }

  private static Shape polygons(JsonNode segmentation) {
    Area union = new Area();
    for (JsonNode polygon : segmentation) {
      Path2D outline = new Path2D.Double();
      outline.moveTo(polygon.path(0).asDouble(), polygon.path(1).asDouble());
      for (int i = 2; i + 1 < polygon.size(); i += 2) {
        outline.lineTo(polygon.path(i).asDouble(), polygon.path(i + 1).asDouble());
      }
      union.add(new Area(outline));
    }
    return new Path2D.Double(union);
  }
}
