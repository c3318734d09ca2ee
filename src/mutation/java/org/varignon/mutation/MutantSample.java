package org.varignon.mutation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.pitest.bytecode.analysis.ClassTree;
import org.pitest.mutationtest.build.InterceptorParameters;
import org.pitest.mutationtest.build.InterceptorType;
import org.pitest.mutationtest.build.MutationInterceptor;
import org.pitest.mutationtest.build.MutationInterceptorFactory;
import org.pitest.mutationtest.commandline.MutationCoverageReport;
import org.pitest.mutationtest.engine.Mutater;
import org.pitest.mutationtest.engine.MutationDetails;
import org.pitest.mutationtest.engine.MutationIdentifier;
import org.pitest.plugin.Feature;

/**
 * Runs PIT on a seeded random sample of its mutants, for all of them would take days. A first run,
 * with no tests, lists the mutants; the second keeps only the sample.
 */
public final class MutantSample implements MutationInterceptorFactory {
  private static final Set<MutationIdentifier> LISTED = new TreeSet<>();
  private static final Set<MutationIdentifier> DRAWN = new HashSet<>();

  /** Takes the size of the sample, its seed, the tests to run, and then PIT's own arguments. */
  public static void main(String[] arguments) {
    List<String> pit = List.of(arguments).subList(3, arguments.length);
    run(pit, "none");
    List<MutationIdentifier> all = new ArrayList<>(LISTED);
    Collections.shuffle(all, new Random(Long.parseLong(arguments[1])));
    DRAWN.addAll(all.subList(0, Math.min(all.size(), Integer.parseInt(arguments[0]))));
    System.out.printf(
        "Drew %d of %d mutants with seed %s.%n", DRAWN.size(), all.size(), arguments[1]);
    run(pit, arguments[2]);
  }

  private static void run(List<String> pit, String tests) {
    MutationCoverageReport.main(
        Stream.concat(pit.stream(), Stream.of("--targetTests", tests)).toArray(String[]::new));
  }

  @Override
  public String description() {
    return "Keeps a random sample of the mutants";
  }

  @Override
  public Feature provides() {
    return Feature.named("sample").withOnByDefault(true).withDescription(description());
  }

  @Override
  public MutationInterceptor createInterceptor(InterceptorParameters parameters) {
    return new Sampler();
  }

  private static final class Sampler implements MutationInterceptor {
    /** The last stage, so that PIT's own filters have dropped what the compiler generated. */
    @Override
    public InterceptorType type() {
      return InterceptorType.REPORT;
    }

    @Override
    public Collection<MutationDetails> intercept(
        Collection<MutationDetails> mutants, Mutater mutater) {
      mutants.forEach(mutant -> LISTED.add(mutant.getId()));
      return mutants.stream().filter(mutant -> DRAWN.contains(mutant.getId())).toList();
    }

    @Override
    public void begin(ClassTree type) {}

    @Override
    public void end() {}
  }
}
