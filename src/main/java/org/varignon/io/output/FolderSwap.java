package org.varignon.io.output;

import static org.varignon.io.output.OutputFolder.CLAIM;
import static org.varignon.io.output.OutputFolder.SUCCESS;

import java.io.IOException;
import java.util.List;
import org.varignon.model.InvalidInputException;

/**
 * Puts a new folder in the place of an old one, so that a kill at any moment loses neither.
 *
 * <p>An object store renames a folder by copying and deleting one file after another, and a kill
 * leaves it in two halves. So {@code _SUCCESS} is deleted before a folder moves, and written once
 * it has arrived: a folder that has it is whole. Two hidden manifests tell the next run which move
 * was cut short, and which files belong to it. It touches no others.
 */
final class FolderSwap {
  private final Storage target;
  private final Storage previous;
  private final Contents contents;

  /**
   * While this exists, the old folder's files may be divided between its place and {@code
   * previous}.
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
        startToMove(target);
        target.moveTo(previous);
        if (whole) {
          previous.child(SUCCESS).writer().close();
        }
      }
      Manifest staged = Manifest.of(staging);
      staged.write(arriving);
      staging.moveTo(target);
      if (!Manifest.of(target).includes(staged)) {
        throw new IOException("Another run began to write " + target + " meanwhile");
      }
      target.child(CLAIM).touch();
      // A rename, so that it fails if another run has discarded the folder.
      target.child(CLAIM).moveTo(target.child(SUCCESS));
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
    leaving.delete();
    previous.child(SUCCESS).delete();
    previous.delete();
  }

  private void discardNewFolder() throws IOException {
    if (arriving.exists()) {
      checkHoldsOnly(Manifest.read(arriving));
    } else if (!target.child(CLAIM).exists()) {
      return;
    } else if (contents.foreignIn(target).equals(List.of(CLAIM))) {
      // Release 1.0 wrote no manifest.
      Manifest.of(target).write(arriving);
    } else {
      throw inTheWay();
    }
    target.child(CLAIM).delete();
    target.delete();
    arriving.delete();
  }

  private void restoreOldFolder() throws IOException {
    if (isWhole(previous)) {
      if (target.exists()) {
        throw inTheWay();
      }
      startToMove(previous);
    }
    if (leaving.exists()) {
      Manifest old = Manifest.read(leaving);
      if (previous.exists()) {
        checkHoldsOnly(old);
        merge(previous, target);
      }
      if (old.lacksOnlySuccessIn(Manifest.of(target))) {
        target.child(SUCCESS).writer().close();
      }
    }
  }

  private void checkHoldsOnly(Manifest expected) throws IOException {
    if (!expected.includes(Manifest.of(target))) {
      throw inTheWay();
    }
  }

  private void startToMove(Storage old) throws IOException {
    Manifest.of(old).write(leaving);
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

  private InvalidInputException inTheWay() throws IOException {
    if (!previous.exists()) {
      return new InvalidInputException(
          "A run that was writing %s was interrupted, and other files are there now. Move that folder, or give -o a new one."
              .formatted(target));
    }
    return new InvalidInputException(
        "An interrupted run left its old output in %s, and %s is in the way. Move one of them."
            .formatted(previous, target));
  }
}
