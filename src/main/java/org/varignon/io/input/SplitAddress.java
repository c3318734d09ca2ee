package org.varignon.io.input;

import java.net.URI;
import org.apache.hadoop.fs.Path;

/**
 * The bytes of a file that make up one split. It goes to its task as text, which needs no
 * registration with Kryo.
 *
 * @param index the split's place in the input
 */
record SplitAddress(int index, InputFile file, long start, long end) {
  /** The label comes last, since only it may hold a blank. */
  String toText() {
    String numbers = index + " " + start + " " + end + " " + file.length();
    return numbers + " " + file.path().toUri() + " " + file.label();
  }

  static SplitAddress parse(String text) {
    String[] fields = text.split(" ", 6);
    return new SplitAddress(
        Integer.parseInt(fields[0]),
        new InputFile(new Path(URI.create(fields[4])), Long.parseLong(fields[3]), fields[5]),
        Long.parseLong(fields[1]),
        Long.parseLong(fields[2]));
  }
}
