import geopandas
import pytest
import shapely

import varignon
from support import QUICK, two_towns


def in_utm():
    rows = two_towns()
    points = geopandas.points_from_xy(500_000 + 1000 * rows.x, 5_000_000 + rows.y, crs=32632)
    return geopandas.GeoDataFrame(rows[["weight"]], geometry=points)


@pytest.mark.parametrize("crs", [32632, 4326, 4230])
def test_the_sites_are_points_in_the_customers_reference_system(crs):
    shops = in_utm().to_crs(crs)
    plan = varignon.solve(shops, k=2, **QUICK)

    assert plan.sites.crs == plan.assignments.crs == shops.crs
    assert sorted(plan.sites.to_crs(32632).geometry.x) == pytest.approx([500e3, 600e3], abs=0.1)


def test_sites_from_named_columns_of_degrees_are_still_in_the_geometrys_system():
    degrees = in_utm().geometry.to_crs(4326)
    shops = in_utm().assign(north=degrees.y, east=degrees.x)
    plan = varignon.solve(shops, k=2, lat_col="north", lon_col="east", **QUICK)

    assert sorted(plan.sites.geometry.x) == pytest.approx([500e3, 600e3], abs=0.1)


def test_zones_in_another_reference_system_keep_sites_out():
    circle = shapely.Point(500_000, 5_000_000).buffer(1000)
    park = geopandas.GeoDataFrame(geometry=[circle], crs=32632).to_crs(4326).geometry

    plan = varignon.solve(in_utm(), k=2, forbidden=park, **QUICK)

    # The heavy customer at the centre pulls its site onto the polygon's edge.
    assert plan.sites.distance(circle.boundary).min() < 0.1


def test_the_geometry_outranks_columns_that_are_left_from_another_system():
    plan = varignon.solve(in_utm().to_crs(3035), k=2, **QUICK)
    stale = in_utm().assign(x=0.0, y=0.0)

    for sites in (plan, plan.sites, plan.sites.to_crs(4326)):
        priced = varignon.evaluate(stale, sites=sites, **QUICK)
        assert list(priced.assignments["distance"]) == pytest.approx([0, 3000, 0, 4000], abs=1)


def test_a_geometry_in_a_plain_frame_is_only_a_column():
    rows = two_towns().assign(shape=in_utm().geometry.array)
    assert varignon.solve(rows, k=2, **QUICK).summary["cost"] == pytest.approx(7)
