package org.varignon.io.output;

import java.io.IOException;
import org.varignon.answer.Alternative;
import org.varignon.answer.Answer;
import org.varignon.result.SiteResult;
import org.varignon.setting.ScenarioSettings;

/**
 * What the folder says of the next best sets of sites. Each has a folder with its sites and its
 * summary.
 */
final class AlternativeFiles implements Annex {
  @Override
  public String paths() {
    return "plans/alternative-\\d+/(sites\\.csv|summary\\.json|_SUCCESS)?";
  }

  @Override
  public void addFields(Answer answer, SummaryJson.Fields json) {
    if (answer.run().settings().containsKey(ScenarioSettings.ALTERNATIVES.field())) {
      json.with(
          "alternatives", Alternative.of(answer).stream().map(AlternativeFiles::fields).toList());
    }
  }

  private static SummaryJson.Fields fields(Alternative other) {
    return new SummaryJson.Fields()
        .with("total_cost", other.plan().totalCost())
        .with("sites", other.plan().siteResults().stream().map(SiteResult::name).toList())
        .with("extra_cost", other.extraCost())
        .with("extra_share", other.extraShare())
        .with("opens", other.opens())
        .with("closes", other.closes())
        .with("folder", "plans/" + other.name());
  }

  @Override
  public void write(Answer answer, OutputFolder folder) throws IOException {
    for (Alternative other : Alternative.of(answer)) {
      Storage own = folder.file("plans").child(other.name());
      PlanTables.writeSites(other.plan(), answer.run().coordinateNames(), own.child("sites.csv"));
      SummaryJson.write(Answer.of(answer.run(), other.plan()), own);
      // Those who read a plan wait for this.
      own.child(OutputFolder.SUCCESS).writer().close();
    }
  }
}
