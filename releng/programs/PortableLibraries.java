import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Makes the Linux libraries in a folder of jars run on RHEL 9. They were linked on a later system,
 * and ask for its versions of three functions, each of which has an equivalent older version. Their
 * ELF tables of needed versions are changed to name that one. No code is changed.
 *
 * <p>Takes the folder, and another in which changed jars are kept between builds.
 */
public final class PortableLibraries {
  private static final int SYMBOLS = 11;
  private static final int NEEDED_VERSIONS = 0x6ffffffe;
  private static final int SYMBOL_VERSIONS = 0x6fffffff;
  private static final int SYMBOL_BYTES = 24;

  /** The older version of some symbols. A library that needs any other symbol fails the build. */
  private record Older(String version, Set<String> symbols) {}

  private static final Map<String, Older> OLDER =
      Map.of(
          "GLIBC_2.35",
          new Older("GLIBC_2.2.5", Set.of("hypot", "hypotf")),
          "GLIBCXX_3.4.30",
          new Older(
              "GLIBCXX_3.4.11",
              Set.of("_ZNSt18condition_variable4waitERSt11unique_lockISt5mutexE")));

  private final ByteBuffer elf;

  private PortableLibraries(ByteBuffer elf) {
    this.elf = elf.order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Changes each jar, or takes the copy of an earlier build. */
  public static void main(String[] arguments) throws IOException {
    Path kept = Files.createDirectories(Path.of(arguments[1]));
    for (String name : List.of("openblas", "opencv", "ffmpeg", "pytorch")) {
      Path jar = Path.of(arguments[0], name + "-linux-x86_64.jar");
      Path copy = kept.resolve(name + "-" + Files.size(jar) + ".jar");
      if (Files.notExists(copy)) {
        Path partial = kept.resolve("partial.jar");
        changeJar(Files.copy(jar, partial, StandardCopyOption.REPLACE_EXISTING));
        Files.move(partial, copy);
      }
      Files.copy(copy, jar, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static void changeJar(Path jar) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("useTempFile", true));
        Stream<Path> entries = Files.walk(zip.getPath("/"))) {
      for (Path entry :
          entries.filter(path -> path.toString().matches(".*\\.so[.0-9]*")).toList()) {
        // Every system has its own, which suits its C library.
        if (entry.endsWith("libgcc_s.so.1")) {
          Files.delete(entry);
        } else {
          changeLibrary(entry, jar.resolveSibling("library"));
        }
      }
    }
  }

  private static void changeLibrary(Path entry, Path file) throws IOException {
    Files.copy(entry, file, StandardCopyOption.REPLACE_EXISTING);
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      if (new PortableLibraries(channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size()))
          .lowerVersions()) {
        try (InputStream bytes = Files.newInputStream(file);
            OutputStream into = Files.newOutputStream(entry)) {
          bytes.transferTo(into);
        }
      }
    }
    Files.delete(file);
  }

  private int header(int index) {
    return (int) elf.getLong(0x28) + index * elf.getShort(0x3a);
  }

  /** The header of the section of a type; 0 if there is none. */
  private int section(int type) {
    for (int i = 0; i < elf.getShort(0x3c); i++) {
      if (elf.getInt(header(i) + 4) == type) {
        return header(i);
      }
    }
    return 0;
  }

  private int start(int section) {
    return (int) elf.getLong(section + 0x18);
  }

  private int size(int section) {
    return (int) elf.getLong(section + 0x20);
  }

  private int strings() {
    return start(header(elf.getInt(section(SYMBOLS) + 0x28)));
  }

  private String string(int offset) {
    StringBuilder text = new StringBuilder();
    for (int at = strings() + offset; elf.get(at) != 0; at++) {
      text.append((char) elf.get(at));
    }
    return text.toString();
  }

  /** Walks the linked lists of libraries and of their versions, and says whether it changed any. */
  private boolean lowerVersions() {
    int section = section(NEEDED_VERSIONS);
    boolean changed = false;
    int library = start(section);
    for (int i = 0; section > 0 && i < elf.getInt(section + 0x2c); i++) {
      int version = library + elf.getInt(library + 8);
      for (int j = 0; j < elf.getShort(library + 2); j++) {
        Older older = OLDER.get(string(elf.getInt(version + 8)));
        if (older != null) {
          requireOnly(older.symbols(), elf.getShort(version + 6));
          rename(version, older.version());
          changed = true;
        }
        version += elf.getInt(version + 12);
      }
      library += elf.getInt(library + 12);
    }
    return changed;
  }

  private void requireOnly(Set<String> allowed, short versionIndex) {
    int symbols = section(SYMBOLS);
    int versions = start(section(SYMBOL_VERSIONS));
    for (int i = 0; i < size(symbols) / SYMBOL_BYTES; i++) {
      if (elf.getShort(versions + 2 * i) == versionIndex) {
        String name = string(elf.getInt(start(symbols) + i * SYMBOL_BYTES));
        if (!allowed.contains(name)) {
          throw new IllegalStateException(name + " has no known older version.");
        }
      }
    }
  }

  /**
   * A name of the same length is written over the old one. Any other must be among the strings
   * already.
   */
  private void rename(int version, String name) {
    int offset = elf.getInt(version + 8);
    if (string(offset).length() == name.length()) {
      elf.put(strings() + offset, name.getBytes(StandardCharsets.US_ASCII));
    } else {
      byte[] table = new byte[size(header(elf.getInt(section(SYMBOLS) + 0x28)))];
      elf.get(strings(), table);
      offset = new String(table, StandardCharsets.ISO_8859_1).indexOf(name + '\0');
      if (offset < 0) {
        throw new IllegalStateException("A library does not name " + name + ".");
      }
    }
    elf.putInt(version, hash(name)).putInt(version + 8, offset);
  }

  /** The hash function of the System V ABI. */
  private static int hash(String name) {
    int hash = 0;
    for (char letter : name.toCharArray()) {
      hash = (hash << 4) + letter;
      hash = (hash ^ (hash & 0xf0000000) >>> 24) & 0x0fffffff;
    }
    return hash;
  }
}
