package org.wormbench.commands.strain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.network.Engine;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Model;
import org.wormbench.strain.learn.ClassifierKind;
import org.wormbench.strain.learn.FeatureSoftmax;
import org.wormbench.strain.learn.NetworkEnsemble;
import org.wormbench.strain.learn.NoveltyScore;
import org.wormbench.strain.learn.ScoreSeries;
import org.wormbench.strain.learn.StrainSamples;
import org.wormbench.strain.maps.Embedding;
import org.wormbench.strain.maps.PreparedRecording;

/**
 * Judges each recording by models that saw nothing of its fold.
 *
 * @param labels each recording's strain
 * @param folds each recording's fold
 */
record CrossValidation(
    IndexTable table, List<PreparedRecording> preparedAll, int[] labels, int[] folds) {
  /**
   * A trial for each embedding and classifier, the chosen classifier on the first embedding first.
   */
  List<MethodAccuracy> run(
      List<Embedding> embeddings,
      LearningSettings learning,
      Optional<Double> minutes,
      Progress progress) {
    List<StrainSamples> known = known();
    List<FeatureSoftmax> baselines =
        known.stream().map(own -> FeatureSoftmax.fit(own, progress)).toList();
    List<NoveltyScore> novelties =
        IntStream.range(0, known.size())
            .mapToObj(fold -> NoveltyScore.fit(known.get(fold), baselines.get(fold)))
            .toList();
    BiFunction<ClassifierKind, List<Optional<ScoreSeries>>, List<Prediction>> judge =
        (classifier, evidence) ->
            IntStream.range(0, labels.length)
                .mapToObj(
                    i ->
                        Prediction.of(
                            table.rows().get(i),
                            preparedAll.get(i),
                            classifier,
                            baselines.get(folds[i]).scores(preparedAll.get(i)),
                            novelties.get(folds[i]).of(preparedAll.get(i), baselines.get(folds[i])),
                            evidence.get(i)))
                .toList();
    List<LearningSettings.TrainingJob> jobs =
        embeddings.stream()
            .flatMap(
                embedding ->
                    known.stream().map(own -> new LearningSettings.TrainingJob(own, embedding)))
            .toList();
    List<List<Model>> networks = learning.train(jobs, minutes, progress);
    List<MethodAccuracy> trials = new ArrayList<>();
    for (int i = 0; i < embeddings.size(); i++) {
      List<Optional<ScoreSeries>> evidence =
          evidence(
              embeddings.get(i),
              networks.subList(i * known.size(), (i + 1) * known.size()),
              learning.engine().choose(Engine.Use.PREDICTION),
              progress);
      for (ClassifierKind classifier :
          new LinkedHashSet<>(
              List.of(learning.classifier(), ClassifierKind.ENSEMBLE, ClassifierKind.NETWORK))) {
        trials.add(
            new MethodAccuracy(
                Optional.of(embeddings.get(i)),
                classifier,
                judge.apply(classifier, evidence),
                labels));
      }
    }
    trials.add(
        new MethodAccuracy(
            Optional.empty(),
            ClassifierKind.BASELINE,
            judge.apply(
                ClassifierKind.BASELINE, Collections.nCopies(labels.length, Optional.empty())),
            labels));
    return trials;
  }

  /** For each fold, the recordings of the others. */
  private List<StrainSamples> known() {
    return IntStream.of(folds)
        .distinct()
        .sorted()
        .mapToObj(fold -> StrainSamples.of(preparedAll, labels, i -> folds[i] != fold))
        .toList();
  }

  private List<Optional<ScoreSeries>> evidence(
      Embedding embedding, List<List<Model>> byFold, EngineChoice choice, Progress progress) {
    progress.begin("Classifying", labels.length);
    try (Workers workers = new Workers(progress)) {
      return workers.map(
          labels.length,
          i -> {
            try (NetworkEnsemble ensemble = new NetworkEnsemble(byFold.get(folds[i]), choice)) {
              progress.advance(1);
              return Optional.of(ensemble.evidence(preparedAll.get(i).maps().get(embedding)));
            }
          });
    }
  }
}
