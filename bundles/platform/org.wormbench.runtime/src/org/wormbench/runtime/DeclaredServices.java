package org.wormbench.runtime;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/**
 * The built-in services of a process that runs from the class path, without OSGi. They are read
 * from the same component descriptions that Declarative Services reads.
 */
public final class DeclaredServices {
  private static final String OWN_PREFIX = "org.wormbench.";
  private static final List<Declaration> DECLARED = new CopyOnWriteArrayList<>();
  private static final Map<String, Object> INSTANCES = new HashMap<>();

  /** A component's class, and the XML that says what it provides. */
  private record Declaration(String implementation, String xml) {}

  private DeclaredServices() {}

  /**
   * Reads the descriptions of the product's bundles on the class path. Call it once, at the start.
   */
  public static void readClassPath() throws IOException {
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      File bundle = new File(entry);
      if (bundle.getName().startsWith(OWN_PREFIX)) {
        String names = manifest(bundle).getValue("Service-Component");
        for (String name : names == null ? new String[0] : names.split(",")) {
          DECLARED.add(declaration(new String(read(bundle, name.strip()), StandardCharsets.UTF_8)));
        }
      }
    }
  }

  private static Declaration declaration(String xml) {
    String attribute = "<implementation class=\"";
    int start = xml.indexOf(attribute) + attribute.length();
    return new Declaration(xml.substring(start, xml.indexOf('"', start)), xml);
  }

  /** The headers of a bundle, which is a jar or a folder. */
  public static Attributes manifest(File bundle) throws IOException {
    return new Manifest(new ByteArrayInputStream(read(bundle, JarFile.MANIFEST_NAME)))
        .getMainAttributes();
  }

  private static byte[] read(File bundle, String name) throws IOException {
    if (bundle.isDirectory()) {
      return Files.readAllBytes(bundle.toPath().resolve(name));
    }
    try (JarFile jar = new JarFile(bundle, false)) {
      return jar.getInputStream(jar.getEntry(name)).readAllBytes();
    }
  }

  /** Whether this process has its services from here. */
  public static boolean areInUse() {
    return !DECLARED.isEmpty();
  }

  /** Every service of a kind. Each is created once. */
  public static synchronized <T> List<T> all(Class<T> kind) {
    String provides = "<provide interface=\"".concat(kind.getName()).concat("\"");
    List<T> services = new ArrayList<>();
    for (Declaration declared : DECLARED) {
      if (declared.xml().contains(provides)) {
        if (!INSTANCES.containsKey(declared.implementation())) {
          INSTANCES.put(declared.implementation(), create(declared.implementation()));
        }
        services.add(kind.cast(INSTANCES.get(declared.implementation())));
      }
    }
    return services;
  }

  private static Object create(String implementation) {
    try {
      return Class.forName(implementation).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(implementation + " could not be created", e);
    }
  }
}
