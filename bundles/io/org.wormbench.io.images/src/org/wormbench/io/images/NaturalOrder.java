package org.wormbench.io.images;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A sort key under which frame2 comes before frame10, whatever the case or the extension. */
final class NaturalOrder implements Comparable<NaturalOrder> {
  private static final Pattern NUMBER = Pattern.compile("[0-9]+");

  private final String name;

  /** The text before each number, and after the last. */
  private final List<String> words = new ArrayList<>();

  private final List<BigInteger> numbers = new ArrayList<>();

  private final List<Integer> digits = new ArrayList<>();

  NaturalOrder(String fileName) {
    name = fileName;
    String stem = fileName.substring(0, fileName.lastIndexOf('.')).toLowerCase(Locale.ROOT);
    int from = 0;
    for (Matcher number = NUMBER.matcher(stem); number.find(); from = number.end()) {
      words.add(stem.substring(from, number.start()));
      numbers.add(new BigInteger(number.group()));
      digits.add(number.group().length());
    }
    words.add(stem.substring(from));
  }

  String name() {
    return name;
  }

  /** The name with its numbers left out, which the frames of one series share. */
  String series() {
    return String.join("#", words);
  }

  List<BigInteger> numbers() {
    return numbers;
  }

  @Override
  public int compareTo(NaturalOrder other) {
    for (int i = 0; i < Math.min(words.size(), other.words.size()); i++) {
      int order = words.get(i).compareTo(other.words.get(i));
      if (order == 0 && i < Math.min(numbers.size(), other.numbers.size())) {
        order = numbers.get(i).compareTo(other.numbers.get(i));
      }
      if (order != 0) {
        return order;
      }
    }
    int order = Integer.compare(words.size(), other.words.size());
    return order != 0 ? order : name.compareTo(other.name);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof NaturalOrder key && name.equals(key.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** The text before one of its numbers, or after the last, in lower case. */
  String word(int index) {
    return words.get(index);
  }

  /** How many digits one of its numbers is written with. */
  int digits(int index) {
    return digits.get(index);
  }
}
