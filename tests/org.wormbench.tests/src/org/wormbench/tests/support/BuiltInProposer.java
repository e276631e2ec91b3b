package org.wormbench.tests.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.wormbench.api.network.Engine;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Predictor;
import org.wormbench.network.blas.BlasEngine;
import org.wormbench.pose.network.PoseProposer;
import org.wormbench.pose.network.ProposalModel;

/** The shipped model, on the engine that {@code pose} would take. */
public final class BuiltInProposer {
  /** It is shared by all tests, and lives as long as they do. */
  public static final PoseProposer PROPOSER = load();

  private BuiltInProposer() {}

  private static PoseProposer load() {
    try {
      Predictor predictor =
          new Predictor(
              ProposalModel.starter(),
              EngineChoice.named(new BlasEngine(), Engine.Use.OCCASIONAL),
              Engine.Precision.FULL);
      return new PoseProposer(() -> predictor);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
