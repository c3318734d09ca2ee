package org.varignon.ml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.jspecify.annotations.Nullable;
import org.varignon.model.InvalidInputException;

/**
 * A saved estimator or model: the one line of JSON in which spark.ml looks for a stage's class and
 * parameters, with a format version and the sites added. It is the same on every Spark.
 */
final class StageFormat {
  private static final int VERSION = 1;
  private static final String FILE = "metadata/part-00000";
  private static final ObjectMapper JSON = new ObjectMapper();

  private StageFormat() {}

  static MLWriter writer(VarignonParams stage, double[][] sites) {
    return new MLWriter() {
      @Override
      public void saveImpl(String path) {
        Path file = new Path(path, FILE);
        try (OutputStream out = fileSystem(file, sc()).create(file, false)) {
          out.write(JSON.writeValueAsBytes(encode(stage, sites, sc().version())));
          out.write('\n');
        } catch (IOException e) {
          throw new UncheckedIOException("Cannot save to " + path + ".", e);
        }
      }
    };
  }

  /** Reads stages of a type; {@code create} makes one from its identifier and its sites. */
  static <T extends VarignonParams> MLReader<T> reader(
      Class<T> type, BiFunction<String, double[][], T> create) {
    return new MLReader<>() {
      @Override
      public T load(String path) {
        Path file = new Path(path, FILE);
        try (InputStream in = fileSystem(file, sc()).open(file)) {
          JsonNode saved = JSON.readTree(in);
          check(saved, type, path);
          double[][] sites = JSON.treeToValue(saved.required("sites"), double[][].class);
          if (type == VarignonModel.class && !areSites(sites)) {
            throw new InvalidInputException(
                path + " holds no sites, or sites of unequal lengths. Save the model again.");
          }
          return withParams(create.apply(saved.required("uid").asText(), sites), saved);
        } catch (IOException e) {
          throw new UncheckedIOException(
              "Cannot read a " + type.getSimpleName() + " from " + path + ".", e);
        }
      }
    };
  }

  private static FileSystem fileSystem(Path file, SparkContext spark) throws IOException {
    return file.getFileSystem(spark.hadoopConfiguration());
  }

  private static ObjectNode encode(VarignonParams stage, double[][] sites, String sparkVersion)
      throws IOException {
    ObjectNode saved =
        JSON.createObjectNode()
            .put("class", stage.getClass().getName())
            .put("formatVersion", VERSION)
            .put("timestamp", System.currentTimeMillis())
            .put("sparkVersion", sparkVersion)
            .put("uid", stage.uid());
    ObjectNode given = saved.putObject("paramMap");
    ObjectNode defaults = saved.putObject("defaultParamMap");
    for (Param<?> any : stage.params()) {
      Param<Object> param = stage.getParam(any.name());
      if (stage.isDefined(param)) {
        JsonNode value = JSON.readTree(param.jsonEncode(stage.getOrDefault(param)));
        (stage.isSet(param) ? given : defaults).set(param.name(), value);
      }
    }
    return saved.set("sites", JSON.valueToTree(sites));
  }

  private static void check(JsonNode saved, Class<?> type, String path) {
    String found = saved.path("class").asText();
    if (!found.equals(type.getName())) {
      throw new InvalidInputException(
          "%s holds a '%s', not a %s. Load it with its own class."
              .formatted(path, found, type.getSimpleName()));
    }
    if (saved.path("formatVersion").asInt() != VERSION) {
      throw new InvalidInputException(
          "%s has format version %s, and this Varignon reads version %d. Use a newer Varignon."
              .formatted(path, saved.path("formatVersion"), VERSION));
    }
  }

  private static boolean areSites(double @Nullable [][] sites) {
    return sites != null
        && sites.length > 0
        && Arrays.stream(sites).allMatch(site -> site != null && site.length == sites[0].length);
  }

  private static <T extends VarignonParams> T withParams(T stage, JsonNode saved) {
    for (String section : new String[] {"defaultParamMap", "paramMap"}) {
      JsonNode values = saved.required(section);
      for (var names = values.fieldNames(); names.hasNext(); ) {
        Param<Object> param = stage.getParam(names.next());
        Object value = param.jsonDecode(values.get(param.name()).toString());
        if (section.equals("paramMap")) {
          stage.set(param, value);
        } else {
          stage.setDefault(param, value);
        }
      }
    }
    return stage;
  }
}
