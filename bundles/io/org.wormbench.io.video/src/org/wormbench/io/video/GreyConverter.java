package org.wormbench.io.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY16;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY8;
import static org.bytedeco.ffmpeg.global.avutil.av_display_rotation_get;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;
import static org.bytedeco.ffmpeg.global.swscale.SWS_POINT;
import static org.bytedeco.ffmpeg.global.swscale.sws_freeContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_getCachedContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.wormbench.api.recording.Frame;

/** Turns decoded pictures into grey frames, the way up that a player shows them. */
final class GreyConverter implements AutoCloseable {
  private final AVFrame grey = av_frame_alloc();
  private final int clockwiseQuarterTurns;
  private SwsContext scaler;

  GreyConverter(AVCodecParameters stream) {
    AVPacketSideData matrix =
        av_packet_side_data_get(
            stream.coded_side_data(), stream.nb_coded_side_data(), AV_PKT_DATA_DISPLAYMATRIX);
    double degrees = matrix == null ? 0 : -av_display_rotation_get(new IntPointer(matrix.data()));
    clockwiseQuarterTurns = Math.floorMod(Math.round(degrees / 90), 4);
  }

  Frame convert(AVFrame picture) throws IOException {
    int width = picture.width();
    int height = picture.height();
    boolean deep = av_pix_fmt_desc_get(picture.format()).comp(0).depth() > 8;
    int format = deep ? AV_PIX_FMT_GRAY16 : AV_PIX_FMT_GRAY8;
    if (grey.width() != width || grey.height() != height || grey.format() != format) {
      av_frame_unref(grey);
      Ffmpeg.check(av_frame_get_buffer(grey.width(width).height(height).format(format), 0));
    }
    scaler =
        sws_getCachedContext(
            scaler,
            width,
            height,
            picture.format(),
            width,
            height,
            format,
            SWS_POINT,
            null,
            null,
            (DoublePointer) null);
    if (scaler == null) {
      throw new IOException("its pixel format cannot be turned into grey");
    }
    Ffmpeg.check(
        sws_scale(
            scaler, picture.data(), picture.linesize(), 0, height, grey.data(), grey.linesize()));

    int depth = deep ? 2 : 1;
    int stride = grey.linesize(0);
    ByteBuffer rows = grey.data(0).capacity((long) stride * height).asBuffer();
    byte[] pixels = new byte[width * height * depth];
    for (int y = 0; y < height; y++) {
      rows.get(y * stride, pixels, y * width * depth, width * depth);
    }
    return upright(pixels, width, height, depth, clockwiseQuarterTurns);
  }

  private static Frame upright(byte[] pixels, int width, int height, int depth, int turns) {
    if (turns > 0) {
      byte[] turned = new byte[pixels.length];
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
          for (int part = 0; part < depth; part++) {
            turned[(x * height + height - 1 - y) * depth + part] =
                pixels[(y * width + x) * depth + part];
          }
        }
      }
      return upright(turned, height, width, depth, turns - 1);
    }
    if (depth == 1) {
      return Frame.of(width, height, pixels);
    }
    short[] levels = new short[width * height];
    ByteBuffer.wrap(pixels).order(ByteOrder.nativeOrder()).asShortBuffer().get(levels);
    return Frame.of(width, height, levels);
  }

  @Override
  public void close() {
    sws_freeContext(scaler);
    av_frame_free(grey);
  }
}
