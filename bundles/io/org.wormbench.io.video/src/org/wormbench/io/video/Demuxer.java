package org.wormbench.io.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_sample_aspect_ratio;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.javacpp.PointerPointer;
import org.wormbench.api.recording.Limits;
import org.wormbench.io.recording.FrameGeometry;

/** Reads the compressed packets of a file's video stream. */
final class Demuxer implements AutoCloseable {
  /** Playlists are left out: whatever a file is named, it cannot make FFmpeg open anything else. */
  private static final String CONTAINERS =
      "avi,mov,matroska,asf,mpeg,mpegts,mpegvideo,gif,h264,hevc,mjpeg,jpeg_pipe";

  /** Bare streams have no container to hold a rate, and an encoder's own is a default. */
  private static final Set<String> BARE = Set.of("h264", "hevc", "mjpeg", "jpeg_pipe");

  /**
   * A writer that cannot seek back, as to a pipe, leaves a count of this much or more in the
   * header.
   */
  private static final long UNFINISHED_COUNT = 1 << 30;

  /**
   * FFmpeg is told to give a GIF's frames without a delay this one, in centiseconds, so that they
   * can be told.
   */
  private static final int GIF_NO_DELAY = 5987;

  private static final int AVI_HEADER_BYTES = 1 << 16;

  private final AVFormatContext format = new AVFormatContext(null);
  private final AVPacket packet = av_packet_alloc();
  private AVStream stream;
  private boolean statesRate;

  private Demuxer() {}

  static Demuxer open(Path file) throws IOException {
    Demuxer demuxer = new Demuxer();
    try {
      demuxer.readHeader(file);
      return demuxer;
    } catch (IOException | RuntimeException e) {
      demuxer.close();
      throw e;
    }
  }

  private void readHeader(Path file) throws IOException {
    AVDictionary options = new AVDictionary(null);
    av_dict_set(options, "format_whitelist", CONTAINERS, 0);
    av_dict_set(options, "protocol_whitelist", "file", 0);
    av_dict_set(options, "default_delay", Integer.toString(GIF_NO_DELAY), 0);
    int opened = avformat_open_input(format, Ffmpeg.address(file), null, options);
    av_dict_free(options);
    Ffmpeg.check(opened);
    // Probing decodes a frame, so what the header says is checked before it too.
    checkLimits(file);
    Ffmpeg.check(avformat_find_stream_info(format, (PointerPointer<?>) null));
    checkLimits(file);
    int best = av_find_best_stream(format, AVMEDIA_TYPE_VIDEO, -1, -1, (AVCodec) null, 0);
    if (best < 0) {
      throw new IOException("it holds no video stream");
    }
    stream = format.streams(best);
    String container = format.iformat().name().getString();
    statesRate = !BARE.contains(container) && (!"avi".equals(container) || hasAviRate(file));
  }

  /** FFmpeg takes 25 where both the file's and the stream's header have a rate of 0. */
  private static boolean hasAviRate(Path file) throws IOException {
    byte[] start;
    try (InputStream bytes = Files.newInputStream(file)) {
      start = bytes.readNBytes(AVI_HEADER_BYTES);
    }
    String text = new String(start, StandardCharsets.ISO_8859_1);
    ByteBuffer header =
        ByteBuffer.wrap(Arrays.copyOf(start, start.length + 32)).order(ByteOrder.LITTLE_ENDIAN);
    int main = text.indexOf("avih");
    int video = text.indexOf("vids");
    return main < 0
        || video < 0
        || header.getInt(main + 8) != 0
        || header.getInt(video + 20) != 0 && header.getInt(video + 24) != 0;
  }

  /**
   * Whether the file itself says how fast it was recorded, given the rate that its packets have.
   */
  boolean statesRate(double measured) {
    return statesRate
        && !("gif".equals(format.iformat().name().getString())
            && Math.round(100 / measured) == GIF_NO_DELAY);
  }

  /**
   * How the stream's display matrix and its pixels' aspect ratio make the picture. A player keeps
   * the height.
   */
  FrameGeometry geometry() {
    AVPacketSideData data =
        av_packet_side_data_get(
            codec().coded_side_data(), codec().nb_coded_side_data(), AV_PKT_DATA_DISPLAYMATRIX);
    int[] matrix = {1, 0, 0, 0, 1};
    if (data != null) {
      data.data()
          .capacity(Integer.BYTES * 9L)
          .asBuffer()
          .order(ByteOrder.nativeOrder())
          .asIntBuffer()
          .get(matrix);
    }
    boolean transposed = Math.abs(matrix[1]) > Math.abs(matrix[0]);
    try (AVRational aspect = av_guess_sample_aspect_ratio(format, stream, null)) {
      return new FrameGeometry(
              1, 1, transposed, matrix[transposed ? 3 : 0] < 0, matrix[transposed ? 1 : 4] < 0)
          .stretched(av_q2d(aspect), 1);
    }
  }

  private void checkLimits(Path file) {
    for (int i = 0; i < format.nb_streams(); i++) {
      AVCodecParameters codec = format.streams(i).codecpar();
      if (codec.codec_type() == AVMEDIA_TYPE_VIDEO) {
        Limits.checkFrameSize(file, codec.width(), codec.height());
        long frames = format.streams(i).nb_frames();
        Limits.checkFrameCount(file, frames < UNFINISHED_COUNT ? frames : 0);
      }
    }
  }

  AVCodecParameters codec() {
    return stream.codecpar();
  }

  /** The unit of the packets' timestamps. */
  double secondsPerTick() {
    return av_q2d(stream.time_base());
  }

  /** The rate in the header; not positive, or NaN, if there is none. */
  double statedFramesPerSecond() {
    try (AVRational rate = av_guess_frame_rate(format, stream, null)) {
      return av_q2d(rate);
    }
  }

  /** The number of frames that the header promises, or 0. */
  long statedFrames() {
    return stream.nb_frames() < UNFINISHED_COUNT ? stream.nb_frames() : 0;
  }

  /** The duration that the header promises for the video, or 0. */
  double statedSeconds() {
    return format.nb_streams() == 1 && statesRate && stream.nb_frames() < UNFINISHED_COUNT
        ? Math.max(0, format.duration() / (double) AV_TIME_BASE)
        : 0;
  }

  /** The next packet, valid until the next call; nothing at the end of what can be read. */
  Optional<AVPacket> next() {
    do {
      av_packet_unref(packet);
      if (av_read_frame(format, packet) < 0) {
        return Optional.empty();
      }
    } while (packet.stream_index() != stream.index() || packet.size() == 0);
    return Optional.of(packet);
  }

  /** Moves to a key frame at or before a timestamp, and says whether it could. */
  boolean seek(long ticks) {
    return av_seek_frame(format, stream.index(), ticks, AVSEEK_FLAG_BACKWARD) >= 0;
  }

  @Override
  public void close() {
    av_packet_free(packet);
    avformat_close_input(format);
  }
}
