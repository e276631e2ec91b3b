package org.wormbench.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.runtime.Lists;
import org.wormbench.runtime.files.UserPaths;

/**
 * Guesses the encoding of text that is not all valid UTF-8, from its words that have bytes over
 * 127.
 */
final class CodePages {
  static final Charset WESTERN = Charset.forName("windows-1252");

  /** Western words seldom have more accented letters in a row than this. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile("[\\x80-\\xff]{3}|[\\x81-\\x9f].[\\x81-\\x9f]");

  private static final Pattern WORD =
      Pattern.compile("[A-Za-z]*[\\x80-\\xff][\\x40-\\x7b\\x7d-\\xff]*");
  private static final int MAX_WORDS = 2000;

  /** A code page, and the bytes of a word that is written in its commonest characters. */
  private record Candidate(String charset, Pattern usual) {
    Candidate(String charset, String word) {
      this(charset, Pattern.compile("[A-Za-z_]*(?:" + word + ")"));
    }
  }

  /**
   * Where several fit equally, the first is taken. Hangul lies within the range of common Chinese,
   * so it comes before it.
   */
  private static final List<Candidate> CANDIDATES =
      List.of(
          new Candidate(
              "windows-1251",
              "(?:(?:[\\xc0-\\xdf\\xa8]?[\\xe0-\\xff\\xb8]+|[\\xc0-\\xdf\\xa8]+)(?:_|[A-Za-z]*$))++"),
          new Candidate("windows-31j", "(?:[\\x81-\\x83\\x88-\\x98][\\x40-\\xfc]|[A-Za-z_])++"),
          new Candidate("x-windows-949", "(?:[\\xb0-\\xc8][\\xa1-\\xfe]|[A-Za-z_])++"),
          new Candidate("GBK", "(?:[\\xa1\\xa3\\xa6\\xb0-\\xd7][\\xa1-\\xfe]|[A-Za-z_])++"),
          new Candidate("Big5", "(?:[\\xa1-\\xc6][\\x40-\\xfe]|[A-Za-z_])++"));

  private CodePages() {}

  /** UTF-8 if most of its other characters are valid there, so that the rest are stray bytes. */
  static Charset guess(InputStream bytes, Path folder) throws IOException {
    Set<String> words = new LinkedHashSet<>();
    BufferedReader text =
        new BufferedReader(new InputStreamReader(bytes, StandardCharsets.ISO_8859_1));
    char[] block = new char[1 << 16];
    for (int count = text.read(block);
        count > 0 && words.size() < MAX_WORDS;
        count = text.read(block)) {
      Stream.of(new String(block, 0, count).split("[\\x00-\\x3f|]+"))
          .filter(word -> word.length() < 200 && WORD.matcher(word).find())
          .forEach(words::add);
    }
    if (2 * words.stream().filter(word -> decodes(word, StandardCharsets.UTF_8)).count()
        >= words.size()) {
      return StandardCharsets.UTF_8;
    }
    List<Charset> all =
        Lists.concat(
            List.of(WESTERN),
            CANDIDATES.stream().map(candidate -> Charset.forName(candidate.charset())).toList());
    return byFileNames(words, all, folder).orElseGet(() -> byCommonCharacters(words));
  }

  private static byte[] bytes(String word) {
    return word.getBytes(StandardCharsets.ISO_8859_1);
  }

  private static boolean decodes(String word, Charset charset) {
    return new String(bytes(word), charset).indexOf('\ufffd') < 0;
  }

  /** A table often names files that lie beside it, which settles the matter. */
  private static Optional<Charset> byFileNames(
      Set<String> words, List<Charset> charsets, Path folder) throws IOException {
    String names;
    try (Stream<Path> entries = Files.isReadable(folder) ? Files.list(folder) : Stream.empty()) {
      names =
          Normalizer.normalize(
              entries.limit(MAX_WORDS).map(UserPaths::nameOf).collect(Collectors.joining("/")),
              Normalizer.Form.NFC);
    }
    return charsets.stream()
        .filter(
            charset ->
                words.stream()
                    .anyMatch(
                        word ->
                            word.length() > 1 && names.contains(new String(bytes(word), charset))))
        .findFirst();
  }

  private static Charset byCommonCharacters(Set<String> words) {
    if (words.stream().noneMatch(word -> NOT_WESTERN.matcher(word).find())) {
      return WESTERN;
    }
    ToLongFunction<Candidate> fitting =
        candidate ->
            words.stream()
                .filter(
                    word ->
                        candidate.usual().matcher(word).matches()
                            && decodes(word, Charset.forName(candidate.charset())))
                .count();
    return CANDIDATES.stream()
        .filter(candidate -> 2 * fitting.applyAsLong(candidate) > words.size())
        .max(Comparator.comparingLong(fitting))
        .map(candidate -> Charset.forName(candidate.charset()))
        .orElse(WESTERN);
  }
}
