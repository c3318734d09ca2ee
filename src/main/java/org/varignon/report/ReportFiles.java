package org.varignon.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** The page and the map layers of a folder. */
public interface ReportFiles {
  /** The names of its files. */
  List<String> fileNames();

  /** Writes one of them to a writer that encodes UTF-8, and leaves it open. */
  void write(String name, Writer out) throws IOException;
}
