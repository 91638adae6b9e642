package dev.tertium.bench.suite;

import dev.tertium.bench.engine.LoadedEngines;

/** The parts of the benchmark, in the order in which they run. */
public enum Suite {
  QUERIES,
  THREADS,
  LARGE,

  NULLS,
  COMPILE,
  LOAD,
  TPCH,
  PATHS,
  ARRAYS,
  ARROW,
  OBJECTS,
  MEMORY,
  DATA,
  H2,
  SCALING;

  /** Whether it goes on with the tables that the suite before it loaded. */
  private boolean keepsTables() {
    return this == THREADS;
  }

  public void run(Harness harness) {
    if (!keepsTables()) {
      LoadedEngines.closeAll();
    }
    switch (this) {
      case QUERIES -> QuerySuites.oneThread(harness);
      case THREADS -> QuerySuites.twoThreads(harness);
      case LARGE -> QuerySuites.largeTables(harness);
      case NULLS -> QuerySuites.nulls(harness);
      case COMPILE -> CompileSuite.run(harness);
      case LOAD -> StorageSuites.load(harness);
      case TPCH -> QuerySuites.lineItems(harness);
      case PATHS -> StorageSuites.paths(harness);
      case ARRAYS -> ArraySuite.run(harness);
      case ARROW -> ArrowSuite.run(harness);
      case OBJECTS -> ObjectSuite.run(harness);
      case MEMORY -> StorageSuites.memory(harness);
      case DATA -> QuerySuites.otherData(harness);
      case H2 -> QuerySuites.h2(harness);
      case SCALING -> ScalingSuite.run(harness);
    }
  }
}
