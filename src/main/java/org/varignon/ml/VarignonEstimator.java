package org.varignon.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable$;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.varignon.SparkCustomers;
import org.varignon.Varignon;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Plan;
import org.varignon.model.Site;
import org.varignon.spark.SiteColumns;

/**
 * Places K sites so that the weighted distance from rows to their nearest site is least. It stands
 * where {@code KMeans} would, which minimises squared distance instead.
 */
public final class VarignonEstimator extends Estimator<VarignonModel>
    implements VarignonParams, MLWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;

  /** An estimator with the default parameters. */
  public VarignonEstimator() {
    this(Identifiable$.MODULE$.randomUID("varignon"));
  }

  /** An estimator with this identifier. */
  public VarignonEstimator(String uid) {
    this.uid = uid;
    Choices.setDefaults(this);
  }

  /** Reads a saved estimator. */
  public static MLReader<VarignonEstimator> read() {
    return StageFormat.reader(VarignonEstimator.class, (id, sites) -> new VarignonEstimator(id));
  }

  /** Reads the estimator saved at this path. */
  public static VarignonEstimator load(String path) {
    return read().load(path);
  }

  /** Sets {@link #k}. */
  public VarignonEstimator setK(int value) {
    return (VarignonEstimator) set(k(), value);
  }

  /** Sets {@link #seed}. */
  public VarignonEstimator setSeed(long value) {
    return (VarignonEstimator) set(seed(), value);
  }

  /** Sets {@link #featuresCol}. */
  public VarignonEstimator setFeaturesCol(String value) {
    return (VarignonEstimator) set(featuresCol(), value);
  }

  /** Sets {@link #coordinateCols}. */
  public VarignonEstimator setCoordinateCols(String... value) {
    return (VarignonEstimator) set(coordinateCols(), value.clone());
  }

  /** Sets {@link #predictionCol}. */
  public VarignonEstimator setPredictionCol(String value) {
    return (VarignonEstimator) set(predictionCol(), value);
  }

  /** Sets {@link #distanceCol}. */
  public VarignonEstimator setDistanceCol(String value) {
    return (VarignonEstimator) set(distanceCol(), value);
  }

  /** Sets {@link #weightCol}. */
  public VarignonEstimator setWeightCol(String value) {
    return (VarignonEstimator) set(weightCol(), value);
  }

  /** Sets {@link #distanceMeasure}. */
  public VarignonEstimator setDistanceMeasure(String value) {
    return (VarignonEstimator) set(distanceMeasure(), value);
  }

  /** Sets {@link #method}. */
  public VarignonEstimator setMethod(String value) {
    return (VarignonEstimator) set(method(), value);
  }

  /** Sets {@link #effort}. */
  public VarignonEstimator setEffort(String value) {
    return (VarignonEstimator) set(effort(), value);
  }

  /** Sets {@link #bound}. */
  public VarignonEstimator setBound(boolean value) {
    return (VarignonEstimator) set(bound(), value);
  }

  @Override
  public VarignonModel fit(Dataset<?> data) {
    transformSchema(data.schema());
    Plan plan = solve(customers(data));
    double[][] sites = plan.sites().stream().map(Site::coordinates).toArray(double[][]::new);
    VarignonModel model = copyValues(new VarignonModel(uid, sites), ParamMap.empty());
    return model.withSummary(new VarignonSummary(plan, model.transform(data))).setParent(this);
  }

  private Plan solve(SparkCustomers customers) {
    try {
      return Varignon.with(Choices.settings(this)).solve(customers).plan();
    } catch (Exception e) {
      // Spark wraps a refusal that comes from a column's function, and does not declare it.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InvalidInputException refusal) {
          throw refusal;
        }
      }
      throw e;
    }
  }

  private SparkCustomers customers(Dataset<?> data) {
    int dimension = dimension(data);
    if (Choices.geographic(this) && dimension != 2) {
      throw new InvalidInputException(
          "The rows have %d coordinates. For great-circle distance give latitude, then longitude."
              .formatted(dimension));
    }
    List<Column> columns = new ArrayList<>(List.of(Columns.axes(this, data.schema(), dimension)));
    Column weight =
        Columns.optional(this, weightCol()).map(SiteColumns::named).orElse(functions.lit(1));
    columns.add(weight.as("weight"));
    Dataset<Row> numbers = data.select(columns.toArray(Column[]::new));
    String[] axes = Arrays.copyOf(numbers.columns(), dimension);
    SparkCustomers customers =
        Choices.geographic(this)
            ? SparkCustomers.geographic(numbers, axes[0], axes[1])
            : SparkCustomers.cartesian(numbers, axes);
    return customers.withWeights("weight");
  }

  private int dimension(Dataset<?> data) {
    if (isSet(coordinateCols())) {
      return getOrDefault(coordinateCols()).length;
    }
    Column size = functions.size(Columns.coordinates(this, data.schema()));
    List<Row> first = data.select(size).takeAsList(1);
    if (first.isEmpty() || first.get(0).isNullAt(0) || first.get(0).getInt(0) < 1) {
      throw new InvalidInputException(
          "The Dataset is empty, or its first row has no coordinates. Give rows that have some.");
    }
    return first.get(0).getInt(0);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    Columns.optional(this, weightCol()).ifPresent(name -> Columns.requireNumbers(schema, name));
    return Columns.transformSchema(this, schema);
  }

  @Override
  public VarignonEstimator copy(ParamMap extra) {
    return copyValues(new VarignonEstimator(uid), extra);
  }

  @Override
  public MLWriter write() {
    return StageFormat.writer(this, new double[0][]);
  }

  @Override
  public String uid() {
    return uid;
  }
}
