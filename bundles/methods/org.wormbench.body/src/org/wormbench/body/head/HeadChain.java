package org.wormbench.body.head;

/**
 * Exact inference over which stretches start at the head. Each stretch has evidence of its own, is
 * tied to the stretch before it by continuity, and is tied by its looks to the worm's model, whose
 * first end is the head or is not. All evidence is in log-odds.
 *
 * @param own that each stretch starts at the head
 * @param links that each starts at the same end as the one before; the first is not used
 * @param looks that each starts at the same end as the model
 * @param model that the model starts at the head
 */
public record HeadChain(double[] own, double[] links, double[] looks, double model) {
  /** The log-odds, after all evidence, that each stretch and that the model start at the head. */
  public record Posterior(double[] stretches, double model) {}

  /** Sums over both states of the model, with a forward and a backward pass for each. */
  public Posterior solve() {
    int count = own.length;
    double[][] joint = new double[2][];
    double[] totals = new double[2];
    for (int state = 0; state < 2; state++) {
      int sign = state == 0 ? 1 : -1;
      double[] odds = new double[count];
      double carried = 0;
      totals[state] = sign * model / 2;
      for (int i = 0; i < count; i++) {
        double local = own[i] + sign * looks[i];
        double arriving = i == 0 ? 0 : across(carried, links[i]);
        carried = arriving + local;
        odds[i] = carried;
        totals[state] += logSum(carried / 2, -carried / 2) - logSum(arriving / 2, -arriving / 2);
      }
      carried = 0;
      for (int i = count - 1; i > 0; i--) {
        carried = across(carried + own[i] + sign * looks[i], links[i]);
        odds[i - 1] += carried;
      }
      joint[state] = odds;
    }
    double[] stretches = new double[count];
    for (int i = 0; i < count; i++) {
      stretches[i] =
          logSum(totals[0] + logShare(joint[0][i]), totals[1] + logShare(joint[1][i]))
              - logSum(totals[0] + logShare(-joint[0][i]), totals[1] + logShare(-joint[1][i]));
    }
    return new Posterior(stretches, totals[0] - totals[1]);
  }

  /** The log-odds that remain after passing through a link. */
  private static double across(double odds, double link) {
    return logSum(odds + link, 0) - logSum(odds, link);
  }

  /** The logarithm of the probability that has these log-odds. */
  private static double logShare(double odds) {
    return -logSum(0, -odds);
  }

  private static double logSum(double one, double other) {
    return Math.max(one, other) + Math.log1p(Math.exp(-Math.abs(one - other)));
  }
}
