package io.jenkins.plugins.uforge.simulator.xml;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import java.io.StringReader;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Parses a request body, and refuses the namespace mistakes that would make a real server ignore its content. */
public final class XmlReader {
    private static final int MAX_DEPTH = 32;

    private XmlReader() {}

    public static Xml read(String document) {
        try {
            XMLStreamReader reader = open(document);
            reader.nextTag();
            Xml root = element(reader, 0);
            while (reader.hasNext()) {
                reader.next();
            }
            return root;
        } catch (XMLStreamException e) {
            throw Refusal.invalid("The body is not well-formed XML: " + e.getMessage());
        }
    }

    public static XMLStreamReader open(String document) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        return factory.createXMLStreamReader(new StringReader(document));
    }

    private static Xml element(XMLStreamReader reader, int depth) throws XMLStreamException {
        String name = reader.getLocalName();
        if (!reader.getName().getNamespaceURI().equals(depth == 0 ? Xml.NAMESPACE : "")) {
            throw Refusal.invalid("The root, and only the root, must be in " + Xml.NAMESPACE + ": see " + name);
        }
        if (depth > MAX_DEPTH) {
            throw Refusal.invalid("The body is nested too deeply");
        }
        Xml element = Xml.typed(name, type(reader));
        StringBuilder text = new StringBuilder();
        while (reader.next() != XMLStreamConstants.END_ELEMENT) {
            if (reader.isStartElement()) {
                element.add(element(reader, depth + 1));
            } else if (reader.isCharacters()) {
                text.append(reader.getText());
            }
        }
        return element.children().isEmpty() && !text.isEmpty() ? Xml.leaf(name, text.toString()) : element;
    }

    private static String type(XMLStreamReader reader) {
        String type = reader.getAttributeValue(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, "type");
        if (type == null) {
            return "";
        }
        int colon = type.indexOf(':');
        String namespace = colon < 0 ? null : reader.getNamespaceURI(type.substring(0, colon));
        if (namespace == null) {
            throw Refusal.invalid("xsi:type '" + type + "' needs a prefix that is bound to a namespace");
        }
        return namespace.equals(Xml.NAMESPACE) ? type.substring(colon + 1) : "";
    }
}
