package org.varignon.io.input.columns;

import java.util.Set;

/** What people call their columns, spelled as {@link Name#joined} gives them. */
final class UsualNames {
  static final Set<String> LATITUDE =
      words(
          """
          lat latitude lattitude latitud latitudine latitudes breite breitengrad geobreite
          breedte breedtegraad szerokosc breddgrad breddegrad leveysaste sirka enlem широта
          intptlat""");
  static final Set<String> LONGITUDE =
      words(
          """
          lon long lng longitude longtitude longitud longitudine longitudes lange laenge langengrad
          laengengrad geolange lengte lengtegraad dlugosc langdgrad længdegrad lengdegrad
          pituusaste delka boylam долгота intptlon intptlong""");
  static final Set<String> X =
      words("x xcoord coordx xcoordinate xkoordinate xpos posx easting rechtswert ostwert");
  static final Set<String> Y =
      words("y ycoord coordy ycoordinate ykoordinate ypos posy northing hochwert nordwert");

  /** Columns that may hold both coordinates. */
  static final Set<String> POINT =
      words(
          """
          coordinates coordinate coords coord location position point geopoint geolocation gps geo
          geometry geom wkt latlon latlong latlng lonlat longlat lnglat xy koordinaten coordonnees
          coordenadas coordinaten ubicacion posizione standort""");

  static final Set<String> WEIGHT =
      words(
          """
          weight weights w wt demand volume population pop inhabitants quantity qty orders sales
          revenue tonnage tonnes tons shipments pallets
          gewicht bedarf nachfrage menge volumen umsatz einwohner einwohnerzahl bevolkerung
          poids demande quantite habitants ventes peso demanda cantidad habitantes poblacion ventas
          domanda quantita abitanti popolazione quantidade procura populacao
          vraag hoeveelheid inwoners bevolking waga popyt ilosc ludnosc vikt efterfragan befolkning""");

  /** Weights only where the column has no other word in its name. */
  static final Set<String> WEIGHT_ALONE = words("amount count load units value flow anzahl aantal");

  /** A name that ends with one of these is no weight, whatever else it says. */
  static final Set<String> NOT_WEIGHT =
      words("id code no nr number rank date year unit type class region rep name density");

  static final Set<String> ID =
      words(
          """
          customerid clientid custid customerno customernumber customercode kundennummer kundennr
          kundenid idclient idcliente klantnummer identifier identifiant""");

  /** Ids only where their values differ. */
  static final Set<String> LABEL =
      words(
          """
          name customer client customername label code nom nombre nome naam nazwa kunde cliente
          klant codigo codice""");

  /** Endings that make the first column an id, where its values differ. */
  static final Set<String> LABEL_ENDING =
      words("id name code no nr number zip zipcode postcode plz city town place location store");

  static final Set<String> SITE =
      words("sitename siteid facility warehouse depot dc standort sitio sito");

  private UsualNames() {}

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+", -1));
  }
}
