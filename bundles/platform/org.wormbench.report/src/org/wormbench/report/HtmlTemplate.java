package org.wormbench.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Fills Mustache templates. Each lies beside the class of its content, and the shared parts beside
 * this one.
 */
public final class HtmlTemplate {
  private HtmlTemplate() {}

  /** Writes a template, whose names are the components of a record. */
  public static void write(String template, Record content, Path file) throws IOException {
    try (Reader source = resource(template, content);
        Writer out = Files.newBufferedWriter(file)) {
      // The page is made whole first, so that a full disk is reported as such.
      out.write(
          Mustache.compiler()
              .emptyStringIsFalse(true)
              .withLoader(part -> resource(part, content))
              .compile(source)
              .execute(content));
    }
  }

  private static Reader resource(String name, Record content) {
    InputStream own = content.getClass().getResourceAsStream(name);
    return new InputStreamReader(
        own != null ? own : HtmlTemplate.class.getResourceAsStream(name), StandardCharsets.UTF_8);
  }
}
