package org.wormbench.io.video;

import static org.bytedeco.ffmpeg.global.avutil.av_strerror;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Helpers for FFmpeg's C interface. */
final class Ffmpeg {
  private Ffmpeg() {}

  /** The address of a file. The prefix keeps a name with a colon from being read as a protocol. */
  static String address(Path file) {
    return "file:" + file.toAbsolutePath();
  }

  /** Returns a return code, or throws with FFmpeg's message for it. */
  static int check(int code) throws IOException {
    if (code < 0) {
      byte[] text = new byte[256];
      av_strerror(code, text, text.length);
      throw new IOException(new String(text, StandardCharsets.UTF_8).trim());
    }
    return code;
  }
}
