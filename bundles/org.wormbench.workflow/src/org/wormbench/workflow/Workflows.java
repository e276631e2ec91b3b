package org.wormbench.workflow;

import java.util.List;
import org.wormbench.workflow.pose.DemoWorkflow;
import org.wormbench.workflow.pose.PoseWorkflow;

/** The jobs that Wormbench offers. */
public final class Workflows {
  private Workflows() {}

  /** Every job, in the order in which a user should meet them. */
  public static List<Workflow<?>> all(Services services) {
    return List.of(new DemoWorkflow(services), new PoseWorkflow(services));
  }
}
