package org.varignon.job;

import org.jspecify.annotations.Nullable;
import org.varignon.model.Unit;
import org.varignon.setting.Command;

/** What a command asks about the customers. */
public sealed interface Question {
  /** The command that asks it. */
  Command command();

  /** Where the sites should go. */
  record Solve() implements Question {
    @Override
    public Command command() {
      return Command.SOLVE;
    }
  }

  /** How good the sites in a file are. */
  record Evaluate(String sites) implements Question {
    @Override
    public Command command() {
      return Command.EVALUATE;
    }
  }

  /** How many sites there should be, within a range. */
  record HowMany(int from, int to) implements Question {
    @Override
    public Command command() {
      return Command.SWEEP;
    }
  }

  /** Where sites should go that trade with each other as a file says. */
  record Linked(String links) implements Question {
    @Override
    public Command command() {
      return Command.LINK;
    }
  }

  /**
   * Which areas hold these shares of the points.
   *
   * @param unit the unit of the plane that latitudes and longitudes are projected on, if given
   */
  record Contours(double[] shares, @Nullable Unit unit) implements Question {
    @Override
    public Command command() {
      return Command.HOME_RANGE;
    }
  }
}
