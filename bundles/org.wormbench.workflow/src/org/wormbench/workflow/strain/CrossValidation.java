package org.wormbench.workflow.strain;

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
import org.wormbench.strain.learn.Baseline;
import org.wormbench.strain.learn.Classifier;
import org.wormbench.strain.learn.Evidence;
import org.wormbench.strain.learn.Labelled;
import org.wormbench.strain.learn.Novelty;
import org.wormbench.strain.learn.Panel;
import org.wormbench.strain.maps.Embedding;
import org.wormbench.strain.maps.Specimen;
import org.wormbench.workflow.Services;

/**
 * Judges each recording by models that saw nothing of its fold.
 *
 * @param labels each recording's strain
 * @param folds each recording's fold
 */
record CrossValidation(IndexTable table, List<Specimen> specimens, int[] labels, int[] folds) {
  /**
   * A trial for each embedding and classifier, the chosen classifier on the first embedding first.
   */
  List<Trial> run(
      List<Embedding> embeddings,
      Learning learning,
      Optional<Double> minutes,
      Services services,
      Progress progress) {
    List<Labelled> known = known();
    List<Baseline> baselines = known.stream().map(own -> Baseline.fit(own, progress)).toList();
    List<Novelty> novelties =
        IntStream.range(0, known.size())
            .mapToObj(fold -> Novelty.fit(known.get(fold), baselines.get(fold)))
            .toList();
    BiFunction<Classifier, List<Optional<Evidence>>, List<Verdict>> judge =
        (classifier, evidence) ->
            IntStream.range(0, labels.length)
                .mapToObj(
                    i ->
                        Verdict.of(
                            table.rows().get(i),
                            specimens.get(i),
                            classifier,
                            baselines.get(folds[i]).scores(specimens.get(i)),
                            novelties.get(folds[i]).of(specimens.get(i), baselines.get(folds[i])),
                            evidence.get(i)))
                .toList();
    List<List<Model>> networks =
        learning.train(
            embeddings.stream()
                .flatMap(
                    embedding -> known.stream().map(own -> new Learning.Lesson(own, embedding)))
                .toList(),
            minutes,
            services,
            progress);
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < embeddings.size(); i++) {
      List<Optional<Evidence>> evidence =
          evidence(
              embeddings.get(i),
              networks.subList(i * known.size(), (i + 1) * known.size()),
              learning.engine().choose(services, Engine.Use.PREDICTION),
              progress);
      for (Classifier classifier :
          new LinkedHashSet<>(
              List.of(learning.classifier(), Classifier.ENSEMBLE, Classifier.NETWORK))) {
        trials.add(
            new Trial(
                Optional.of(embeddings.get(i)),
                classifier,
                judge.apply(classifier, evidence),
                labels));
      }
    }
    trials.add(
        new Trial(
            Optional.empty(),
            Classifier.BASELINE,
            judge.apply(Classifier.BASELINE, Collections.nCopies(labels.length, Optional.empty())),
            labels));
    return trials;
  }

  /** For each fold, the recordings of the others. */
  private List<Labelled> known() {
    return IntStream.of(folds)
        .distinct()
        .sorted()
        .mapToObj(fold -> Labelled.of(specimens, labels, i -> folds[i] != fold))
        .toList();
  }

  private List<Optional<Evidence>> evidence(
      Embedding embedding, List<List<Model>> byFold, EngineChoice choice, Progress progress) {
    progress.begin("Classifying", labels.length);
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), progress)) {
      return workers.map(
          labels.length,
          i -> {
            try (Panel panel = new Panel(byFold.get(folds[i]), choice)) {
              progress.advance(1);
              return Optional.of(panel.evidence(specimens.get(i).maps().get(embedding)));
            }
          });
    }
  }
}
