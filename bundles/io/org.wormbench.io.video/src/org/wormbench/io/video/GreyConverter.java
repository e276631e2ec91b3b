package org.wormbench.io.video;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY16;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY8;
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
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.DoublePointer;
import org.wormbench.api.recording.Frame;
import org.wormbench.io.recording.FrameGeometry;

/** Turns decoded pictures into grey frames, as a player shows them. */
final class GreyConverter implements AutoCloseable {
  private final AVFrame grey = av_frame_alloc();
  private final FrameGeometry geometry;
  private SwsContext scaler;

  GreyConverter(FrameGeometry geometry) {
    this.geometry = geometry;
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
    return geometry.apply(frame(pixels, width, height, depth));
  }

  private static Frame frame(byte[] pixels, int width, int height, int depth) {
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
