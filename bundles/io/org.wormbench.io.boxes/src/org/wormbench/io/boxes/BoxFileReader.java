package org.wormbench.io.boxes;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.io.images.StillImages;

/** Reads the box files under a folder, and matches each entry to its image. */
final class BoxFileReader {
  private static final long MAX_BYTES = 200_000_000;

  private final Path folder;
  private final List<Path> files;
  private final BoxWarnings remarks;
  private final Map<String, List<Path>> imagesByStem;
  private final Map<Path, YoloFormat.Dataset> datasets = new HashMap<>();

  BoxFileReader(Path folder, List<Path> files, BoxWarnings remarks) {
    this.folder = folder;
    this.files = files;
    this.remarks = remarks;
    imagesByStem =
        files.stream()
            .filter(StillImages::isImage)
            .collect(Collectors.groupingBy(image -> key(image.toString())));
  }

  private static String key(String path) {
    return Normalizer.normalize(BoxedImage.stem(BoxedImage.fileName(path)), Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT);
  }

  /** The entry that is used for each labelled image. */
  Map<Path, ImageEntry> byImage() {
    Map<Path, ImageEntry> claims = new HashMap<>();
    files.stream()
        .flatMap(this::read)
        .sorted(Comparator.comparing(ImageEntry::format))
        .forEachOrdered(
            claim ->
                imageOf(claim)
                    .ifPresent(
                        image -> {
                          ImageEntry earlier = claims.putIfAbsent(image, claim);
                          if (earlier != null) {
                            remarks.add(
                                "Of two files of boxes for one image, the first counts",
                                name(earlier.source()) + " over " + name(claim.source()));
                          }
                        }));
    return claims;
  }

  private String name(Path file) {
    return BoxedImage.nameIn(folder, file);
  }

  private Stream<ImageEntry> read(Path file) {
    String extension = name(file).toLowerCase(Locale.ROOT).replaceFirst("(?s).*\\.", "");
    try {
      if (!Set.of("xml", "txt", "json").contains(extension) || YoloFormat.isList(file)) {
        return Stream.empty();
      }
      if (Files.size(file) > MAX_BYTES) {
        throw new InputException(
            file + " is past the limit of 200 MB for a file of boxes.",
            "Split it, or move it away.");
      }
      return switch (extension) {
        case "xml" -> VocFormat.read(file).stream();
        case "json" -> CocoFormat.read(file).stream();
        default -> Stream.of(YoloFormat.read(file, datasetOf(file)));
      };
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      // Other text files, such as a licence, are ignored.
      if (!"txt".equals(extension) || imagesByStem.containsKey(key(file.toString()))) {
        remarks.add(
            "These files cannot be read, and their images are left out",
            name(file)
                + " ("
                + (e instanceof IllegalArgumentException ? e.getMessage() : "it cannot be opened")
                + ")");
      }
      return Stream.empty();
    }
  }

  /** The nearest class list above a file. Ultralytics keeps it above the train and test folders. */
  private YoloFormat.Dataset datasetOf(Path file) throws IOException {
    Path own = file.toAbsolutePath().resolveSibling("");
    if (!datasets.containsKey(own)) {
      YoloFormat.Dataset dataset = YoloFormat.Dataset.UNKNOWN;
      for (Path above = own;
          above != null
              && dataset.classes().isEmpty()
              && above.getNameCount() >= folder.toAbsolutePath().getNameCount() - 1;
          above = above.getParent()) {
        try (Stream<Path> entries = Files.isReadable(above) ? Files.list(above) : Stream.empty()) {
          for (Path list :
              entries.filter(YoloFormat::isList).filter(Files::isRegularFile).sorted().toList()) {
            YoloFormat.Dataset found =
                Files.size(list) < MAX_BYTES ? YoloFormat.Dataset.in(list) : dataset;
            dataset =
                new YoloFormat.Dataset(
                    dataset.classes().isEmpty() ? found.classes() : dataset.classes(),
                    dataset.keypoints() || found.keypoints());
          }
        }
      }
      datasets.put(own, dataset);
    }
    return datasets.get(own);
  }

  /** A file for one image goes by its own name first, as images are often renamed along with it. */
  private Optional<Path> imageOf(ImageEntry claim) {
    boolean own =
        claim.format() != BoxFormat.COCO
            && imagesByStem.containsKey(key(claim.source().toString()));
    List<Path> candidates =
        imagesByStem.getOrDefault(key(own ? claim.source().toString() : claim.image()), List.of());
    String path =
        claim.format() == BoxFormat.COCO
            ? name(claim.source().resolveSibling("")) + "/" + claim.image().replace('\\', '/')
            : name(claim.source());
    List<String> parts = List.of(path.split("/"));
    ToLongFunction<Path> nearness =
        image ->
            Stream.of(name(image).split("/"))
                .mapToLong(part -> parts.contains(part) || part.equals(claim.image()) ? 10 : -1)
                .sum();
    long best = candidates.stream().mapToLong(nearness).max().orElse(0);
    List<Path> nearest =
        candidates.stream().filter(image -> nearness.applyAsLong(image) == best).toList();
    if (nearest.size() != 1) {
      remarks.add(
          nearest.isEmpty()
              ? "The image is missing for"
              : "Several images have the name that is meant by, and all are left out for",
          claim.format() == BoxFormat.COCO
              ? claim.image() + " of " + name(claim.source())
              : name(claim.source()));
    }
    return nearest.stream().filter(image -> nearest.size() == 1).findFirst();
  }
}
