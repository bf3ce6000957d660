package dev.weir.tests.streamrefs;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a test with each {@link Route}. */
@ParameterizedTest
@EnumSource(Route.class)
@Retention(RetentionPolicy.RUNTIME)
@interface EveryRoute {
  /** Only those on which the elements go from node a to node b. */
  @ParameterizedTest
  @EnumSource(value = Route.class, mode = EnumSource.Mode.MATCH_NONE, names = "LOCAL.*")
  @Retention(RetentionPolicy.RUNTIME)
  @interface BetweenNodes {}
}
