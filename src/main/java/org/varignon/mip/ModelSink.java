package org.varignon.mip;

import java.io.IOException;

/** Where the text of a run's exact model goes. */
public interface ModelSink {
  /** Text that is too long to hold in memory. */
  interface Text {
    /** Appends all of it. */
    void appendTo(Appendable out) throws IOException;
  }

  /** Stores the whole text, or none of it. */
  void write(Text text) throws IOException;
}
