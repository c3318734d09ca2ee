package org.varignon.io.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.columns.RoleFinder;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.model.InvalidInputException;
import org.varignon.result.Link;
import org.varignon.text.Quotes;

/**
 * The trade between sites, from a file with the columns from, to and weight.
 *
 * @param siteNames the sites that serve customers, in the order in which the input first names
 *     them, and then those that only trade
 */
public record LinkFile(List<String> siteNames, List<Link> links) {
  private static final String FLAG = "--links";

  /** Reads the file, and then makes a pass over the customers for the names of their sites. */
  public static LinkFile read(String path, Input customers) {
    List<Trade> trades = SideFile.read(FLAG, path, customers.context(), new Trades()).all;
    LinkNames names = new LinkNames(customers.siteNames());
    Remarks remarks = new Remarks();
    List<Link> links = Failures.naming(path, () -> linksOf(trades, names, remarks));
    customers.remarks().addAll(FLAG + " " + path + ": ", remarks);
    return new LinkFile(names.names(), links);
  }

  private static List<Link> linksOf(List<Trade> trades, LinkNames names, Remarks remarks) {
    List<Link> links = new ArrayList<>();
    for (Trade trade : trades) {
      int from = names.numberOf(trade.from());
      int to = names.numberOf(trade.to());
      if (from == to) {
        throw new InvalidInputException(
            "It links %s to %s, which is the same site. Correct or remove that row."
                .formatted(Quotes.of(trade.from()), Quotes.of(trade.to())));
      }
      links.add(new Link(from, to, trade.weight()));
    }
    names.check(links, remarks);
    return List.copyOf(links);
  }

  private record Trade(String from, String to, double weight) {}

  private static final class Trades implements SideFile.Kind {
    private final List<Trade> all = new ArrayList<>();

    @Override
    public boolean isHeader(Head head) {
      return head.names().stream().filter(name -> name.matches("(?i)from|to")).count() == 2;
    }

    @Override
    public SideFile.RowReader bind(Header header, @Nullable DecimalMark mark) {
      int from = header.require("from", "the first site of a link");
      int to = header.require("to", "the second site of a link");
      int column = new RoleFinder(header, List.of(from, to)).linkWeight();
      NumberColumn weights = NumberColumn.of(header, column, List.of(), List.of(), mark);
      return new TradeRows(header, from, to, weights, all);
    }
  }

  private record TradeRows(Header header, int from, int to, NumberColumn weights, List<Trade> into)
      implements SideFile.RowReader {
    @Override
    public @Nullable String read(Rows rows) {
      Trade trade = new Trade(rows.text(from), rows.text(to), weights.read(rows));
      if (trade.from().isEmpty() || trade.to().isEmpty()) {
        return "a site's name is missing";
      } else if (trade.from().equals(trade.to())) {
        return "it links " + Quotes.of(trade.from()) + " to itself";
      }
      into.add(trade);
      return weights.checkAmount(rows, trade.weight());
    }

    @Override
    public void describe(Remarks remarks) {
      remarks.note(
          "Links are from %s and %s, and weights from %s."
              .formatted(header.label(from), header.label(to), weights.label()));
      UnusedColumns.note(header, Set.of(from, to, weights.index()), remarks);
    }
  }
}
