package org.wormbench.io.images;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Limits;
import org.wormbench.runtime.files.UserPaths;

/**
 * Reads the OME-XML of an OME-TIFF as a stream. It loads no document type and no external entity.
 */
final class OmeXml {
  private static final int MAX_PLANES_A_FRAME = 100_000;

  private final Path file;
  private final List<Image> images = new ArrayList<>();
  private String ownId = "";
  private Optional<Path> companion = Optional.empty();

  /** Consecutive planes that are consecutive pages of one file. */
  private record Run(Path file, int firstPage, long planes) {}

  /** An Image element, as far as it has been read. */
  private static final class Image {
    private String name = "";
    private Hyperstack.PlaneOrder order = new Hyperstack.PlaneOrder("CZT", 1, 1, 1);
    private double intervalSeconds = Double.NaN;
    private PixelSize pixel = PixelSize.UNKNOWN;
    private final List<String> channels = new ArrayList<>();
    private final NavigableMap<Long, Run> runs = new TreeMap<>();
    private final Map<Long, Double> seconds = new HashMap<>();
    private long lastRun;
  }

  private OmeXml(Path file) {
    this.file = file;
  }

  static boolean isIn(String description) {
    return description.startsWith("<") && description.contains("<OME");
  }

  /**
   * The stage positions that a TIFF's description lists, or that the companion file which it names
   * does.
   */
  static List<Hyperstack> read(Path tiff, String description) throws IOException {
    OmeXml xml = new OmeXml(tiff);
    xml.parse(description);
    if (xml.images.isEmpty() && xml.companion.isPresent()) {
      Path other = xml.companion.get();
      if (!Files.isRegularFile(other)) {
        throw new InputException(
            tiff + " has its metadata in " + UserPaths.nameOf(other) + ", which is missing.",
            "Put that file beside it.");
      }
      xml = new OmeXml(other);
      xml.parse(
          StillImages.isImage(other) ? TiffLayout.read(other).omeXml() : Files.readString(other));
    }
    return xml.stacks();
  }

  private void parse(String text) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text.trim()));
      while (reader.hasNext()) {
        if (reader.next() == XMLStreamConstants.START_ELEMENT) {
          start(reader);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException("its OME-XML is damaged, or uses entities", e);
    }
  }

  private void start(XMLStreamReader element) throws XMLStreamException {
    switch (element.getLocalName()) {
      case "OME" -> ownId = text(element, "UUID", "");
      case "BinaryOnly" -> companion = Optional.of(sibling(text(element, "MetadataFile", "")));
      case "Image" -> {
        images.add(new Image());
        images.get(images.size() - 1).name = text(element, "Name", "");
      }
      default -> {
        if (!images.isEmpty()) {
          startWithin(images.get(images.size() - 1), element);
        }
      }
    }
  }

  private void startWithin(Image image, XMLStreamReader element) throws XMLStreamException {
    switch (element.getLocalName()) {
      case "Pixels" -> pixels(image, element);
      case "Channel" -> channel(image, element);
      case "TiffData" -> {
        image.lastRun = plane(image, element, "First");
        long planes =
            whole(
                element, "PlaneCount", text(element, "IFD", "").isEmpty() ? Integer.MAX_VALUE : 1);
        image.runs.put(image.lastRun, new Run(file, whole(element, "IFD", 0), planes));
      }
      case "UUID" -> {
        String name = text(element, "FileName", "");
        // A renamed file still knows itself by its id.
        Path holder =
            name.isEmpty() || !ownId.isEmpty() && ownId.equals(element.getElementText().strip())
                ? file
                : sibling(name);
        image.runs.computeIfPresent(
            image.lastRun, (first, run) -> new Run(holder, run.firstPage(), run.planes()));
      }
      case "Plane" -> image.seconds.put(plane(image, element, "The"), seconds(element, "DeltaT"));
      default -> {
        // No other element bears on time or scale.
      }
    }
  }

  private void pixels(Image image, XMLStreamReader element) {
    ToIntFunction<String> size = name -> Math.max(1, whole(element, name, 1));
    image.order =
        new Hyperstack.PlaneOrder(
            text(element, "DimensionOrder", "XYCZT"),
            size.applyAsInt("SizeC"),
            size.applyAsInt("SizeZ"),
            size.applyAsInt("SizeT"));
    Limits.checkFrameCount(file, image.order.frames());
    if ((long) image.order.channels() * image.order.slices() > MAX_PLANES_A_FRAME) {
      throw new InputException(
          file + " is past the limit of 100,000 channels and slices.", "Export it again.");
    }
    image.intervalSeconds = seconds(element, "TimeIncrement");
    image.pixel =
        PixelSize.of(
            micrometres(element, "PhysicalSizeX"), micrometres(element, "PhysicalSizeY"), 1);
  }

  /** The samples of a colour channel count in SizeC, and share a page. */
  private static void channel(Image image, XMLStreamReader element) {
    Hyperstack.PlaneOrder order = image.order;
    int shared = Math.max(1, whole(element, "SamplesPerPixel", 1)) - 1;
    image.order =
        new Hyperstack.PlaneOrder(
            order.letters(),
            Math.max(1, order.channels() - shared),
            order.slices(),
            order.frames());
    image.channels.add(text(element, "Name", ""));
  }

  private static long plane(Image image, XMLStreamReader element, String prefix) {
    return image.order.index(
        whole(element, prefix + "C", 0),
        whole(element, prefix + "Z", 0),
        whole(element, prefix + "T", 0));
  }

  /** Only files beside this one are ever opened. */
  private Path sibling(String name) {
    return file.resolveSibling(name.replaceFirst("(?s).*[/\\\\]", ""));
  }

  private static String text(XMLStreamReader element, String name, String absent) {
    return Objects.requireNonNullElse(element.getAttributeValue(null, name), absent);
  }

  private static int whole(XMLStreamReader element, String name, int absent) {
    return Math.max(0, (int) Units.number(text(element, name, Integer.toString(absent))));
  }

  private static double seconds(XMLStreamReader element, String name) {
    return Units.number(text(element, name, "")) * Units.seconds(text(element, name + "Unit", "s"));
  }

  private static double micrometres(XMLStreamReader element, String name) {
    return Units.number(text(element, name, ""))
        * Units.micrometres(text(element, name + "Unit", "um"));
  }

  private List<Hyperstack> stacks() {
    List<String> names =
        distinctOrNumbered(images.stream().map(image -> image.name).toList(), images.size());
    // Where all planes are said to be in one TIFF, it is this one, whatever its name was then.
    boolean single =
        StillImages.isImage(file)
            && images.stream()
                    .flatMap(image -> image.runs.values().stream())
                    .map(Run::file)
                    .distinct()
                    .count()
                < 2;
    return IntStream.range(0, images.size())
        .mapToObj(i -> stack(images.get(i), names.get(i), single))
        .toList();
  }

  private Hyperstack stack(Image image, String name, boolean single) {
    if (image.runs.isEmpty()) {
      image.runs.put(0L, new Run(file, 0, Integer.MAX_VALUE));
    }
    LongFunction<Optional<Hyperstack.Page>> pages =
        plane ->
            Optional.ofNullable(image.runs.floorEntry(plane))
                .filter(run -> plane - run.getKey() < run.getValue().planes())
                .map(
                    run ->
                        new Hyperstack.Page(
                            single ? file : run.getValue().file(),
                            (int) (run.getValue().firstPage() + plane - run.getKey()),
                            image.seconds.getOrDefault(plane, Double.NaN)));
    return new Hyperstack(
        name,
        distinctOrNumbered(image.channels, image.order.channels()),
        image.order,
        image.intervalSeconds,
        image.pixel,
        pages);
  }

  private static List<String> distinctOrNumbered(List<String> names, int count) {
    return names.size() == count
            && names.stream().filter(name -> !name.isBlank()).distinct().count() == count
        ? names
        : Axis.numbered(count);
  }
}
