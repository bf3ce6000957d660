package dev.weir.monitor.internal.page;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The page's files. A request picks one from a fixed list, and is never made into a path. */
final class Assets {
  private static final String GRAPHVIZ = "META-INF/resources/webjars/viz.js-graphviz-java/2.1.3/";
  private static final String SCRIPT = "text/javascript; charset=utf-8";

  record Asset(String type, URL location) {
    byte[] read() throws IOException {
      try (InputStream content = location.openStream()) {
        return content.readAllBytes();
      }
    }
  }

  private final Map<String, Asset> byPath = new HashMap<>();

  Assets() {
    add("/", "text/html; charset=utf-8", Assets.class.getResource("index.html"));
    add("/page.css", "text/css; charset=utf-8", Assets.class.getResource("page.css"));
    add("/icon.svg", "image/svg+xml", Assets.class.getResource("icon.svg"));
    for (String name : List.of("page.js", "diagram.js", "layout.js", "dom.js")) {
      add("/" + name, SCRIPT, Assets.class.getResource(name));
    }
    // The class loader finds these whether their jar is on the module path or the class path.
    for (String name : List.of("viz.es.js", "lite.render.js")) {
      add("/graphviz/" + name, SCRIPT, Assets.class.getClassLoader().getResource(GRAPHVIZ + name));
    }
  }

  private void add(String path, String type, @Nullable URL location) {
    if (location == null) {
      throw new IllegalStateException(
          "The live page lacks %s: it needs the resources of stream-monitor, and %s from org.webjars.npm"
              .formatted(path, GRAPHVIZ));
    }
    byPath.put(path, new Asset(type, location));
  }

  @Nullable Asset find(String path) {
    return byPath.get(path);
  }
}
