package org.wormbench.synthesis;

/**
 * Smooth noise that depends only on a place and a seed, so that it stays put from frame to frame.
 */
public record ValueNoise(long seed) {
  /** A number from 0 to 1 for a cell. The mixing is that of SplitMix64. */
  double cell(long x, long y) {
    long bits = seed + x * 0x9E3779B97F4A7C15L + y * 0xC2B2AE3D27D4EB4FL;
    bits = (bits ^ bits >>> 30) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
    return ((bits ^ bits >>> 31) >>> 11) * 0x1p-53;
  }

  /** A number from -1 to 1 that changes over a distance of about 1. */
  double at(double x, double y) {
    long left = (long) Math.floor(x);
    long top = (long) Math.floor(y);
    double across = x - left;
    double upper = cell(left, top) * (1 - across) + cell(left + 1, top) * across;
    double lower = cell(left, top + 1) * (1 - across) + cell(left + 1, top + 1) * across;
    return 2 * (upper + (y - top) * (lower - upper)) - 1;
  }
}
