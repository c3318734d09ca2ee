package org.varignon.io.input.format;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.HashSet;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.varignon.io.input.cell.Quotes;
import org.varignon.model.InvalidInputException;

/**
 * The elements and text of an XML document, in bounded memory. A document type declaration is
 * refused, so no entity is ever expanded and nothing outside the file is read.
 */
final class XmlEvents implements Closeable {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_NAMES = 10_000;

  /** The most characters in a tag, a comment or an element's text. */
  private static final int MAX_LENGTH = 16 << 20;

  private final Reader source;
  private final XMLStreamReader xml;

  /** The parser keeps every name that it meets. */
  private final Set<String> names = new HashSet<>();

  private long readForEvent;
  private int depth;

  XmlEvents(Reader characters) throws IOException {
    source = characters;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    // Exports often use a prefix that they do not declare.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      xml = factory.createXMLStreamReader(new Counted(withoutLeadingBlanks(characters)));
    } catch (XMLStreamException e) {
      source.close();
      throw explained(e);
    } catch (IOException | RuntimeException e) {
      source.close();
      throw e;
    }
  }

  private static Reader withoutLeadingBlanks(Reader characters) throws IOException {
    Reader reader = new BufferedReader(characters);
    do {
      reader.mark(1);
    } while (Character.isWhitespace(reader.read()));
    reader.reset();
    return reader;
  }

  /** Moves to the start of the next element at any depth; false at the end of the document. */
  boolean nextElement() throws IOException {
    return nextWithin(0);
  }

  /** Moves to the next element inside the open one at this depth; false at the latter's end. */
  boolean nextWithin(int outerDepth) throws IOException {
    while (depth >= outerDepth && xml.getEventType() != XMLStreamConstants.END_DOCUMENT) {
      if (advance() == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  /** The depth of the element that has just started; 1 for the root. */
  int depth() {
    return depth;
  }

  /** The name of the element that has just started, without its prefix. */
  String name() {
    return xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
  }

  String attribute(String name) {
    return Objects.toString(xml.getAttributeValue(null, name), "");
  }

  long line() {
    return xml.getLocation().getLineNumber();
  }

  /** Reads to the end of the element that has just started, and returns its text. */
  String text() throws IOException {
    StringBuilder text = new StringBuilder();
    readText(
        chunk -> {
          checkLength(text.length() + (long) chunk.length());
          text.append(chunk);
        });
    return text.toString().strip();
  }

  /** As {@link #text}, but hands over a chunk at a time, and so has no limit. */
  void readText(Consumer<String> chunks) throws IOException {
    for (int outer = depth; depth >= outer; ) {
      int event = advance();
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        chunks.accept(xml.getText());
      }
    }
  }

  private int advance() throws IOException {
    readForEvent = 0;
    int event;
    try {
      event = xml.next();
    } catch (XMLStreamException e) {
      throw explained(e);
    } catch (MissingResourceException e) {
      // The parser lacks a message for some faults inside a document type declaration.
      event = XMLStreamConstants.DTD;
    }
    switch (event) {
      case XMLStreamConstants.DTD ->
          throw new InvalidInputException(
              "It has a DOCTYPE, which could refer to other files and is not read. Remove it.");
      case XMLStreamConstants.START_ELEMENT -> enter();
      case XMLStreamConstants.END_ELEMENT -> depth--;
      case XMLStreamConstants.PROCESSING_INSTRUCTION -> count(xml.getPITarget());
      default -> {}
    }
    return event;
  }

  private void enter() {
    if (++depth > MAX_DEPTH) {
      throw new InvalidInputException(
          "Its XML is nested deeper than the limit of 100 levels. Export it with fewer folders.");
    }
    count(xml.getLocalName());
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      count(xml.getAttributePrefix(i) + ":" + xml.getAttributeLocalName(i));
    }
  }

  private void count(String name) {
    if (names.add(name) && names.size() > MAX_NAMES) {
      throw new InvalidInputException(
          "Its XML is above the limit of 10,000 different names. Export it again.");
    }
  }

  /** Refuses text that is too long to hold. */
  static void checkLength(long characters) {
    if (characters > MAX_LENGTH) {
      throw new InvalidInputException(
          "Its XML has a tag or a text above the limit of 16 MB. Export it without that.");
    }
  }

  private static IOException explained(XMLStreamException e) {
    if (e.getNestedException() instanceof IOException cause) {
      return cause;
    }
    throw new InvalidInputException(
        "It is not valid XML at line %d: %s. Export it again."
            .formatted(
                e.getLocation() == null ? 1 : e.getLocation().getLineNumber(),
                Quotes.of(String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", ""))),
        e);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  /** Stops the parser before it has gathered too much for one event. */
  private final class Counted extends FilterReader {
    Counted(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] into, int from, int length) throws IOException {
      int count = super.read(into, from, length);
      readForEvent += count;
      checkLength(readForEvent);
      return count;
    }
  }
}
