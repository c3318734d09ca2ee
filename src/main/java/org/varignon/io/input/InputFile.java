package org.varignon.io.input;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.varignon.io.input.format.FileRange;

/**
 * One file of an input.
 *
 * @param path fully qualified
 * @param label its name in messages: as the user typed it, if the user named this very file
 */
record InputFile(Path path, long length, String label) {
  FileRange whole(Configuration conf) {
    return new FileRange(path, 0, length, length, conf);
  }
}
