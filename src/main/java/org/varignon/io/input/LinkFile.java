package org.varignon.io.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.columns.Quotes;
import org.varignon.io.input.columns.RoleFinder;
import org.varignon.io.input.format.Head;
import org.varignon.result.Link;

/**
 * The trade between sites, from a file with the columns from, to and weight.
 *
 * @param siteNames the sites that serve customers, in the order in which the input first names
 *     them, and then those that only trade
 */
public record LinkFile(List<String> siteNames, List<Link> links) {
  /** Reads the file, and then makes a pass over the customers for the names of their sites. */
  public static LinkFile read(String path, Input customers) {
    List<Trade> trades = SideFile.read(path, customers, new Trades());
    Map<String, Integer> numbers = new LinkedHashMap<>();
    customers.siteNames().forEach(name -> numbers.put(name, numbers.size()));
    List<Link> links = new ArrayList<>();
    for (Trade trade : trades) {
      int from = numbers.computeIfAbsent(trade.from(), name -> numbers.size());
      int to = numbers.computeIfAbsent(trade.to(), name -> numbers.size());
      links.add(new Link(from, to, trade.weight()));
    }
    return new LinkFile(List.copyOf(numbers.keySet()), List.copyOf(links));
  }

  private record Trade(String from, String to, double weight) {}

  private static final class Trades implements SideFile.Kind<Trade> {
    @Override
    public boolean isHeader(Head head) {
      return head.names().stream().filter(name -> name.matches("(?i)from|to")).count() == 2;
    }

    @Override
    public SideFile.RowReader<Trade> bind(Header header, @Nullable DecimalMark mark) {
      int from = header.require("from", "the first site of a link");
      int to = header.require("to", "the second site of a link");
      int column = new RoleFinder(header, List.of(from, to)).linkWeight();
      NumberColumn weights = NumberColumn.of(header, column, List.of(), List.of(), mark);
      return (rows, into) -> {
        Trade trade = new Trade(rows.text(from), rows.text(to), weights.read(rows));
        if (trade.from().isEmpty() || trade.to().isEmpty()) {
          return "a site's name is missing";
        } else if (trade.from().equals(trade.to())) {
          return "it links " + Quotes.of(trade.from()) + " to itself";
        }
        into.add(trade);
        return weights.checkAmount(rows, trade.weight());
      };
    }
  }
}
