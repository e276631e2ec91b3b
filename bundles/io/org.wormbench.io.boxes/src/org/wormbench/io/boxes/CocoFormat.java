package org.wormbench.io.boxes;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.wormbench.io.TextFile;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/** COCO's one file of images, categories and annotations. */
final class CocoFormat {
  private static final ObjectMapper JSON = new ObjectMapper();

  private CocoFormat() {}

  /** None if the file is JSON of another kind. */
  static List<ImageEntry> read(Path file) throws IOException {
    JsonNode json;
    try (Reader text = TextFile.of(file).open()) {
      json = JSON.readTree(text);
    } catch (JacksonException e) {
      throw new IllegalArgumentException("it is not valid JSON", e);
    }
    Map<String, String> classes = new HashMap<>();
    json.path("categories")
        .forEach(
            category -> classes.put(id(category, "id"), category.path("name").asText().strip()));
    Map<String, List<ObjectBox>> marks = new HashMap<>();
    json.path("images")
        .forEach(
            image -> {
              if (marks.put(id(image, "id"), new ArrayList<>()) != null) {
                throw new IllegalArgumentException("two images have the id " + id(image, "id"));
              }
            });
    for (JsonNode annotation : json.path("annotations")) {
      double[] box =
          annotation
              .path("bbox")
              .valueStream()
              .mapToDouble(value -> ImageEntry.number(value.asText()))
              .toArray();
      if (box.length != 4
          || !classes.containsKey(id(annotation, "category_id"))
          || !marks.containsKey(id(annotation, "image_id"))) {
        throw new IllegalArgumentException(
            "annotation "
                + id(annotation, "id")
                + " lacks a bbox, a known category or a known image");
      }
      marks
          .get(id(annotation, "image_id"))
          .add(
              new ObjectBox(
                  classes.get(id(annotation, "category_id")),
                  new Bounds(box[0], box[1], box[0] + box[2], box[1] + box[3])));
    }
    return json.path("images")
        .valueStream()
        .filter(image -> json.has("annotations"))
        .map(
            image ->
                new ImageEntry(
                    BoxFormat.COCO,
                    file,
                    image.path("file_name").asText(),
                    ImageEntry.size(
                        image.path("width").asDouble(), image.path("height").asDouble()),
                    marks.get(id(image, "id"))))
        .toList();
  }

  /** A spreadsheet or a script may have made 3 into 3.0. */
  private static String id(JsonNode node, String key) {
    return node.path(key).asText().replaceFirst("\\.0$", "");
  }

  static String write(List<BoxedImage> images, List<String> classes, String origin) {
    ObjectNode json = JSON.createObjectNode();
    json.putObject("info").put("description", origin);
    ArrayNode categories = json.putArray("categories");
    classes.forEach(name -> categories.addObject().put("id", categories.size()).put("name", name));
    ArrayNode entries = json.putArray("images");
    ArrayNode annotations = json.putArray("annotations");
    for (BoxedImage image : images) {
      entries
          .addObject()
          .put("id", entries.size())
          .put("file_name", image.name())
          .put("width", image.size().width())
          .put("height", image.size().height());
      for (ObjectBox mark : image.marks()) {
        Bounds box = mark.bounds();
        ArrayNode edges =
            annotations
                .addObject()
                .put("id", annotations.size())
                .put("image_id", entries.size())
                .put("category_id", classes.indexOf(mark.label()) + 1)
                .put("iscrowd", 0)
                .put("area", rounded(box.area()))
                .putArray("bbox");
        DoubleStream.of(box.left(), box.top(), box.width(), box.height())
            .map(CocoFormat::rounded)
            .forEach(edges::add);
      }
    }
    return json + "\n";
  }

  private static double rounded(double value) {
    return Math.rint(100 * value) / 100;
  }
}
