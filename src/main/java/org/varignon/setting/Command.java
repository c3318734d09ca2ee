package org.varignon.setting;

import java.util.List;

/** What a run is asked to do. */
public enum Command {
  /** Place K sites. */
  SOLVE,
  /** Price sites that the user brings. */
  EVALUATE,
  /** Make a plan for each K of a range. */
  SWEEP,
  /** Place sites that trade with each other. */
  LINK,
  /** Find centres of activity. */
  HOME_RANGE,
  /** Send customers to the sites of an earlier plan. */
  ASSIGN,
  /** Set stored plans side by side. */
  COMPARE,
  /** Write synthetic customers. */
  GENERATE,
  /** Make a network file from OpenStreetMap. */
  ROADS;

  /** The commands that read customers and write a plan. */
  static Command[] planning() {
    return new Command[] {SOLVE, EVALUATE, SWEEP, LINK, HOME_RANGE};
  }

  /** The commands that read customers and write a folder. */
  static Command[] reading() {
    return new Command[] {SOLVE, EVALUATE, SWEEP, LINK, HOME_RANGE, ASSIGN};
  }

  /** Whether it reads customers and writes a folder. */
  public boolean readsCustomers() {
    return List.of(reading()).contains(this);
  }

  /** Its name as the user types it. */
  public String spelling() {
    return Syntax.spelling(this);
  }

  /** The sentence that points to its help. */
  public String seeHelp() {
    return "See 'varignon " + spelling() + " --help'.";
  }
}
