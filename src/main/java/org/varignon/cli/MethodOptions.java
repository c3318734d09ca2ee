package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import org.varignon.model.Method;
import org.varignon.model.Settings;
import picocli.CommandLine.Option;

/** The flags that choose how sites are placed. */
final class MethodOptions {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      converter = Methods.class,
      completionCandidates = Methods.class,
      description = "One of ${COMPLETION-CANDIDATES}. The default, auto, finds the cheapest plans.")
  private @Nullable Method method;

  @Option(names = "--nu", paramLabel = "V", description = "First exponent of weiszfeld. Default 5.")
  private @Nullable Double nu;

  @Option(
      names = "--nu-step",
      paramLabel = "V",
      description = "What each iteration adds to that exponent. Default 0.5.")
  private @Nullable Double nuStep;

  Settings applyTo(Settings settings) {
    return new Given<>(settings)
        .with(method, Settings::withMethod)
        .with(nu, Settings::withNu)
        .with(nuStep, Settings::withNuStep)
        .value();
  }

  static final class Methods extends Values.Choice<Method> {
    Methods() {
      super(Method.values());
    }
  }
}
