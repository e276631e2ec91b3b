package org.wormbench.tests.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Runs the product on a file system with other rules, by the library {@code shims/file_system.c}.
 */
public final class FileSystemShim {
  private FileSystemShim() {}

  /**
   * Gives the files under a folder the rules of "no-locks" or of "windows". Without a C compiler,
   * the test is skipped.
   */
  public static ProcessBuilder under(Path folder, String rules, ProcessBuilder command)
      throws IOException {
    Path library = folder.resolve("file_system.so");
    assumeTrue(
        Stream.of(System.getenv("PATH").split(":"))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, "cc"))),
        "There is no C compiler.");
    if (Files.notExists(library)) {
      Product.run(
              new ProcessBuilder(
                  "cc",
                  "-shared",
                  "-fPIC",
                  "-Wall",
                  "-Werror",
                  "-o",
                  library.toString(),
                  Product.ROOT.resolve("tests/org.wormbench.tests/shims/file_system.c").toString(),
                  "-ldl"))
          .succeeded();
    }
    command
        .environment()
        .putAll(
            Map.of(
                "LD_PRELOAD",
                library.toString(),
                "FILE_SYSTEM",
                rules,
                "FILE_SYSTEM_ROOT",
                folder.toRealPath().toString()));
    return command;
  }
}
