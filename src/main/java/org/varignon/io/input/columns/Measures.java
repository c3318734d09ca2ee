package org.varignon.io.input.columns;

import static org.varignon.io.input.columns.UsualNames.words;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Knows the names of rates, shares, densities, prices, ranks and times. Summed over customers these
 * mean nothing, so they are not weights. An amount per period, such as tonnes a year, is one.
 */
final class Measures {
  private static final Set<String> ANYWHERE =
      words(
          """
          rate rates ratio share percent percentage pct perc percentile fraction proportion density
          dens densities yoy cagr lead sqkm sqmi qkm rank ranking rating score index growth change margin discount duration
          timestamp capita
          anteil quote prozent dichte preis rang wachstum dauer taux pourcentage densite prix duree
          tasa porcentaje densidad precio tasso percentuale densita prezzo taxa densidade preco
          aandeel dichtheid prijs udzial gestosc cena andel
          доля процент ставка плотность цена ранг рейтинг время прирост темп коэффициент
          oran oranı yüzde yüzdesi payı yoğunluk yoğunluğu fiyat fiyatı sırası süre süresi artışı
          密度 比例 比率 占比 佔比 百分比 份额 份額 人均 价格 價格 单价 單價 排名 时间 時間 指数 指數 增长 增長
          割合 構成比 シェア 価格 単価 順位 밀도 비율 비중 가격 단가 순위 시간 지수""");

  /** These name a measure in "sales tax", but not in "sales before tax" or "sales in 30 days". */
  private static final Set<String> LAST =
      words(
          """
          tax vat cost costs fee time hours hrs minutes mins seconds secs days age zeit steuer kosten
          temps tiempo tempo tijd czas налог 率 比 율 률""");

  private static final Set<String> QUALIFIER =
      words(
          "before after pre post ex excl excluding incl including with without of at all working ohne");
  private static final Set<String> TIME_UNIT =
      words("s sec secs seconds min mins minutes h hr hrs hours days std ч мин dk 分 分钟 小时 분");

  private static final Set<String> PER = words("per pro je par por na на");
  private static final Set<String> DENOMINATOR =
      words(
          """
          km sq sqkm sqmi sqm sqft square qkm qm ha hectare acre mi mile area person head inhabitant
          inhabitants resident household employee cent kopf einwohner habitant habitante км кв га душу
          человека 平方 公顷 公頃 제곱""");

  /** After "per" these make a measure. After a slash they may be the unit, as in "Gewicht/kg". */
  private static final Set<String> ITEM =
      words(
          """
          unit item piece kg lb m ft pallet box case order visit transaction basket delivery trip stuck
          einheit auftrag unite unidad 100 1000 100000""");

  private static final Pattern DATE_OR_TIME =
      Pattern.compile("\\d{1,4}([-/.])\\d{1,2}\\1\\d{1,4}(?:[ T].*)?|\\d{1,2}:\\d\\d.*");

  private static final Pattern DAY =
      Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])([0-2]\\d|3[01])");

  /** Several words that name a measure together: "km2", "sq mi", "YoY". */
  private static final Pattern PHRASE = Pattern.compile("\\b(km 2|sq (km|mi)|yo y)\\b");

  private Measures() {}

  /** Whether the name, or its unit in brackets, says so. */
  static boolean isMeasure(Name name) {
    return name.phrase().contains("%")
        || name.mentions(ANYWHERE)
        || isPrice(name)
        || PHRASE.matcher(String.join(" ", name.phrase())).find()
        || (name.endsWithOneOf(LAST) && !isQualified(name.words()))
        || (name.unit().size() == 1 && TIME_UNIT.contains(name.unit().get(0)))
        || isQuotient(name.phrase());
  }

  /** Whether its last word follows "per" or a slash, as in "demand per year". */
  static boolean endsWithDenominator(Name name) {
    int last = name.phrase().lastIndexOf(name.words().get(name.words().size() - 1));
    return last > 0
        && (PER.contains(name.phrase().get(last - 1)) || name.phrase().get(last - 1).equals("/"));
  }

  static boolean isDateOrTime(String cell) {
    return DATE_OR_TIME.matcher(cell).matches();
  }

  /** Whether all cells are dates such as 20240131. */
  static boolean areDays(List<String> cells) {
    return cells.size() > 1 && cells.stream().allMatch(DAY.asMatchPredicate());
  }

  /** "Sales price" is one; "full price sales" and "sales at list price" are not. */
  private static boolean isPrice(Name name) {
    return name.phrase().contains("price")
        && !name.phrase().contains("at")
        && !(name.words().indexOf("price") > 0 && name.endsWithOneOf(UsualNames.WEIGHT));
  }

  private static boolean isQualified(List<String> words) {
    String before = words.size() < 2 ? "" : words.get(words.size() - 2);
    return QUALIFIER.contains(before) || before.matches("\\d{1,3}");
  }

  private static boolean isQuotient(List<String> phrase) {
    for (int at = 1; at < phrase.size(); at++) {
      boolean per = PER.contains(phrase.get(at - 1));
      boolean divided = per || phrase.get(at - 1).equals("/");
      String word = phrase.get(at);
      boolean squareMetre =
          word.equals("m") && at + 1 < phrase.size() && phrase.get(at + 1).equals("2");
      if ((divided && (squareMetre || Name.position(word, DENOMINATOR) >= 0))
          || (per && ITEM.contains(word))) {
        return true;
      }
    }
    return false;
  }
}
