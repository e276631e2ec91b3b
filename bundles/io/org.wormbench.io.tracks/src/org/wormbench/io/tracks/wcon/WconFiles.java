package org.wormbench.io.tracks.wcon;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.wormbench.api.InputException;
import org.wormbench.io.ExpansionLimit;
import org.wormbench.io.TextFile;
import org.wormbench.io.tracks.TempFolder;

/** The files that make up one WCON document: in a folder, or unpacked from a zip. */
final class WconFiles {
  private static final int MAX_ENTRIES = 100_000;

  private final Path path;
  private final TempFolder scratch;

  /** The unpacked files by name; empty if the document is not zipped. */
  private final SortedMap<String, Path> unpacked = new TreeMap<>();

  WconFiles(Path path, TempFolder scratch) throws IOException {
    this.path = path;
    this.scratch = scratch;
    if (path.toString().toLowerCase(Locale.ROOT).endsWith(".zip")) {
      unpack();
    }
  }

  private void unpack() throws IOException {
    // Names that are not marked as UTF-8 are in some code page, and any byte is valid in this one.
    try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
      List<? extends ZipEntry> entries =
          zip.stream()
              .filter(entry -> baseName(entry).matches("(?is)[^.].*\\.(wcon|json)"))
              .limit(MAX_ENTRIES + 1)
              .toList();
      if (entries.isEmpty() || entries.size() > MAX_ENTRIES) {
        throw new InputException(
            path + " holds no .wcon file, or more than 100,000.",
            "Zip one WCON file, or the parts of one.");
      }
      ExpansionLimit.check(path, (long) entries.stream().mapToDouble(ZipEntry::getSize).sum());
      for (ZipEntry entry : entries) {
        Path file = scratch.newFile();
        // The stated size has passed the limit's check, so no more than that is believed.
        try (CheckedInputStream content =
            new CheckedInputStream(
                BoundedInputStream.builder()
                    .setInputStream(zip.getInputStream(entry))
                    .setMaxCount(entry.getSize() + 1)
                    .get(),
                new CRC32())) {
          if (Files.copy(content, file) != entry.getSize()
              || content.getChecksum().getValue() != entry.getCrc()
              || unpacked.put(baseName(entry), file) != null) {
            throw new ZipException("an entry is not what its header says, or comes twice");
          }
        }
      }
    } catch (ZipException | EOFException e) {
      throw new InputException(
          path + " is a damaged zip (" + e.getMessage() + ").", "Copy it again.", e);
    }
  }

  private static String baseName(ZipEntry entry) {
    return entry.getName().replaceFirst("(?s).*[/\\\\]", "");
  }

  /** The name of the part to start from. */
  String first() {
    return unpacked.isEmpty() ? String.valueOf(path.getFileName()) : unpacked.firstKey();
  }

  /** The user's file that holds a part. */
  Path source(String name) {
    return unpacked.isEmpty() ? path.resolveSibling(name) : path;
  }

  /** What to call a part in a message. */
  String title(String name) {
    return unpacked.isEmpty() ? path.resolveSibling(name).toString() : name + " in " + path;
  }

  /** A part as plain UTF-8, which is what can be read from several places at once. */
  Path plain(String name, Collection<String> warnings) throws IOException {
    TextFile text =
        TextFile.of(unpacked.isEmpty() ? path.resolveSibling(name) : unpacked.get(name));
    text.warnings()
        .forEach(warning -> warnings.add(warning.replace(text.path().toString(), title(name))));
    if (text.plain()) {
      return text.path();
    }
    Path copy = scratch.newFile();
    try (Reader in = text.open();
        Writer out = Files.newBufferedWriter(copy)) {
      in.transferTo(out);
    }
    return copy;
  }

  /** The names of the parts that one part links to. Each must be there, beside it. */
  List<String> linked(String name, JsonNode files) throws IOException {
    // An early form of WCON gives only the piece of the name that differs.
    String own = files.path(files.has("this") ? "this" : "current").asText();
    int piece =
        own.isEmpty() || own.toLowerCase(Locale.ROOT).matches("(?s).*\\.(wcon|json)")
            ? -1
            : name.lastIndexOf(own);
    List<String> names = new ArrayList<>();
    for (JsonNode links : List.of(files.path("prev"), files.path("next"))) {
      for (JsonNode link : links.isTextual() ? List.of(links) : links) {
        if (!link.asText().isEmpty() && !link.isNull()) {
          String linkedName =
              piece < 0
                  ? link.asText()
                  : name.substring(0, piece) + link.asText() + name.substring(piece + own.length());
          names.add(checked(name, linkedName));
        }
      }
    }
    return names;
  }

  private String checked(String from, String link) throws IOException {
    String name = link.replaceFirst("^\\./", "");
    boolean plain = name.matches("[^/\\\\\0]+") && !"..".equals(name);
    if (plain
        && (unpacked.isEmpty()
            ? !Files.isRegularFile(path.resolveSibling(name))
            : !unpacked.containsKey(name))) {
      throw new InputException(
          title(from) + " is part of a split file, and its part " + name + " is missing.",
          "Put every part in one folder or zip, or remove \"files\" to read this one alone.");
    }
    if (!plain
        || unpacked.isEmpty()
            && !path.resolveSibling(name)
                .toRealPath()
                .resolveSibling("")
                .equals(path.toRealPath().resolveSibling(""))) {
      throw new InputException(
          title(from) + " links to " + link + ", which is outside its folder.",
          "Put every part in one folder, and link to each by its name alone.");
    }
    return name;
  }

  /** Refuses a zip with a file that no link reaches, which may be another experiment. */
  void requireAllRead(Set<String> read) {
    unpacked.keySet().stream()
        .filter(name -> !read.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new InputException(
                  path + " holds " + name + ", to which " + first() + " does not link.",
                  "Unpack it, and give one file.");
            });
  }
}
