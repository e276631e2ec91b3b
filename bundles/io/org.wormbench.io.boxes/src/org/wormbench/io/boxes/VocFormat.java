package org.wormbench.io.boxes;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.wormbench.io.TextFile;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Pascal VOC. Its numbers are taken as edges, as labelImg means them. */
final class VocFormat {
  private VocFormat() {}

  /** Nothing if the file is XML of another kind. */
  static Optional<ImageEntry> read(Path file) throws IOException {
    Element root = parse(file);
    if (!"annotation".equals(root.getTagName())) {
      return Optional.empty();
    }
    return Optional.of(
        new ImageEntry(
            BoxFormat.VOC,
            file,
            text(root, "filename"),
            children(root, "size")
                .findFirst()
                .filter(size -> !text(size, "width").isEmpty())
                .flatMap(size -> ImageEntry.size(number(size, "width"), number(size, "height"))),
            children(root, "object").map(VocFormat::mark).toList()));
  }

  /** A document type is refused, so that a file cannot make the parser open another. */
  private static Element parse(Path file) throws IOException {
    try (Reader text = TextFile.of(file).open()) {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder parser = factory.newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler());
      StringWriter whole = new StringWriter();
      text.transferTo(whole);
      return parser
          .parse(
              new InputSource(
                  new StringReader(whole.toString().replaceAll("^\\s+|[\\s\u001a\0]+$", ""))))
          .getDocumentElement();
    } catch (SAXException e) {
      throw new IllegalArgumentException("it is not well-formed XML", e);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static ObjectBox mark(Element object) {
    Element box =
        children(object, "bndbox")
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("an object has no bndbox"));
    return new ObjectBox(
        text(object, "name"),
        new Bounds(
            number(box, "xmin"), number(box, "ymin"), number(box, "xmax"), number(box, "ymax")));
  }

  private static Stream<Element> children(Element parent, String name) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNextSibling)
        .filter(node -> name.equals(node.getNodeName()))
        .map(Element.class::cast);
  }

  private static String text(Element parent, String name) {
    return children(parent, name).map(Node::getTextContent).findFirst().orElse("").strip();
  }

  private static double number(Element parent, String name) {
    return ImageEntry.number(text(parent, name));
  }

  static String write(BoxedImage image, String origin) {
    StringBuilder xml =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "<annotation>%n  <filename>%s</filename>%n  <source><annotation>%s</annotation></source>%n  <size><width>%d</width><height>%d</height><depth>1</depth></size>%n",
                escaped(BoxedImage.fileName(image.name())),
                escaped(origin),
                image.size().width(),
                image.size().height()));
    for (ObjectBox mark : image.marks()) {
      Bounds box = mark.bounds();
      // labelImg and most other readers want whole numbers.
      xml.append(
          String.format(
              Locale.ROOT,
              "  <object><name>%s</name><difficult>0</difficult><bndbox><xmin>%d</xmin><ymin>%d</ymin><xmax>%d</xmax><ymax>%d</ymax></bndbox></object>%n",
              escaped(mark.label()),
              Math.round(box.left()),
              Math.round(box.top()),
              Math.round(box.right()),
              Math.round(box.bottom())));
    }
    return xml.append("</annotation>").append(System.lineSeparator()).toString();
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\p{Cc}\\p{Cn}\\p{Cs}]", "?");
  }
}
