package org.wormbench.io;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.WritableGroupImpl;
import io.jhdf.api.WritableGroup;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;

/** Buffers jhdf's writes, which otherwise make a system call for each skeleton point. */
final class BufferedHdf5 extends HdfFileChannel {
  /** Where jhdf's superblock says that the root group is. */
  private static final long ROOT_ADDRESS = 64;

  private final ByteBuffer pending = ByteBuffer.allocate(1 << 20);

  private BufferedHdf5(FileChannel file, Superblock superblock) {
    super(file, superblock);
  }

  /** Writes a new file, as {@code HdfFile.write} would. */
  static void write(Path path, Consumer<WritableGroup> content) throws IOException {
    WritableGroup root = new WritableGroupImpl(null, "/");
    root.putAttribute("_jHDF", "jHDF " + HdfFile.class.getPackage().getImplementationVersion());
    content.accept(root);
    try (FileChannel file =
        FileChannel.open(
            path,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.WRITE)) {
      Superblock.SuperblockV2V3 superblock = new Superblock.SuperblockV2V3();
      BufferedHdf5 channel = new BufferedHdf5(file, superblock);
      root.write(channel, ROOT_ADDRESS);
      channel.flush();
      channel.write(superblock.toBuffer(file.size()), 0);
    }
  }

  @Override
  public int write(ByteBuffer bytes) {
    int count = bytes.remaining();
    if (count > pending.remaining()) {
      flush();
    }
    if (count > pending.remaining()) {
      writeAll(bytes);
    } else {
      pending.put(bytes);
    }
    return count;
  }

  @Override
  public int write(ByteBuffer bytes, long address) {
    flush();
    return super.write(bytes, address);
  }

  @Override
  public void position(long address) {
    flush();
    super.position(address);
  }

  private void flush() {
    writeAll(pending.flip());
    pending.clear();
  }

  private void writeAll(ByteBuffer bytes) {
    while (bytes.hasRemaining()) {
      super.write(bytes);
    }
  }
}
