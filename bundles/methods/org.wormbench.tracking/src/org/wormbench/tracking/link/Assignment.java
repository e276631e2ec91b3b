package org.wormbench.tracking.link;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The cheapest way to pair the rows of a table of costs with its columns, by the Hungarian method.
 */
public final class Assignment {
  private Assignment() {}

  /** The cost of a pair. */
  @FunctionalInterface
  public interface Costs {
    /** That of a row with a column. */
    double of(int row, int column);
  }

  /**
   * Each row's column, or -1. A row or a column that is left without the other costs {@code
   * unpaired}.
   */
  public static int[] solve(int rows, int columns, Costs costs, double unpaired) {
    int size = Math.max(rows, columns);
    double[][] table = new double[size][size];
    for (int i = 0; i < rows * columns; i++) {
      table[i / columns][i % columns] =
          Math.min(0, costs.of(i / columns, i % columns) - 2 * unpaired);
    }
    int[] rowOf = new int[size + 1];
    Arrays.fill(rowOf, -1);
    double[] rowPrice = new double[size];
    double[] columnPrice = new double[size + 1];
    for (int row = 0; row < size; row++) {
      rowOf[size] = row;
      augment(table, rowOf, rowPrice, columnPrice);
    }
    int[] columnOf = new int[rows];
    Arrays.fill(columnOf, -1);
    IntStream.range(0, columns)
        .filter(column -> rowOf[column] < rows && table[rowOf[column]][column] < 0)
        .forEach(column -> columnOf[rowOf[column]] = column);
    return columnOf;
  }

  /**
   * Finds the cheapest way to a free column from the extra one, which holds the new row, and shifts
   * the pairs along it.
   */
  private static void augment(
      double[][] table, int[] rowOf, double[] rowPrice, double[] columnPrice) {
    int size = table.length;
    double[] slack = new double[size];
    Arrays.fill(slack, Double.POSITIVE_INFINITY);
    int[] from = new int[size];
    boolean[] reached = new boolean[size + 1];
    int at = size;
    while (rowOf[at] >= 0) {
      reached[at] = true;
      int next = -1;
      for (int column = 0; column < size; column++) {
        double reduced = table[rowOf[at]][column] - rowPrice[rowOf[at]] - columnPrice[column];
        if (!reached[column] && reduced < slack[column]) {
          slack[column] = reduced;
          from[column] = at;
        }
        next = !reached[column] && (next < 0 || slack[column] < slack[next]) ? column : next;
      }
      double step = slack[next];
      for (int column = 0; column <= size; column++) {
        if (reached[column]) {
          rowPrice[rowOf[column]] += step;
          columnPrice[column] -= step;
        } else {
          slack[column] -= step;
        }
      }
      at = next;
    }
    for (; at != size; at = from[at]) {
      rowOf[at] = rowOf[from[at]];
    }
  }

  /** Whether a pair's row and column would each cost at least twice as much with any other. */
  public static boolean isClear(int rows, int columns, Costs costs, int row, int column) {
    double limit = 2 * costs.of(row, column);
    return IntStream.range(0, rows)
            .noneMatch(other -> other != row && costs.of(other, column) < limit)
        && IntStream.range(0, columns)
            .noneMatch(other -> other != column && costs.of(row, other) < limit);
  }
}
