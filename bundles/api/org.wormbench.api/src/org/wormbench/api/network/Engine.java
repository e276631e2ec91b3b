package org.wormbench.api.network;

import org.wormbench.api.Service;

/** The service that runs networks. */
public interface Engine extends Service {
  /** What an engine is wanted for. */
  enum Use {
    /** Single images now and then, so that the time to start counts. */
    OCCASIONAL,
    /** Many images, in batches. */
    PREDICTION,
    /** Gradients too. */
    TRAINING
  }

  /** How exactly a network computes. */
  enum Precision {
    /** With 32-bit floats throughout. */
    FULL,
    /** With shorter floats where the hardware is faster for them. */
    FAST
  }

  /**
   * How well an engine suits a use on this machine.
   *
   * @param rank 0 if it cannot serve; else higher for faster, from 1 to 99 on a processor and from
   *     {@link #ACCELERATED} on a device that all threads share
   * @param reason where it would run, or why it cannot, as a phrase
   */
  record Offer(int rank, String reason) {
    /** The least rank of a graphics card. */
    public static final int ACCELERATED = 100;
  }

  /** Says quickly, and without failing, how well this engine suits a use. */
  Offer offer(Use use);

  /** A network that awaits its weights. On a processor it computes on its caller's thread alone. */
  Network load(Graph graph, Precision precision);
}
