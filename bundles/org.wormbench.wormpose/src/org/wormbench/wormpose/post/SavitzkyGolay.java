package org.wormbench.wormpose.post;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.postprocess.Footage;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.postprocess.PostSettings;

/** The paper's smoothing, which treats the ends of a segment as SciPy does. */
@Component
public final class SavitzkyGolay implements PostProcessor {
  @Override
  public String id() {
    return "savitzky-golay";
  }

  @Override
  public String help() {
    return "Smooths each angle with a polynomial over a sliding window. It never reaches across a gap.";
  }

  @Override
  public PoseSeries apply(
      PoseSeries series, Footage footage, PostSettings settings, Progress progress) {
    Map<Integer, double[][]> filters = new ConcurrentHashMap<>();
    return Stretch.redraw(
        series,
        Stretch.of(series, 0),
        (rows, values) ->
            smooth(
                values,
                filters.computeIfAbsent(
                    Math.min(values.length, settings.smoothingWindow() | 1),
                    window -> filter(window, settings.polynomialOrder()))));
  }

  /** The matrix that projects a window of values on the polynomials of some order. */
  private static double[][] filter(int window, int order) {
    int terms = Math.min(window, order + 1);
    RealMatrix powers = MatrixUtils.createRealMatrix(window, terms);
    for (int i = 0; i < window * terms; i++) {
      powers.setEntry(
          i % window,
          i / window,
          Math.pow(2.0 * (i % window) / window - 1, Math.floorDiv(i, window)));
    }
    RealMatrix basis = new QRDecomposition(powers).getQ().getSubMatrix(0, window - 1, 0, terms - 1);
    return basis.multiply(basis.transpose()).getData();
  }

  private static double[] smooth(double[] values, double[][] filter) {
    double[] smooth = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      int first = Math.max(0, Math.min(values.length - filter.length, i - filter.length / 2));
      for (int k = 0; k < filter.length; k++) {
        smooth[i] += filter[i - first][k] * values[first + k];
      }
    }
    return smooth;
  }
}
