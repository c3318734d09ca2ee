package org.varignon.io.output;

import java.io.Closeable;
import java.io.IOException;
import java.util.UUID;
import org.varignon.model.InvalidInputException;

/** A single file that is written under a hidden name, and renamed once it is whole. */
public final class OutputFile implements Closeable {
  private final String flag;
  private final Storage target;
  private final Storage folder;
  private final boolean overwrite;

  private OutputFile(String flag, Storage target, boolean overwrite) {
    this.flag = flag;
    this.target = target;
    this.overwrite = overwrite;
    folder = target.hiddenSibling("staging-" + UUID.randomUUID());
  }

  /** Checks that the file may be written. */
  public static OutputFile open(Storage target, boolean overwrite) throws IOException {
    return open("-o", target, overwrite);
  }

  /** The same, for a file that another flag names. */
  public static OutputFile open(String flag, Storage target, boolean overwrite) throws IOException {
    OutputFile file = new OutputFile(flag, target, overwrite);
    file.checkReplaceable();
    file.folder.child(OutputFolder.CLAIM).claimFor(flag, target.parent());
    return file;
  }

  /** Where to write. */
  public Storage staging() {
    return folder.child("new");
  }

  /** Puts what was written in the file's place. */
  public synchronized void commit() throws IOException {
    checkReplaceable();
    Storage old = old();
    if (target.exists()) {
      target.moveTo(old);
    }
    try {
      staging().moveTo(target);
    } finally {
      if (old.exists() && !target.exists()) {
        old.moveTo(target);
      }
    }
  }

  /** Discards whatever was not committed. */
  @Override
  public synchronized void close() throws IOException {
    if (old().exists() && !target.exists()) {
      throw new IOException("Cannot put the old file back. It is at " + old());
    }
    folder.delete();
  }

  private Storage old() {
    return folder.child("old");
  }

  private void checkReplaceable() throws IOException {
    if (target.exists() && target.isFolder()) {
      throw new InvalidInputException(
          target + " is a folder. Give " + flag + " the name of a new file.");
    } else if (target.exists() && !overwrite) {
      throw new InvalidInputException(
          target
              + " already exists. Give "
              + flag
              + " a new file, or add --overwrite to replace it.");
    }
  }
}
