package org.wormbench.shapes;

import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.synthesis.ShapeGenerator;

/**
 * The posture model of Hebert et al. 2021: a Gaussian mixture over 100 angles. Its components lie
 * in the span of the library's leading principal axes, where nearly all of the variance is. That
 * makes the fit quick, and keeps the samples smooth.
 */
@Component
public final class MixtureShapes implements ShapeGenerator {
  /** As many as the paper's. */
  private static final int POSTURES = 15_000;

  private static final int AXES = 12;
  private static final int LEAST_COMPONENTS = 16;
  private static final int MOST_COMPONENTS = 256;

  @Override
  public String id() {
    return "mixture";
  }

  @Override
  public String help() {
    return "WormPose's Gaussian mixture, fitted to simulated crawls and to your own library. It goes a little beyond the postures that it has seen.";
  }

  @Override
  public Prior prepare(List<Centerline> own, long seed, Progress progress) {
    RealMatrix library =
        MatrixUtils.createRealMatrix(
            PostureLibrary.of(own, POSTURES, seed, progress).toArray(double[][]::new));
    // Any posture may be mirrored, so their mean is 0.
    RealMatrix axes =
        new SingularValueDecomposition(library.transpose().multiply(library))
            .getU()
            .getSubMatrix(0, AnglePostures.ANGLES - 1, 0, AXES - 1);
    GaussianMixture mixture =
        GaussianMixture.bestByAic(
            library.multiply(axes).getData(), LEAST_COMPONENTS, MOST_COMPONENTS, seed, progress);
    return new MixturePrior(mixture, new Array2DRowRealMatrix(axes.getData()));
  }

  private record MixturePrior(GaussianMixture mixture, RealMatrix axes) implements Prior {
    @Override
    public Centerline sample(RandomGenerator random) {
      return AnglePostures.laidAnyWay(axes.operate(mixture.sample(random)), random);
    }

    @Override
    public String description() {
      return "a mixture of " + mixture.size() + " Gaussians, chosen by AIC";
    }
  }
}
