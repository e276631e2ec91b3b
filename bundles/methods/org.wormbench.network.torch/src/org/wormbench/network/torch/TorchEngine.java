package org.wormbench.network.torch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Network;
import org.wormbench.natives.NativeLibraries;

/** Runs and trains networks with libtorch. */
@Component
public final class TorchEngine implements Engine {
  @Override
  public String id() {
    return "torch";
  }

  @Override
  public String help() {
    return "libtorch on the processor. The fastest without a graphics card, once it has started.";
  }

  @Override
  public Offer offer(Use use) {
    return new Offer(use == Use.OCCASIONAL ? 20 : 50, "libtorch on the processor");
  }

  @Override
  public Network load(Graph graph, Precision precision) {
    NativeLibraries.loadTorch();
    return new TorchNetwork(graph, precision == Precision.FAST && hasBfloat16());
  }

  /** Without instructions of its own, bfloat16 is slower than full precision. */
  private static boolean hasBfloat16() {
    try (Stream<String> lines = Files.lines(Path.of("/proc", "cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("flags"))
          .limit(1)
          .anyMatch(flags -> flags.contains("avx512_bf16"));
    } catch (IOException e) {
      return false;
    }
  }
}
