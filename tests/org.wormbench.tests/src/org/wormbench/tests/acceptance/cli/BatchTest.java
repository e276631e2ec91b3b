package org.wormbench.tests.acceptance.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.project.PickedEntries;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;

class BatchTest {
  @TempDir Path folder;

  private Path videos() throws IOException {
    Path videos = Files.createDirectories(folder.resolve("videos/day 2")).getParent();
    Clip clip = Clip.crawling().keeping(frame -> frame < 20);
    Files.writeString(videos.resolve("a corrupt.avi"), "not a video");
    Files.copy(
        RecordingFiles.video(clip, videos.resolve("it's $(touch hacked).mkv")),
        videos.resolve("day 2/b.mkv"));
    Files.writeString(videos.resolve("notes.txt"), "fed at noon");
    return videos;
  }

  @Test
  void aBadFileStopsNothingAndFinishedWorkIsSkipped() throws IOException {
    Path videos = videos();
    Path out = videos.resolve("out");
    Run first = Run.of("batch", videos, "--out", out).said("2 done, 1 skipped, 1 failed");
    Rows rows = Rows.of(out.resolve("summary.csv"));
    assertEquals(1, first.status());
    assertEquals(List.of("failed", "done", "done", "skipped"), rows.texts("status"));
    assertTrue(rows.texts("reason").get(0).contains("a corrupt.avi"), rows.texts("reason").get(0));
    assertEquals(List.of("", "20", "20", ""), rows.texts("frames"));
    Path record = out.resolve("results/day 2/b.mkv/run.json");
    FileTime written = Files.getLastModifiedTime(record);
    Files.delete(videos.resolve("a corrupt.avi"));
    Run.of("batch", videos, "--out", out, "--threads", 1).succeeded().said("2 done");
    Run.of("batch", videos, "--out", out, "--fps", 12)
        .succeeded()
        .said("other settings", "--overwrite");
    assertEquals(written, Files.getLastModifiedTime(record));
    Run.of("batch", videos, "--out", out, "--fps", 12, "--overwrite").succeeded();
    assertEquals(List.of("12", "12", ""), Rows.of(out.resolve("summary.csv")).texts("fps"));
    assertEquals(2, PickedEntries.at(out).entries().size());
  }

  @Test
  void theRecordingInWhichARunDiedGoesLast() throws IOException, InterruptedException {
    Path videos = videos();
    Files.delete(videos.resolve("a corrupt.avi"));
    Path out = Files.createDirectory(folder.resolve("out"));
    Process first = Product.in(folder, "batch", videos, "--out", out).start();
    while (first.isAlive() && !hasMark(out)) {
      Thread.sleep(20);
    }
    first.destroyForcibly().waitFor();
    Run.of("batch", videos, "--out", out).succeeded().said("2 done");
    assertTrue(
        Files.getLastModifiedTime(out.resolve("results/day 2/b.mkv/run.json"))
                .compareTo(
                    Files.getLastModifiedTime(
                        out.resolve("results/it's $(touch hacked).mkv/run.json")))
            > 0);
    assertFalse(hasMark(out));
  }

  private static boolean hasMark(Path out) throws IOException {
    try (Stream<Path> files = Files.list(out)) {
      return files.anyMatch(file -> file.getFileName().toString().startsWith(".begun"));
    }
  }

  @Test
  void eachRowOfATableHasItsOwnSettings() throws IOException {
    Path index =
        Files.writeString(
            videos().resolve("index.csv"),
            "File;Frame rate;Command;Frames;Strain\nday 2\\b.mkv;7,5;track;0-14;N2\ngone.avi\nday 2/b.mkv\nnotes.txt;;walk\n");
    Run.of("batch", index, "--out", folder.resolve("out")).failed(1, "2 failed");
    Rows rows = Rows.of(folder.resolve("out/summary.csv"));
    assertEquals(List.of("done", "failed", "skipped", "failed"), rows.texts("status"));
    assertEquals(
        2, rows.where("reason", ".*(gone.avi does not exist|cannot be 'walk').*").all().size());
    assertEquals(
        List.of("7.5", "15", "N2"),
        Stream.of("fps", "frames", "group").map(rows.all().get(0)::get).toList());
    assertTrue(Files.exists(folder.resolve("out/results/day 2/b.mkv/contacts.csv")));
  }

  @Test
  void laterCommandsTakeTheFolderWithItsGroups() throws IOException {
    Path videos = videos();
    Files.copy(videos.resolve("day 2/b.mkv"), videos.resolve("caf\u00e9.mkv"));
    Path index =
        Files.writeString(
            videos.resolve("index.csv"),
            "file,strain\ncafe\u0301.mkv,N2\nday 2/b.mkv,unc-1\na corrupt.avi,N2\n");
    Path out = folder.resolve("out");
    Run.of("batch", index, "--out", out).said("2 done, 1 failed");
    Path analysis = folder.resolve("analysis");
    Run.of("behavior", out, "--out", analysis).succeeded().said("a corrupt.avi is left out");
    assertEquals(List.of("N2", "unc-1"), Rows.of(analysis.resolve("summary.csv")).texts("group"));
    assertEquals(2, PickedEntries.at(analysis).entries().size());
    Run.of("strain", "evaluate", out.resolve("summary.csv"), "--out", folder.resolve("check"))
        .failed(2, "'N2' has only 1 recording");
    Files.writeString(index, "file,strain\ncaf\u00e9.mkv,N2\nday 2/b.mkv\n");
    Run.of("batch", index, "--out", out).succeeded();
    Run.of("behavior", out, "--out", analysis, "--overwrite").failed(2, "b.mkv has no group");
  }

  /**
   * A stand-in for sbatch notes its arguments, and the scripts are run by hand. The benchmark
   * Cluster has a real one.
   */
  @Test
  void jobScriptsKeepNamesAsTextAndAMissingTaskIsSubmittedAgain() throws IOException {
    Path videos = videos();
    Path sbatch =
        Files.writeString(
            Files.createDirectory(folder.resolve("bin")).resolve("sbatch"),
            "#!/bin/sh\necho \"$*\" >> calls\necho 41\n");
    assertTrue(sbatch.toFile().setExecutable(true));
    ProcessBuilder submit =
        Product.in(
            folder,
            "batch",
            videos,
            "--out",
            "o'ut $HOME",
            "--slurm",
            "--sbatch=--partition=short");
    submit
        .environment()
        .merge("PATH", sbatch.getParent().toString(), (old, own) -> own + ":" + old);
    Product.run(submit).succeeded().said("Submitted 2 tasks", "a corrupt.avi, failed");
    Path slurm = folder.resolve("o'ut $HOME/slurm");
    ProcessBuilder task = new ProcessBuilder("sh", "tasks.sh").directory(slurm.toFile());
    task.environment().put("SLURM_ARRAY_TASK_ID", "1");
    Product.run(task).succeeded();
    Product.run(new ProcessBuilder("sh", "gather.sh").directory(slurm.toFile()))
        .said("1 done", "1 unfinished");
    Product.run(submit).succeeded().said("Submitted 1 task ");
    List<String> calls = Files.readAllLines(slurm.resolve("calls"));
    assertTrue(
        calls.get(0).contains("--partition=short --array=0-1 ")
            && calls.get(1).contains("--dependency=afterany:41"),
        calls.toString());
    assertFalse(Files.exists(slurm.resolve("hacked")));
  }

  @Test
  void theDoctorTriesEachPartAndAMissingDisplayIsNoFailure() throws IOException {
    ProcessBuilder doctor = Product.in(folder, "doctor");
    doctor.environment().keySet().removeAll(Set.of("DISPLAY", "WAYLAND_DISPLAY"));
    String found = Product.run(doctor).succeeded().out();
    Stream.of("ok +codecs .*h264", "ok +engine torch", "absent +display", "\\w+ +graphics card")
        .forEach(line -> assertTrue(Pattern.compile(line).matcher(found).find(), found));
  }

  @Test
  void measuresFollowWithEachRecordingsCondition() throws IOException {
    videos();
    Path index =
        Files.writeString(
            folder.resolve("index.csv"),
            "file,strain,date,dose\nvideos/day 2/b.mkv,N2,Monday,0.50\n");
    Path out = folder.resolve("out");
    Run.of("batch", index, "--out", out, "--um-per-px", 10, "--measures").succeeded();
    CSVRecord worm = Rows.of(out.resolve("behavior/summary.csv")).all().get(0);
    assertEquals(
        List.of("N2", "Monday", "0.5", "crawl"),
        Stream.of("group", "day", "dose", "gait").map(worm::get).toList());
    assertEquals(
        1000 * Rows.number(worm, "width_mm"),
        Rows.of(out.resolve("features/features.csv")).numbers("width_midbody_50th")[0],
        1);
  }
}
