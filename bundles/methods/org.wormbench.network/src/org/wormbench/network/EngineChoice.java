package org.wormbench.network;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.network.Engine;

/**
 * The engine for a job.
 *
 * @param account which it is and where it runs, and why no card is used, as a sentence or two
 */
public record EngineChoice(Engine engine, boolean accelerated, String account) {
  /** The id that leaves the choice to Wormbench. */
  public static final String AUTO = "auto";

  private static final String CUDA = "cuda";

  /** The engine that a user has named, which must be usable. */
  public static EngineChoice named(Engine engine, Engine.Use use) {
    Engine.Offer offer = offer(engine, use);
    if (offer.rank() <= 0) {
      throw new InputException(
          "The engine '" + engine.id() + "' cannot be used: " + offer.reason() + ".",
          "Choose another, or --engine auto.");
    }
    return of(engine, offer, "");
  }

  /** The fastest usable engine. An accelerated one must first agree with the processor. */
  public static EngineChoice fastest(List<Engine> engines, Engine.Use use) {
    Map<Engine, Engine.Offer> offers = new LinkedHashMap<>();
    engines.forEach(engine -> offers.put(engine, offer(engine, use)));
    Optional<Engine> reference =
        engines.stream()
            .filter(
                engine ->
                    offers.get(engine).rank() > 0
                        && offers.get(engine).rank() < Engine.Offer.ACCELERATED)
            .max(Comparator.comparingInt(engine -> offers.get(engine).rank()));
    offers.replaceAll(
        (engine, offer) ->
            reference
                .filter(any -> offer.rank() >= Engine.Offer.ACCELERATED)
                .flatMap(processor -> EngineCheck.fault(engine, processor))
                .map(fault -> new Engine.Offer(0, fault))
                .orElse(offer));
    Engine best =
        engines.stream()
            .filter(engine -> offers.get(engine).rank() > 0)
            .max(Comparator.comparingInt(engine -> offers.get(engine).rank()))
            .orElseThrow(
                () ->
                    new WormbenchException(
                        "No network engine is usable.", "Install Wormbench again."));
    String fallback =
        engines.stream()
            .filter(engine -> CUDA.equals(engine.id()) && offers.get(engine).rank() <= 0)
            .map(engine -> " CUDA is not used: " + offers.get(engine).reason() + ".")
            .findAny()
            .orElse("");
    return of(best, offers.get(best), fallback);
  }

  /** An engine's availability. One that throws counts as unusable. */
  private static Engine.Offer offer(Engine engine, Engine.Use use) {
    try {
      return Objects.requireNonNull(engine.offer(use));
    } catch (RuntimeException | LinkageError e) {
      return new Engine.Offer(0, "it failed with " + e);
    }
  }

  private static EngineChoice of(Engine engine, Engine.Offer offer, String more) {
    return new EngineChoice(
        engine,
        offer.rank() >= Engine.Offer.ACCELERATED,
        "Engine: " + engine.id() + ", " + offer.reason() + "." + more);
  }
}
