package org.wormbench.io.boxes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.wormbench.io.images.StillImages;
import org.wormbench.io.recording.FrameGeometry;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * The images under a folder and their boxes, in the natural order of their names.
 *
 * @param marked those that have a file of boxes, even an empty one
 * @param unmarked the others. They may hold objects that nobody has marked, so nothing learns from
 *     them.
 */
public record BoxSet(
    Path folder, List<BoxedImage> marked, List<Path> unmarked, List<String> warnings) {
  /** A box may pass an image's edge by this many pixels without remark. */
  private static final double SLACK_PX = 1.5;

  /** Reads a folder in any of the formats, or a COCO file with the images around it. */
  public static BoxSet read(Path given) throws IOException {
    Path folder = Files.isDirectory(given) ? given : given.toAbsolutePath().resolveSibling("");
    BoxWarnings remarks = new BoxWarnings();
    List<Path> files =
        StillImages.filesUnder(folder).stream()
            .filter(
                file ->
                    folder.equals(given)
                        || StillImages.isImage(file)
                        || file.equals(given.toAbsolutePath()))
            .filter(
                file -> !isHeldOut(BoxedImage.nameIn(folder, file), folder.equals(given), remarks))
            .toList();
    Map<Path, ImageEntry> claims = new BoxFileReader(folder, files, remarks).byImage();
    List<BoxedImage> marked = new ArrayList<>();
    List<Path> unmarked = new ArrayList<>();
    for (Path image : files.stream().filter(StillImages::isImage).toList()) {
      Optional.ofNullable(claims.get(image))
          .flatMap(claim -> checked(claim, image, folder, remarks))
          .ifPresentOrElse(marked::add, () -> unmarked.add(image));
    }
    return new BoxSet(folder, withOneSpelling(marked, remarks), unmarked, remarks.warnings());
  }

  private static boolean isHeldOut(String name, boolean wholeFolder, BoxWarnings remarks) {
    Matcher test = Pattern.compile("(?i)^(.*/)?test[0-9]*/").matcher(name);
    boolean held = wholeFolder && test.find();
    if (held) {
      remarks.add(
          "Folders for testing are read only when they are given by themselves, so these are left out",
          test.group());
    }
    return held;
  }

  private static Optional<BoxedImage> checked(
      ImageEntry claim, Path image, Path folder, BoxWarnings remarks) {
    String source =
        BoxedImage.nameIn(folder, claim.format() == BoxFormat.COCO ? image : claim.source());
    Optional<StillImages.Size> size = StillImages.size(image);
    if (size.isEmpty()) {
      remarks.add("These images are damaged, and are left out", BoxedImage.nameIn(folder, image));
      return Optional.empty();
    }
    // Some labelling programs ignore a photo's orientation, and then state its stored size.
    Optional<StillImages.Size> stored = claim.size().filter(stated -> !stated.equals(size.get()));
    if (stored.isPresent() && !stored.equals(StillImages.storedSize(image))) {
      remarks.add(
          "The boxes were drawn on an image of another size or turned another way, and are left out with it, for",
          source);
      return Optional.empty();
    }
    if (claim.marks().stream().anyMatch(mark -> mark.label().isEmpty())) {
      remarks.add("A box has no class, so its image is left out, for", source);
      return Optional.empty();
    }
    Bounds whole = new Bounds(0, 0, size.get().width(), size.get().height());
    UnaryOperator<Bounds> toShown =
        claim.format() == BoxFormat.YOLO
            ? shares -> inPixels(shares, whole)
            : stored.map(own -> fromStored(image, own)).orElse(UnaryOperator.identity());
    List<ObjectBox> marks =
        claim.marks().stream()
            .map(mark -> mark.in(toShown.apply(mark.bounds())))
            .flatMap(
                mark ->
                    mended(mark.bounds(), whole, what -> remarks.add(what, source))
                        .map(mark::in)
                        .stream())
            .distinct()
            .toList();
    return Optional.of(new BoxedImage(image, BoxedImage.nameIn(folder, image), size.get(), marks));
  }

  private static Bounds inPixels(Bounds shares, Bounds whole) {
    return new Bounds(
        shares.left() * whole.width(),
        shares.top() * whole.height(),
        shares.right() * whole.width(),
        shares.bottom() * whole.height());
  }

  private static Optional<Bounds> mended(Bounds given, Bounds whole, Consumer<String> remark) {
    Bounds ordered = Bounds.between(given.left(), given.top(), given.right(), given.bottom());
    Bounds inside = ordered.within(whole);
    if (Math.min(inside.width(), inside.height()) < 1) {
      remark.accept("Boxes that are empty, or wholly outside the image, were dropped from");
      return Optional.empty();
    }
    if (given.width() < 0 || given.height() < 0) {
      remark.accept("Boxes whose corners were the wrong way round were put right in");
    }
    if (!ordered.within(whole.grown(SLACK_PX)).equals(ordered)) {
      remark.accept("Boxes that pass the edge of the image were cut to it in");
    }
    return Optional.of(inside);
  }

  /** Names that differ only in case, or by a plural, take the commonest spelling. */
  private static List<BoxedImage> withOneSpelling(List<BoxedImage> images, BoxWarnings remarks) {
    Map<String, String> spellings = new HashMap<>();
    images.stream()
        .flatMap(image -> image.marks().stream())
        .collect(Collectors.groupingBy(ObjectBox::label, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .forEachOrdered(
            entry -> spellings.putIfAbsent(ObjectBox.stem(entry.getKey()), entry.getKey()));
    if (spellings.keySet().equals(Set.of("0"))) {
      spellings.put("0", ObjectBox.WORM);
    }
    Function<BoxedImage, BoxedImage> respell =
        image ->
            image.with(
                image.marks().stream()
                    .map(
                        mark -> {
                          String usual = spellings.get(ObjectBox.stem(mark.label()));
                          if (!usual.equals(mark.label())) {
                            remarks.add(
                                "The class '" + mark.label() + "' is read as '" + usual + "' in",
                                image.name());
                          }
                          return new ObjectBox(usual, mark.bounds());
                        })
                    .toList());
    return images.stream().map(respell).toList();
  }

  /** Every box. */
  public List<ObjectBox> marks() {
    return marked.stream().flatMap(image -> image.marks().stream()).toList();
  }

  private static UnaryOperator<Bounds> fromStored(Path image, StillImages.Size stored) {
    FrameGeometry geometry = StillImages.geometry(image);
    return bounds -> geometry.shown(bounds, stored.width(), stored.height());
  }
}
