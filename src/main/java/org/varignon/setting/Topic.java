package org.varignon.setting;

import java.util.ArrayList;
import java.util.List;

/** Settings under one heading of the help. They share its commands and role, unless they say so. */
public final class Topic {
  private final String heading;
  private final Role role;
  private final Command[] commands;
  private final List<Setting<?>> settings = new ArrayList<>();

  /** Creates a topic. An empty heading stands for a command's own flags, which come first. */
  Topic(String heading, Role role, Command... commands) {
    this.heading = heading;
    this.role = role;
    this.commands = commands;
  }

  /** Declares a setting that takes a value, which help calls {@code label}. */
  <T> Setting<T> declare(String flag, String label, Syntax<T> syntax, String help) {
    Setting<T> setting = new Setting<>(flag, label, syntax, help).role(role).commands(commands);
    settings.add(setting);
    return setting;
  }

  /** Declares a setting that is off unless its flag is given. */
  Setting<Boolean> declareSwitch(String flag, String help) {
    return declare(flag, "", Syntax.SWITCH, help).byDefault(false);
  }

  /** Its heading. */
  public String heading() {
    return heading;
  }

  /** Its settings, in order of declaration. */
  public List<Setting<?>> settings() {
    return List.copyOf(settings);
  }
}
