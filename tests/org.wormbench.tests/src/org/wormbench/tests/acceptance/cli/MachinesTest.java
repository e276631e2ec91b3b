package org.wormbench.tests.acceptance.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.FileSystemShim;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;

class MachinesTest {
  @TempDir Path folder;

  private Path video() throws IOException {
    return RecordingFiles.video(Clip.crawling(), folder.resolve("worm.mp4"));
  }

  private ProcessBuilder withoutLocks(Object... arguments) throws IOException {
    ProcessBuilder command =
        FileSystemShim.under(folder, "no-locks", Product.in(folder, arguments));
    command.environment().put("HOME", Files.createDirectories(folder.resolve("home")).toString());
    command.environment().remove("XDG_CACHE_HOME");
    return command;
  }

  private ProcessBuilder withTool(String name, String script, ProcessBuilder command)
      throws IOException {
    Path tool =
        Files.writeString(
            Files.createDirectories(folder.resolve("bin")).resolve(name),
            "#!/bin/sh\n" + script + "\n");
    assertTrue(tool.toFile().setExecutable(true));
    command.environment().merge("PATH", tool.getParent().toString(), (old, own) -> own + ":" + old);
    return command;
  }

  @Test
  void withoutFileLocksARunExcludesAnotherAndAKilledOneDoesNot() throws IOException {
    Object[] arguments = {"pose", video(), "--out", folder.resolve("out")};
    // A run that goes on from saved parts reserves its folder.
    Path owner =
        Files.createDirectories(folder.resolve("out/.parts")).resolveSibling(".running.lock-owner");
    Files.writeString(owner, "another-node\n1\nx");
    Product.run(withoutLocks(arguments)).failed(2, "Another run is at work");
    Files.setLastModifiedTime(owner, FileTime.from(Instant.now().minusSeconds(600)));
    ProcessBuilder killed = withoutLocks(arguments);
    killed.environment().put("KILL_AT_RENAME", "run.json");
    assertEquals(137, Product.run(killed).status());
    assertTrue(Files.exists(owner) && Files.exists(folder.resolve("out/poses.h5")));
    Product.run(withoutLocks(arguments)).succeeded();
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      assertEquals(
          List.of(), files.map(UserPaths::nameOf).filter(name -> name.startsWith(".")).toList());
    }
    Run.of(arguments).failed(2, "--overwrite");
  }

  @Test
  void anInstallationWithoutFileLocksStarts() throws IOException {
    ProcessBuilder command = withoutLocks("--version");
    command.environment().put("FILE_SYSTEM_ROOT", "/");
    assertTrue(Product.run(command).succeeded().out().startsWith("Wormbench"));
  }

  @Test
  void aSystemThatIsTooOldIsNamed() throws IOException {
    Product.run(withTool("getconf", "echo glibc 2.28", Product.in(folder, "--version")))
        .failed(1, "glibc 2.28", "RHEL 9");
  }

  @Test
  void everyOtherJavaOnThisMachineRunsItWithoutAWarning() throws IOException {
    Path own = Path.of(System.getProperty("java.home")).toRealPath();
    List<Path> others;
    try (Stream<Path> homes = Files.list(own.getParent())) {
      others =
          homes
              .filter(
                  home ->
                      UserPaths.nameOf(home).matches(".*\\b(2[1-9])\\b.*")
                          && Files.isExecutable(home.resolve("bin/java")))
              .toList();
    }
    assumeTrue(!others.isEmpty(), "There is no later Java beside this one.");
    for (Path home : others) {
      ProcessBuilder command = Product.in(folder, "pose", video(), "--out", "out", "--overwrite");
      command.environment().put("JAVA_HOME", home.toString());
      Run run = Product.run(command).succeeded();
      assertFalse((run.out() + run.err()).matches("(?s).*(WARNING|VM warning).*"), run.err());
    }
  }

  @Test
  void aLargeArrayIsSplitAndTheReasonsOfFailedJobsReachTheSummary() throws IOException {
    Path videos = Files.createDirectory(folder.resolve("videos"));
    for (String name : List.of("a", "b", "c")) {
      Files.copy(video(), videos.resolve(name + ".mp4"));
    }
    ProcessBuilder submit =
        withTool(
            "sbatch",
            "echo \"$*\" >> calls; wc -l < calls",
            Product.in(folder, "batch", videos, "--out", "out", "--slurm"));
    Product.run(withTool("scontrol", "echo 'MaxArraySize            = 2'", submit)).succeeded();
    Path slurm = folder.resolve("out/slurm");
    assertEquals(
        List.of(
            "--array=0-1 tasks.sh",
            "--array=0-0 tasks.sh 2",
            "--dependency=afterany:1:2 gather.sh"),
        Files.readAllLines(slurm.resolve("calls")).stream()
            .map(call -> call.replaceAll("--(?!array|dependency)\\S+ ", ""))
            .toList());
    Files.writeString(videos.resolve("c.mp4"), "damaged since");
    Product.run(
        new ProcessBuilder("sh", "-c", "SLURM_ARRAY_TASK_ID=0 sh tasks.sh 2 > task-2_0.log 2>&1")
            .directory(slurm.toFile()));
    // Slurm sends this signal at a job's time limit, and writes this line.
    Files.writeString(
        slurm.resolve("gather-3.log"),
        "slurmstepd: error: *** JOB 3 ON n1 CANCELLED DUE TO TIME LIMIT ***\n");
    Product.run(
        new ProcessBuilder(
                "sh", "-c", "timeout --foreground 0.3 sh gather.sh >> gather-3.log 2>&1; true")
            .directory(slurm.toFile()));
    List<String> reasons = Rows.of(folder.resolve("out/summary.csv")).texts("reason");
    assertTrue(
        reasons.get(0).contains("has not started") && reasons.get(0).contains("TIME LIMIT"),
        reasons.get(0));
    assertTrue(
        reasons.get(2).contains("task-2_0.log")
            && reasons.get(2).contains("cannot be read as a video"),
        reasons.get(2));
  }
}
