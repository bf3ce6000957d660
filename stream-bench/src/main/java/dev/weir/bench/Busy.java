package dev.weir.bench;

/**
 * Gives a library other work before it is timed, so that the JIT's profiles are an application's.
 */
final class Busy {
  private static final int ROUNDS = 5;

  /** Enough for the JIT to profile each operator. */
  private static final int ELEMENTS = 4_000;

  private Busy() {}

  static void withChains(Library library) {
    for (int i = 0; i < ROUNDS; i++) {
      library.keepBusy(Workload.INPUT);
    }
  }

  /** Junctions, timers and inner sources too, so a row meets the same alone as after others. */
  static void withEveryPipeline(Library library, String name) throws Exception {
    withChains(library);
    EverydayWorkloads everyday = new EverydayWorkloads(library, ELEMENTS);
    for (Row row : Group.EVERYDAY.rows()) {
      if (row.libraries().stream().anyMatch(name::startsWith)) {
        everyday.of(row).runAndCheck();
      }
    }
    PipelineWorkloads pipelines = new PipelineWorkloads(library, ELEMENTS);
    for (Row row : Group.PIPELINES.rows()) {
      pipelines.of(row).runAndCheck();
    }
  }
}
