package org.wormbench.tests.support;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.wormbench.api.Workers;

/** The built product, as a process of its own. */
public final class Product {
  /** The top of the checkout. */
  public static final Path ROOT = Path.of(System.getProperty("wormbench.root"));

  /** The installed command. */
  public static final Path COMMAND =
      ROOT.resolve("product/target/products/wormbench/linux/gtk/x86_64/wormbench");

  private Product() {}

  /** A command that is ready to start in a folder. */
  public static ProcessBuilder in(Path folder, Object... arguments) {
    return new ProcessBuilder(
            Stream.concat(Stream.of(COMMAND), Stream.of(arguments))
                .map(String::valueOf)
                .toArray(String[]::new))
        .directory(folder.toFile());
  }

  /** Runs a command to its end. */
  public static Run run(ProcessBuilder command) throws IOException {
    Process process = command.start();
    FutureTask<byte[]> printed = new FutureTask<>(process.getInputStream()::readAllBytes);
    new Thread(printed).start();
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    String out = new String(Workers.await(printed), StandardCharsets.UTF_8);
    return new Run(process.onExit().join().exitValue(), out, err);
  }
}
