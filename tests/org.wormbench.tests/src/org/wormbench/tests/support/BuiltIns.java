package org.wormbench.tests.support;

import java.util.List;
import org.wormbench.api.Service;
import org.wormbench.network.blas.BlasEngine;
import org.wormbench.network.dl4j.CudaEngine;
import org.wormbench.network.dl4j.Dl4jEngine;
import org.wormbench.network.torch.TorchEngine;
import org.wormbench.shapes.CrawlShapes;
import org.wormbench.shapes.MixtureShapes;
import org.wormbench.synthesis.ProceduralSynthesizer;
import org.wormbench.synthesis.WarpSynthesizer;
import org.wormbench.wormpose.post.EigenwormModes;
import org.wormbench.wormpose.post.HeadTail;
import org.wormbench.wormpose.post.ImageError;
import org.wormbench.wormpose.post.SavitzkyGolay;
import org.wormbench.wormpose.post.ScoreThreshold;
import org.wormbench.wormpose.post.SplineInterpolation;
import org.wormbench.wormpose.post.WeightedSplineInterpolation;

/** Built-in services for the unit tests, which run without OSGi. */
public final class BuiltIns {
  private static final List<Service> ALL =
      List.of(
          new CrawlShapes(),
          new MixtureShapes(),
          new ProceduralSynthesizer(),
          new WarpSynthesizer(),
          new BlasEngine(),
          new TorchEngine(),
          new Dl4jEngine(),
          new CudaEngine(),
          new EigenwormModes(),
          new HeadTail(),
          new ImageError(),
          new SavitzkyGolay(),
          new ScoreThreshold(),
          new SplineInterpolation(),
          new WeightedSplineInterpolation());

  private BuiltIns() {}

  /** The one of some kind with an id. */
  public static <T extends Service> T named(Class<T> kind, String id) {
    return ALL.stream()
        .filter(service -> kind.isInstance(service) && service.id().equals(id))
        .map(kind::cast)
        .findAny()
        .orElseThrow();
  }
}
