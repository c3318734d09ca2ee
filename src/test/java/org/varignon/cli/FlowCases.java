package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.cli.SettingCases.add;

import org.varignon.setting.Co2Settings;
import org.varignon.setting.FlowSettings;

/** Those of the {@link SettingCases} that are about flows, and their CO2. */
final class FlowCases {
  /** Customers of weights 3, 1 and 1 at 0, 4 and 10 on a line, and candidates at 1 and 7. */
  private static final String LINE = "solve ~/line.csv --candidates ~/two.csv ";

  private FlowCases() {}

  static void addAll() {
    // The site at 1 carries 15 to the customers, and that at 7 carries 27.
    add(
        Co2Settings.CO2,
        LINE + "-k 1",
        "2",
        run -> assertThat(run.number("/co2_kg")).isEqualTo(2 * 15));
    add(
        Co2Settings.INBOUND_CO2,
        "solve ~/line.csv -k 1 --suppliers ~/old.csv --inbound-rate 0",
        "2",
        run -> assertThat(run.number("/co2_kg")).isCloseTo(2 * 5, within(1e-6)));
    add(Co2Settings.CO2_PRICE, LINE + "-k 1 --co2 2", "3", totals(15 + 3 * 2 * 15));

    // Half a unit of the first customer must go to the far site.
    add(
        FlowSettings.SPLIT,
        LINE + "-k 2 --capacity 2.5",
        "",
        run -> run.costs(2.5 * 1 + 0.5 * 7 + 3 + 3));
    add(FlowSettings.UNSERVED_COST, LINE + "-k 1", "4", totals(3 * 1 + 3 + 4));
    // Each product comes from the far end of the line, through the site that is on its way.
    add(
        FlowSettings.PRODUCT_COL,
        "solve ~/goods.csv --candidates ~/two.csv -k 2 --suppliers ~/makers.csv",
        "kind",
        totals(3 * 7 + 7));
    add(FlowSettings.RATES, LINE + "-k 1", "~/prices.csv", totals(3 * 2 + 5 + 6));
    add(
        FlowSettings.RATES_COLS,
        LINE + "-k 1 --rates ~/quotes.csv",
        "site,customer,winter",
        totals(3 * 2 + 5 + 6));
    // Only the site at 7 has every customer within 8.
    add(FlowSettings.TARIFF, LINE + "-k 1", "~/tariff.csv", totals(3 * (1 + 2 * 7) + 5 + 5));
    add(
        FlowSettings.EXPORT_MODEL,
        LINE + "-k 1",
        "~/model.mps",
        run -> assertThat(run.file("../model.mps")).content().contains("ENDATA"));
  }

  private static SettingCases.Check totals(double money) {
    return run -> assertThat(run.number("/total_cost")).isCloseTo(money, within(1e-6));
  }
}
