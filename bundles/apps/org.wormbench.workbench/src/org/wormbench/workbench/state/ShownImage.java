package org.wormbench.workbench.state;

import java.nio.file.Path;
import org.eclipse.swt.graphics.ImageData;
import org.wormbench.api.recording.Frame;
import org.wormbench.commands.detect.LabellingFolder;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.draw.FramePictures;
import org.wormbench.workbench.theme.ImageSlot;

/** An image on which boxes are drawn, ready to be shown. */
public record ShownImage(Path file, Frame frame, ImageData pixels) {
  static ShownImage load(Path file) {
    Frame frame = LabellingFolder.read(file);
    double zoom =
        Math.min(1, (double) ImageSlot.MAX_SIDE_PX / Math.max(frame.width(), frame.height()));
    return new ShownImage(
        file, frame, ImageSlot.pixels(FramePictures.window(frame, Plane.whole(frame), zoom)));
  }
}
