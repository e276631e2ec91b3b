package org.wormbench.io.video;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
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
import java.nio.file.Path;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.javacpp.PointerPointer;
import org.wormbench.api.recording.Limits;

/** Reads the compressed packets of a file's video stream. */
final class Demuxer implements AutoCloseable {
  /** Playlists are left out: whatever a file is named, it cannot make FFmpeg open anything else. */
  private static final String CONTAINERS = "avi,mov,matroska,asf,mpeg,mpegts,mpegvideo,gif";

  private final AVFormatContext format = new AVFormatContext(null);
  private final AVPacket packet = av_packet_alloc();
  private AVStream stream;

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
  }

  private void checkLimits(Path file) {
    for (int i = 0; i < format.nb_streams(); i++) {
      AVCodecParameters codec = format.streams(i).codecpar();
      if (codec.codec_type() == AVMEDIA_TYPE_VIDEO) {
        Limits.checkFrameSize(file, codec.width(), codec.height());
        Limits.checkFrameCount(file, format.streams(i).nb_frames());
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
    return stream.nb_frames();
  }

  /** The duration that the header promises for the video, or 0. */
  double statedSeconds() {
    return format.nb_streams() == 1 ? Math.max(0, format.duration() / (double) AV_TIME_BASE) : 0;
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
