package org.varignon.io.input.columns;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;

/** What people call their columns, each name with its words run together. */
final class UsualNames {
  static final Set<String> LATITUDE =
      words(
          """
          lat latitude lattitude latitud latitudine latitudes breite breitengrad geobreite
          breedte breedtegraad szerokosc breddgrad breddegrad leveysaste sirka enlem широта
          intptlat широты 纬度 緯度 北纬 北緯 위도 enlemi lattitute latidude""");
  static final Set<String> LONGITUDE =
      words(
          """
          lon long lng longitude longtitude longitud longitudine longitudes lange laenge langengrad
          laengengrad geolange lengte lengtegraad dlugosc langdgrad længdegrad lengdegrad
          pituusaste delka boylam долгота intptlon intptlong долготы 经度 經度 経度 东经 東經 東経 경도
          boylamı longtitute longditude""");

  /** Names of a latitude or a longitude that also mean a width or a length. */
  static final Set<String> SIZE =
      words("breite breedte szerokosc sirka lange laenge lengte dlugosc delka");

  static final Set<String> HEIGHT =
      words("hohe hoehe tiefe hoogte diepte wysokosc glebokosc vyska hloubka height");
  static final Set<String> LENGTH_UNIT =
      words(
          """
          mm cm dm m km inch inches zoll ft feet mi miles meter meters metre metres millimeter
          zentimeter centimeter""");

  /** Words that make a name such as lat_error something other than a coordinate. */
  static final Set<String> NOT_COORDINATE =
      words("error err accuracy precision delta diff offset std sd sigma span index idx");

  static final Set<String> X =
      words(
          "x xcoord coordx xcoordinate xkoordinate xpos posx easting rechtswert ostwert х 横坐标 橫坐標");
  static final Set<String> Y =
      words(
          "y ycoord coordy ycoordinate ykoordinate ypos posy northing hochwert nordwert у 纵坐标 縱坐標");

  /** Columns that may hold both coordinates. */
  static final Set<String> POINT =
      words(
          """
          coordinates coordinate coords coord location position point geopoint geolocation gps geo
          geometry geom wkt latlon latlong latlng lonlat longlat lnglat xy koordinaten coordonnees
          coordenadas coordinaten ubicacion posizione standort координаты местоположение koordinat
          koordinatlar konum 坐标 坐標 座標 位置 经纬度 經緯度 経緯度 좌표 위치 위경도 경위도""");

  /** GeoJSON's names, under which a pair in square brackets has the longitude first. */
  static final Set<String> GEOJSON = words("coordinates geometry geom");

  static final Set<String> WEIGHT =
      words(
          """
          weight weights w wt demand volume population pop inhabitants quantity qty orders sales
          revenue tonnage tonnes tons shipments pallets
          gewicht bedarf nachfrage menge volumen umsatz einwohner einwohnerzahl bevolkerung
          poids demande quantite habitants ventes peso demanda cantidad habitantes poblacion ventas
          domanda quantita abitanti popolazione quantidade procura populacao
          vraag hoeveelheid inwoners bevolking waga popyt ilosc ludnosc vikt efterfragan befolkning
          вес масса спрос потребность объём количество население населения численность жителей
          продажи продаж выручка заказы заказов тоннаж
          ağırlık ağırlığı talep talebi hacim hacmi miktar miktarı nüfus nüfusu satış satışlar ciro
          需求 权重 權重 重量 数量 數量 人口 销量 銷量 销售额 銷售額 销售量 銷售量 订单量 訂單量 订单数 訂單數
          货量 貨量 运量 運量 体积 體積 需要 重み ウェイト 売上 物量 出荷量 販売量 注文数
          수요 가중치 무게 중량 수량 인구 매출 물량 물동량 판매량 주문량 주문수""");

  /** Weights only where the column has no other word in its name. */
  static final Set<String> WEIGHT_ALONE =
      words("amount count load units value flow anzahl aantal колво adet");

  /** Weights even with a letter wrong. */
  static final Set<String> WEIGHT_MISSPELT = words("weight demand quantity population volume");

  /** A name that ends with one of these is no weight, whatever else it says. */
  static final Set<String> NOT_WEIGHT =
      words(
          """
          id code no nr number rank date year unit type class region rep name density
          код номер дата год тип kodu tarihi yılı birimi tipi 编号 編號 代码 代碼 日期 年份 单位 單位 类型 類型
          名称 名稱 番号 コード 日付 単位 区分 日 번호 코드 일자 날짜 단위 유형""");

  static final Set<String> ID =
      words(
          """
          customerid clientid custid customerno customernumber customercode kundennummer kundennr
          kundenid idclient idcliente klantnummer identifier identifiant ид идентификатор idклиента кодклиента
          номерклиента müşterino müşteriid müşterikodu müşterinumarası 客户id 客戶id 客户编号 客戶編號
          客户代码 客戶代碼 顧客id 顧客番号 顧客コード 고객id 고객번호 고객코드""");

  /** Ids only where their values differ. */
  static final Set<String> LABEL =
      words(
          """
          name customer client customername label code nom nombre nome naam nazwa kunde cliente
          klant codigo codice название наименование имя клиент код ad adı isim müşteri müşteriadı kod
          名称 名稱 姓名 客户 客戶 客户名称 客戶名稱 编号 編號 名前 顧客 顧客名 番号 コード 이름 명칭 고객 고객명
          번호 코드""");

  /** Endings that make the first column an id, where its values differ. */
  static final Set<String> LABEL_ENDING =
      words(
          """
          id name code no nr number zip zipcode postcode plz city town place location store
          город номер код магазин şehir il ilçe adı kodu mağaza 名 名称 名稱 城市 编号 編號 序号 序號 门店 門店
          都市 店舗 番号 コード 명 도시 번호 코드""");

  static final Set<String> POSTCODE =
      words(
          """
          zip zipcode zcta postcode postal postalcode plz postleitzahl cp cap cep pincode postnummer
          postnr kodpocztowy psc индекс postakodu 邮编 邮政编码 郵遞區號 郵便番号 우편번호""");
  static final Set<String> ADDRESS =
      words(
          """
          address addr street city town county municipality adresse straße strasse stadt ort ville
          commune direccion ciudad municipio indirizzo comune endereco cidade adres plaats miasto
          адрес город şehir ilçe 地址 城市 住所 所在地 市区町村 주소 도시""");

  static final Set<String> SITE =
      words(
          """
          sitename siteid facility warehouse depot dc standort sitio sito склад depo 仓库 倉庫 拠点 창고""");

  private UsualNames() {}

  /** The names in a text, spelled as {@link Name#joined} gives them. */
  static Set<String> words(String text) {
    return Arrays.stream(text.strip().split("\\s+", -1))
        .map(word -> Name.of(word).joined())
        .collect(Collectors.toUnmodifiableSet());
  }
}
