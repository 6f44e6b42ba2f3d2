package io.jenkins.plugins.uforge.engine.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import com.ctc.wstx.stax.WstxOutputFactory;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.xml.XmlFactory;
import com.fasterxml.jackson.dataformat.xml.XmlMapper;
import com.fasterxml.jackson.dataformat.xml.deser.FromXmlParser;
import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;

/** UForge's XML: only the root is in the namespace, and the only attribute is {@code xsi:type}. */
final class Xml {
    static final int DEEPEST = 64;

    private static final String NAMESPACE = "http://www.usharesoft.com/uforge";
    private static final String PREFIX = "ns0";
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");
    private static final XMLInputFactory INPUT = inputFactory();
    private static final XMLOutputFactory OUTPUT = new WstxOutputFactory();
    private static final XmlMapper MAPPER = XmlMapper.builder(new XmlFactory(INPUT, OUTPUT))
            .enable(FromXmlParser.Feature.AUTO_DETECT_XSI_TYPE)
            .build();

    private Xml() {}

    /** The root element; empty if the body is no UForge document at all. */
    static Optional<Element> read(byte[] body) throws UForgeException {
        XMLStreamReader reader;
        boolean declaresType = false;
        try {
            reader = INPUT.createXMLStreamReader(new ByteArrayInputStream(body));
            while (reader.next() != XMLStreamConstants.START_ELEMENT) {
                declaresType |= reader.getEventType() == XMLStreamConstants.DTD;
            }
        } catch (XMLStreamException e) {
            return Optional.empty();
        }
        if (!NAMESPACE.equals(reader.getNamespaceURI())) {
            return Optional.empty();
        }
        if (declaresType) {
            throw new UForgeException(
                    "The server's reply has a DOCTYPE, which UForge never sends, so it was not read.");
        }
        try {
            return Optional.of(new Element(MAPPER.readValue(reader, JsonNode.class)));
        } catch (IOException e) {
            // The parser's message is not passed on: it quotes the document, which may hold secrets.
            if (String.valueOf(e.getMessage()).contains("Element Depth")) {
                throw new UForgeException(
                        "The server's reply is nested more than " + DEEPEST + " deep, so it was not read.");
            }
            throw new UnavailableException(
                    UnavailableException.Kind.INTERRUPTED, "The server's reply was cut short or malformed.");
        }
    }

    /** Written by hand, since Jackson would make the namespace the default one and leave type prefixes unbound. */
    static byte[] write(String root, Element element) throws UForgeException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            XMLStreamWriter writer = OUTPUT.createXMLStreamWriter(bytes, UTF_8.name());
            writer.writeStartDocument(UTF_8.name(), "1.0");
            writer.writeStartElement(PREFIX, root, NAMESPACE);
            writer.writeNamespace(PREFIX, NAMESPACE);
            writer.writeNamespace("xsi", XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI);
            finishElement(writer, root, element);
            writer.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("Cannot write <" + root + ">", e);
        }
        return bytes.toByteArray();
    }

    private static void finishElement(XMLStreamWriter writer, String name, Element element)
            throws XMLStreamException, UForgeException {
        if (!element.type().isEmpty()) {
            writer.writeAttribute(
                    "xsi", XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, "type", PREFIX + ":" + element.type());
        }
        if (NOT_XML.matcher(element.text()).find()) {
            throw new UForgeException(
                    "The " + name + " holds a control character, which cannot be sent to UForge. Remove it.");
        }
        writer.writeCharacters(element.text());
        for (String childName : element.children()) {
            for (Element child : element.all(childName)) {
                writer.writeStartElement(childName);
                finishElement(writer, childName, child);
            }
        }
        writer.writeEndElement();
    }

    private static XMLInputFactory inputFactory() {
        XMLInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, DEEPEST);
        return factory;
    }
}
