package org.wormbench.commands.strain;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.network.Engine;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Model;
import org.wormbench.network.Predictor;
import org.wormbench.strain.learn.Autoencoder;
import org.wormbench.strain.maps.Embedding;
import org.wormbench.strain.maps.PostureMap;
import org.wormbench.strain.maps.PostureSeries;
import org.wormbench.strain.maps.Preprocessing;

/**
 * Builds each recording's posture map for each embedding.
 *
 * @param encoder present if the autoencoder's is wanted
 */
record MapEmbedder(Preprocessing preparation, List<Embedding> wanted, Optional<Predictor> encoder)
    implements AutoCloseable {
  /** Opens a recording's images. */
  @FunctionalInterface
  interface ImageOpener {
    WormImages open() throws IOException;
  }

  static MapEmbedder of(
      Preprocessing preparation,
      List<Embedding> wanted,
      Optional<Model> autoencoder,
      Supplier<EngineChoice> choice) {
    return new MapEmbedder(
        preparation,
        wanted,
        autoencoder.map(
            whole ->
                new Predictor(Autoencoder.encoder(whole), choice.get(), Engine.Precision.FULL)));
  }

  Map<Embedding, PostureMap> maps(PostureMap angles, ImageOpener imageOpener, Progress progress)
      throws IOException {
    Map<Embedding, PostureMap> maps = new EnumMap<>(Embedding.class);
    for (Embedding embedding : wanted) {
      maps.put(
          embedding,
          switch (embedding) {
            case ANGLES -> angles;
            case EIGENWORMS -> preparation.eigenworms(angles);
            case AUTOENCODER -> encoded(imageOpener, progress);
          });
    }
    return maps;
  }

  private PostureMap encoded(ImageOpener imageOpener, Progress progress) throws IOException {
    try (WormImages wormImages = imageOpener.open()) {
      List<PostureSeries> worms = wormImages.embedded(encoder.orElseThrow(), progress);
      if (worms.isEmpty()) {
        throw new InputException(
            "None of its frames with a posture can be read.",
            "Check that the recording is the one that the poses came from.");
      }
      return preparation.map(worms);
    }
  }

  @Override
  public void close() {
    encoder.ifPresent(Predictor::close);
  }
}
