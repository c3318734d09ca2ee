package org.varignon.io.input.columns;

/** What a file in the shapes of a cost matrix is read for. */
public enum MatrixUse {
  /** The lengths or costs of trips. */
  TRIPS("--cost-matrix", "--matrix-cols", "SITE,CUSTOMER,COST"),

  /** Money, so that a column of miles beside it is never taken for it. */
  RATES("--rates", "--rates-cols", "SITE,CUSTOMER,RATE");

  /** The flag that names the file. */
  public final String flag;

  /** The flag that names the columns of a file with a row for each pair. */
  public final String columnsFlag;

  /** That flag with its values, as the help shows it. */
  public final String columnsUsage;

  MatrixUse(String flag, String columnsFlag, String values) {
    this.flag = flag;
    this.columnsFlag = columnsFlag;
    columnsUsage = columnsFlag + " " + values;
  }
}
