package org.wormbench.tests.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.wormbench.api.network.Engine;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Predictor;
import org.wormbench.pose.network.PoseProposer;
import org.wormbench.pose.network.ProposalModel;
import org.wormbench.runtime.services.Services;

/** The shipped model, on the engine that {@code pose} would take. */
public final class Starter {
  /** It is shared by all tests, and lives as long as they do. */
  public static final PoseProposer PROPOSER = load();

  private Starter() {}

  private static PoseProposer load() {
    try {
      return new PoseProposer(
          new Predictor(
              ProposalModel.starter(),
              EngineChoice.fastest(Services.all(Engine.class), Engine.Use.OCCASIONAL),
              Engine.Precision.FULL));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
