package org.wormbench.io.video;

import java.util.List;
import org.bytedeco.ffmpeg.global.avcodec;
import org.wormbench.natives.NativeLibraries;

/** Which of the codecs that cameras and labs commonly use can be decoded. */
public final class Codecs {
  private static final List<String> USUAL =
      List.of(
          "h264", "hevc", "mpeg4", "mjpeg", "ffv1", "huffyuv", "rawvideo", "vp9", "prores", "png");

  private Codecs() {}

  /** Their names in FFmpeg. */
  public static List<String> present() {
    NativeLibraries.loadFfmpeg();
    return USUAL.stream()
        .filter(name -> avcodec.avcodec_find_decoder_by_name(name) != null)
        .toList();
  }
}
