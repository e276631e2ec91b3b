package org.wormbench.io.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.wormbench.api.recording.Limits;

/**
 * The timestamp of every frame of a video, read from its packets without decoding them. Headers
 * miscount, so this is what makes frame numbers, gaps and seeking exact.
 */
final class FrameIndex {
  private final long[] ticks;
  private final long[] keyTicks;
  private final boolean seekable;
  private final int packets;
  private final boolean endsTorn;

  private FrameIndex(
      long[] ticks, long[] keyTicks, boolean seekable, int packets, boolean endsTorn) {
    this.packets = packets;
    this.endsTorn = endsTorn;
    this.ticks = ticks;
    this.keyTicks = keyTicks;
    this.seekable = seekable;
  }

  static FrameIndex scan(Demuxer demuxer, Path file) {
    LongStream.Builder shown = LongStream.builder();
    LongStream.Builder decoded = LongStream.builder();
    LongStream.Builder keys = LongStream.builder();
    int count = 0;
    int packets = 0;
    boolean endsTorn = false;
    for (var next = demuxer.next(); next.isPresent(); next = demuxer.next()) {
      AVPacket packet = next.get();
      packets++;
      if ((packet.flags() & AV_PKT_FLAG_DISCARD) == 0) {
        Limits.checkFrameCount(file, ++count);
        shown.add(packet.pts());
        decoded.add(packet.dts());
        if ((packet.flags() & AV_PKT_FLAG_KEY) != 0) {
          keys.add(packet.pts());
        }
        endsTorn = (packet.flags() & AV_PKT_FLAG_CORRUPT) != 0;
      }
    }
    int whole = endsTorn ? count - 1 : count;
    long[] ticks = shown.build().limit(whole).sorted().toArray();
    if (areDistinctTimes(ticks)) {
      return new FrameIndex(ticks, keys.build().sorted().toArray(), true, packets, endsTorn);
    }
    return new FrameIndex(
        decoded.build().limit(whole).sorted().toArray(), new long[0], false, packets, endsTorn);
  }

  private static boolean areDistinctTimes(long[] sorted) {
    for (int i = 0; i < sorted.length; i++) {
      if (sorted[i] == AV_NOPTS_VALUE || i > 0 && sorted[i] == sorted[i - 1]) {
        return false;
      }
    }
    return true;
  }

  /** The number of packets, with those that an edit has trimmed. */
  int packets() {
    return packets;
  }

  /** Whether the file ends within a packet, which is then left out. */
  boolean endsTorn() {
    return endsTorn;
  }

  int size() {
    return ticks.length;
  }

  /**
   * Whether a decoded picture's timestamp says which frame it is. If not, as for H.264 in AVI,
   * pictures are counted from the start.
   */
  boolean isSeekable() {
    return seekable;
  }

  /** Whether {@link #ticks} tells when each frame was taken. */
  boolean hasTimes() {
    return areDistinctTimes(ticks);
  }

  long ticks(int frame) {
    return ticks[frame];
  }

  /** The frame with this timestamp; negative if there is none. */
  int frameAt(long timestamp) {
    return Arrays.binarySearch(ticks, timestamp);
  }

  /** The last key frame at or before a frame, or 0. */
  int keyFrameFor(int frame) {
    int found = Arrays.binarySearch(keyTicks, ticks[frame]);
    int key = found >= 0 ? found : -found - 2;
    return key < 0 ? 0 : Math.max(0, frameAt(keyTicks[key]));
  }
}
