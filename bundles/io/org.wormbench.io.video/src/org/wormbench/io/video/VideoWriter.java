package org.wormbench.io.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_GLOBAL_HEADER;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_rescale_ts;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_GLOBALHEADER;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_WRITE;
import static org.bytedeco.ffmpeg.global.avformat.av_interleaved_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_write_trailer;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_output_context2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avformat.avformat_write_header;
import static org.bytedeco.ffmpeg.global.avformat.avio_closep;
import static org.bytedeco.ffmpeg.global.avformat.avio_open;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.av_d2q;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_make_writable;
import static org.bytedeco.ffmpeg.global.avutil.av_inv_q;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.wormbench.natives.NativeLibraries;

/**
 * Writes H.264 video, which browsers and slide programs play. The extension picks the container.
 */
public final class VideoWriter implements AutoCloseable {
  /** The coarsest quantiser allowed; it keeps a thin line and a faint tail tip visible. */
  private static final int QUANTISER = 20;

  private final AVFormatContext format = new AVFormatContext(null);
  private final AVIOContext output = new AVIOContext(null);
  private final AVFrame picture = av_frame_alloc();
  private final AVPacket packet = av_packet_alloc();
  private final AVCodec codec = avcodec_find_encoder_by_name("libopenh264");
  private final AVCodecContext encoder = avcodec_alloc_context3(codec);
  private AVStream stream;

  private VideoWriter() {}

  /** Starts a video whose sides are even and at least 16 pixels. */
  public static VideoWriter open(Path file, int width, int height, double framesPerSecond)
      throws IOException {
    NativeLibraries.loadFfmpeg();
    VideoWriter writer = new VideoWriter();
    try {
      writer.start(file, width, height, framesPerSecond);
      return writer;
    } catch (IOException e) {
      writer.close();
      throw e;
    }
  }

  private void start(Path file, int width, int height, double framesPerSecond) throws IOException {
    Ffmpeg.check(avformat_alloc_output_context2(format, null, null, Ffmpeg.address(file)));
    encoder.width(width).height(height).pix_fmt(AV_PIX_FMT_YUV420P);
    encoder.framerate(av_d2q(framesPerSecond, 60_000)).time_base(av_inv_q(encoder.framerate()));
    encoder.qmin(QUANTISER - 2).qmax(QUANTISER).gop_size(30);
    if ((format.oformat().flags() & AVFMT_GLOBALHEADER) != 0) {
      encoder.flags(encoder.flags() | AV_CODEC_FLAG_GLOBAL_HEADER);
    }
    Ffmpeg.check(avcodec_open2(encoder, codec, (AVDictionary) null));
    stream = avformat_new_stream(format, null).time_base(encoder.time_base());
    Ffmpeg.check(avcodec_parameters_from_context(stream.codecpar(), encoder));
    Ffmpeg.check(avio_open(output, Ffmpeg.address(file), AVIO_FLAG_WRITE));
    Ffmpeg.check(avformat_write_header(format.pb(output), (AVDictionary) null));
    Ffmpeg.check(
        av_frame_get_buffer(picture.width(width).height(height).format(AV_PIX_FMT_YUV420P), 0));
  }

  /**
   * Adds a {@code TYPE_INT_RGB} image of the video's size.
   *
   * @param slot its time in frame intervals; a slot that is passed over is a dropped frame
   */
  public void write(BufferedImage image, long slot) throws IOException {
    Ffmpeg.check(av_frame_make_writable(picture));
    ByteBuffer luma = plane(0, picture.height());
    ByteBuffer blueness = plane(1, picture.height() / 2);
    ByteBuffer redness = plane(2, picture.height() / 2);
    int lumaStride = picture.linesize(0);
    int chromaStride = picture.linesize(1);
    int[] row = new int[picture.width()];
    for (int y = 0; y < image.getHeight(); y++) {
      image.getRaster().getDataElements(0, y, row.length, 1, row);
      for (int x = 0; x < row.length; x++) {
        // ITU-R BT.601 with studio range, in steps of 1/256.
        int red = row[x] >> 16 & 0xff;
        int green = row[x] >> 8 & 0xff;
        int blue = row[x] & 0xff;
        luma.put(y * lumaStride + x, (byte) (16 + (66 * red + 129 * green + 25 * blue + 128 >> 8)));
        if (x % 2 == 0 && y % 2 == 0) {
          int at = y / 2 * chromaStride + x / 2;
          blueness.put(at, (byte) (128 + (112 * blue - 38 * red - 74 * green + 128 >> 8)));
          redness.put(at, (byte) (128 + (112 * red - 94 * green - 18 * blue + 128 >> 8)));
        }
      }
    }
    encode(picture.pts(slot));
  }

  private ByteBuffer plane(int plane, int rows) {
    return picture.data(plane).capacity((long) picture.linesize(plane) * rows).asBuffer();
  }

  private void encode(AVFrame next) throws IOException {
    Ffmpeg.check(avcodec_send_frame(encoder, next));
    while (avcodec_receive_packet(encoder, packet) >= 0) {
      av_packet_rescale_ts(packet.duration(1), encoder.time_base(), stream.time_base());
      Ffmpeg.check(av_interleaved_write_frame(format, packet));
    }
  }

  /** Completes the file. Without this call it cannot be played. */
  public void finish() throws IOException {
    encode(null);
    Ffmpeg.check(av_write_trailer(format));
  }

  @Override
  public void close() {
    avio_closep(output);
    avformat_free_context(format);
    avcodec_free_context(encoder);
    av_frame_free(picture);
    av_packet_free(packet);
  }
}
