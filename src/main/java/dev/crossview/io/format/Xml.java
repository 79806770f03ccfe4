package dev.crossview.io.format;

import dev.crossview.io.bytes.TextInput;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Limit;
import dev.crossview.view.Phrases;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.MissingResourceException;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks XML with the JDK's streaming parser. No DTD is read and no entity is resolved but XML's own five. */
final class Xml {
    private static final Pattern INTERNAL_DTD = Pattern.compile("<!DOCTYPE[^>\\[]{0,1000}\\[");

    /** Reads the content of the root element. */
    @FunctionalInterface
    interface Walk {
        void from(Xml root) throws XMLStreamException;
    }

    private final XMLStreamReader reader;
    private final Reading reading;
    private final long maxDepth = Limit.NESTING.value();
    private final long maxText = Limit.LINE_LENGTH.value();
    private int depth;

    private Xml(XMLStreamReader reader, Reading reading) {
        this.reader = reader;
        this.reading = reading;
    }

    /** Refuses a document whose root has another name. */
    static void read(TextInput text, String root, Walk walk, Reading reading) {
        if (INTERNAL_DTD.matcher(text.sample()).find()) {
            throw reading.error("BAD_SYNTAX", "The file has a DTD of its own, and no entity that it defines is read.");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // The parser's own limits differ between JDKs, and would refuse a large file for its many &amp;.
        List.of("totalEntitySizeLimit", "maxGeneralEntitySizeLimit", "maxElementDepth")
                .forEach(limit -> factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, 0));
        try {
            // The declaration must come first, and blank lines above it are a common slip.
            text.skip(
                    text.sample().length() - (long) text.sample().stripLeading().length());
            new Xml(factory.createXMLStreamReader(text), reading).readDocument(root, walk);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (XMLStreamException e) {
            String reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
            long line =
                    e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
            throw reading.error("BAD_SYNTAX", line, "This is not well-formed XML. " + reason);
        } catch (MissingResourceException e) {
            // The JDK lacks the texts of some of its messages about a DTD.
            throw reading.error("BAD_SYNTAX", "This is not well-formed XML.");
        }
    }

    private void readDocument(String root, Walk walk) throws XMLStreamException {
        String found = nextChild() ? name() : "";
        if (!found.equals(root)) {
            throw reading.unsupported(
                    found.equalsIgnoreCase("html") ? "a web page" : "XML of the kind " + Phrases.quote(found));
        }
        walk.from(this);
        while (reader.hasNext()) {
            reader.next();
        }
    }

    /** Moves to the next child of the current element, or else to that element's end. */
    boolean nextChild() throws XMLStreamException {
        while (reader.hasNext()) {
            int event = step();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                return event == XMLStreamConstants.START_ELEMENT;
            }
        }
        return false;
    }

    /** All the text within the current element, which is left at its end. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        int level = depth;
        while (depth >= level) {
            int event = step();
            if ((event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)
                    && text.length() < maxText) {
                text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
            }
        }
        return text.toString();
    }

    private int step() throws XMLStreamException {
        int event = reader.next();
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > maxDepth) {
            throw reading.exceeded(Limit.NESTING);
        }
        return event;
    }

    String name() {
        return reader.getLocalName();
    }

    long line() {
        return reader.getLocation().getLineNumber();
    }

    /** Empty if the element lacks it. */
    String attribute(String name) {
        return attribute(name, "");
    }

    String attribute(String name, String otherwise) {
        String value = reader.getAttributeValue(null, name);
        return value == null || value.isEmpty() ? otherwise : value;
    }
}
