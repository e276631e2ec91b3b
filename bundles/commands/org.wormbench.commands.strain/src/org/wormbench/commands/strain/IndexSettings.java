package org.wormbench.commands.strain;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.command.Setting;
import org.wormbench.io.results.EigenwormFile;
import org.wormbench.io.tracks.AssumedUnits;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.strain.maps.PostureModes;

/** The settings for the index table, and for values that its files may lack. */
public record IndexSettings(
    @Setting(label = "Index table", placeholder = "INDEX", help = IndexTable.HELP) Path index,
    @Setting(
            flag = "--eigenworms",
            label = "Eigenworms",
            help =
                "The basis of any tables of amplitudes, with an eigenworm in each column. A model keeps the one that it was trained with.")
        Optional<Path> eigenworms,
    @Setting(
            flag = "--fps",
            label = "Frames a second",
            placeholder = "F",
            min = 0.0001,
            max = 10_000,
            help = "The frame rate of rows that give none, for files that count time in frames.")
        Optional<Double> framesPerSecond) {
  /** The basis that was given. */
  Optional<PostureModes> modes() {
    return eigenworms.map(
        path ->
            PostureModes.of(
                EigenwormFile.read(path).stream()
                    .map(mode -> mode.stream().mapToDouble(angle -> angle).toArray())
                    .toList()));
  }

  /** The rate and scale to assume for a row's file. */
  AssumedUnits given(IndexTable.Listed row) {
    return new AssumedUnits(
        row.framesPerSecond().or(() -> framesPerSecond), Optional.empty(), true);
  }

  /** Keeps results from replacing these files. */
  void protect(IndexTable table, ResultFolder folder) {
    Stream.of(
            Stream.of(index),
            eigenworms.stream(),
            table.rows().stream().map(IndexTable.Listed::path))
        .flatMap(paths -> paths)
        .forEach(folder::protect);
  }
}
