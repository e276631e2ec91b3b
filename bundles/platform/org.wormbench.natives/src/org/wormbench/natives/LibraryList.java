package org.wormbench.natives;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bytedeco.javacpp.Loader;
import org.wormbench.api.WormbenchException;
import org.wormbench.runtime.DeclaredServices;
import org.wormbench.runtime.files.AtomicFile;

/**
 * The libraries that JavaCPP has unpacked from some jars, listed in its cache. Loading them by that
 * list spares its search, which tries some thousand names on the whole class path.
 */
final class LibraryList {
  /**
   * JavaCPP's switch holds for the whole process, so it is left alone where a plug-in may need it.
   */
  private static final String SEARCH_PROPERTY = "org.bytedeco.javacpp.loadLibraries";

  private static final AtomicBoolean MAY_SKIP_SEARCH =
      new AtomicBoolean(DeclaredServices.areInUse());

  private final Path cache;
  private final List<String> jars;
  private boolean isLoaded;

  /** Takes JavaCPP's cache, and the words with which the jars' names start. */
  LibraryList(Path cache, List<String> jars) {
    this.cache = cache;
    this.jars = jars;
  }

  /** Has JavaCPP search from now on, as it must for any library that is not listed. */
  static synchronized void resumeSearching() {
    MAY_SKIP_SEARCH.set(false);
    System.clearProperty(SEARCH_PROPERTY);
  }

  private static synchronized boolean skipSearch() {
    if (MAY_SKIP_SEARCH.get()) {
      System.setProperty(SEARCH_PROPERTY, "false");
    }
    return MAY_SKIP_SEARCH.get();
  }

  /** Loads the libraries once: by the list, or else by a search, after which they are listed. */
  synchronized void load(Runnable search) {
    Path file = cache.resolve(jars.get(0).concat(".libraries"));
    if (!isLoaded && !(Files.exists(file) && skipSearch() && loadListed(file))) {
      resumeSearching();
      search.run();
      if (DeclaredServices.areInUse()) {
        write(file);
      }
    }
    isLoaded = true;
  }

  /** A library that needs one that is not loaded yet is tried again in the next round. */
  private boolean loadListed(Path file) {
    try {
      List<String> left = new ArrayList<>(Files.readAllLines(file));
      boolean any =
          !left.isEmpty() && left.stream().allMatch(name -> Files.exists(cache.resolve(name)));
      while (any && !left.isEmpty()) {
        any = left.removeIf(this::loads);
      }
      return any;
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }

  private boolean loads(String name) {
    try {
      System.load(cache.resolve(name).toAbsolutePath().toString());
      return true;
    } catch (UnsatisfiedLinkError e) {
      return false;
    }
  }

  private void write(Path file) {
    try {
      Path folder = cache.toRealPath();
      List<String> names =
          Loader.getLoadedLibraries().values().stream()
              .map(Path::of)
              .filter(library -> library.startsWith(folder))
              .map(library -> folder.relativize(library).toString())
              .filter(
                  name -> name.startsWith("javacpp") || jars.stream().anyMatch(name::startsWith))
              .distinct()
              // The bindings need the libraries themselves.
              .sorted(
                  Comparator.comparing((String name) -> name.contains("jni"))
                      .thenComparing(name -> name))
              .toList();
      if (names.stream().anyMatch(name -> name.startsWith(jars.get(0)))) {
        AtomicFile.write(file, partial -> Files.write(partial, names));
      }
    } catch (IOException | WormbenchException e) {
      System.getLogger(LibraryList.class.getName()).log(System.Logger.Level.DEBUG, "No list.", e);
    }
  }
}
