package org.wormbench.runtime.files;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.WormbenchException;
import org.wormbench.runtime.Lists;
import org.wormbench.runtime.text.Words;

/**
 * A folder that gets a job's files all together or not at all. They are written to a hidden folder
 * within it and renamed into place, {@code run.json} last, so a folder with that file is complete.
 * Files of other names are left alone. Processes take turns at the renaming, so the files are
 * always those of one job.
 */
public final class ResultFolder implements AutoCloseable {
  /** The file that marks a complete result. */
  public static final String RUN_FILE = "run.json";

  private static final String STAGING = ".staging-";
  private static final String LOCK = ".lock";

  /**
   * Lists a job's files while they are renamed. If the job is killed then, the next may replace
   * them.
   */
  private static final String JOURNAL = ".placing";

  private final Path folder;
  private final List<String> names;
  private final boolean overwrite;

  /** Whether the folder was made for a result that it does not yet hold. */
  private volatile boolean provisional;

  private Optional<Path> staging = Optional.empty();
  private final List<FolderLock> locks = new ArrayList<>();

  /** Writes one file. */
  @FunctionalInterface
  public interface Content {
    /** Creates the file. */
    void writeTo(Path file) throws IOException;
  }

  private ResultFolder(Path folder, List<String> names, boolean overwrite) {
    this.folder = folder;
    this.names = Lists.append(names, RUN_FILE);
    this.overwrite = overwrite;
  }

  /**
   * Checks, before any work is done, that results can go to a folder.
   *
   * @param names every file that a job of this kind may write, besides {@code run.json}
   */
  public static ResultFolder claim(Path folder, List<String> names, boolean overwrite) {
    ResultFolder claimed = new ResultFolder(folder, names, overwrite);
    claimed.requireRoom();
    try (ResultFolder trial = new ResultFolder(folder, names, overwrite)) {
      trial.staging();
      trial.sweep();
    } catch (IOException e) {
      throw new InputException(
          "Results cannot be written to " + folder + " (" + Words.cause(e) + ").",
          "Choose another folder for --out.",
          e);
    }
    return claimed;
  }

  private void requireRoom() {
    List<String> interrupted = interrupted();
    for (String name : names) {
      Path file = folder.resolve(name);
      if (name.contains("/") && Files.isRegularFile(file.resolveSibling(""))) {
        throw new InputException(
            file.resolveSibling("") + " is a file, where a folder of results must go.",
            "Choose another folder for --out.");
      }
      if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new InputException(
            file + " is a folder, where a result must go.", "Choose another folder for --out.");
      }
      if (!overwrite
          && !interrupted.contains(name)
          && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new InputException(
            folder + " already holds results (" + name + ").",
            "Add --overwrite to replace them, or choose another folder.");
      }
    }
  }

  /** The files of a job that was killed while it renamed them. */
  private List<String> interrupted() {
    try {
      return Files.exists(folder.resolve(RUN_FILE))
          ? List.of()
          : Files.readAllLines(folder.resolve(JOURNAL));
    } catch (IOException e) {
      return List.of();
    }
  }

  /** Where it is. */
  public Path path() {
    return folder;
  }

  /** Refuses an input that the results would replace. */
  public void protect(Path input) {
    for (String name : names) {
      if (UserPaths.isSameFile(folder.resolve(name), input)) {
        throw new InputException(
            "The results would replace their input, " + input + ".",
            "Choose another folder for --out.");
      }
    }
  }

  private synchronized Path staging() throws IOException {
    if (staging.isEmpty()) {

      Path own = folder.resolve(STAGING + UUID.randomUUID());
      locks.add(lock(own + LOCK).orElseThrow());
      staging = Optional.of(Files.createDirectory(own));
    }
    return staging.get();
  }

  /** Makes the folder if need be. Another job that fails may remove it again while it is empty. */
  private Optional<FolderLock> lock(String file) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        if (!Files.isDirectory(folder)) {
          Files.createDirectories(folder);
          provisional = true;
        }
        return FolderLock.attempt(Path.of(file));
      } catch (NoSuchFileException e) {
        if (tries == 3) {
          throw e;
        }
      }
    }
  }

  /** Removes what jobs that were killed have left, unless it is another user's. */
  private void sweep() throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, STAGING + "*")) {
      for (Path entry : entries) {
        if (Files.isDirectory(entry) && Files.isWritable(entry)) {
          sweep(entry);
        }
      }
    }
  }

  private static void sweep(Path staged) throws IOException {
    Optional<FolderLock> free = FolderLock.attempt(Path.of(staged + LOCK));
    if (free.isPresent()) {
      FolderLock lock = free.get();
      try (lock) {
        remove(staged);
      }
    }
  }

  /** Refuses a second long job while this one is at work on the folder. */
  public synchronized void reserve() throws IOException {
    locks.add(
        lock(folder.resolve(".running" + LOCK).toString())
            .orElseThrow(
                () ->
                    new InputException(
                        "Another run is at work on " + folder + ".",
                        "Wait for it, or choose another folder for --out.")));
  }

  /** Removes a folder with all that is in it, if it is there. */
  public static void remove(Path tree) throws IOException {
    try (Stream<Path> files = Files.exists(tree) ? Files.walk(tree) : Stream.empty()) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }

  /** Writes a file in the hidden folder, and returns its path until {@link #commit}. */
  public Path write(String name, Content content) {
    try {
      Path file = staging().resolve(name);
      Files.createDirectories(file.resolveSibling(""));
      AtomicFile.writeThrough(file, content);
      return file;
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** Moves the files into place, and removes those of an earlier result that this one lacks. */
  public void commit() {
    place(true);
  }

  /**
   * The same for a change to a finished result, which stays one that can be opened at every moment.
   */
  public void amend() {
    place(false);
  }

  private void place(boolean anew) {
    try {
      staging();
      FolderLock turn = FolderLock.await(folder.resolve(".placing" + LOCK));
      try (turn) {
        requireRoom();
        move(anew);
      }
    } catch (IOException e) {
      throw failure("The results", e);
    }
  }

  private void move(boolean anew) throws IOException {
    if (anew) {
      AtomicFile.write(folder.resolve(JOURNAL), file -> Files.write(file, names));
      Files.deleteIfExists(folder.resolve(RUN_FILE));
    }
    for (String name : names) {
      if (Files.exists(staging().resolve(name))) {
        Files.createDirectories(folder.resolve(name).resolveSibling(""));
        Files.move(staging().resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
    Files.deleteIfExists(folder.resolve(JOURNAL));
    provisional = false;
  }

  private WormbenchException failure(String what, IOException cause) {
    return new WormbenchException(
        what + " could not be written to " + folder + " (" + Words.cause(cause) + ").",
        "Make room there, or choose another folder for --out.",
        cause);
  }

  /** Removes whatever was not committed. */
  @Override
  public void close() throws IOException {
    if (staging.isPresent()) {
      remove(staging.get());
    }
    for (FolderLock lock : locks) {
      lock.close();
    }
    // Its parents stay, because other runs may be about to make their own folders there.
    if (provisional) {
      // It stays if anything is in it.
      provisional = !folder.toFile().delete();
    }
  }
}
