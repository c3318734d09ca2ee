package org.varignon.io.output;

import static org.varignon.io.output.OutputFolder.CLAIM;
import static org.varignon.io.output.OutputFolder.SUCCESS;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.varignon.model.InvalidInputException;

/**
 * Puts a new folder in the place of an old one, so that a kill at any moment loses neither.
 *
 * <p>An object store renames a folder by copying and deleting one file after another, and a kill
 * leaves it in two halves. So {@code _SUCCESS} is deleted before a folder moves, and written once
 * it has arrived: a folder that has it is whole. Two hidden files tell the next run which move was
 * cut short.
 */
final class FolderSwap {
  private final Storage target;
  private final Storage previous;
  private final Contents contents;

  /**
   * While this exists, the old folder's files may be divided between its place and {@code
   * previous}. It is empty if that folder had no {@code _SUCCESS}.
   */
  private final Storage leaving;

  /**
   * While this exists, what is at the target without {@code _SUCCESS} is part of the new folder.
   */
  private final Storage arriving;

  FolderSwap(Storage target, Contents contents) {
    this.target = target;
    this.contents = contents;
    previous = target.hiddenSibling("previous");
    leaving = target.hiddenSibling("leaving");
    arriving = target.hiddenSibling("arriving");
  }

  /** Moves a folder to the target. If that fails, the old one is put back. */
  void bringIn(Storage staging) throws IOException {
    try {
      if (target.exists()) {
        boolean whole = isWhole(target);
        startToMove(target, whole);
        target.moveTo(previous);
        markIf(whole, previous);
      }
      arriving.writer().close();
      staging.moveTo(target);
      markIf(true, target);
    } finally {
      recover();
    }
  }

  /** Undoes a swap that did not reach {@code _SUCCESS}, or finishes one that did. */
  void recover() throws IOException {
    if (isWhole(target)) {
      target.child(CLAIM).delete();
    } else {
      discardNewFolder();
      restoreOldFolder();
    }
    arriving.delete();
    previous.child(SUCCESS).delete();
    previous.delete();
    leaving.delete();
  }

  private void discardNewFolder() throws IOException {
    boolean marked = target.child(CLAIM).exists();
    if (target.exists() && (marked || arriving.exists())) {
      if (!marked && !contents.foreignIn(target).isEmpty()) {
        throw inTheWay();
      }
      arriving.writer().close();
      target.delete();
    }
    arriving.delete();
  }

  private void restoreOldFolder() throws IOException {
    if (isWhole(previous)) {
      if (target.exists()) {
        throw inTheWay();
      }
      startToMove(previous, true);
    }
    if (leaving.exists()) {
      if (previous.exists()) {
        merge(previous, target);
      }
      boolean wasWhole = leaving.files().getFileStatus(leaving.path()).getLen() > 0;
      markIf(wasWhole && target.exists(), target);
    }
  }

  private void startToMove(Storage old, boolean whole) throws IOException {
    try (Writer note = leaving.writer()) {
      note.write(whole ? SUCCESS : "");
    }
    old.child(SUCCESS).delete();
  }

  /** A file in both halves was copied and not yet deleted, so the two are the same. */
  private static void merge(Storage from, Storage into) throws IOException {
    if (!into.exists()) {
      from.moveTo(into);
      return;
    }
    for (String name : from.isFolder() ? from.names() : List.<String>of()) {
      merge(from.child(name), into.child(name));
    }
  }

  private static boolean isWhole(Storage folder) throws IOException {
    return folder.child(SUCCESS).exists();
  }

  private static void markIf(boolean whole, Storage folder) throws IOException {
    if (whole) {
      folder.child(SUCCESS).writer().close();
    }
  }

  private InvalidInputException inTheWay() {
    return new InvalidInputException(
        "An interrupted run left its old output in %s, and %s is in the way. Move one of them."
            .formatted(previous, target));
  }
}
