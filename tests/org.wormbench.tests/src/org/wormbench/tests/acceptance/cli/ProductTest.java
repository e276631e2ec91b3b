package org.wormbench.tests.acceptance.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;

class ProductTest {
  @TempDir Path folder;

  @Test
  void theDemoRunsFromAnyFolderAndSaysOnlyWhatAUserNeeds() throws IOException {
    Run run = Product.run(Product.in(folder, "demo")).succeeded();
    Path report = folder.toRealPath().resolve("wormbench-demo/report.html");
    run.said("[########################] 100%", "(100%)", "simulated", "Report: " + report);
    assertTrue(Files.readString(report).contains("Coiled frames"));
    assertEquals("", run.out());
    assertEquals(
        List.of(),
        run.err()
            .lines()
            .filter(
                line ->
                    !line.matches(
                        ".*\\[[#-]+].*|(Engine: blas|Resolved|The recording|Report|Quality: good).*"))
            .toList());
  }

  @Test
  void theCheckoutsScriptTakesRelativePathsAndDoesNotBuildAgain() throws IOException {
    RecordingFiles.video(Clip.crawling(), folder.resolve("Würmer 1.mp4"));
    ProcessBuilder command = Product.in(folder, "pose", "Würmer 1.mp4", "--out", "résultats");
    command.command().set(0, Product.ROOT.resolve("wormbench").toString());
    command.environment().put("LC_ALL", "C");
    command.environment().put("WORMBENCH_JAVA_OPTS", "-Duser.language=de -Duser.country=DE");
    assertFalse(Product.run(command).succeeded().err().contains("Building"));
    assertTrue(
        Files.readString(folder.resolve("résultats/frames.csv")).contains("1,1,0.1,resolved"));
  }

  @Test
  void badInputIsOneLineAndStatusTwo() throws IOException {
    Files.writeString(folder.resolve("a.mp4"), "no video");
    Run run = Product.run(Product.in(folder, "pose", "a.mp4", "--out", "out"));
    run.failed(2, "a.mp4");
    assertEquals("", run.out());
  }

  @Test
  void aRunThatIsStoppedLeavesNothingBehind() throws IOException {
    Process process = Product.in(folder, "demo").start();
    try (BufferedReader messages = process.errorReader()) {
      assertTrue(messages.readLine().contains("Simulating"));
      process.toHandle().destroy();
      assertNotEquals(0, process.onExit().join().exitValue());
    }
    assertArrayEquals(new String[0], folder.toFile().list());
  }

  @Test
  void helpGivesDefaultsAndTheInstalledServices() {
    String help = Run.of("pose", "--help").succeeded().out();
    assertTrue(
        help.contains("Default: auto.")
            && help.contains("wormpose-lighter:")
            && help.contains("tiff:"),
        help);
    assertTrue(Run.of("--version").succeeded().out().matches("Wormbench \\d+\\.\\d+\\.\\d+\\R"));
    assertEquals(2, Run.of().status());
  }

  /** The launcher starts a short job as its child, and starts again where the job proves long. */
  @Test
  void aJobGivesTheSameBytesWithEitherCompilerAndStopsWithItsLauncher() throws IOException {
    Path video = RecordingFiles.video(Clip.crawling(), folder.resolve("worm.mp4"));
    Product.run(Product.in(folder, "pose", video, "--out", "quick")).succeeded();
    Run.of("pose", video, "--out", folder.resolve("usual"), "--threads", 1).succeeded();
    assertEquals(
        Files.readString(folder.resolve("usual/frames.csv")),
        Files.readString(folder.resolve("quick/frames.csv")));
    Product.run(Product.in(folder, "track", "none.mp4", "--out", "long", "--method", "articulated"))
        .failed(2, "none.mp4");

    Process launcher = Product.in(folder, "pose", video, "--out", "stopped").start();
    try (BufferedReader messages = launcher.errorReader()) {
      assertTrue(messages.readLine().contains("Engine"));
      List<ProcessHandle> jobs = launcher.children().toList();
      launcher.toHandle().destroy();
      launcher.onExit().join();
      assertEquals(List.of(false), jobs.stream().map(ProcessHandle::isAlive).toList());
    }
  }
}
