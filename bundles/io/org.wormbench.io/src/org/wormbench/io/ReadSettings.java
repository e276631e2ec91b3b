package org.wormbench.io;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import org.wormbench.api.command.Setting;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.recording.Selection;
import org.wormbench.runtime.settings.Settings;

/** The settings for how a recording is read. */
public record ReadSettings(
    @Setting(
            flag = "--loader",
            label = "Loader",
            chooses = Loader.class,
            help = "How the recording is read. By default, by the loader that supports it best.")
        Optional<String> loader,
    @Setting(
            flag = "--channel",
            label = "Channel",
            placeholder = "NAME",
            help = "The channel of a microscope's file or folder: its name, or its number from 0.")
        Optional<String> channel,
    @Setting(
            flag = "--position",
            label = "Position",
            placeholder = "NAME",
            help = "The stage position, likewise. 'batch' takes each as a recording.")
        Optional<String> position,
    @Setting(
            flag = "--slice",
            label = "Slice",
            placeholder = "N",
            help = "The depth in a z-stack, likewise.")
        Optional<String> slice,
    @Setting(
            flag = "--join",
            label = "Join files",
            help =
                "Read a camera's consecutive files, whose names differ only in a last number, as one recording.")
        boolean join) {
  /** Nothing is chosen. */
  public static final ReadSettings USUAL = by(Optional.empty());

  /** Only a loader is chosen, if that. */
  public static ReadSettings by(Optional<String> loader) {
    return new ReadSettings(loader, Optional.empty(), Optional.empty(), Optional.empty(), false);
  }

  /** The settings that a {@code run.json} was made with. */
  public static ReadSettings in(JsonNode run) {
    return Settings.read(ReadSettings.class, field -> Settings.texts(run.path("settings"), field));
  }

  Selection selection() {
    return new Selection(channel, position, slice, join);
  }
}
