package org.wormbench.workflow;

import java.util.List;
import java.util.Map;
import org.wormbench.workflow.assay.AgeingWorkflow;
import org.wormbench.workflow.assay.DevelopmentWorkflow;
import org.wormbench.workflow.assay.EggsWorkflow;
import org.wormbench.workflow.batch.BatchWorkflow;
import org.wormbench.workflow.behavior.BehaviorWorkflow;
import org.wormbench.workflow.convert.ConvertWorkflow;
import org.wormbench.workflow.convert.InspectWorkflow;
import org.wormbench.workflow.detect.DetectConvertWorkflow;
import org.wormbench.workflow.detect.DetectEvaluateWorkflow;
import org.wormbench.workflow.detect.DetectPretrainWorkflow;
import org.wormbench.workflow.detect.DetectRunWorkflow;
import org.wormbench.workflow.detect.DetectTrainWorkflow;
import org.wormbench.workflow.plugins.Dropins;
import org.wormbench.workflow.plugins.PluginsWorkflow;
import org.wormbench.workflow.pose.DemoWorkflow;
import org.wormbench.workflow.pose.PoseWorkflow;
import org.wormbench.workflow.strain.AutoencoderWorkflow;
import org.wormbench.workflow.strain.StrainEvaluateWorkflow;
import org.wormbench.workflow.strain.StrainPredictWorkflow;
import org.wormbench.workflow.strain.StrainTrainWorkflow;
import org.wormbench.workflow.track.TrackWorkflow;
import org.wormbench.workflow.training.PretrainWorkflow;
import org.wormbench.workflow.training.SegmenterPretrainWorkflow;
import org.wormbench.workflow.wormpose.CalibrateWorkflow;
import org.wormbench.workflow.wormpose.DatagenWorkflow;
import org.wormbench.workflow.wormpose.EvaluateWorkflow;
import org.wormbench.workflow.wormpose.ExportWorkflow;
import org.wormbench.workflow.wormpose.PostprocessWorkflow;
import org.wormbench.workflow.wormpose.PredictWorkflow;
import org.wormbench.workflow.wormpose.TrainWorkflow;
import org.wormbench.workflow.wormpose.VizWorkflow;

/** The jobs that Wormbench offers. */
public final class Workflows {
  /** What each family of commands is for, by the first word of their names. */
  public static final Map<String, String> FAMILIES =
      Map.of(
          "detect",
          "Finds worms and eggs as boxes, where thresholds fail.",
          "assay",
          "Egg counts, development and ageing, from the boxes of 'detect run'.",
          "strain",
          "Tells strains apart by how they move.");

  private Workflows() {}

  /** Every job, in the order in which a user should meet them. */
  public static List<Workflow<?>> all(Services services, Dropins dropins) {
    return List.of(
        new DemoWorkflow(services),
        new WorkbenchWorkflow(services, dropins),
        new PoseWorkflow(services),
        new TrackWorkflow(services),
        new BatchWorkflow(services, dropins),
        new BehaviorWorkflow(services),
        new DetectTrainWorkflow(services),
        new DetectRunWorkflow(services),
        new DetectEvaluateWorkflow(services),
        new DetectConvertWorkflow(),
        new DetectPretrainWorkflow(services),
        new EggsWorkflow(),
        new DevelopmentWorkflow(),
        new AgeingWorkflow(services),
        new StrainTrainWorkflow(services),
        new StrainPredictWorkflow(services),
        new StrainEvaluateWorkflow(services),
        new AutoencoderWorkflow(services),
        new InspectWorkflow(services),
        new ConvertWorkflow(services),
        new PluginsWorkflow(dropins),
        new DoctorWorkflow(services, dropins),
        new PretrainWorkflow(services),
        new SegmenterPretrainWorkflow(services),
        new DatagenWorkflow(services),
        new TrainWorkflow(services),
        new PredictWorkflow(services),
        new PostprocessWorkflow(services),
        new VizWorkflow(services),
        new CalibrateWorkflow(services),
        new EvaluateWorkflow(services),
        new ExportWorkflow(services));
  }
}
