package org.wormbench.tests.benchmarks;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.wormbench.api.recording.Frame;

/** Saves images as a camera does. */
final class Photos {
  private Photos() {}

  static void writeJpeg(Frame frame, int imageType, float quality, Path file) throws IOException {
    BufferedImage image = new BufferedImage(frame.width(), frame.height(), imageType);
    int[] row = new int[frame.width()];
    for (int y = 0; y < frame.height(); y++) {
      frame.readRow(0, y, row);
      for (int band = 0; band < image.getRaster().getNumBands(); band++) {
        image.getRaster().setSamples(0, y, row.length, 1, band, row);
      }
    }
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam options = writer.getDefaultWriteParam();
    options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    options.setCompressionQuality(quality);
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), options);
    } finally {
      writer.dispose();
    }
  }
}
