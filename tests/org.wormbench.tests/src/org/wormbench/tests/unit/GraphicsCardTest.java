package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.junit.jupiter.api.Test;
import org.wormbench.api.network.Batch;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Network;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.dl4j.ComputeCapability;
import org.wormbench.tests.support.ToyNetworks;

class GraphicsCardTest {
  /** A card that passes the processor's outputs through a function. */
  private static Engine card(UnaryOperator<Batch> change) {
    return new Engine() {
      @Override
      public String id() {
        return "cuda";
      }

      @Override
      public String help() {
        return "";
      }

      @Override
      public Offer offer(Use use) {
        return new Offer(Offer.ACCELERATED, "a card");
      }

      @Override
      public Network load(Graph graph, Precision precision) {
        Network real = ToyNetworks.engine("blas").load(graph, precision);
        return (Network)
            Proxy.newProxyInstance(
                Network.class.getClassLoader(),
                new Class<?>[] {Network.class},
                (proxy, method, arguments) -> {
                  Object result = method.invoke(real, arguments);
                  return result instanceof Batch batch ? change.apply(batch) : result;
                });
      }
    };
  }

  private static String account(UnaryOperator<Batch> change) {
    return EngineChoice.fastest(
            List.of(card(change), ToyNetworks.engine("blas")), Engine.Use.PREDICTION)
        .account();
  }

  @Test
  void aCardIsChosenOnlyIfItGivesTheProcessorsAnswer() {
    assertEquals("Engine: cuda, a card.", account(batch -> batch));
    assertTrue(
        account(batch -> new Batch(batch.extent(), new float[batch.values().length]))
            .matches("Engine: blas.*not give the processor's answer.*"));
    assertTrue(
        account(
                batch -> {
                  throw new UnsatisfiedLinkError("libcublas");
                })
            .matches("Engine: blas.*libcublas.*"));
  }

  @Test
  void onlyTheGenerationsThatTheBuildHasCodeForAreUsed() {
    assertEquals(
        List.of(37, 61, 89),
        Stream.of(35, 37, 61, 89, 90, 120)
            .filter(code -> new ComputeCapability(code / 10, code % 10).obstacle().isEmpty())
            .toList());
  }
}
