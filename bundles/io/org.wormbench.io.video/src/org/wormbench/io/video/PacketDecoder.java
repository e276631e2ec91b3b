package org.wormbench.io.video;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_flush_buffers;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.io.IOException;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** Turns a stream's packets into pictures, passing over damaged ones. */
final class PacketDecoder implements AutoCloseable {
  /** Frames this large take longer to decode than to analyse, and so get several threads. */
  private static final int LARGE_PIXELS = 250_000;

  private static final int THREADS = 3;

  private final AVCodecContext context;
  private final AVFrame picture = av_frame_alloc();
  private boolean draining;

  private PacketDecoder(AVCodec codec) {
    context = avcodec_alloc_context3(codec);
  }

  static PacketDecoder open(AVCodecParameters parameters) throws IOException {
    AVCodec codec = avcodec_find_decoder(parameters.codec_id());
    if (codec == null) {
      throw new IOException(
          "there is no decoder for its codec, "
              + avcodec_get_name(parameters.codec_id()).getString());
    }
    PacketDecoder decoder = new PacketDecoder(codec);
    try {
      Ffmpeg.check(avcodec_parameters_to_context(decoder.context, parameters));
      decoder.context.thread_count(
          (long) parameters.width() * parameters.height() < LARGE_PIXELS ? 1 : THREADS);
      Ffmpeg.check(avcodec_open2(decoder.context, codec, (AVDictionary) null));
      return decoder;
    } catch (IOException e) {
      decoder.close();
      throw e;
    }
  }

  /** Decodes the next picture into {@link #picture}, and says whether there was one. */
  boolean advance(Demuxer packets) {
    while (avcodec_receive_frame(context, picture) < 0) {
      if (draining) {
        return false;
      }
      Optional<AVPacket> packet = packets.next();
      draining = packet.isEmpty();
      // A refused packet yields no picture, which the caller sees as a missing timestamp.
      avcodec_send_packet(context, packet.orElse(null));
    }
    return true;
  }

  AVFrame picture() {
    return picture;
  }

  boolean holdsKeyFrame() {
    return (picture.flags() & AVFrame.AV_FRAME_FLAG_KEY) != 0;
  }

  /** Forgets the packets so far, for decoding from another place. */
  void reset() {
    avcodec_flush_buffers(context);
    draining = false;
  }

  @Override
  public void close() {
    av_frame_free(picture);
    avcodec_free_context(context);
  }
}
