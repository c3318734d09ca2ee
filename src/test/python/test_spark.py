import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from pyspark import TaskContext
from pyspark.sql import functions as F

import varignon
from support import NAMES, QUICK, named_places, two_towns, with_ids

pytestmark = pytest.mark.session


def frame(spark, rows):
    return spark.createDataFrame(rows.to_dict("records"))


def test_the_rows_keep_their_columns_and_types(spark):
    rows = frame(spark, two_towns()).selectExpr(
        "*",
        "7 AS id",
        "map('a', array(x)) AS `odd.name`",
        "named_struct('day', date'2026-01-01') AS nested",
        "CAST(x AS decimal(9, 2)) AS exact",
        "date'0001-01-01' AS since",
        "timestamp'1899-12-30' AS never",
        "'today' AS site",
    )
    plan = varignon.solve(
        rows.selectExpr("*", "NULL AS nothing", "array() AS none"), k=2, id_col="none", **QUICK
    )

    served = plan.assignments.orderBy("x")
    own = served.drop("nothing", "none", "site", "distance").withColumnRenamed("input_site", "site")
    assert own.dtypes == rows.dtypes
    assert own.collect() == rows.orderBy("x").collect()
    assert [row.distance for row in served.collect()] == pytest.approx([0, 3, 0, 4])


def test_rows_that_change_with_each_look_still_have_their_own_sites(spark):
    chance = "CAST(reflect('java.lang.Math', 'random') AS double)"
    rows = spark.range(0, 3000, 1, 3).selectExpr("id", f"{chance} AS x", f"{chance} AS y")
    plan = varignon.solve(rows, k=4, **QUICK)

    sites = plan.sites.selectExpr("site", "x AS site_x", "y AS site_y")
    error = F.expr("max(abs(hypot(x - site_x, y - site_y) - distance))")
    count, worst = plan.assignments.join(sites, "site").agg(F.count("*"), error).first()
    assert count == 3000
    assert worst < 1e-9


def test_no_row_passes_through_python(spark, orders, monkeypatch):
    def refuse(*arguments, **keywords):
        raise AssertionError("Rows were fetched.")

    with monkeypatch.context() as patch:
        for method in ("collect", "toPandas", "toLocalIterator", "take", "count"):
            patch.setattr(type(orders), method, refuse)
        plan = varignon.solve(orders, k=3, **QUICK)
        served, new = plan.assignments, plan.assign(orders, quiet=True)

    assert served.count() == 2000
    assert served.exceptAll(new).count() == 0


@pytest.mark.parametrize("form", ["csv", "parquet"])
def test_names_join_exactly(spark, form, tmp_path):
    sites, customers = named_places()
    folder = str(tmp_path / "plan [1]")
    plan = varignon.evaluate(
        frame(spark, customers), sites=frame(spark, sites), assignments=form, **QUICK
    )
    plan.write(folder)

    assert plan.assignments.where("site = nearest").count() == len(customers)
    for each in (plan, varignon.load(folder, spark)):
        assert sorted(row.site for row in each.sites.collect()) == sorted(NAMES)
        assert each.assignments.join(each.sites, "site").count() == len(customers)


def test_plans_and_frames_of_both_kinds_mix(spark):
    small = varignon.solve(with_ids(), k=2, **QUICK)
    rows = frame(spark, with_ids())
    large = varignon.solve(rows, previous=small, **QUICK)

    on_spark = small.assign(rows, quiet=True).orderBy("x").collect()
    in_pandas = large.assign(with_ids(), quiet=True)
    board = varignon.compare(small, large, quiet=True)

    assert [row.site for row in on_spark] == list(small.assignments.site)
    pd.testing.assert_frame_equal(in_pandas, small.assignments, check_dtype=False)
    assert board.plans.saving[1] == pytest.approx(0, abs=1e-9)
    assert large._repr_html_().startswith("<iframe")


def test_errors_and_warnings_are_those_of_pandas(spark):
    rows = frame(spark, two_towns())
    with pytest.raises(varignon.Infeasible, match=r"^Impossible") as refusal:
        varignon.solve(rows, k=2, capacity=3, quiet=True)
    assert refusal.value.proven
    with pytest.raises(varignon.InvalidInput, match="Did you mean capacity"):
        varignon.solve(rows.withColumn("x", F.raise_error("computed")), k=2, capacty=3)
    bad = rows.withColumn("weight", F.expr("if(x = 3, -1, weight)"))
    with pytest.raises(varignon.InvalidInput, match=r"customers, partition \d.*'-1"):
        varignon.solve(bad, k=2, quiet=True)
    with pytest.warns(varignon.VarignonWarning, match="(?i)left out 1"):
        plan = varignon.solve(bad, k=2, bad_rows="skip", **QUICK)
    with pytest.raises(varignon.InvalidInput, match="no table 'sweep'"):
        plan.table("sweep")


def test_closing_a_plan_deletes_its_scratch_files(spark):
    plan = varignon.solve(frame(spark, two_towns()), k=2, **QUICK)
    copy = Path(plan.summary["input"].removeprefix("file:"))
    assert copy.exists()
    assert copy.parents[1].stat().st_mode & 0o777 == 0o700
    plan.close()
    assert not copy.parent.exists()


def test_a_session_without_the_jar_is_told_the_line_that_adds_it(remote, tmp_path):
    if remote:
        pytest.skip("The server has the jar.")
    script = (
        "import varignon, pyspark\n"
        "varignon.solve(pyspark.sql.SparkSession.builder.getOrCreate().range(3), k=1)"
    )
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True
    )
    assert "VarignonError: This Spark session lacks the jar" in run.stderr
    assert '.config("spark.jars", varignon.jar())' in run.stderr


def test_a_plan_keeps_its_tables_when_its_folder_is_replaced(spark, tmp_path):
    folder = str(tmp_path / "plan")
    rows = frame(spark, two_towns())

    def longest(served):
        return served.agg(F.max("distance")).first()[0]

    first = varignon.solve(rows, k=2, output=folder, **QUICK)
    served, sites = first.assignments, first.sites
    assert longest(varignon.load(folder, spark).assignments.cache()) == pytest.approx(4)

    wider = rows.withColumn("x", rows.x * 100)
    varignon.solve(wider, k=3, output=folder, overwrite=True, **QUICK)

    assert (longest(served), sites.count()) == (pytest.approx(4), 2)
    assert longest(varignon.load(folder, spark).assignments) == pytest.approx(300)


def test_a_frame_is_computed_with_the_callers_jars_and_job_group(spark, remote):
    if remote:
        pytest.skip("Only a classic session keeps these for each thread.")
    (driver,) = Path(varignon.jar()).parent.glob("jars/sqlite-jdbc-*.jar")
    spark.sql(f"ADD JAR '{driver}'")
    group = F.udf(lambda: TaskContext.get().getLocalProperty("spark.jobGroup.id"))
    # The optimiser merges these two steps, and then looks for the class again.
    rows = spark.range(4).selectExpr("id", "'jdbc:sqlite:' || id AS url")
    rows = rows.selectExpr("id AS x", "0 AS y", "reflect('org.sqlite.JDBC', 'isValidURL', url) ok")
    spark.sparkContext.setLocalProperty("spark.jobGroup.id", "nightly")
    try:
        plan = varignon.solve(rows.withColumn("group", group()), k=2, **QUICK)
    finally:
        spark.sparkContext.setLocalProperty("spark.jobGroup.id", None)

    assert plan.assignments.select("ok", "group").distinct().collect() == [("true", "nightly")]
