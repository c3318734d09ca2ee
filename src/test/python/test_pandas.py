import datetime
import json
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import varignon
from support import NAMES, PROJECT, QUICK, SAMPLES, command_line, named_places, two_towns, with_ids


def test_the_rows_keep_their_columns_types_and_index():
    rows = two_towns().assign(
        id=[7, 7, 7, 8],
        day=pd.to_datetime(["2026-01-01"] * 4).tz_localize("Europe/Berlin"),
        kind=pd.Categorical(list("abab")),
        mixed=[1, "two", None, 4.5],
        basket=[[1], [], [2, 3], None],
        nothing=None,
        band=pd.cut([1, 2, 3, 4], 2),
        seldom=pd.arrays.SparseArray([0, 0, 1, 0]),
        extras=[{}] * 4,
        number=1j,
    )
    rows.index = ["d", "c", "c", "a"]
    rows.attrs["loaded"] = datetime.date(2026, 1, 1)
    before = rows.copy()

    served = varignon.solve(rows, k=2, **QUICK).assignments

    pd.testing.assert_frame_equal(served.drop(columns=["site", "distance"]), before)
    pd.testing.assert_frame_equal(rows, before)
    assert list(served.distance) == pytest.approx([0, 3, 0, 4])


def test_a_later_change_to_the_frame_does_not_reach_the_plan():
    rows = two_towns()
    plan = varignon.solve(rows, k=2, **QUICK)
    rows.loc[0, "x"] = 55
    assert plan.assignments.x[0] == 0


@pytest.mark.parametrize("form", ["csv", "parquet"])
def test_names_join_exactly(form, tmp_path):
    sites, customers = named_places()
    plan = varignon.evaluate(customers, sites=sites, assignments=form, **QUICK)
    plan.write(tmp_path / "plan [1]")

    assert list(plan.assignments.site) == list(customers.nearest)
    for each in (plan, varignon.load(tmp_path / "plan [1]")):
        assert sorted(each.sites.site) == sorted(NAMES)
        assert len(each.assignments.merge(each.sites, on="site")) == len(customers)


def test_a_column_named_like_an_added_one_makes_way():
    rows = two_towns().assign(site=list("abcd"), input_site=1, Distance=9)
    served = varignon.solve(rows, k=2, keep_cols=["site"], **QUICK).assignments
    assert list(served.columns[3:]) == [
        *("input_input_site", "input_site", "input_Distance", "site", "distance")
    ]
    assert list(served.input_input_site) == list("abcd")


def test_a_split_customer_has_a_row_for_each_part():
    rows = two_towns().rename(columns={"weight": "demand"}).assign(demand=[15, 1, 3, 1])
    sites = pd.DataFrame({"name": ["a", "b"], "x": [0, 100], "y": 0})

    served = varignon.evaluate(rows, sites=sites, capacity=10, split=True, **QUICK).assignments

    assert len(served.loc[[0]]) == 2
    assert list(served.groupby(level=0).weight.sum()) == pytest.approx(list(rows.demand))
    assert list(served.groupby("site").weight.sum()) == pytest.approx([10, 10])


def test_scenarios_and_groups_add_their_columns():
    rows = two_towns().rename(columns={"weight": "low"}).assign(high=20, region=list("wwee"))
    futures = varignon.solve(rows, k=2, scenarios={"low": 0.5, "high": 0.5}, **QUICK)
    groups = varignon.solve(rows, k=1, weight_col="low", group_by="region", **QUICK)

    low = futures.assignments.query("scenario == 'low'")
    assert list(low.weight) == list(rows.low)
    assert len(futures.assignments) == 2 * len(rows)
    assert list(groups.assignments.group) == list(rows.region)
    assert list(groups.table("groups").k) == [1, 1]


def test_order_lines_become_customers_and_bad_rows_are_listed():
    rows = two_towns().assign(id=list("aabb"), x=[0, 0, 100, 100])
    summed = varignon.solve(rows, k=2, sum_by_id=True, **QUICK).assignments
    assert dict(summed.weight) == {0: 11, 2: 11}

    with pytest.warns(varignon.VarignonWarning, match="(?i)left out 1") as said:
        plan = varignon.solve(rows.assign(x=[0, None, 100, 104]), k=2, bad_rows="skip", **QUICK)
    assert said[0].filename == __file__
    assert list(plan.assignments.index) == [0, 2, 3]
    assert list(plan.table("rejected").line) == [2]


def test_a_named_index_gives_the_ids(tmp_path):
    rows = two_towns().assign(id=list("wxyz")).set_index("id")
    varignon.solve(rows, k=2, output=tmp_path / "plan", **QUICK)
    assert list(varignon.load(tmp_path / "plan").assignments.id) == list("wxyz")


def test_values_of_every_kind_become_flags(tmp_path):
    (tmp_path / "flags").write_text("seed = 5\nk = 1\nkeep-cols = x\n")
    plan = varignon.solve(
        two_towns(),
        k=np.int64(2),
        capacity=np.float64(1e22),
        service=["50%@1", "100%@5"],
        time_limit=datetime.timedelta(minutes=2),
        membership=False,
        no_report=np.True_,
        min_load=None,
        open=[],
        config=tmp_path / "flags",
        **QUICK,
    )
    line = plan.summary["command_line"]
    for flags in ("-k 2", "--service 50%@1,100%@5", "--time-limit 120.0", "--seed 5"):
        assert flags in line
    assert "--membership" not in line
    assert plan._repr_html_() is None
    assert "input_x" in plan.table("assignments")
    assert list(plan.assignments) == ["x", "y", "weight", "site", "distance"]


def test_a_plan_serves_as_a_start_and_assigns_new_customers():
    plan = varignon.solve(with_ids(), k=2, **QUICK)
    east = plan.assignments.site[2]

    again = varignon.solve(with_ids(), previous=plan, **QUICK)
    priced = varignon.evaluate(two_towns(), sites=plan, **QUICK)
    new = plan.assign(pd.DataFrame({"x": [99], "y": [0], "note": ["new"]}), quiet=True)

    assert list(again.assignments.previous_site) == list(plan.assignments.site)
    assert priced.summary["cost"] == pytest.approx(7)
    assert new.to_dict("records") == [
        {"x": 99, "y": 0, "note": "new", "site": east, "distance": pytest.approx(1)}
    ]


def test_plans_are_comparable_only_with_equal_tariffs(tmp_path):
    def with_rate(k, rate):
        sites = two_towns()[["x", "y"]]
        tariff = pd.DataFrame({"up_to": [500], "base": [0], "rate": [rate]})
        return varignon.solve(two_towns(), k=k, candidates=sites, tariff=tariff, **QUICK)

    one = with_rate(1, 2)
    board = varignon.compare(one, with_rate(4, 2), names=["one", "=four"], quiet=True)
    with pytest.warns(varignon.VarignonWarning, match="tariff"):
        unlike = varignon.compare(one, with_rate(4, 3), quiet=True)
    board.write(tmp_path / "board")

    assert list(board.plans.plan) == ["one", "=four"]
    assert board.plans.saving[1] == pytest.approx(one.summary["total_cost"])
    assert (
        board.plans.select_dtypes(exclude="number")
        .columns.isin(["plan", "unit", "not_comparable", "folder"])
        .all()
    )
    assert pd.isna(unlike.plans.saving[1])
    assert (tmp_path / "board/comparison.xlsx").exists()
    with pytest.raises(varignon.InvalidInput, match="holds a comparison"):
        varignon.load(tmp_path / "board")


def test_errors_have_the_command_lines_messages(tmp_path):
    two_towns().to_csv(tmp_path / "in.csv", index=False)
    printed = command_line("solve", "in.csv", "-k", 2, "--capacity", 3, "-o", "x", cwd=tmp_path)

    with pytest.raises(varignon.Infeasible) as refusal:
        varignon.solve(two_towns(), k=2, capacity=3, quiet=True)

    assert refusal.value.proven
    assert printed.returncode == 3
    assert f"Error: {refusal.value}" in printed.stderr


@pytest.mark.parametrize(
    ("rows", "keywords", "message"),
    [
        (two_towns(), {"k": 2, "capacty": 5}, "Did you mean capacity"),
        (two_towns(), {"k": 2.5}, "not a whole number"),
        (two_towns(), {"k": two_towns()}, "k takes no DataFrame"),
        (two_towns().assign(weight=-1), {"k": 2}, r"(?s)^customers.*'-1"),
        (two_towns().iloc[:0], {"k": 2}, "^customers"),
        (two_towns()[["x", "y", "y"]], {"k": 2}, "2 columns named 'y'"),
        ([[0, 0]], {"k": 1}, "customers is a list. Give a path"),
        (two_towns(), {"candidates": [(0, 0)]}, "candidates is a list"),
        (two_towns(), {"weightcol": "w"}, "Did you mean weight_col"),
        (two_towns(), {"k": 1, "id_col": "w"}, r"'weight'\.$"),
    ],
)
def test_bad_input_is_refused_by_name(rows, keywords, message):
    with pytest.raises(varignon.InvalidInput, match=message):
        varignon.solve(rows, quiet=True, **keywords)


def test_writing_never_replaces_a_folder_unasked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    one = varignon.solve(two_towns(), k=1, output="plan", **QUICK)
    two = varignon.solve(two_towns(), k=2, **QUICK)

    with pytest.raises(varignon.InvalidInput, match="already exists"):
        two.write("plan")
    two.write("plan", overwrite=True)

    assert json.loads((tmp_path / "plan/summary.json").read_text())["k"] == 2
    with pytest.raises(varignon.InvalidInput, match="has been replaced"):
        one.table("assignments")


@pytest.mark.parametrize(
    "folder",
    sorted(file.parent for file in PROJECT.glob("src/test/resources/stored/plan-*/*/summary.json")),
    ids=lambda folder: f"{folder.parent.name}/{folder.name}",
)
def test_the_plans_of_earlier_releases_load(folder):
    plan = varignon.load(folder)
    assert list(plan.sites.site) == [site["site"] for site in plan.summary["sites"]]
    served = plan.summary["total_demand"] - plan.summary.get("unserved_demand", 0)
    assert plan.sites.demand.sum() == pytest.approx(served)
    assert f"{plan.summary['k']} sites" in repr(plan)


def test_calls_from_several_threads_do_not_mix():
    with ThreadPoolExecutor(2) as pool:
        plans = pool.map(lambda k: varignon.solve(two_towns(), k=k, **QUICK), [1, 2, 3, 4])
    assert [len(plan.sites) for plan in plans] == [1, 2, 3, 4]


def test_help_lists_every_flag_of_the_command_line():
    lines = command_line("solve", "--help").stdout.splitlines()
    flags = {line.split("--")[1].split("=")[0].split()[0] for line in lines if line[6:8] == "--"}
    assert len(flags) > 50
    for flag in flags - {"help"}:
        assert f"    {flag.replace('-', '_')}=" in varignon.solve.__doc__


def test_a_path_gives_the_same_plan_as_its_frame(customers):
    from_file = varignon.solve(SAMPLES / "customers.csv", k=3, **QUICK)
    from_frame = varignon.solve(customers, k=3, **QUICK)
    pd.testing.assert_frame_equal(from_file.sites, from_frame.sites)
    assert list(from_file.assignments.distance) == list(from_frame.assignments.distance)


def test_months_are_scenarios_by_their_names():
    rows = two_towns().assign(month=pd.PeriodIndex(["2020-01", "2020-02"] * 2, freq="M"))
    plan = varignon.solve(rows, k=2, scenario_col="month", **QUICK)
    assert list(plan.assignments.scenario) == list(rows.month.astype(str))


def test_the_result_of_a_groupby_is_read_with_its_levels():
    lines = with_ids().rename(columns={"id": "site"})
    rows = lines.groupby("site").agg({"x": ["mean"], "y": ["mean"], "weight": ["sum"]})
    served = varignon.solve(rows, k=2, **QUICK).assignments
    assert list(served["distance"]) == pytest.approx([0, 3, 0, 4])
    assert served.index.name == "input_site"


def test_the_cost_of_change_is_a_number_and_a_change_is_text():
    today = varignon.evaluate(two_towns(), sites=two_towns()[["x", "y"]].iloc[[1, 3]], **QUICK)
    moved = varignon.solve(two_towns(), k=2, start=today, move_cost=1, **QUICK)
    assert list(moved.table("changes").change) == ["moves", "moves"]
    paid = varignon.compare(today, moved, quiet=True).plans.change.sum()
    assert paid == pytest.approx(moved.summary["costs"]["change"])


def test_a_tilde_is_the_home_folder(tmp_path, monkeypatch):
    plan = varignon.solve(two_towns(), k=2, **QUICK)
    monkeypatch.setenv("HOME", str(tmp_path))
    plan.write("~/plan")
    assert (tmp_path / "plan/_SUCCESS").exists()
