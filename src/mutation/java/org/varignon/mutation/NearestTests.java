package org.varignon.mutation;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import org.pitest.classpath.CodeSource;
import org.pitest.coverage.CoverageDatabase;
import org.pitest.coverage.TestInfo;
import org.pitest.mutationtest.build.DefaultTestPrioritiser;
import org.pitest.mutationtest.build.TestPrioritiser;
import org.pitest.mutationtest.build.TestPrioritiserFactory;
import org.pitest.mutationtest.engine.MutationDetails;

/**
 * Gives a mutant the nearest and quickest of the test classes that cover it, up to a budget. PIT's
 * JUnit plugin runs a whole class to list its tests, for each mutated class anew, so without a
 * budget every mutant of well-used code costs a run of the suite.
 */
public final class NearestTests implements TestPrioritiserFactory {
  private static final long BUDGET_MILLIS = 1000 * Long.getLong("seconds", 15);

  @Override
  public String description() {
    return "Keeps the nearest and quickest test classes";
  }

  @Override
  public TestPrioritiser makeTestPrioritiser(
      Properties properties, CodeSource code, CoverageDatabase coverage) {
    Map<String, Long> millis =
        code.getCodeUnderTestNames().stream()
            .flatMap(type -> coverage.getTestsForClass(type).stream())
            .distinct()
            .collect(
                Collectors.groupingBy(
                    NearestTests::classOf, Collectors.summingLong(TestInfo::getTime)));
    TestPrioritiser all = new DefaultTestPrioritiser(coverage);
    return mutant -> within(all.assignTests(mutant), mutant, millis);
  }

  private static List<TestInfo> within(
      List<TestInfo> tests, MutationDetails mutant, Map<String, Long> millis) {
    List<String> classes =
        tests.stream()
            .map(NearestTests::classOf)
            .distinct()
            .sorted(
                Comparator.comparingInt((String test) -> distance(test, mutant))
                    .thenComparing(millis::get))
            .toList();
    Set<String> kept = new HashSet<>();
    long spent = 0;
    for (String test : classes) {
      if (kept.isEmpty() || spent + millis.get(test) <= BUDGET_MILLIS) {
        kept.add(test);
        spent += millis.get(test);
      }
    }
    return tests.stream().filter(test -> kept.contains(classOf(test))).toList();
  }

  private static String classOf(TestInfo test) {
    return TestInfo.toDefiningClassName().apply(test).asJavaName();
  }

  /** 0 for the mutated class's own test, 1 in its package, and 2 elsewhere. */
  private static int distance(String test, MutationDetails mutant) {
    String folder = mutant.getClassName().getPackage().asJavaName();
    if (test.equals(folder + "." + mutant.getFilename().replace(".java", "Test"))) {
      return 0;
    }
    return test.substring(0, test.lastIndexOf('.')).equals(folder) ? 1 : 2;
  }
}
