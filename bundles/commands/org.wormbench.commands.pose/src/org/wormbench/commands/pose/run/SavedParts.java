package org.wormbench.commands.pose.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.command.Setting;
import org.wormbench.body.parts.PartStore;
import org.wormbench.io.OpenInput;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.Digests;
import org.wormbench.runtime.files.FileStamp;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.settings.SettingField;
import org.wormbench.runtime.settings.Settings;

/**
 * The solved parts of an unfinished run, in a hidden folder among its results. Their folder is
 * named after all that they depend on, so a run with another recording, release or setting never
 * takes them for its own.
 */
final class SavedParts implements PartStore {
  /** The name of that hidden folder. */
  static final String FOLDER = ".parts";

  /**
   * It is raised when a part's bytes come to mean something else. Older parts are then solved
   * again.
   */
  private static final int FORMAT_VERSION = 2;

  private final Path folder;

  /** Takes the result folder, and the settings of the run. */
  SavedParts(Path out, Record settings, OpenInput input) throws IOException {
    ObjectNode identity =
        Settings.toJson(settings)
            .put("format_version", FORMAT_VERSION)
            .put("release", Release.version())
            .put("frames", input.recording().frameCount());
    for (SettingField field : Settings.fields(settings.getClass())) {
      if (field.declaration().bearsOn() != Setting.Bearing.ALL) {
        identity.remove(field.key());
      } else if (field.isPath() && !field.texts(settings).isEmpty()) {
        // Another machine may reach the same file by another path.
        Path file = Path.of(field.texts(settings).get(0));
        FileStamp.of(file)
            .putIn(identity.putObject(field.key()))
            .put("name", UserPaths.nameOf(file));
      }
    }
    folder = out.resolve(FOLDER).resolve(Digests.of(identity.toString()));
  }

  private Path file(int part) {
    return folder.resolve(part + ".part");
  }

  private static int checksum(byte[] bytes, int count) {
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, count);
    return (int) sum.getValue();
  }

  /** A saved part's bytes; empty if it is missing or damaged. */
  private Optional<byte[]> whole(int part) {
    try {
      byte[] bytes = Files.readAllBytes(file(part));
      int count = bytes.length - Integer.BYTES;
      return count > 0 && ByteBuffer.wrap(bytes).getInt(count) == checksum(bytes, count)
          ? Optional.of(bytes)
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  @Override
  public boolean has(int part) {
    return whole(part).isPresent();
  }

  /** The checksum stays at its end, where no reader looks. */
  @Override
  public byte[] read(int part) {
    return whole(part)
        .orElseThrow(
            () ->
                new WormbenchException(
                    file(part) + " was removed or damaged during the run.", "Run again."));
  }

  @Override
  public void write(int part, byte[] bytes) {
    AtomicFile.write(
        file(part),
        partial ->
            Files.write(
                partial,
                ByteBuffer.allocate(bytes.length + Integer.BYTES)
                    .put(bytes)
                    .putInt(checksum(bytes, bytes.length))
                    .array()));
  }
}
