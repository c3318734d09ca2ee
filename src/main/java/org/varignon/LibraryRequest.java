package org.varignon;

import java.util.function.Function;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.engine.Planner;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Space;
import org.varignon.model.ProgressListener;
import org.varignon.model.Settings;
import org.varignon.result.Outcome;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunListener;

/** What the caller asks of the planner, wherever the customers live. */
record LibraryRequest(
    Settings settings, ProgressListener listener, Function<Planner, Outcome> question) {
  CostModel costModel(Space space) {
    return CostModels.of(settings.costs(), space.dimension(), space.geographic());
  }

  Outcome answer(Blocks blocks, CostModel model) {
    return question.apply(
        new Planner(blocks, model, settings, RunListener.of(listener), Checkpoint.NONE));
  }
}
