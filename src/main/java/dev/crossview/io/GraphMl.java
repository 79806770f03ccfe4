package dev.crossview.io;

import dev.crossview.view.Limit;
import dev.crossview.view.Network;
import dev.crossview.view.Phrases;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads GraphML with the JDK's streaming parser. No DTD is read and no entity is resolved but XML's own five. */
final class GraphMl {
    private static final Pattern INTERNAL_DTD = Pattern.compile("<!DOCTYPE[^>\\[]{0,1000}\\[");

    private final Reading reading;
    private final AttributedEdges edges;
    private final NodeNames nodes;
    private final long deepest = Limit.NESTING.value();
    private final long longestText = Limit.LINE_LENGTH.value();
    private final Map<String, String> attributeOfKey = new HashMap<>();
    private final Map<String, String> edgeDefaults = new LinkedHashMap<>();
    private int depth;
    private int graphs;
    private String graphId = "";

    GraphMl(Reading reading) {
        this.reading = reading;
        EdgeCollector collector = new EdgeCollector(reading);
        this.edges = new AttributedEdges(collector, reading);
        this.nodes = new NodeNames(collector, reading);
    }

    Network read(TextInput text) {
        reading.note("format", "GraphML");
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
            readDocument(factory.createXMLStreamReader(text));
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
        edges.finish();
        return nodes.finish();
    }

    private void readDocument(XMLStreamReader xml) throws XMLStreamException {
        if (!nextChild(xml) || !xml.getLocalName().equals("graphml")) {
            String root = xml.isStartElement() ? xml.getLocalName() : "";
            throw reading.unsupported(
                    root.equalsIgnoreCase("html") ? "a web page" : "XML of the kind " + Phrases.quote(root));
        }
        while (nextChild(xml)) {
            if (xml.getLocalName().equals("key")) {
                readKey(xml);
            } else if (xml.getLocalName().equals("graph")) {
                graphs++;
                graphId = attribute(xml, "id").isEmpty() ? Integer.toString(graphs) : attribute(xml, "id");
                readContent(xml);
            } else {
                text(xml);
            }
        }
        while (xml.hasNext()) {
            xml.next();
        }
    }

    private void readKey(XMLStreamReader xml) throws XMLStreamException {
        String name = attribute(xml, "attr.name").isEmpty() ? attribute(xml, "id") : attribute(xml, "attr.name");
        boolean forEdges = attribute(xml, "for").matches("edge|all|");
        attributeOfKey.put(attribute(xml, "id"), name);
        while (nextChild(xml)) {
            boolean isDefault = xml.getLocalName().equals("default");
            String value = text(xml);
            if (isDefault && forEdges) {
                edgeDefaults.put(name, value);
            }
        }
    }

    /** Reads what a graph, node or edge contains, and gives its data. Nested graphs are flattened. */
    private Map<String, String> readContent(XMLStreamReader xml) throws XMLStreamException {
        Map<String, String> data = new LinkedHashMap<>();
        while (nextChild(xml)) {
            long line = xml.getLocation().getLineNumber();
            switch (xml.getLocalName()) {
                case "data" ->
                    data.put(attributeOfKey.getOrDefault(attribute(xml, "key"), attribute(xml, "key")), text(xml));
                case "node" -> nodes.declare(line, attribute(xml, "id"), readContent(xml));
                case "edge" ->
                    edges.add(line, attribute(xml, "source"), attribute(xml, "target"), complete(readContent(xml)));
                case "graph" -> readContent(xml);
                case "hyperedge" -> throw reading.error("UNSUPPORTED_FORMAT", line, "Hyperedges cannot be read.");
                default -> text(xml);
            }
        }
        return data;
    }

    /** Adds the defaults. An edge that names no layer is in that of its graph, since a file may have several. */
    private Map<String, String> complete(Map<String, String> data) {
        edgeDefaults.forEach(data::putIfAbsent);
        data.putIfAbsent(AttributedEdges.GRAPH, graphId);
        return data;
    }

    /** Moves to the next child of the current element, or else to that element's end. */
    private boolean nextChild(XMLStreamReader xml) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = step(xml);
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                return event == XMLStreamConstants.START_ELEMENT;
            }
        }
        return false;
    }

    /** All the text within the current element, which is left at its end. */
    private String text(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        int level = depth;
        while (depth >= level) {
            int event = step(xml);
            if ((event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)
                    && text.length() < longestText) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
        return text.toString();
    }

    private int step(XMLStreamReader xml) throws XMLStreamException {
        int event = xml.next();
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > deepest) {
            throw reading.exceeded(Limit.NESTING);
        }
        return event;
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }
}
