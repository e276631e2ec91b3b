package org.wormbench.tests.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import javax.tools.ToolProvider;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.file.PathUtils;

/**
 * A copy of the product, away from the checkout, with the example plug-in dropped in. Tests share
 * one.
 */
public final class PluginHost {
  private static PluginHost shared;
  private final Path folder;
  private final Path product;
  private final Path api;

  private PluginHost() throws IOException {
    folder = Files.createTempDirectory("wormbench-plugins");
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
    product = Files.createDirectory(folder.resolve("my product"));
    PathUtils.copyDirectory(
        Product.COMMAND.getParent(), product, StandardCopyOption.COPY_ATTRIBUTES);
    api = jar("org.wormbench.api");
    Path source = Files.createDirectory(folder.resolve("example"));
    PathUtils.copyDirectory(Product.ROOT.resolve("releng/example-plugin"), source);
    Run build =
        Product.run(
            new ProcessBuilder("mvn", "-B", "-q", "package", "-Dwormbench.api=" + api)
                .directory(source.toFile()));
    assertEquals(0, build.status(), build.out());
    Files.copy(source.resolve("target/org.example.reel-1.0.0.jar"), example());
    Clip clip = Clip.crawling();
    try (DataOutputStream reel =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(reel())))) {
      for (int number : new int[] {240, 240, 10}) {
        reel.writeInt(number);
      }
      for (int i = 0; i < clip.frameCount() * 240 * 240; i++) {
        reel.write(clip.frame(i / 240 / 240).orElseThrow().level(i % 240, i / 240 % 240));
      }
    }
  }

  /** Installs it on first use. */
  public static synchronized PluginHost shared() throws IOException {
    if (shared == null) {
      shared = new PluginHost();
    }
    return shared;
  }

  /** The installation's folder. */
  public Path product() {
    return product;
  }

  /** The example's jar, as it is dropped in. */
  public Path example() {
    return product.resolve("dropins/reel.jar");
  }

  /** {@link Clip#crawling} in the example's own format. */
  public Path reel() {
    return folder.resolve("worm.reel");
  }

  /** The jar of one of the product's bundles. */
  public Path jar(String name) throws IOException {
    try (Stream<Path> plugins = Files.list(product.resolve("plugins"))) {
      return plugins
          .filter(jar -> jar.getFileName().toString().startsWith(name + "_"))
          .findAny()
          .orElseThrow();
    }
  }

  /** Runs the copy, for a user whose own drop-ins are under some folder. */
  public Run run(Path userData, Object... arguments) throws IOException {
    ProcessBuilder command = Product.in(folder, arguments);
    command.command().set(0, product.resolve("wormbench").toString());
    command.environment().put("XDG_DATA_HOME", userData.toString());
    return Product.run(command);
  }

  /**
   * Writes a bundle with one class, {@code lab.NAME}, that provides a service and needs some range
   * of the loaders' package.
   */
  public void bundle(Path dropins, String name, Class<?> service, String body, String range)
      throws IOException {
    List<String> packages =
        Stream.of("", ".command", ".measure", ".postprocess", ".result", ".recording")
            .map("org.wormbench.api"::concat)
            .toList();
    Path source =
        Files.writeString(
            Files.createDirectories(folder.resolve("lab")).resolve(name + ".java"),
            "package lab; import java.nio.file.*; import java.util.*; import "
                + String.join(".*; import ", packages)
                + ".*; public class "
                + name
                + (service.isInterface()
                    ? " implements " + service.getName()
                    : " extends Command<" + name + ".Options>")
                + " {"
                + body
                + "}");
    Path classes = Files.createTempDirectory(folder, name);
    String[] arguments = {"-cp", api.toString(), "-d", classes.toString(), source.toString()};
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments));
    Manifest manifest = new Manifest();
    Map.of(
            "Manifest-Version",
            "1.0",
            "Bundle-ManifestVersion",
            "2",
            "Bundle-SymbolicName",
            "lab." + name,
            "Service-Component",
            "c.xml",
            "Import-Package",
            String.join(",", packages) + ";version=\"" + range + "\"")
        .forEach(manifest.getMainAttributes()::putValue);
    try (JarOutputStream jar =
            new JarOutputStream(
                Files.newOutputStream(Files.createDirectories(dropins).resolve(name + ".jar")),
                manifest);
        Stream<Path> compiled = Files.list(classes.resolve("lab"))) {
      for (Path file : compiled.toList()) {
        jar.putNextEntry(new ZipEntry("lab/" + file.getFileName()));
        Files.copy(file, jar);
      }
      jar.putNextEntry(new ZipEntry("c.xml"));
      jar.write(
          ("<component xmlns='http://www.osgi.org/xmlns/scr/v1.4.0' name='lab."
                  + name
                  + "'><implementation xmlns='' class='lab."
                  + name
                  + "'/><service xmlns=''><provide interface='"
                  + service.getName()
                  + "'/></service></component>")
              .getBytes(StandardCharsets.UTF_8));
    }
  }
}
