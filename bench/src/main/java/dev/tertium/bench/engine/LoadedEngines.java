package dev.tertium.bench.engine;

import dev.tertium.bench.data.Dataset;
import dev.tertium.bench.data.LineItems;
import dev.tertium.bench.query.Workload;
import java.util.HashMap;
import java.util.Map;

/** Keeps the engines loaded from one benchmark to the next, when JMH runs them in one JVM. */
public final class LoadedEngines {
  private record Key(String engine, Dataset dataset, String table) {}

  private static final Map<Key, Engine> LOADED = new HashMap<>();

  private LoadedEngines() {}

  /** An engine with the tables that the queries of a group read. */
  public static synchronized Engine get(String name, Dataset dataset, String group) {
    String table =
        switch (group) {
          case Workload.TPCH -> "lineitem";
          case Workload.PATHS -> "paths";
          default -> "events";
        };
    return LOADED.computeIfAbsent(new Key(name, dataset, table), LoadedEngines::load);
  }

  private static Engine load(Key key) {
    Engine engine = Engine.named(key.engine());
    if (key.table().equals("paths")) {
      engine.load("paths", key.dataset().paths(), null);
    } else if (key.table().equals("lineitem")) {
      engine.load("lineitem", LineItems.file(), LineItems.SCHEMA);
    } else {
      engine.load("events", key.dataset().events(), null);
      engine.load("dim", key.dataset().dimension(), null);
    }
    return engine;
  }

  public static synchronized void closeAll() {
    LOADED.values().forEach(Engine::close);
    LOADED.clear();
  }
}
