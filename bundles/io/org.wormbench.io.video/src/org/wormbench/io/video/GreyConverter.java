package org.wormbench.io.video;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY16;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY8;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV422P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV444P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ420P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ422P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ444P;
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
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.DoublePointer;
import org.wormbench.api.recording.Frame;
import org.wormbench.io.recording.FrameGeometry;

/** Turns decoded pictures into grey frames, as a player shows them. */
final class GreyConverter implements AutoCloseable {
  /**
   * The formats whose first plane is the luma in 8 bits. It is read directly, and the colours
   * never.
   */
  private static final Set<Integer> LUMA_FIRST =
      Set.of(
          AV_PIX_FMT_GRAY8,
          AV_PIX_FMT_YUV420P,
          AV_PIX_FMT_YUV422P,
          AV_PIX_FMT_YUV444P,
          AV_PIX_FMT_YUVJ420P,
          AV_PIX_FMT_YUVJ422P,
          AV_PIX_FMT_YUVJ444P);

  private static final byte[] RAMP = new byte[256];
  private static final int RAMP_ROWS = 16;

  static {
    for (int level = 0; level < RAMP.length; level++) {
      RAMP[level] = (byte) level;
    }
  }

  private final AVFrame grey = av_frame_alloc();
  private final byte[] levels = new byte[RAMP.length];
  private final FrameGeometry geometry;
  private SwsContext scaler;
  private int tabulated = -1;
  private byte[] pixels = new byte[0];

  GreyConverter(FrameGeometry geometry) {
    this.geometry = geometry;
  }

  Frame convert(AVFrame picture) throws IOException {
    int width = picture.width();
    int height = picture.height();
    if (LUMA_FIRST.contains(picture.format()) && picture.linesize(0) >= width) {
      byte[] table = lumaLevels(picture.format());
      read(picture, width, height, Optional.of(table).filter(own -> !Arrays.equals(own, RAMP)));
      return geometry.apply(frame(pixels, width, height, 1));
    }
    int depth = scale(picture);
    read(grey, width * depth, height, Optional.empty());
    return geometry.apply(frame(pixels, width, height, depth));
  }

  private static void lookUp(byte[] table, byte[] levels, int from, int to) {
    for (int i = from; i < to; i++) {
      levels[i] = table[levels[i] & 0xff];
    }
  }

  /** The grey that the scaler makes of each luma, which is found by showing it a ramp. */
  private byte[] lumaLevels(int format) throws IOException {
    if (format != tabulated) {
      AVFrame ramp = av_frame_alloc();
      try {
        Ffmpeg.check(
            av_frame_get_buffer(ramp.width(RAMP.length).height(RAMP_ROWS).format(format), 0));
        ramp.data(0).put(RAMP);
        scale(ramp);
      } finally {
        av_frame_free(ramp);
      }
      grey.data(0).get(levels);
      tabulated = format;
    }
    return levels;
  }

  /** Converts any picture into {@link #grey}, and returns the bytes of a pixel there. */
  private int scale(AVFrame picture) throws IOException {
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
    return deep ? 2 : 1;
  }

  /** Copies a picture's first plane into {@link #pixels}, through any table of levels. */
  private void read(AVFrame picture, int rowBytes, int height, Optional<byte[]> table) {
    int stride = picture.linesize(0);
    ByteBuffer rows = picture.data(0).capacity((long) stride * (height - 1) + rowBytes).asBuffer();
    pixels = pixels.length == rowBytes * height ? pixels : new byte[rowBytes * height];
    for (int y = 0; y < height; y++) {
      rows.get(y * stride, pixels, y * rowBytes, rowBytes);
      if (table.isPresent()) {
        lookUp(table.get(), pixels, y * rowBytes, (y + 1) * rowBytes);
      }
    }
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
