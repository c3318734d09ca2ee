package org.varignon.io.input.format;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.MissingResourceException;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/**
 * The elements and text of an XML document. A document type declaration is refused, so no entity is
 * ever expanded and nothing outside the file is read.
 */
final class XmlEvents implements Closeable {
  private static final int MAX_DEPTH = 100;

  private final Reader source;
  private final XMLStreamReader xml;

  private int depth;

  XmlEvents(Reader characters) throws IOException {
    source = characters;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
    // Exports often use a prefix that they do not declare.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      xml = factory.createXMLStreamReader(withoutLeadingBlanks(characters));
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
    for (int outer = depth; depth >= outer; ) {
      int event = advance();
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(xml.getText());
      }
    }
    return text.toString().strip();
  }

  private int advance() throws IOException {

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
      case XMLStreamConstants.START_ELEMENT -> depth++;
      case XMLStreamConstants.END_ELEMENT -> depth--;

      default -> {}
    }
    return event;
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
}
