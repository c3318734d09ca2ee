package org.varignon.io.output;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * A local disk that behaves like S3A. It renames by copying files and deleting them, one at a time
 * and in any order, and throws if the new name is taken. It can die after a number of such steps.
 */
public final class ObjectStore extends RawLocalFileSystem {
  private final Random random;
  private int stepsLeft;

  public ObjectStore() throws IOException {
    this(Integer.MAX_VALUE);
  }

  ObjectStore(int steps) throws IOException {
    stepsLeft = steps;
    random = new Random(steps);
    initialize(URI.create("file:///"), new Configuration(false));
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  protected OutputStream createOutputStreamWithMode(Path path, boolean append, FsPermission mode)
      throws IOException {
    step();
    return super.createOutputStreamWithMode(path, append, mode);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (exists(to)) {
      throw new FileAlreadyExistsException(to + " exists");
    }
    var source = pathToFile(from).toPath();
    var target = pathToFile(to).toPath();
    if (Files.isDirectory(source)) {
      step();
      Files.createDirectories(target);
    }
    for (File file : filesIn(from)) {
      step();
      var copy = target.resolve(source.relativize(file.toPath()));
      Files.createDirectories(copy.getParent());
      Files.copy(file.toPath(), copy);
      if (random.nextBoolean()) {
        step();
        Files.delete(file.toPath());
      }
    }
    delete(from, true);
    return true;
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    for (File file : exists(path) ? filesIn(path) : List.<File>of()) {
      step();
      Files.delete(file.toPath());
    }
    step();
    return super.delete(path, recursive);
  }

  private List<File> filesIn(Path path) throws IOException {
    try (Stream<java.nio.file.Path> all = Files.walk(pathToFile(path).toPath())) {
      List<File> files =
          new ArrayList<>(
              all.map(java.nio.file.Path::toFile).filter(File::isFile).sorted().toList());
      Collections.shuffle(files, random);
      return files;
    }
  }

  private void step() {
    if (stepsLeft-- <= 0) {
      throw new IllegalStateException("dead");
    }
  }
}
