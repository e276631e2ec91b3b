package org.wormbench.tests.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.wormbench.api.network.Engine;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Predictor;
import org.wormbench.pose.network.ProposalModel;
import org.wormbench.pose.network.Proposer;
import org.wormbench.workflow.Services;

/** The shipped model, on the engine that {@code pose} would take. */
public final class Starter {
  /** It is shared by all tests, and lives as long as they do. */
  public static final Proposer PROPOSER = load();

  private Starter() {}

  private static Proposer load() {
    try {
      return new Proposer(
          new Predictor(
              ProposalModel.starter(),
              EngineChoice.fastest(Services.installed().all(Engine.class), Engine.Use.OCCASIONAL),
              Engine.Precision.FULL));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
