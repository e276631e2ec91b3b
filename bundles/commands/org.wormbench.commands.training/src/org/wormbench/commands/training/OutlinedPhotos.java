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
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.TextFile;
import org.wormbench.io.images.StillImages;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.synthesis.BoxedPhoto;
import org.wormbench.synthesis.EggClusters;
import org.wormbench.synthesis.OutlinedPhoto;

/**
 * Reads real images with COCO outlines of their worms and boxes of their eggs, and images that have
 * neither.
 */
public final class OutlinedPhotos {
  private static final String LABELS = "labels.json";
  private static final String CROWD = "iscrowd";
  private static final String BACKGROUNDS = "backgrounds";

  private OutlinedPhotos() {}

  /**
   * The photos of each rig: of each folder under one that has a {@code labels.json}.
   *
   * @param unlabelled what is made of an image that has no label
   */
  public static List<List<BoxedPhoto>> under(
      Path folder, Function<Path, Optional<BoxedPhoto>> unlabelled, Progress progress)
      throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new InputException(folder + " is not a folder.", "Check the path of --real.");
    }
    List<List<BoxedPhoto>> rigs = new ArrayList<>();
    for (Path file : StillImages.filesUnder(folder)) {
      progress.checkCancelled();
      if (file.endsWith(LABELS)) {
        rigs.add(ofRig(file, unlabelled));
      }
    }
    if (rigs.isEmpty()) {
      throw new InputException(
          folder + " holds no " + LABELS + ".",
          "Give a folder of images with their worms' outlines in COCO's format.");
    }
    return rigs;
  }

  private static List<BoxedPhoto> ofRig(
      Path labels, Function<Path, Optional<BoxedPhoto>> unlabelled) throws IOException {
    JsonNode json;
    try (Reader text = TextFile.of(labels).open()) {
      json = new ObjectMapper().readTree(text);
    } catch (JacksonException e) {
      throw new InputException(labels + " is not valid JSON.", "Export it again.", e);
    }
    Map<String, String> classes =
        json.path("categories")
            .valueStream()
            .collect(
                Collectors.toMap(
                    category -> category.path("id").asText(),
                    category -> ObjectBox.stem(category.path("name").asText()),
                    (first, second) -> first));
    if (!json.path("images").isArray()
        || !classes.containsValue(ObjectBox.WORM) && json.path("annotations").has(0)) {
      throw new InputException(
          labels + " has no list of images, or no category 'worm'.",
          "Export it in COCO's format, with that name for the worms.");
    }
    List<BoxedPhoto> photos = new ArrayList<>();
    for (JsonNode image : json.path("images")) {
      List<JsonNode> own =
          json.path("annotations")
              .valueStream()
              .filter(label -> label.path("image_id").equals(image.path("id")))
              .toList();
      boolean complete = image.path("all_worms_labelled").asBoolean();
      Path file = labels.resolveSibling(image.path("file_name").asText());
      if (complete || !own.isEmpty()) {
        photos.add(photo(read(file), own, classes, complete));
      } else {
        unlabelled.apply(file).ifPresent(photos::add);
      }
    }
    if (Files.isDirectory(labels.resolveSibling(BACKGROUNDS))) {
      StillImages.filesUnder(labels.resolveSibling(BACKGROUNDS)).stream()
          .filter(StillImages::isImage)
          .forEach(file -> photos.add(photo(read(file), List.of(), classes, true)));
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

  private static BoxedPhoto photo(
      Frame frame, List<JsonNode> labels, Map<String, String> classes, boolean complete) {
    Function<JsonNode, String> classOf =
        label -> classes.getOrDefault(label.path("category_id").asText(), "");
    double egg =
        Quantiles.median(
            labels.stream()
                .filter(
                    label ->
                        ObjectBox.EGG.equals(classOf.apply(label))
                            && !label.path(CROWD).asBoolean())
                .map(OutlinedPhotos::box)
                .toList(),
            box -> Math.hypot(box.width(), box.height()));
    List<Shape> outlines = new ArrayList<>();
    List<Shape> doubtful = new ArrayList<>();
    List<ObjectBox> boxes = new ArrayList<>();
    for (JsonNode label : labels) {
      String name = classOf.apply(label);
      boolean worm = ObjectBox.WORM.equals(name);
      Bounds box = box(label);
      if (label.path(CROWD).asBoolean()) {
        List<Bounds> eggs =
            worm ? List.of() : EggClusters.divide(frame, box, label.path("count").asInt(), egg);
        eggs.forEach(own -> boxes.add(new ObjectBox(ObjectBox.EGG, own)));
        if (eggs.isEmpty()) {
          doubtful.add(shape(box));
        }
      } else if (worm && label.path("segmentation").has(0)) {
        outlines.add(polygons(label.path("segmentation")));
      } else if (worm) {
        doubtful.add(shape(box));
        boxes.add(new ObjectBox(name, box));
      } else if (ObjectBox.EGG.equals(name)) {
        boxes.add(new ObjectBox(name, box));
      }
    }
    return new BoxedPhoto(new OutlinedPhoto(frame, outlines, doubtful, complete), boxes);
  }

  private static Bounds box(JsonNode label) {
    JsonNode box = label.path("bbox");
    return new Bounds(0, 0, box.path(2).asDouble(), box.path(3).asDouble())
        .transformed(1, box.path(0).asDouble(), box.path(1).asDouble());
  }

  private static Shape shape(Bounds box) {
    return new Rectangle2D.Double(box.left(), box.top(), box.width(), box.height());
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
