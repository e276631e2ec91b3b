package org.wormbench.commands.training;

import org.wormbench.api.command.Setting;
import org.wormbench.api.network.Engine;
import org.wormbench.network.EngineChoice;
import org.wormbench.runtime.services.Services;

/** Which engine runs a command's network. */
public record EngineSetting(
    @Setting(
            flag = "--engine",
            label = "Engine",
            byDefault = EngineChoice.AUTO,
            chooses = Engine.class,
            help =
                "What runs the network. 'auto' takes CUDA if it is installed and usable, else the fastest on the processor.")
        String id) {
  /** The engine for a use. */
  public EngineChoice choose(Engine.Use use) {
    return EngineChoice.AUTO.equals(id)
        ? EngineChoice.fastest(Services.all(Engine.class), use)
        : EngineChoice.named(Services.named(Engine.class, id), use);
  }
}
