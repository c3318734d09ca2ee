package org.varignon.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.varignon.answer.Answer;
import org.varignon.answer.GroupField;
import org.varignon.answer.GroupedAnswer;
import org.varignon.group.GroupMessages;
import org.varignon.result.Outcome;
import org.varignon.setting.Syntax;

/**
 * The page of a plan for each group. It opens on a table of the groups, and holds each group's own
 * page, which it shows on request. Those pages are much alike, so they are compressed in bundles,
 * and the browser unpacks only the bundle that it needs.
 *
 * @param reports those of the groups that have a plan, in order
 */
record GroupPage(GroupedAnswer answer, List<Report> reports) {
  private static final int BUNDLE = 32;

  void write(Writer out) throws IOException {
    Answer first = answer.answers().values().iterator().next();
    GroupStory story = new GroupStory(answer);
    GroupMessages messages = new GroupMessages(answer.groups());
    List<String> notes =
        Stream.of(answer.warnings(), messages.findings(), messages.notes())
            .flatMap(List::stream)
            .toList();
    Map<String, Object> values = Page.words(first);
    values.put("title", story.title());
    values.put("sentences", story.sentences());
    values.put("tiles", story.tiles());
    values.put("notes", notes);
    values.put("hasNotes", !notes.isEmpty());
    values.put("data", Json.forScript(data(new Words(first))));
    values.put(
        "bundles",
        IntStream.range(0, (reports.size() + BUNDLE - 1) / BUNDLE)
            .parallel()
            .mapToObj(this::bundle)
            .toList());
    // The function gives each plan that is shown a scope of its own, and returns its map.
    String script =
        "function drawPlan() {"
            + Page.planScript(answer.run())
            + (Page.hasMap(answer.run()) ? "return map;" : "")
            + "}\n"
            + Page.resource("groups.js");
    Page.write(first, Page.template("groups.html").execute(values), script, out);
  }

  private Map<String, Object> data(Words words) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("unit", answer.run().unit());
    data.put("measure", answer.run().measure());
    data.put("greatest", words.greatest());
    data.put("aim", Syntax.spelling(answer.aim()));
    data.put("money", answer.plans().anyMatch(Outcome::countsMoney));
    data.put("bundle", BUNDLE);
    data.put("gaps", answer.groups().stream().map(GroupStory::gapOf).toList());
    data.put("fields", GroupField.columns(answer).map(GroupField::label).toList());
    data.put(
        "rows",
        answer.groups().stream()
            .map(group -> GroupField.columns(answer).map(field -> field.of(group)).toList())
            .toList());
    return data;
  }

  /** The HTML of some plans as a JSON list, deflated and in Base64. */
  private String bundle(int number) {
    MapRoom room = new MapRoom(reports.size());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Writer out =
        new OutputStreamWriter(new DeflaterOutputStream(bytes), StandardCharsets.UTF_8)) {
      List<String> bodies = new ArrayList<>();
      for (Report report :
          reports.subList(number * BUNDLE, Math.min(reports.size(), (number + 1) * BUNDLE))) {
        bodies.add(Page.body(report.data(room)));
      }
      Json.write(bodies, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
